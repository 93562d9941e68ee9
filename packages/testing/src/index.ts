// An editor without Bash

export { type EditorOptions, startEditor, type TestEditor } from "./editor.ts";

// A real Bash

export { type BashOptions, spawnBash, type TestBash } from "./bash.ts";

// Any program

export { requireCondaProgram, requirePackage } from "./system-packages.ts";
export {
  type Condition,
  type Exit,
  spawnTerminal,
  type TerminalOptions,
  type TestTerminal,
} from "./terminal.ts";

// Reading the screen

export type { CellColor, CellStyle, Position, Screen } from "./screen.ts";
