// What this package takes from Node's modules. The build for browsers has platform.browser.ts in its place.
import { setMaxListeners } from "node:events";
import { readFile } from "node:fs/promises";

/** The text of `/etc/passwd`; empty if it cannot be read. */
export function readAccounts(): Promise<string> {
  return readFile("/etc/passwd", "utf8").catch(() => "");
}

/** A controller whose signal may be handed to any number of tasks. */
export function createController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Resolves in the next turn of the event loop. */
export function nextTurn(): Promise<void> {
  return new Promise(setImmediate);
}
