import type { Change, Offset } from "./change.ts";

/** One transaction on an undo stack, linked to those under it. */
export interface UndoEntry {
  /** What takes the transaction back. */
  readonly changes: readonly Change[];
  /** Where the cursor was before the transaction. */
  readonly cursor: Offset;
  /** Whether it makes one step with the entry under it. */
  readonly joined: boolean;
  /** The next entry on the stack; undefined at its bottom. */
  readonly below: UndoEntry | undefined;
  /** What it and all under it count towards the limit of the stack, in code units. */
  readonly size?: number;
}

/** What can be undone and redone, newest on top. */
export interface UndoHistory {
  /** What an undo takes back next. */
  readonly done: UndoEntry | undefined;
  /** What a redo makes again next. */
  readonly undone: UndoEntry | undefined;
}

/** Nothing to undo or redo. */
export const NO_UNDO: UndoHistory = { done: undefined, undone: undefined };

/** Code units that a line's undo stack may hold. Past that, the oldest steps are forgotten. */
export const UNDO_LIMIT = 16_000_000;
/** What one change costs beside its text, in code units. */
const CHANGE_COST = 64;
/** A part of a shorter text may keep all of it alive. */
const LONG_TEXT = 1024;

/** `entry` as the new top of the stack `below`, which loses its oldest steps when it outgrows the limit. */
export function pushUndo(entry: Omit<UndoEntry, "below" | "size">, below: UndoEntry | undefined): UndoEntry {
  const top = stack(entry, below);
  return top.size > UNDO_LIMIT ? newerHalf(top) : top;
}

/** `changes`, whose texts were cut from one of `length`, with copies of them: V8's slices hold their source. */
export function detached(changes: Change[], length: number): Change[] {
  if (length < LONG_TEXT) return changes;
  return changes.map((change) =>
    change.insert.length > 1 ? { ...change, insert: structuredClone(change.insert) } : change,
  );
}

function stack(
  { changes, cursor, joined }: Omit<UndoEntry, "below">,
  below: UndoEntry | undefined,
): UndoEntry & { size: number } {
  let size = below?.size ?? 0;
  for (const { insert } of changes) size += CHANGE_COST + insert.length;
  return { changes, cursor, joined: joined && below !== undefined, below, size };
}

/** The newest entries that fit in half the limit, and `top` at any size. Only a step that large is cut in two. */
function newerHalf(top: UndoEntry & { size: number }): UndoEntry {
  const kept: UndoEntry[] = [];
  const floor = top.size - UNDO_LIMIT / 2;
  for (let entry = top.below; entry && (entry.below?.size ?? 0) >= floor; entry = entry.below)
    kept.push(entry);
  const stepStart = kept.findLastIndex(({ joined }) => !joined);
  if (stepStart >= 0 || !top.joined) kept.length = stepStart + 1;
  return stack(
    top,
    kept.reduceRight<UndoEntry | undefined>((below, entry) => stack(entry, below), undefined),
  );
}
