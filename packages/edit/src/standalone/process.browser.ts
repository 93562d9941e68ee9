// A page has no standard streams, and gets no signals.
import type * as node from "./process.ts";

function refuse(): never {
  throw new Error("a browser has no standard streams: pass `input` and `output`");
}

export const restoreAtEnd: typeof node.restoreAtEnd = () => () => {};
export const suspenderFor: typeof node.suspenderFor = () => undefined;
export const standardInput: typeof node.standardInput = refuse;
export const standardOutput: typeof node.standardOutput = refuse;
