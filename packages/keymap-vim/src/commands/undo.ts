import { changesBetween, type EditorState, lineEnd, type Offset, redoStep, undoStep } from "@keyline/edit";
import { type Commands, type Run, refuse } from "../engine/command.ts";
import { offsetOf, positionOf } from "../engine/marks.ts";
import type { Vim } from "../engine/vim.ts";
import { atLineEnd, firstNonBlank, lineBelow, lineNumber } from "../text/characters.ts";

/** Shows `state`, with the cursor where it was in `original` before the change, or else on the changed line. */
function show(vim: Vim, state: EditorState, original: string, cursor: Offset): void {
  const [change] = changesBetween(vim.text, state.text);
  if (change) {
    const { from, to, insert } = change;
    const lastLines = insert === "" && vim.text[from] === "\n" && atLineEnd(vim.text, to);
    if (lastLines) vim.marks.dropLines(vim.text, from + 1, to);
    vim.marks.follow(vim.text, change);
  }
  vim.host.setState(state);
  const { text } = state;
  const position = positionOf(original, cursor);
  const to = offsetOf(text, position);
  const farBelow = change && position.line > lineNumber(text, change.from + change.insert.length) + 1;
  if (farBelow) vim.moveTo(firstNonBlank(text, change.from));
  else vim.moveTo(position.line > lineNumber(text, text.length) ? firstNonBlank(text, to) : to);
  if (change) vim.markChanged(change.from, change.from + change.insert.length);
}

const undo: Run = (vim) => {
  vim.goal = undefined;
  for (let left = vim.times; left > 0; left--) {
    const { state } = vim.host;
    const { cursor } = undoStep(state) ?? refuse();
    // Redo returns to where the change began too, so that is the place it has to remember.
    const undone = undoStep({ ...state, cursor }) ?? refuse();
    show(vim, undone, undone.text, cursor);
  }
};

const redo: Run = (vim) => {
  vim.goal = undefined;
  for (let left = vim.times; left > 0; left--) {
    const { state } = vim.host;
    let entry = state.undo.undone ?? refuse();
    while (entry.joined && entry.below) entry = entry.below;
    show(vim, redoStep({ ...state, cursor: entry.cursor }) ?? refuse(), state.text, entry.cursor);
  }
};

const restoreLine: Run = (vim) => {
  const { text, cursor } = vim;
  if (vim.host.settings.blesh) {
    for (let state = undoStep(vim.host.state) ?? refuse(); ; state = undoStep(state) ?? state) {
      if (!state.undo.done) return show(vim, state, state.text, state.cursor);
    }
  }
  const { line, text: saved, column } = vim.memory.line ?? refuse();
  if (line > lineNumber(text, text.length)) refuse();
  const start = lineBelow(text, 0, line);
  const end = lineEnd(text, start);
  vim.touch();
  vim.replace(start, end, saved);
  vim.memory.line = {
    line,
    text: text.slice(start, end),
    column: start <= cursor && cursor <= end ? positionOf(text, cursor).column : column,
  };
  vim.moveTo(offsetOf(vim.text, { line, column }));
};

/** `u`, `C-r` and `U`. */
export const undoCommands: Commands = {
  "vi_nmap/undo": ["Takes back the last change.", undo],
  "vi_nmap/redo": ["Makes the last undone change again.", redo],
  "vi_nmap/revert": ["Takes back the latest changes on one line.", restoreLine],
};
