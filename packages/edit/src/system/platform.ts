// What this package takes from Node's modules. The build for browsers has platform.browser.ts in its place.
import { setMaxListeners } from "node:events";
import { promises } from "node:fs";
import { constants, hostname } from "node:os";
import { posix } from "node:path";
import type { Runtime } from "../core/host/runtime.ts";

type FileCall =
  "stat" | "lstat" | "readdir" | "readlink" | "access" | "readFile" | "writeFile" | "mkdtemp" | "rm";

export const fileSystem: Pick<typeof promises, FileCall> = promises;
export const dirname: (path: string) => string = posix.dirname;
export const normalize: (path: string) => string = posix.normalize;
export const hostName: () => string = hostname;
export const signalNumbers: Readonly<Record<string, number>> = constants.signals;

export const runtime: Runtime = {
  defer(task) {
    const immediate = setImmediate(task);
    return () => clearImmediate(immediate);
  },
  createController() {
    const controller = new AbortController();
    // Node would print a warning at the eleventh listener.
    setMaxListeners(0, controller.signal);
    return controller;
  },
};

/** `bytes` as Node's paths and streams take them. */
export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes);
}

/** A timer that does not keep the program running. */
export function setWeakTimeout(task: () => void, delay: number): ReturnType<typeof setTimeout> {
  return setTimeout(task, delay).unref();
}
