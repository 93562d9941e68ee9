import type { Range } from "@keyline/edit";
import { type Commands, type Region, refuse } from "../engine/command.ts";
import { endSelection } from "../engine/grammar.ts";
import { isRegister } from "../engine/registers.ts";
import type { Vim } from "../engine/vim.ts";
import { cut, yank } from "../operators/cut.ts";
import { filterLines, joinLines } from "../operators/lines.ts";
import { firstNonBlank, lineBelow, lineNumber, lineStarts, spellControls } from "../text/characters.ts";
import { substitute } from "./substitute.ts";

/** A command as it was typed. */
interface ExCall {
  /** The starts of its first and last line. */
  readonly range: Range;
  readonly force: boolean;
  readonly argument: string;
}

type ExCommand = (vim: Vim, call: ExCall) => unknown;

function onFile(write: boolean, quit: boolean): ExCommand {
  return ({ host }, { force, argument }) =>
    host.file ? host.file({ write, quit, force, name: argument.trim() }) : refuse(host.say("needsShell"));
}

function linesFor(vim: Vim, { range, argument }: ExCall): Region {
  if (isRegister(argument.trim())) vim.register = argument.trim();
  else if (argument.trim()) refuse(vim.host.say("badFlags", { flags: argument }));
  return { ...range, kind: "line", left: 0, right: 0 };
}

const listRegisters: ExCommand = ({ memory, host }, { argument }) => {
  const listed = memory.registers.entries().filter(([name]) => !argument.trim() || argument.includes(name));
  host.show(
    listed
      .map(([name, { kind, text }]) => `${kind.charAt(0)}  "${name}  ${spellControls(text.slice(0, 200))}`)
      .join("\n"),
  );
};

const listMarks: ExCommand = ({ marks, host, text }, { argument }) => {
  const lines = text.split("\n");
  const listed = [...marks.positions].filter(([name]) => !argument.trim() || argument.includes(name));
  const rows = listed.map(
    ([name, { line, column }]) =>
      `${name} ${String(line + 1).padStart(4)} ${String(column).padStart(4)}  ${spellControls(lines[line] ?? "")}`,
  );
  host.show(rows.sort().join("\n"));
};

/** Each command's shortest and full name, and its code. */
const EX_COMMANDS: readonly (readonly [string, string, ExCommand])[] = [
  ["w", "write", onFile(true, false)],
  ["q", "quit", onFile(false, true)],
  ["wq", "wq", onFile(true, true)],
  ["x", "xit", onFile(true, true)],
  [
    "s",
    "substitute",
    (vim, { range, argument, force }) => substitute(vim, range, (force ? "!" : "") + argument),
  ],
  ["&", "&", (vim, { range, argument }) => substitute(vim, range, argument)],
  [
    "d",
    "delete",
    (vim, call) => {
      vim.moveTo(firstNonBlank(vim.text, call.range.from));
      cut(vim, linesFor(vim, call));
    },
  ],
  ["y", "yank", (vim, call) => yank(vim, linesFor(vim, call))],
  [
    "j",
    "join",
    (vim, { range, force }) => {
      vim.moveTo(range.from);
      joinLines(vim, Math.max(2, lineStarts(vim.text, range.from, range.to).length), !force);
      vim.moveTo(firstNonBlank(vim.text, range.from));
    },
  ],
  ["reg", "registers", listRegisters],
  ["di", "display", listRegisters],
  ["marks", "marks", listMarks],
];

const ADDRESS = String.raw`(?:\d+|[.$]|'.)?(?:[+-]\d*)*`;
const COMMAND = String.raw`^[\s:]*(%|(${ADDRESS})(?:[,;](${ADDRESS}))?)\s*([a-z]+|&)?(!?)(.*)$`;

