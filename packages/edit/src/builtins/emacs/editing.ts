import { nextGrapheme, previousGrapheme } from "@keyline/canvas";
import { encodeText } from "@keyline/decoder";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { Offset } from "../../core/state/change.ts";
import type { UndoEntry } from "../../core/state/undo.ts";

/** Readline undoes typed text in runs of at most this many bytes. */
const UNDO_RUN = 20;
/** The most characters that one numeric argument may insert. */
const REPEAT_LIMIT = 1_000_000;

/** The bytes inserted so far by the undo step that an entry ends, where more typing may join it. */
const runs = new WeakMap<UndoEntry, number>();

/** Moves the cursor to `cursor`, which ends a selection. */
export function moveTo(editor: EditorHandle, cursor: Offset): void {
  editor.dispatch({ cursor, selecting: false });
}

/** The offset `count` characters after `offset` (before it if negative), or the nearer end of `text`. */
export function stepCharacters(text: string, offset: Offset, count: number): Offset {
  let at = offset;
  for (let left = count; left > 0 && at < text.length; left--) at = nextGrapheme(text, at);
  for (let left = count; left < 0 && at > 0; left++) at = previousGrapheme(text, at);
  return at;
}

/** Replaces the text between `a` and `b`, in either order, and leaves the cursor after `insert`. */
export function replace(editor: EditorHandle, a: Offset, b: Offset, insert = ""): void {
  const from = Math.min(a, b);
  editor.dispatch({ changes: { from, to: Math.max(a, b), insert }, cursor: from + insert.length });
}

/** Inserts `text`. As in Readline, a single byte joins the undo step of a short insertion just before it. */
export function insertText(editor: EditorHandle, text: string, undo?: "step"): void {
  if (text === "") return;
  const { cursor, selecting } = editor.state;
  if (selecting) {
    editor.insert(text);
    return;
  }
  const top = editor.state.undo.done;
  const run = top?.changes[0]?.to === cursor ? (runs.get(top) ?? UNDO_RUN) : UNDO_RUN;
  const bytes = encodeText(text).length;
  // Other modes make their own undo steps.
  const joins = editor.mode === DEFAULT_MODE && bytes === 1 && run < UNDO_RUN;
  editor.dispatch({ changes: { from: cursor, to: cursor, insert: text }, undo: joins ? "join" : undo });
  const { done } = editor.state.undo;
  if (done) runs.set(done, joins ? run + 1 : bytes);
}

/** `text`, `count` times over, or as often as fits into a million characters. */
export function repeated(text: string, count: number): string {
  return text.repeat(Math.max(0, Math.min(count, Math.ceil(REPEAT_LIMIT / (text.length || 1)))));
}

/** The widget and its arguments in `args`, which may come as separate words or as one string. */
export function innerWidget(args: readonly string[]): { name: string; args: readonly string[] } {
  const [name = "nop", ...rest] = args.length === 1 ? (args[0] ?? "").trim().split(/\s+/) : args;
  return { name, args: rest };
}
