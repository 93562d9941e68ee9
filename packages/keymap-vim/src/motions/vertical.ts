import { lineStart, type Offset } from "@keyline/edit";
import { type Commands, type Motion, refuse, type Target } from "../engine/command.ts";
import { moving } from "../engine/grammar.ts";
import type { Vim } from "../engine/vim.ts";
import {
  atLineStart,
  firstNonBlank,
  indentEnd,
  lineBelow,
  lineNumber,
  onCharacter,
} from "../text/characters.ts";

/** The start of the line `steps` below the cursor, or of the last that way; undefined when none is that way. */
export function lineAt({ text, cursor }: Vim, steps: number): Offset | undefined {
  const line = lineBelow(text, cursor, steps);
  return steps !== 0 && line === lineStart(text, cursor) ? undefined : line;
}

/** Where the cursor lands on the line of `line` when it aims for `column`. */
export function placeInColumn(vim: Vim, line: Offset, column: number): Offset {
  const to = vim.columns.find(vim.text, line, column);
  return vim.selection || vim.insertion ? to : onCharacter(vim.text, to);
}

/** Whether a motion may leave this text for another in the history. */
export function mayBrowse(vim: Vim): boolean {
  return !vim.pending && !vim.selection;
}

/** Goes `steps` lines down (up, if negative) by way of the history; the edge of the text has been reached. */
async function browse(vim: Vim, steps: number): Promise<Target | undefined> {
  if (!mayBrowse(vim)) return undefined;
  const moved = await vim.host.history?.step(-steps);
  // ble.sh lands at the end of an entry, and goes to the end of the newest when there is no other.
  if (vim.host.settings.blesh && (moved || steps === 1))
    return { to: onCharacter(vim.text, vim.text.length), kind: "line", failed: !moved };
  if (!moved) return undefined;
  return { to: steps < 0 ? lineStart(vim.text, vim.text.length) : 0, kind: "line" };
}

function byLines(way: 1 | -1, keepsColumn: boolean): Motion {
  return (vim) => {
    const line = lineAt(vim, way * vim.times);
    if (line === undefined && !keepsColumn && vim.host.settings.blesh) {
      return browse(vim, way * vim.times).then((to) => to && { ...to, to: firstNonBlank(vim.text, to.to) });
    }
    const passes = vim.host.history?.passing && mayBrowse(vim);
    if (line === undefined || passes) return browse(vim, way * vim.times);
    if (!keepsColumn) return { to: firstNonBlank(vim.text, line), kind: "line" };
    // ble.sh keeps to the screen's column, which on the first line counts the prompt.
    const under = vim.host.settings.blesh ? vim.host.screenPlace?.(way * vim.times) : undefined;
    const first = line === 0 || lineStart(vim.text, vim.cursor) === 0;
    if (first && under !== undefined && lineStart(vim.text, under) === line)
      return { to: vim.selection ? under : onCharacter(vim.text, under), kind: "line" };
    const goal = vim.goalColumn;
    return { to: placeInColumn(vim, line, goal), kind: "line", goal };
  };
}

function byRows(way: 1 | -1): Motion {
  return async (vim, call) => {
    const { text, cursor } = vim;
    const row = vim.host.screenPlace?.(way * vim.times);
    // Between first rows, logical lines give the same row, and keep Vim's idea of the column.
    const isFirstRow = (rows: number): boolean =>
      atLineStart(text, vim.host.screenPlace?.(rows, "start") ?? 0);
    const crossed = row === undefined ? 0 : Math.abs(lineNumber(text, row) - lineNumber(text, cursor));
    const logical = crossed === vim.times && isFirstRow(0) && isFirstRow(way * vim.times);
    if (row !== undefined && (!logical || vim.host.settings.blesh)) {
      return { to: row, kind: "exclusive" };
    }
    if (row === undefined && vim.host.settings.blesh) return undefined;
    const goal = vim.goalColumn;
    const target = await byLines(way, true)(vim, call);
    if (target && target.goal === undefined) return target;
    const to = target?.to ?? placeInColumn(vim, cursor, goal);
    const failed = Math.abs(lineNumber(text, to) - lineNumber(text, cursor)) < vim.times;
    return { to, goal, failed, kind: goal === Infinity ? "inclusive" : "exclusive" };
  };
}

/** `_`, and a doubled operator: the count's lines from the cursor's on. */
export const wholeLines: Motion = (vim) => {
  const { text, pending } = vim;
  const line = lineAt(vim, vim.times - 1);
  if (line === undefined) return undefined;
  if (pending?.name !== "y") return { to: firstNonBlank(text, line), kind: "line" };
  return { to: vim.times > 1 ? placeInColumn(vim, line, vim.goalColumn) : vim.cursor, kind: "line" };
};

