import type { Readable } from "node:stream";
import { decodeText } from "@keyline/decoder";
import type { LineResult } from "../core/host/line.ts";

const NEWLINE = 0x0a;

/** Reads one line from a pipe or file, and leaves the rest in `input`. */
export function readPipedLine(input: Readable): Promise<LineResult> {
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = [];
    const stop = (): void => void input.off("readable", take).off("end", finish).off("error", fail);
    const fail = (error: Error): void => {
      stop();
      reject(error);
    };
    const finish = (): void => {
      stop();
      const text = decodeText(Buffer.concat(parts)).replace(/\r?\n$/, "");
      resolve(parts.length === 0 ? { kind: "eof" } : { kind: "line", text });
    };
    const take = (): void => {
      for (let chunk: Buffer | string | null = input.read(); chunk !== null; chunk = input.read()) {
        const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
        const end = bytes.indexOf(NEWLINE) + 1;
        parts.push(end === 0 ? bytes : bytes.subarray(0, end));
        if (end === 0) continue;
        finish();
        if (end < bytes.length) input.unshift(bytes.subarray(end));
        return;
      }
    };
    if (input.readableEnded || input.destroyed) finish();
    else input.on("readable", take).on("end", finish).on("error", fail);
  });
}
