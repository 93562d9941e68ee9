export * from "./access.ts";
export * from "./commands.ts";
export { SlowFileError } from "./gate.ts";
export * from "./glob.ts";
export * from "./pattern.ts";
export * from "./spelling.ts";