/** The number, from 0, of the line that `address` names. */
function lineOf({ text, cursor, marks, host }: Vim, address: string): number {
  const [, base = ".", offsets = ""] = /^(\d+|[.$]|'.)?(.*)/.exec(address) ?? [];
  const name = base.charAt(1);
  const place =
    base === "$"
      ? text.length
      : base[0] === "'"
        ? (marks.get(name, text) ?? refuse(host.say("markNotSet", { name })))
        : cursor;
  const start = /^\d/.test(base) ? Math.max(0, Number(base) - 1) : lineNumber(text, place);
  return (offsets.match(/[+-]\d*/g) ?? []).reduce(
    (line, step) => line + Number(step.length > 1 ? step : `${step}1`),
    start,
  );
}

/** Carries out a line typed after `:`. */
export async function runCommandLine(vim: Vim, line: string): Promise<unknown> {
  const { text, host } = vim;
  vim.manyLines = true;
  const [, addresses, first = "", second = first, name, bang, argument = ""] =
    new RegExp(COMMAND, "s").exec(line) ?? [];
  const lastLine = lineNumber(text, text.length);
  const lines = addresses === "%" ? [0, lastLine] : [lineOf(vim, first), lineOf(vim, second)];
  const [top, bottom] = [Math.min(...lines), Math.max(...lines)];
  const range = { from: lineBelow(text, 0, top), to: lineBelow(text, 0, bottom) };
  if (!name && !bang && !argument) return addresses && vim.moveTo(firstNonBlank(text, range.to));
  if (top < 0 || bottom > lastLine) refuse(host.say("badRange"));
  if (!name && bang && addresses) return filterLines(vim, range.from, range.to, argument);
  const command = EX_COMMANDS.find(([short, full]) => name?.startsWith(short) && full.startsWith(name));
  if (!command) refuse(host.say("notACommand", { command: line }));
  return command[2](vim, { range, force: bang === "!", argument });
}

/** `:` and the keys that are short for one of its commands. */
export const exCommands: Commands = {
  "vi-command/commandline": [
    "Reads a command after `:`, and carries it out.",
    async (vim) => {
      const { count, selection, cursor } = vim;
      // The line is read all the same, or its keys would be taken for commands.
      if (vim.pending) return vim.readLine(":").then(() => refuse());
      endSelection(vim);
      if (selection)
        vim.moveTo(
          Math.min(
            vim.cursor,
            selection.kind === "line" ? lineBelow(vim.text, selection.anchor, 0) : selection.anchor,
          ),
        );
      const lines = count === undefined ? "" : count > 1 ? `.,.+${count - 1}` : ".";
      const line = await vim.readLine(":", selection ? "'<,'>" : lines);
      if (selection && vim.host.settings.blesh && /^('<,'>)?$/.test(line)) {
        vim.selection = selection;
        return vim.moveTo(cursor);
      }
      if (line !== "") vim.memory.registers.set(":", { text: line, kind: "character" });
      return runCommandLine(vim, line);
    },
  ],
  "vi-command:q": ["Leaves the shell, if the line is empty.", (vim) => runCommandLine(vim, "q")],
  "vi-command:q!": ["Leaves the shell.", (vim) => runCommandLine(vim, "q!")],
  "vi-command:marks": ["Lists the marks.", (vim) => runCommandLine(vim, "marks")],
  "vi-command:registers": ["Lists the registers.", (vim) => runCommandLine(vim, "registers")],
  "vi-command:w": ["Adds the line to the history, without running it.", (vim) => runCommandLine(vim, "w")],
  "vi-command:wq": [
    "Adds the line to the history, and leaves the shell.",
    (vim) => runCommandLine(vim, "wq"),
  ],
  "vi-command/repeat-substitute": ["Repeats the last `:s` on this line.", (vim) => runCommandLine(vim, "s")],
  "vi-command/show-line-info": [
    "Shows the cursor's line and column.",
    ({ text, cursor, host, columns }) =>
      host.show(
        host.say("lineInfo", {
          line: lineNumber(text, cursor) + 1,
          lines: lineNumber(text, text.length) + 1,
          column: columns.of(text, cursor) + 1,
        }),
      ),
  ],
  "vi-command/bell": [
    "Drops a half-given command; without one, rings the bell.",
    (vim) => (vim.count === undefined && vim.register === undefined && !vim.suspended ? refuse() : undefined),
  ],
};
