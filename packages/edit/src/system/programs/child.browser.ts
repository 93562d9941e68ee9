import type * as node from "./child.ts";

/** A browser has no programs, so none is found. */
export const start: typeof node.start = async () => ({ status: 127, output: "" });
