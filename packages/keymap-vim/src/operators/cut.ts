import { lineEnd, lineStart } from "@keyline/edit";
import { startBlockInsertion } from "../commands/block-insertion.ts";
import { startInsertion } from "../commands/insertion.ts";
import { type Operator, type Region, refuse } from "../engine/command.ts";
import { offsetOf, positionOf } from "../engine/marks.ts";
import { isWritable, type Register } from "../engine/registers.ts";
import type { Vim } from "../engine/vim.ts";
import { atLineEnd, firstNonBlank, indentEnd, previous, skipBlanks } from "../text/characters.ts";
import { spaces } from "../text/columns.ts";
import { applyAll, blockParts, linesOf } from "./region.ts";

function contentOf(vim: Vim, region: Region): Register {
  const { kind } = region;
  if (kind === "block") {
    const width = region.right - region.left + 1;
    const rows = blockParts(vim, region).map(({ inside, missing }) => (missing > 0 ? spaces(width) : inside));
    return { kind, text: rows.join("\n"), width: region.ragged ? Math.max(1, width - 1) : width };
  }
  const { from, to } = kind === "line" ? linesOf(vim, region) : region;
  return { kind, text: vim.text.slice(from, to) + (kind === "line" ? "\n" : "") };
}

/** Puts the text of `region` into the chosen register. */
function keep(vim: Vim, region: Region, deleted: boolean): void {
  const { register, host, memory } = vim;
  if (!isWritable(register)) refuse();
  if (register === "_") return;
  const content = contentOf(vim, region);
  if (register && /[A-Z]/.test(register))
    vim.checkSize((memory.registers.get(register)?.text.length ?? 0) + content.text.length);
  if (deleted) memory.registers.delete(register, content, region.jump ?? false);
  else memory.registers.yank(register, content);
  const outside = content.kind === "line" ? content.text.slice(0, -1) : content.text;
  if (register === "+" || register === "*") host.writeClipboard?.(register, outside);
  if (outside !== "") host.killed?.(outside);
}

/** `y`. */
export const yank: Operator = (vim, region) => {
  keep(vim, region, false);
  const { from, to } = region.kind === "line" ? linesOf(vim, region) : region;
  vim.markChanged(from, region.kind === "character" ? Math.max(from, previous(vim.text, to)) : to);
};

/** Takes `region` out of the text and into a register. With `keepLine`, an empty line stays of whole lines. */
export function cut(vim: Vim, region: Region, keepLine = false): void {
  const { text } = vim;
  if (vim.emptied) return;
  if (region.empty) {
    vim.touch();
    return;
  }
  const nothing = region.kind !== "line" && region.from === region.to;
  if (nothing && !keepLine && lineStart(text, region.from) === lineEnd(text, region.from)) return;
  keep(vim, region, true);
  const firstEnd = lineEnd(text, region.from);
  const changesLines = keepLine && region.kind === "line" && firstEnd < region.to;
  // Undoing a change of several lines leaves Vim's cursor on the second.
  if (changesLines) vim.cursor = offsetOf(text, positionOf(text, region.from), 1);
  vim.touch();
  if (region.kind === "block") {
    const parts = blockParts(vim, region);
    applyAll(
      vim,
      parts.map(({ from, to, outsideLeft, outsideRight }) => ({
        from,
        to,
        insert: spaces(outsideLeft + outsideRight),
      })),
    );
    vim.cursor = region.from + (parts[0]?.outsideLeft ?? 0);
  } else if (region.kind === "character") vim.replace(region.from, region.to, "");
  else {
    const { from, to } = linesOf(vim, region);
    if (changesLines || !keepLine) vim.marks.dropLines(text, keepLine ? firstEnd + 1 : from, to);
    if (keepLine) {
      vim.replace(firstEnd, to, "");
      vim.replace(from, firstEnd, "");
    } else if (to < text.length) vim.replace(from, to + 1, "");
    else vim.replace(Math.max(0, from - 1), to, "");
    if (changesLines || !keepLine) vim.memory.line = undefined;
    vim.emptied = !keepLine && from === 0 && to === text.length;
    vim.cursor = keepLine ? from : firstNonBlank(vim.text, Math.min(from, vim.text.length));
  }
  vim.markChanged(vim.cursor, vim.cursor);
}

/** `d`. Characters on several lines with only blanks around them go as whole lines. */
export const remove: Operator = (vim, region) => {
  const { text } = vim;
  const { from, to, kind, visual, forced } = region;
  const spansLines = kind === "character" && !visual && !forced && lineEnd(text, from) < to;
  const whole = spansLines && from <= indentEnd(text, from) && atLineEnd(text, skipBlanks(text, to));
  cut(vim, whole ? { ...region, kind: "line" } : region);
};

/** `c`. */
export const change: Operator = (vim, region) => {
  const lines = region.kind === "block" ? blockParts(vim, region).length : 0;
  const { text, host } = vim;
  const keeps = region.kind === "line" && host.settings.autoIndent;
  const indent = keeps ? text.slice(lineStart(text, region.from), indentEnd(text, region.from)) : "";
  cut(vim, region, true);
  vim.replace(vim.cursor, vim.cursor, indent);
  vim.cursor += indent.length;
  if (lines > 0) startBlockInsertion(vim, { lines, column: region.left, side: "change" }, 1);
  else startInsertion(vim, { count: 1 });
};
