import type { PluginApi } from "../../core/plugins/plugin.ts";
import { changesBetween, type Offset } from "../../core/state/change.ts";
import { applyTransaction, type EditorState, redoStep, undoStep } from "../../core/state/state.ts";
import { followsBlesh } from "./dialect.ts";

/** Where Readline leaves the cursor: after the text that undoing the step's first change put back. */
function readlinePoint({ undo, cursor }: EditorState): Offset {
  return undo.undone?.changes[0]?.to ?? cursor;
}

/** Readline undoes by deleting, then inserting, and keeps the mark inside the text all the way. */
function readlineMark(before: EditorState, after: EditorState): Offset {
  let { mark } = before;
  let { length } = before.text;
  for (let entry = before.undo.done; entry && entry !== after.undo.done; entry = entry.below) {
    for (const { from, to, insert } of entry.changes) {
      mark = Math.min(mark, length - (to - from));
      length += insert.length - (to - from);
    }
  }
  return mark;
}

/** Undo, redo and revert. */
export function setUpUndo(api: PluginApi): void {
  const { editor } = api;
  const point = api.option({
    name: "undo_point",
    type: ["auto", "beg", "end", "first", "last", "near", ""],
    default: "auto",
    description:
      "Where undo leaves the cursor. `auto` follows Readline. `beg` and `end` go to the start or the end of the changed text. `near` and `last` go to where the cursor was just before the undone change. `first` goes to where the previous change left it.",
  });

  const landing = (before: EditorState, after: EditorState, undoing: boolean): Offset => {
    const value = followsBlesh(editor) && /^(auto)?$/.test(point.value) ? "beg" : point.value;
    if (value === "beg" || value === "end") {
      const [change] = changesBetween(before.text, after.text);
      return change ? change.from + (value === "end" ? change.insert.length : 0) : after.cursor;
    }
    if (value === "first") return after.undo.done?.changes[0]?.to ?? after.cursor;
    return undoing && (value === "auto" || value === "") ? readlinePoint(after) : after.cursor;
  };

  const travel = (step: typeof undoStep, count: number): void => {
    const before = editor.state;
    let state = before;
    for (let left = count; left > 0; left--) {
      const next = step(state);
      if (!next) break;
      state = { ...next, mark: step === undoStep ? readlineMark(state, next) : next.mark };
    }
    if (state !== before) {
      editor.setState(applyTransaction(state, { cursor: landing(before, state, step === undoStep) }));
    } else if (count > 0) editor.bell();
  };
  api.widget("undo", "Takes back the last change.", ({ count = 1 }) => travel(undoStep, count));
  api.widget("redo", "Makes the last undone change again.", ({ count = 1 }) => travel(redoStep, count));
  api.widget("revert", "Takes back all changes to this line.", () => travel(undoStep, Infinity));
}
