// A page has no process, and so no environment. It draws on a terminal such as xterm.js.
import type * as node from "./process.ts";

const environment = { TERM: "xterm-256color" };

export const processDefaults: typeof node.processDefaults = () => ({ pid: 0, directory: "/", environment });
export const poolThreads: typeof node.poolThreads = () => 4;
export const environmentOf: typeof node.environmentOf = (shell) => shell.environment ?? environment;
export const temporaryFolder: typeof node.temporaryFolder = () => "/tmp";
