import { spawn } from "node:child_process";
import { type Charset, decodeText } from "@keyline/decoder";
import { killGroup } from "../process.ts";
import type { ProgramResult } from "./background.ts";

/** Runs a program in a session of its own, where no key reaches it and `signal` ends all its children. */
export function start(
  name: string,
  args: readonly string[],
  directory: string,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal | undefined,
  charset: Charset,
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
        stdio: ["ignore", "pipe", "ignore"],
      });
      const end = (): void => {
        reject(signal?.reason);
        if (child.pid) killGroup(child.pid);
      };
      const chunks: Buffer[] = [];
      signal?.addEventListener("abort", end);
      child.on("error", absent).on("close", (status) => {
        signal?.removeEventListener("abort", end);
        resolve({ status: status ?? 128, output: charset.decode(Buffer.concat(chunks)) });
      });
      child.stdout?.on("data", (chunk: Buffer) => chunks.push(chunk));
    } catch {
      absent();
    }
  });
}
