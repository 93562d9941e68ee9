import type * as node from "./platform.ts";

export const saveFile: typeof node.saveFile = () => Promise.reject(new Error("a browser has no files"));

/** A page cannot stop its own code. The browser offers that to the user. */
export const runWithin: typeof node.runWithin = (_timeout, task) => task();
