import type { VimRangeKind } from "@keyline/edit";
import { type Commands, type Operator, type Run, refuse, type Shape } from "../engine/command.ts";
import { blockBetween, endSelection, operateOnSelection, selectedRegion } from "../engine/grammar.ts";
import type { Vim } from "../engine/vim.ts";
import { startOperator } from "../operators/operators.ts";
import { linesOf } from "../operators/region.ts";
import { alongLine, lineBelow, onCharacter } from "../text/characters.ts";
import { insertingAtBlock } from "./block-insertion.ts";
import { type } from "./insert-mode.ts";
import { startInsertion } from "./insertion.ts";

/** Selects `times` times `shape` from the cursor on. */
export function selectShape(vim: Vim, { kind, lines, columns }: Shape, times = 1, select = false): void {
  const { text, cursor } = vim;
  const line = lineBelow(text, cursor, lines * times - 1);
  const fromCursor = kind === "block" || lines === 1;
  const column = fromCursor ? vim.goalColumnAt(cursor) + columns * times - 1 : columns;
  // As in Vim, a block that `.` repeats after `$` reaches the ends of its lines.
  const toEnds = kind === "block" && vim.replay && vim.goal === Infinity;
  vim.selection = { kind, anchor: cursor, select };
  vim.goal = toEnds
    ? Infinity
    : kind === "line" && columns !== Infinity
      ? vim.columns.of(text, cursor)
      : column;
  vim.cursor = vim.columns.find(text, line, vim.goal);
}

function entering(kind: VimRangeKind, select: boolean): Run {
  return (vim) => {
    const { text, cursor, count, memory } = vim;
    if (count !== undefined && memory.shape) return selectShape(vim, memory.shape, count, select);
    vim.selection = { kind, anchor: cursor, select };
    if (vim.times === 1) return undefined;
    if (kind !== "line") return vim.moveTo(alongLine(text, cursor, vim.times - 1));
    vim.cursor = vim.columns.find(text, lineBelow(text, cursor, vim.times - 1), vim.goalColumn);
    return undefined;
  };
}

const exit: Run = (vim) => {
  endSelection(vim);
  vim.goal = undefined;
};

function switching(kind: VimRangeKind): Run {
  return (vim, call) => {
    const { selection = refuse() } = vim;
    if (selection.kind === kind && !selection.select) exit(vim, call);
    else Object.assign(selection, { kind, select: false });
  };
}

const reselect: Run = (vim) => {
  const { text, marks, memory } = vim;
  const [last, first, end] = [memory.selection, marks.get("<", text), marks.get(">", text)];
  if (!last || first === undefined || end === undefined) refuse();
  endSelection(vim);
  vim.selection = { kind: last.kind, anchor: last.backward ? end : first, select: false };
  vim.cursor = last.backward ? first : end;
  vim.goal = last.goal;
};

const swapEnds: Run = (vim) => {
  const { cursor, selection = refuse() } = vim;
  vim.moveTo(selection.anchor);
  selection.anchor = cursor;
};

const swapCorners: Run = (vim, call) => {
  const { text, cursor, columns, selection = refuse() } = vim;
  if (selection.kind !== "block") return swapEnds(vim, call);
  const { left, right } = blockBetween(vim, selection.anchor, cursor, false);
  const toRight = columns.find(text, cursor, right) !== cursor;
  selection.anchor = columns.find(text, selection.anchor, toRight ? left : right);
  vim.goal = toRight ? right : left;
  vim.cursor = columns.find(text, cursor, vim.goal);
  return undefined;
};

/** The operator `name` on whole lines; a block stays one if `block` says so, or reaches the lines' ends. */
function onLines(name: string, block: "lines" | "block" | "ragged"): Run {
  return (vim) => {
    const { selection = refuse() } = vim;
    const { kind } = selection;
    if (kind !== "block" || block === "lines") selection.kind = "line";
    else if (block === "ragged") vim.goal = Infinity;
    return startOperator(vim, name);
  };
}