function toLine({ text }: Vim, line: number): Target {
  return { to: onCharacter(text, indentEnd(text, lineBelow(text, 0, line))), kind: "line", mark: true };
}

/** `gg` and `G`: in a text of one line there is nowhere to go, so they go to an end of the history. */
function toEdge(way: 1 | -1): Motion {
  return async (vim) => {
    const { count, text } = vim;
    if (count === undefined && vim.host.settings.blesh && !vim.pending) return browse(vim, way * Infinity);
    const browsed =
      count === undefined && !text.includes("\n") ? await browse(vim, way * Infinity) : undefined;
    return browsed ?? toLine(vim, count === undefined ? way * Infinity : count - 1);
  };
}

/** A count before `%`. */
export const percentage: Motion = (vim) => {
  const lines = lineNumber(vim.text, vim.text.length) + 1;
  return vim.times > 100 ? undefined : toLine(vim, Math.ceil((vim.times * lines) / 100) - 1);
};

/** Lines that a page, or half of one, is taken to have. */
const PAGE = 20;

function byPage(lines: number): Motion {
  return (vim) => {
    const { host, text, cursor } = vim;
    // ble.sh goes up by a page only in a text that has scrolled, and by half a page even from the first line.
    if (host.settings.blesh && lines === -PAGE && !host.scroll?.(cursor).first) refuse();
    const line = lineAt(vim, lines * vim.times) ?? (host.settings.blesh && lines < 0 ? cursor : refuse());
    return { to: firstNonBlank(text, line), kind: "line" };
  };
}

/** Motions from line to line. */
export const verticalMotions: Commands = {
  "vi-command/forward-line": [
    "Moves down; from the last line, to a newer history entry.",
    moving(byLines(1, true)),
  ],
  "vi-command/backward-line": [
    "Moves up; from the first line, to an older history entry.",
    moving(byLines(-1, true)),
  ],
  "vi-command/graphical-forward-line": ["Moves down a screen row.", moving(byRows(1))],
  "vi-command/graphical-backward-line": ["Moves up a screen row.", moving(byRows(-1))],
  "vi-command/forward-first-non-space": [
    "Moves to the start of the next line's text.",
    moving(byLines(1, false)),
  ],
  "vi-command/backward-first-non-space": [
    "Moves to the start of the text of the line before.",
    moving(byLines(-1, false)),
  ],
  "vi-command/first-non-space-forward": [
    "Moves to the line's first character that is not blank. A count of N first goes N-1 lines down.",
    moving(wholeLines),
  ],
  "vi-command/history-beginning": [
    "Moves to the first line, or the line that the count gives. In a text of one line, it goes to the oldest history entry.",
    moving(toEdge(-1)),
  ],
  "vi-command/history-end": [
    "Moves to the last line, or the line that the count gives. In a text of one line, it goes to the end of the history.",
    moving(toEdge(1)),
  ],
  "vi-command/nth-line": [
    "Moves to the line that the count gives.",
    moving((vim) => toLine(vim, vim.times - 1)),
  ],
  "vi-command/middle-line": [
    "Moves to the middle line.",
    moving((vim) => toLine(vim, lineNumber(vim.text, vim.text.length) >> 1)),
  ],
  "vi-command/nth-last-line": [
    "Moves to the line that the count gives, counted from the bottom.",
    moving((vim) => toLine(vim, lineNumber(vim.text, vim.text.length) + 1 - vim.times)),
  ],
  "vi-command/first-nol": ["Moves to the first line.", moving((vim) => toLine(vim, vim.times - 1))],
  "vi-command/last-line": [
    "Moves to the last line, or the line that the count gives.",
    moving((vim) =>
      toLine(vim, vim.count === undefined ? lineNumber(vim.text, vim.text.length) : vim.count - 1),
    ),
  ],
  "vi-command/last-eol": [
    "Moves to the end of the text.",
    moving(({ text, selection, host }) => ({
      to: selection && host.settings.blesh ? text.length : onCharacter(text, text.length),
      kind: "inclusive",
      mark: true,
    })),
  ],
  "vi-command/percentage-line": [
    "Moves to the line at the count's percentage of the text.",
    moving(percentage),
  ],
  "vi_nmap/forward-line-scroll": ["Moves half a page down.", moving(byPage(PAGE / 2))],
  "vi_nmap/backward-line-scroll": ["Moves half a page up.", moving(byPage(-PAGE / 2))],
  "vi_nmap/pagedown": ["Moves a page down.", moving(byPage(PAGE))],
  "vi_nmap/pageup": ["Moves a page up.", moving(byPage(-PAGE))],
};
