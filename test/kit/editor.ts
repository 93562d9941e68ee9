// For tests that put an editor together themselves: the plug-ins of every shell, and a terminal in memory.
export { plugins } from "../../packages/cli/src/plugins.ts";
export { MemoryTerminal } from "../../packages/testing/src/editor-terminal.ts";
