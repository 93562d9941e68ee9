import { setMaxListeners } from "node:events";

/** A controller whose signal is handed to any number of tasks. Node would print a warning at the eleventh. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

let ended: DOMException | undefined;

/** The reason for which a line's signal aborts. It is made once: its stack trace would delay every command. */
export function lineEnded(): DOMException {
  ended ??= new DOMException("the line has ended", "AbortError");
  return ended;
}
