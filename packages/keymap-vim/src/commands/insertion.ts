import { type Change, lineStart, type Offset } from "@keyline/edit";
import { emptyRecording, type Recording, type Run, type Step } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import { after, alongLine, atLineEnd, characters, lineNumber } from "../text/characters.ts";

import { takeStep, typeText } from "./steps.ts";

/** One stay in Insert or Replace mode, up to a move of the cursor. */
export interface Insertion {
  mode: "insert" | "replace" | "virtual-replace";
  /** How often what is typed goes in. */
  readonly count: number;
  /** What stands before each repetition, if that goes on a line of its own. */
  readonly lineBreak?: string;
  /** Runs when it ends with Escape, and takes over the placing of the cursor if it returns true. */
  readonly finish?: (vim: Vim, typed: string) => boolean;
  /** Where the typed text starts. */
  start: Offset;
  /** What each character typed in Replace mode took the place of, and the spaces put after it. */
  readonly replaced: { readonly text: string; readonly gap: number }[];
  /** Where its steps are kept for `.`. */
  readonly recording: Recording;
  /** Whether it follows a move or `C-o`, so that `.` keeps the change before until something is typed. */
  resumed?: boolean;
}

/** Enters Insert or Replace mode at the cursor. */
export function startInsertion(
  vim: Vim,
  options: Partial<Pick<Insertion, "mode" | "count" | "lineBreak" | "finish">> = {},
): void {
  const { mode = "insert", count = vim.times } = options;
  vim.remember();
  vim.insertion = { ...options, mode, count, start: vim.cursor, replaced: [], recording: vim.recording };
}

/** What `.` runs for an insertion that no command began. Its argument is the mode. */
export const reinsert: Run = (vim, { args }) => startInsertion(vim, { mode: args[0] as Insertion["mode"] });

/** Starts the insertion anew at the cursor, as a step of its own for undo and `.`. */
export function restartInsertion(vim: Vim, mode: Insertion["mode"]): void {
  const recording = emptyRecording();
  recording.calls.push([reinsert, { args: [mode], keys: [] }]);
  vim.insertion = { mode, count: 1, start: vim.cursor, replaced: [], recording, resumed: true };
  vim.joining = false;
}

/** Returns to the mode that `C-o` left, after the last character if the cursor was or wants to be there. */
export function resumeInsertion(vim: Vim): void {
  const { text, suspended } = vim;
  if (!suspended) return;
  const stayed = suspended.end === lineNumber(text, vim.cursor);
  const beyond = vim.goal !== undefined && vim.goal > vim.columns.lastOf(text, vim.cursor);
  if ((stayed || beyond) && atLineEnd(text, after(text, vim.cursor))) vim.cursor = after(text, vim.cursor);
  vim.suspended = undefined;
  restartInsertion(vim, suspended.mode);
}

/** Keeps `step` for the count and for `.`. */
export function recordStep(vim: Vim, step: Step): void {
  const { insertion } = vim;
  if (!insertion) return;
  if (insertion.resumed) vim.memory.change = insertion.recording;
  insertion.resumed = false;
  insertion.recording.typed.push(step);
  insertion.start = Math.min(insertion.start, vim.cursor);
}

/** Carries out `step`, and keeps it. */
export function doStep(vim: Vim, step: Step): void {
  takeStep(vim, step);
  recordStep(vim, step);
}

/** Takes note of `changes` that something else made to `text`, with the cursor at `cursor`, while typing. */
export function absorbTyping(vim: Vim, text: string, cursor: Offset, changes: readonly Change[]): void {
  const { insertion } = vim;
  const [change] = changes;
  if (!insertion) return;
  if (!change || changes.length > 1 || change.from > cursor || change.to < cursor) {
    if (!insertion.resumed || insertion.start !== vim.cursor) restartInsertion(vim, insertion.mode);
    return;
  }
  const back = characters(text.slice(change.from, cursor)).length;
  const forward = characters(text.slice(cursor, change.to)).length;
  const rest = Math.max(0, change.from + change.insert.length - vim.cursor);
  insertion.start = Math.min(insertion.start, change.from);
  vim.joining = true;
  recordStep(vim, { kind: "replace", back, forward, insert: change.insert, rest });
}

/** Leaves Insert mode. Unless `plain`, the count and a block get their copies first. */
export function endInsertion(vim: Vim, plain = false): void {
  const { insertion } = vim;
  if (!insertion) return;
  const typed = vim.text.slice(insertion.start, vim.cursor);
  try {
    const copies = plain ? 0 : insertion.count - 1;
    vim.checkSize(copies * (typed.length + 1) * (insertion.mode === "insert" ? 1 : 400));
    const steps = insertion.recording.typed;
    if (copies > 100 && insertion.mode === "insert")
      typeText(vim, `${insertion.lineBreak ?? ""}${typed}`.repeat(copies));
    else {
      for (let left = copies; left > 0; left--) {
        if (insertion.lineBreak) typeText(vim, insertion.lineBreak);
        for (const step of steps) takeStep(vim, step);
      }
    }
  } finally {
    vim.insertion = undefined;
  }
  if (!insertion.resumed) {
    vim.memory.registers.set(".", { text: typed, kind: "character" });
    vim.markChanged(insertion.start, vim.cursor);
  }
  vim.marks.set("^", vim.text, vim.cursor);
  const placed =
    !plain &&
    insertion.finish?.(
      vim,
      lineStart(vim.text, vim.cursor) > insertion.start ? "" : vim.text.slice(insertion.start, vim.cursor),
    );
  vim.moveTo(placed ? vim.cursor : alongLine(vim.text, vim.cursor, -1));
}
