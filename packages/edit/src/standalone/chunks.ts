import type { Readable } from "node:stream";
import { encodeText } from "@keyline/decoder";
import { toBuffer } from "../system/platform.ts";

/** What a stream gives: text if it has an encoding, and else bytes. */
export type Chunk = Uint8Array | string;

/** The part of a stream that takes bytes back. */
export type Refillable = Partial<Pick<Readable, "unshift" | "readableEnded" | "destroyed">>;

/** Bytes that could not go back into their stream, because it has ended or has no `unshift`. */
const leftOver = new WeakMap<object, Uint8Array>();

/** The bytes of `chunk`. */
export function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? encodeText(chunk) : chunk;
}

/** `parts`, one after another. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Leaves `bytes` for whoever reads `input` next. */
export function putBack(input: Refillable, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  if (input.unshift && !input.readableEnded && !input.destroyed) input.unshift(toBuffer(bytes));
  else leftOver.set(input, bytes);
}

/** Takes what {@link putBack} could not give to `input` itself. */
export function takeLeftOver(input: object): Uint8Array {
  const bytes = leftOver.get(input) ?? new Uint8Array();
  leftOver.delete(input);
  return bytes;
}
