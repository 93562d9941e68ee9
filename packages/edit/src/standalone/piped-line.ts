import type { Readable } from "node:stream";
import { decodeText } from "@keyline/decoder";
import type { LineResult } from "../core/host/line.ts";
import { bytesOf, type Chunk, joinBytes } from "./chunks.ts";

const NEWLINE = 0x0a;

const lettingGo = new WeakSet<Readable>();

/**
 * Standard input keeps the program running until it hears `pause`. That must come after Node's own reading ahead.
 * Calling `pause()` would also keep a later `data` listener of the program from starting the stream.
 */
function letGo(input: Readable): void {
  if (lettingGo.has(input)) return;
  lettingGo.add(input);
  setTimeout(() => {
    lettingGo.delete(input);
    if (!input.readableFlowing && input.listenerCount("readable") === 0) input.emit("pause");
  });
}

/** Reads one line from a pipe or file, and leaves the rest in `input`. */
export function readPipedLine(input: Readable): Promise<LineResult> {
  return new Promise((resolve, reject) => {
    const parts: Uint8Array[] = [];
    const stop = (): void => {
      input.off("readable", take).off("end", finish).off("close", finish).off("error", fail);
      letGo(input);
    };
    const fail = (error: Error): void => {
      stop();
      reject(error);
    };
    const finish = (): void => {
      stop();
      const text = decodeText(joinBytes(parts)).replace(/\r?\n$/, "");
      resolve(parts.length === 0 ? { kind: "eof" } : { kind: "line", text });
    };
    const take = (): void => {
      for (let chunk: Chunk | null = input.read(); chunk !== null; chunk = input.read()) {
        const bytes = bytesOf(chunk);
        const end = bytes.indexOf(NEWLINE) + 1;
        parts.push(end === 0 ? bytes : bytes.subarray(0, end));
        if (end === 0) continue;
        finish();
        if (end < bytes.length) input.unshift(bytes.subarray(end));
        return;
      }
    };
    if (input.readableEnded || input.destroyed) finish();
    else input.on("readable", take).on("end", finish).on("close", finish).on("error", fail);
  });
}
