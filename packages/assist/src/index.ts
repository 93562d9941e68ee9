export { actionListPlugin } from "./actions/plugin.ts";
export { clipboardPlugin } from "./clipboard/plugin.ts";
export { diagnosticsPlugin } from "./diagnostics/plugin.ts";
export { habitsPlugin } from "./habits/plugin.ts";
export { linesPlugin } from "./lines/plugin.ts";
export { mousePlugin } from "./mouse/plugin.ts";
export { pairsPlugin } from "./pairs/plugin.ts";
