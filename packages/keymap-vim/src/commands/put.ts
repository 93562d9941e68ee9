import { type Change, lineEnd, lineStart, type Offset } from "@keyline/edit";
import { type Commands, type Region, type Run, refuse } from "../engine/command.ts";
import { operateOnSelection } from "../engine/grammar.ts";
import type { Register } from "../engine/registers.ts";
import type { Vim } from "../engine/vim.ts";
import { cut } from "../operators/cut.ts";
import { startOperator } from "../operators/operators.ts";
import { applyAll, blockParts, linesOf } from "../operators/region.ts";
import {
  after,
  atLineEnd,
  atLineStart,
  characters,
  firstNonBlank,
  lineBelow,
  lineStarts,
  previous,
} from "../text/characters.ts";
import { spaces } from "../text/columns.ts";

/** What the register `name` holds; refuses an empty one. */
export async function readRegister(vim: Vim, name = '"'): Promise<Register> {
  const { host, memory } = vim;
  if (name === "_") return { text: "", kind: "character" };
  if (name === "/" && memory.search) return { text: memory.search.pattern, kind: "character" };
  const held = memory.registers.get(name);
  const outside = name === "+" || name === "*" ? await host.readClipboard?.(name) : undefined;
  // What was yanked here keeps its kind for as long as the clipboard holds it.
  if (outside === undefined || (held && held.text === outside + (held.kind === "line" ? "\n" : ""))) {
    return held ?? refuse(host.say("emptyRegister", { name }));
  }
  return { text: outside, kind: outside.endsWith("\n") ? "line" : "character" };
}

/** How to put. */
interface PutOptions {
  readonly behind: boolean;
  /** Whether the cursor goes after the new text, as with `gp`. */
  readonly moveOn: boolean;
  readonly count: number;
}

function putCharacters(vim: Vim, text: string, { behind, moveOn, count }: PutOptions): void {
  vim.goal = undefined;
  if (text === "") return;
  vim.manyLines = false;
  const at = behind ? after(vim.text, vim.cursor) : vim.cursor;
  const insert = vim.repeated(text, count);
  vim.replace(at, at, insert);
  const last = previous(vim.text, at + insert.length);
  vim.markChanged(at, last);
  vim.moveTo(moveOn ? at + insert.length : text.includes("\n") ? at : last);
}

function putLines(vim: Vim, text: string, { behind, moveOn, count }: PutOptions): void {
  const insert = vim.repeated(text, count);
  const at = behind ? lineEnd(vim.text, vim.cursor) + 1 : lineStart(vim.text, vim.cursor);
  if (at > vim.text.length) vim.replace(at - 1, at - 1, `\n${insert.slice(0, -1)}`);
  else vim.replace(at, at, insert);
  const end = at + insert.length - 1;
  vim.markChanged(at, Math.max(lineStart(vim.text, end), previous(vim.text, end)));
  vim.moveTo(moveOn ? lineBelow(vim.text, end, 1) : firstNonBlank(vim.text, at));
}

function putBlock(vim: Vim, register: Register, { behind, moveOn, count }: PutOptions): void {
  const { columns, cursor } = vim;
  const rows = register.text.split("\n");
  const column = columns.of(vim.text, behind ? after(vim.text, cursor) : cursor);
  const lacking = rows.length - lineStarts(vim.text, cursor, vim.text.length).length;
  vim.replace(vim.text.length, vim.text.length, "\n".repeat(Math.max(0, lacking)));
  const { text } = vim;
  const changes = lineStarts(text, cursor, lineBelow(text, cursor, rows.length - 1)).map(
    (line, index): Change => {
      const row = rows[index] ?? "";
      const from = columns.find(text, line, column);
      const gap = column - columns.of(text, from);
      const splitsTab = gap > 0 && text[from] === "\t";
      const fill = spaces(
        characters(row).reduce((left, one) => left - columns.width(one, 0, 0), register.width ?? 0),
      );
      const body = vim.repeated(row + fill, count - 1) + row + (atLineEnd(text, from) ? "" : fill);
      const insert = spaces(gap) + body + (splitsTab ? spaces(columns.lastOf(text, from) + 1 - column) : "");
      return { from, to: splitsTab ? from + 1 : from, insert };
    },
  );
  applyAll(vim, changes);
  const end = (changes.at(-1)?.to ?? cursor) + vim.text.length - text.length;
  vim.moveTo(moveOn ? end : (changes[0]?.from ?? cursor));
}

