import { spawn } from "node:child_process";
import { type Charset, decodeText } from "@keyline/decoder";
import { killGroup } from "../process.ts";
import type { ProgramOptions, ProgramResult } from "./background.ts";

/** Runs a program in a session of its own, where no key reaches it and `signal` ends all its children. */
export function start(
  name: string,
  args: readonly string[],
  directory: string,
  env: NodeJS.ProcessEnv,
  charset: Charset,
  { signal, input, keepErrors, limit = Infinity }: ProgramOptions,
): Promise<ProgramResult> {
  // Node writes these in UTF-8 and takes no bytes, so only those that are also UTF-8 arrive intact.
  const forNode = (text = ""): string => decodeText(charset.encode(text));
  const variables = Object.entries(env).filter(([, value]) => value !== undefined);
  return new Promise((resolve, reject) => {
    const absent = (): void => resolve({ status: 127, output: "" });
    try {
      const child = spawn(forNode(name), args.map(forNode), {
        cwd: forNode(directory),
        env: Object.fromEntries(variables.map(([key, value]) => [key, forNode(value)])),
        detached: true,
        stdio: [input === undefined ? "ignore" : "pipe", "pipe", keepErrors ? "pipe" : "ignore"],
      });
      const end = (): void => {
        reject(signal?.reason);
        if (child.pid) killGroup(child.pid);
      };
      const chunks: Buffer[] = [];
      let size = 0;
      let errors = Buffer.alloc(0);
      signal?.addEventListener("abort", end);
      child.on("error", absent).on("close", (status) => {
        signal?.removeEventListener("abort", end);
        resolve({
          status: status ?? 128,
          output: charset.decode(Buffer.concat(chunks, Math.min(size, limit))),
          ...(keepErrors && { errors: charset.decode(errors) }),
          ...(size > limit && { overflowed: true }),
        });
      });
      child.stdout?.on("data", (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size <= limit) return;
        child.stdout?.destroy();
        if (child.pid) killGroup(child.pid);
      });
      child.stderr?.on("data", (chunk: Buffer) => {
        errors = Buffer.concat([errors, chunk]).subarray(-limit);
      });
      // A program need not read its input.
      child.stdin?.on("error", () => {}).end(charset.encode(input ?? ""));
    } catch {
      absent();
    }
  });
}
