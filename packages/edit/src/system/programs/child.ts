import { spawn } from "node:child_process";
import { decodeText } from "@keyline/decoder";
import type { ProgramResult } from "./background.ts";

/** Runs a program in a session of its own, where no key reaches it and `signal` ends all its children. */
export function start(
  name: string,
  args: readonly string[],
  directory: string,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal | undefined,
): Promise<ProgramResult> {
  return new Promise((resolve, reject) => {
    const absent = (): void => resolve({ status: 127, output: "" });
    try {
      const child = spawn(name, args, {
        cwd: directory,
        env,
        detached: true,
        stdio: ["ignore", "pipe", "ignore"],
      });
      const end = (): void => {
        reject(signal?.reason);
        try {
          if (child.pid) process.kill(-child.pid, "SIGKILL");
        } catch {
          // It has ended by itself.
        }
      };
      const chunks: Buffer[] = [];
      signal?.addEventListener("abort", end);
      child.on("error", absent).on("close", (status) => {
        signal?.removeEventListener("abort", end);
        resolve({ status: status ?? 128, output: decodeText(Buffer.concat(chunks)) });
      });
      child.stdout?.on("data", (chunk: Buffer) => chunks.push(chunk));
    } catch {
      absent();
    }
  });
}
