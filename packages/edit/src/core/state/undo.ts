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
