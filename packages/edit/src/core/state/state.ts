import { applyChanges, type Change, invertChanges, mapOffset, type Offset } from "./change.ts";
import { detached, NO_UNDO, pushUndo, type UndoHistory } from "./undo.ts";

/** The line being edited. It is never changed: a {@link Transaction} gives a new one. */
export interface EditorState {
  /** The whole line, which may hold newlines. */
  readonly text: string;
  /** The cursor's offset in `text`. */
  readonly cursor: Offset;
  /** The other end of the region. */
  readonly mark: Offset;
  /** Whether the region between mark and cursor is selected. */
  readonly selecting: boolean;
  /** Whether typed characters replace those under the cursor. */
  readonly overwrite: boolean;
  /** What can be undone and redone. */
  readonly undo: UndoHistory;
}

/** A step from one state to the next. Its `cursor` and `mark` are offsets in the new text. */
export interface Transaction {
  /** Replacements, in the old text's offsets. */
  readonly changes?: Change | readonly Change[];
  /** By default the cursor follows the changes, and lands after text inserted at it. */
  readonly cursor?: Offset;
  /** By default a selection's mark follows the changes, and any other keeps its offset, as in Readline. */
  readonly mark?: Offset;
  /** By default a change of the text ends the selection. */
  readonly selecting?: boolean;
  /** Switches overwriting on or off. By default it stays. */
  readonly overwrite?: boolean;
  /**
   * `step` starts an undo step, `join` adds to the last one, `reset` forgets all steps. In an editor, the
   * changes of one key are one step by default.
   */
  readonly undo?: "step" | "join" | "reset";
}

/**
 * @param text The line.
 * @param cursor A place in `text`.
 * @returns A state with `text`, nothing to undo, and the cursor at `cursor` or the end.
 */
export function createState(text = "", cursor: Offset = text.length): EditorState {
  return { text, cursor: clamp(cursor, text), mark: 0, selecting: false, overwrite: false, undo: NO_UNDO };
}

/**
 * @param transaction A step with one change, several or none.
 * @returns The changes of `transaction` as a list, without those that neither remove nor insert anything.
 */
export function changesOf({ changes = [] }: Transaction): readonly Change[] {
  return ("from" in changes ? [changes] : changes).filter(({ from, to, insert }) => from !== to || insert);
}

/**
 * The state after `transaction`. Offsets outside the new text are moved to its nearer end.
 * @param state The state to start from, which stays as it is.
 * @param transaction What to change.
 * @returns The new state.
 */
export function applyTransaction(state: EditorState, transaction: Transaction): EditorState {
  const changes = changesOf(transaction);
  const text = applyChanges(state.text, changes);
  let undo = state.undo;
  if (transaction.undo === "reset") {
    undo = NO_UNDO;
  } else if (changes.length > 0) {
    const joined = transaction.undo === "join" && undo.done !== undefined;
    const inverse = detached(invertChanges(state.text, changes), state.text.length);
    undo = {
      done: pushUndo({ changes: inverse, cursor: state.cursor, joined }, undo.done),
      undone: undefined,
    };
  }
  const mark = transaction.mark ?? (state.selecting ? mapOffset(state.mark, changes, "before") : state.mark);
  return {
    text,
    cursor: clamp(transaction.cursor ?? mapOffset(state.cursor, changes), text),
    mark: clamp(mark, text),
    selecting: transaction.selecting ?? (state.selecting && changes.length === 0),
    overwrite: transaction.overwrite ?? state.overwrite,
    undo,
  };
}

/**
 * @param state The state to go back from.
 * @returns The state one undo step back, with the cursor where that step began; undefined when there is none.
 */
export function undoStep(state: EditorState): EditorState | undefined {
  return travel(state, "done", "undone");
}

/**
 * @param state A state that `undoStep` gave.
 * @returns The state with the last undone step made again; undefined when there is none.
 */
export function redoStep(state: EditorState): EditorState | undefined {
  return travel(state, "undone", "done");
}

function travel(
  state: EditorState,
  source: keyof UndoHistory,
  target: keyof UndoHistory,
): EditorState | undefined {
  let entry = state.undo[source];
  if (!entry) return undefined;
  let { text, cursor } = state;
  let taken = state.undo[target];
  for (let first = true, more = true; entry && more; first = false) {
    const changes = detached(invertChanges(text, entry.changes), text.length);
    taken = pushUndo({ changes, cursor, joined: !first }, taken);
    text = applyChanges(text, entry.changes);
    cursor = entry.cursor;
    more = entry.joined;
    entry = entry.below;
  }
  const undo = { ...NO_UNDO, [source]: entry, [target]: taken };
  return {
    ...state,
    text,
    cursor: clamp(cursor, text),
    mark: clamp(state.mark, text),
    selecting: false,
    undo,
  };
}

function clamp(offset: Offset, text: string): Offset {
  return Math.max(0, Math.min(text.length, offset));
}