function inserting(side: "insert" | "append"): Run {
  const operator: Operator = (vim, region) => {
    if (region.kind === "block") return insertingAtBlock(side)(vim, region);
    const { text } = vim;
    const last = onCharacter(text, region.to);
    if (side === "append")
      vim.cursor = vim.columns.lastOf(text, region.to) > 0 ? alongLine(text, last, 1) : last;
    return startInsertion(vim);
  };
  return (vim) => {
    const fromStart = side === "insert" && vim.host.settings.blesh;
    if (vim.selection?.kind === "character" && !fromStart) vim.selection.kind = "line";
    return operateOnSelection(vim, side, operator);
  };
}

function setSelect(select: boolean): Run {
  return ({ selection = refuse() }) => {
    selection.select = select;
  };
}

/** Visual and Select mode. */
export const visualCommands: Commands = {
  ...Object.fromEntries(
    (
      [
        ["charwise", "character", "characters"],
        ["linewise", "line", "lines"],
        ["blockwise", "block", "a block"],
      ] as const
    ).flatMap(([name, kind, noun]) => [
      [`vi_nmap/${name}-visual-mode`, [`Selects ${noun} in Visual mode.`, entering(kind, false)]],
      [`vi_nmap/${name}-select-mode`, [`Selects ${noun} in Select mode.`, entering(kind, true)]],
      [
        `vi_xmap/switch-to-${name}`,
        [`Makes the selection one of ${noun}, or ends it if it is.`, switching(kind)],
      ],
    ]),
  ),
  "vi_xmap/switch-to-visual-blockwise": ["Goes from Select mode to a Visual block.", switching("block")],
  "vi_xmap/switch-to-select": ["Goes from Visual to Select mode.", setSelect(true)],
  "vi_xmap/switch-to-visual": ["Goes from Select to Visual mode.", setSelect(false)],
  "vi_xmap/exit": ["Ends the selection.", exit],
  "vi_xmap/cancel": [
    "Ends the selection, and stays in Normal mode even after `C-o`.",
    (vim, call) => {
      vim.suspended = undefined;
      exit(vim, call);
    },
  ],
  "vi-command/previous-visual-area": ["Selects what was selected last.", reselect],
  "vi_xmap/exchange-points": ["Moves to the other end of the selection.", swapEnds],
  "vi_xmap/exchange-boundaries": ["Moves to the other corner of a block on this line.", swapCorners],
  "vi_xmap/delete-block-lines": [
    "Deletes the selected lines, or from a block to their ends.",
    onLines("d", "ragged"),
  ],
  "vi_xmap/delete-block-or-lines": ["Deletes the selected lines, or a block.", onLines("d", "block")],
  "vi_xmap/replace-block-lines": [
    "Changes the selected lines, or from a block to their ends.",
    onLines("c", "ragged"),
  ],
  "vi_xmap/delete-lines": [
    "Changes the selected lines; in ble.sh's dialect, deletes them.",
    (vim, call) => onLines(vim.host.settings.blesh ? "d" : "c", "lines")(vim, call),
  ],
  "vi_xmap/copy-block-or-lines": [
    "Yanks the selected lines, or a block.",
    async (vim, call) => {
      const { cursor } = vim;
      await onLines("y", "block")(vim, call);
      if (vim.host.settings.blesh) vim.moveTo(cursor);
    },
  ],
  "vi_xmap/insert-mode": [
    "Inserts before the selection; before a block, on each of its lines.",
    inserting("insert"),
  ],
  "vi_xmap/append-mode": [
    "Inserts after the selection; after a block, on each of its lines.",
    inserting("append"),
  ],
  "vi_smap/self-insert": [
    "Replaces the selection by the typed character.",
    async (vim, { keys }) => {
      const { selection } = vim;
      if (selection?.kind === "line") {
        // Typing takes lines as characters, their last newline included.
        const { from, to } = linesOf(vim, selectedRegion(vim));
        Object.assign(selection, { kind: "character", anchor: from });
        vim.cursor = to;
      }
      await startOperator(vim, "c");
      if (!vim.replay) type(vim, keys.at(-1)?.text ?? "");
    },
  ],
};