function put(vim: Vim, register: Register, how: PutOptions): void {
  vim.touch();
  if (register.kind === "block") putBlock(vim, register, how);
  else (register.kind === "line" ? putLines : putCharacters)(vim, register.text, how);
}

/** Puts `register` where `region` was. */
function putOver(vim: Vim, region: Region, register: Register, how: PutOptions): void {
  const { text } = vim;
  const lines = region.kind === "block" ? blockParts(vim, region).length : 1;
  const wasLast = linesOf(vim, region).to === text.length;
  cut(vim, region);
  const { emptied } = vim;
  if (region.kind === "line") {
    const content = register.kind === "line" ? register.text : `${register.text}\n`;
    putLines(vim, content, { ...how, behind: wasLast && !emptied });
  } else if (register.kind === "line" && region.kind === "character") {
    vim.replace(vim.cursor, vim.cursor, "\n");
    putLines(vim, register.text, { ...how, behind: true });
  } else if (register.kind === "line") {
    const tookEnd = atLineEnd(vim.text, vim.cursor) && !atLineStart(vim.text, vim.cursor);
    if (how.behind) vim.cursor = lineBelow(vim.text, vim.cursor, lines - 1);
    putLines(vim, register.text, { ...how, behind: how.behind || tookEnd });
  } else if (register.kind === "character" && lines > 1 && !register.text.includes("\n")) {
    putOnEachLine(vim, vim.repeated(register.text, how.count), lines, how.moveOn);
  } else put(vim, register, { ...how, behind: false });
  if (emptied && vim.text.endsWith("\n")) vim.replace(vim.text.length - 1, vim.text.length, "");
}

function putOnEachLine(vim: Vim, insert: string, lines: number, moveOn: boolean): void {
  const { text, cursor, columns } = vim;
  const column = columns.of(text, cursor);
  const places = lineStarts(text, cursor, lineBelow(text, cursor, lines - 1))
    .map((line): Offset => columns.find(text, line, column))
    .filter((at) => !atLineEnd(text, at) || columns.of(text, at) === column);
  applyAll(
    vim,
    places.map((at) => ({ from: at, to: at, insert })),
  );
  if (insert !== "") vim.moveTo(moveOn ? cursor + insert.length : previous(vim.text, cursor + insert.length));
}

/** What `.` repeats of a put over a selection. */
export const deleteSelection: Run = (vim) => startOperator(vim, "d");

function putting(behind: boolean, moveOn: boolean): Run {
  return async (vim) => {
    const how = { behind, moveOn, count: vim.times };
    if (!vim.selection) {
      vim.remember();
      vim.touch();
      vim.manyLines = true;

      return put(vim, await readRegister(vim, vim.register), how);
    }
    const register = await readRegister(vim, vim.register).catch((refusal: unknown) => ({ refusal }));
    // `P` leaves the registers alone. As in Vim, `.` repeats only the deleting.
    vim.register = behind ? undefined : "_";
    vim.recording.calls.splice(0, Infinity, [deleteSelection, { args: [], keys: [] }]);
    return operateOnSelection(vim, "d", (_, region) => {
      if ("text" in register) return putOver(vim, region, register, how);
      cut(vim, region);
      throw register.refusal;
    });
  };
}

const paste: Run = (vim, { keys }) => {
  const text = (keys.at(-1)?.paste ?? "").replace(/\r\n?/g, "\n");
  const how = { behind: true, moveOn: false, count: vim.times };
  if (vim.pending) refuse();
  if (vim.selection)
    return operateOnSelection(vim, "d", (_, region) =>
      putOver(vim, region, { text, kind: "character" }, how),
    );
  vim.remember();
  return putCharacters(vim, text, how);
};

/** `p` and its relatives. */
export const putCommands: Commands = {
  "vi_nmap/paste-after": ["Puts a register after the cursor.", putting(true, false)],
  "vi_nmap/paste-before": ["Puts a register before the cursor.", putting(false, false)],
  "vi_nmap/paste-after-and-move": [
    "Puts a register after the cursor, and moves past it.",
    putting(true, true),
  ],
  "vi_nmap/paste-before-and-move": [
    "Puts a register before the cursor, and moves past it.",
    putting(false, true),
  ],
  "vi_xmap/paste-after": ["Swaps the selection for a register.", putting(true, false)],
  "vi_xmap/paste-before": [
    "Replaces the selection by a register's text, and leaves the register as it is.",
    putting(false, false),
  ],
  "vi-command/bracketed-paste": ["Puts pasted text after the cursor, or in place of the selection.", paste],
};
