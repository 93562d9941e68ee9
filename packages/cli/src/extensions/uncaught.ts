// Errors from a plug-in's own timers and callbacks reach the process, not the editor.
import { pathToFileURL } from "node:url";

interface Owner {
  /** How its file or folder appears in a stack. */
  readonly marks: readonly string[];
  report(error: unknown): void;
}

const owners: Owner[] = [];
let unclaimed: ((error: unknown) => void) | undefined;
let firstOutsider: (() => unknown) | undefined;

/** Has `listener` called when the first plug-in from outside is loaded. */
export function onFirstOutsider(listener: () => unknown): void {
  firstOutsider = listener;
}

/**
 * Has `report` called with every uncaught error whose stack names `place`. From now on no uncaught error ends
 * the process: those that name no plug-in go to `otherwise`.
 */
export function claimErrors(place: string, report: Owner["report"], otherwise: Owner["report"]): void {
  if (owners.length === 0) firstOutsider?.();
  owners.push({ marks: [place, pathToFileURL(place).href], report });
  unclaimed = otherwise;
}

/** Deals with the uncaught `error`. False when no plug-in from outside is loaded, so that it is our own. */
export function reportUncaught(error: unknown): boolean {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const owner = owners.find(({ marks }) => marks.some((mark) => stack.includes(mark)));
  (owner?.report ?? unclaimed)?.(error);
  return unclaimed !== undefined;
}
