// What this package takes from Node's modules. The build for browsers has platform.browser.ts in its place.
import { writeFile } from "node:fs/promises";
import { runInNewContext } from "node:vm";

/** Writes `content` to the file at `path`. Unless `replace` is set, it rejects if the file exists. */
export function saveFile(path: Uint8Array, content: Uint8Array, replace: boolean): Promise<void> {
  return writeFile(Buffer.from(path), content, { flag: replace ? "w" : "wx" });
}

/** Runs `task`, and throws once it has taken `timeout` milliseconds. */
export function runWithin<T>(timeout: number, task: () => T): T {
  return runInNewContext("task()", { task }, { timeout });
}
