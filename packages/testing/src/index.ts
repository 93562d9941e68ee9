export { type BashOptions, spawnBash, type TestBash } from "./bash.ts";
export { type EditorOptions, startEditor, type TestEditor } from "./editor.ts";
export type { CellColor, CellStyle, Position, Screen } from "./screen.ts";
export { requireCondaProgram, requirePackage } from "./system-packages.ts";
export {
  type Condition,
  type Exit,
  spawnTerminal,
  type TerminalOptions,
  type TestTerminal,
} from "./terminal.ts";
