// What is done in Insert mode, as data that a count and `.` carry out again.
import { lineEnd, lineStart, type Offset } from "@keyline/edit";
import type { Step } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import { Words } from "../motions/words.ts";
import { reindent } from "../operators/indent.ts";
import { after, atLineStart, characters, next, previous, skipBlanksBack } from "../text/characters.ts";
import { spaces } from "../text/columns.ts";

/** Where `C-w` deletes back to. */
export function wordBefore(text: string, cursor: Offset): Offset {
  const end = skipBlanksBack(text, cursor);
  return atLineStart(text, end) ? end : new Words(text, false).runStart(previous(text, end));
}

const ERASED = { character: previous, word: wordBefore, line: lineStart };

/** Where erasing one `unit` ends. From the first column, that is before the newline. */
export function erasedFrom({ text, cursor }: Vim, unit: keyof typeof ERASED): Offset {
  return ERASED[atLineStart(text, cursor) ? "character" : unit](text, cursor);
}

/** The end of what `character` covers when it is typed over the text at the cursor. */
function coveredEnd({ text, cursor, columns, insertion }: Vim, character: string): Offset {
  const virtual = insertion?.mode === "virtual-replace";
  if (character === "\n") return virtual ? next(text, lineEnd(text, cursor)) : cursor;
  if (!virtual) return after(text, cursor);
  const column = columns.of(text, cursor);
  const stop = column + columns.width(character, 0, column);
  const end = columns.find(text, cursor, stop);
  // A tab that is partly covered shrinks by itself; a wide letter has to go.
  return text[end] !== "\t" && columns.of(text, end) < stop ? after(text, end) : end;
}

/** Types `typed` at the cursor, over the text there in the Replace modes. */
export function typeText(vim: Vim, typed: string): void {
  const { insertion } = vim;
  const overwrites = insertion !== undefined && insertion.mode !== "insert";
  for (const piece of overwrites ? characters(typed) : [typed]) {
    const { text, cursor } = vim;
    const combines = overwrites && !atLineStart(text, cursor) && next(`a${piece}`, 0) > 1;
    const to = overwrites && !combines ? coveredEnd(vim, piece) : cursor;
    const column = vim.columns.of.bind(vim.columns);
    // What is left of a wide letter stays as blank columns.
    const gap =
      insertion?.mode === "virtual-replace" && piece !== "\n" && to > cursor
        ? spaces(column(text, to) - column(text, cursor) - vim.columns.width(piece, 0, column(text, cursor)))
        : "";
    if (overwrites && !combines) insertion.replaced.push({ text: text.slice(cursor, to), gap: gap.length });
    vim.replace(cursor, to, piece + gap);
    vim.cursor = cursor + piece.length;
  }
}

/** Deletes back to `from`. The Replace modes bring back what was typed over instead. */
function deleteBack(vim: Vim, from: Offset): void {
  const { insertion } = vim;
  while (vim.cursor > from) {
    const overwrites = insertion !== undefined && insertion.mode !== "insert";
    const start = overwrites ? previous(vim.text, vim.cursor) : from;
    const restored = overwrites ? insertion.replaced.pop() : { text: "", gap: 0 };
    if (restored) vim.replace(start, vim.cursor + restored.gap, restored.text);
    vim.cursor = start;
  }
  if (insertion) insertion.start = Math.min(insertion.start, vim.cursor);
}

function shiftLine(vim: Vim, way: 1 | -1): void {
  const unit = vim.host.settings.shiftWidth;
  const round = way > 0 ? Math.floor : Math.ceil;
  const { from, to, insert } = reindent(
    vim,
    lineStart(vim.text, vim.cursor),
    (width) => (round(width / unit) + way) * unit,
  );
  const { cursor, insertion } = vim;
  const follow = (at: Offset): Offset =>
    at >= to ? at + insert.length - (to - from) : Math.min(at, from + insert.length);
  vim.replace(from, to, insert);
  vim.cursor = follow(cursor);
  if (insertion) insertion.start = follow(insertion.start);
}

function replaceAround(vim: Vim, { back, forward, insert, rest }: Step & { kind: "replace" }): void {
  let [from, to] = [vim.cursor, vim.cursor];
  for (let left = back; left > 0; left--) from = previous(vim.text, from);
  for (let left = forward; left > 0; left--) to = next(vim.text, to);
  vim.replace(from, to, insert);
  vim.cursor = Math.max(0, from + insert.length - rest);
  if (vim.insertion) vim.insertion.start = Math.min(vim.insertion.start, from);
}

/** Carries out `step` at the cursor. */
export function takeStep(vim: Vim, step: Step): void {
  if (step.kind === "type") typeText(vim, step.text);
  else if (step.kind === "erase") deleteBack(vim, erasedFrom(vim, step.unit));
  else if (step.kind === "shift") shiftLine(vim, step.way);
  else replaceAround(vim, step);
}
