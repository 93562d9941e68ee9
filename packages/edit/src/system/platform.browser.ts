// A browser has no files: each call fails as it would for a missing one.
import { portableRuntime } from "../core/host/runtime.ts";
import type * as node from "./platform.ts";

const refuse = (): Promise<never> => Promise.reject(new Error("a browser has no files"));

export const fileSystem: typeof node.fileSystem = {
  stat: refuse,
  lstat: refuse,
  readdir: refuse,
  readlink: refuse,
  access: refuse,
  readFile: refuse,
  writeFile: refuse,
  mkdtemp: refuse,
  rm: refuse,
};

export const dirname: typeof node.dirname = (path) => path.replace(/\/+[^/]*\/*$/, "") || "/";

export const normalize: typeof node.normalize = (path) => {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return `/${names.join("/")}`;
};

export const hostName: typeof node.hostName = () => "";
export const signalNumbers: typeof node.signalNumbers = {};
export const runtime: typeof node.runtime = portableRuntime;
export const toBuffer = (bytes: Uint8Array): Uint8Array => bytes.slice();
export const setWeakTimeout: typeof node.setWeakTimeout = (task, delay) => setTimeout(task, delay);
