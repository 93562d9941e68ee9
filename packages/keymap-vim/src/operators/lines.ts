import { lineEnd, type Offset } from "@keyline/edit";
import { type Operator, refuse } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import {
  atLineStart,
  firstNonBlank,
  lineBelow,
  lineNumber,
  lineStarts,
  skipBlanks,
} from "../text/characters.ts";
import { padding } from "./indent.ts";
import { linesOf } from "./region.ts";

/** What `J` puts between the text so far, whose last line was `last`, and `following`. */
function joint(last: string, following: string): string {
  if (following === "" || following.startsWith(")") || last.endsWith("\t")) return "";
  return last.endsWith(" ") ? "" : " ";
}

/** Joins `count` lines from the cursor's on; `spaced` is `J`, not `gJ`. */
export function joinLines(vim: Vim, count: number, spaced: boolean): void {
  const { text } = vim;
  const start = lineBelow(text, vim.cursor, 0);
  const firstLine = lineNumber(text, start);
  const marked = new Set([...vim.marks.positions.values()].map(({ line }) => line - firstLine));
  // `read` is an offset in the old text; `end` and `seam` are in the joined one.
  let read = lineEnd(text, start);
  let [last, seam, end] = [text.slice(start, read), start, read];
  let pending = { at: end, read, insert: "" };
  vim.touch();
  for (let line = 1; line < count && read < text.length; line++) {
    const from = spaced && !vim.host.settings.blesh ? skipBlanks(text, read + 1) : read + 1;
    read = lineEnd(text, from);
    const following = text.slice(from, read);
    const insert = spaced && end > start ? joint(last, following) : "";
    [last, seam, end] = [following, end, end + insert.length + following.length];
    // Each change costs as much as the whole text, so only a line whose marks must follow gets one of its own.
    if (line === 1 || marked.has(line) || line === count - 1 || read === text.length) {
      vim.replace(pending.at, pending.at + from - pending.read, pending.insert + insert);
      vim.marks.set(".", vim.text, seam);
      pending = { at: end, read, insert: "" };
    } else pending.insert += insert + following;
  }
  vim.moveTo(seam);
  vim.markChanged(seam, end);
}

/** `J` and `gJ` in Visual mode. */
export function joining(spaced: boolean): Operator {
  return (vim, { from, to }) => {
    if (!vim.text.includes("\n", from)) refuse();
    joinLines(vim, Math.max(2, lineStarts(vim.text, from, to).length), spaced);
  };
}

/** `text`, which starts with `prefix`, broken at blanks to fit; later lines start with `prefix` too. */
function wrap(vim: Vim, prefix: string, text: string): string[] {
  const lines: string[] = [];
  let line = prefix;
  for (const [, gap = "", word = ""] of text.matchAll(/([ \t]*)([^ \t]*)/g)) {
    const longer = line + gap + word;
    if (word && line !== prefix && vim.columns.of(longer, longer.length) > vim.host.settings.textWidth) {
      lines.push(line);
      line = prefix + word;
    } else line = longer;
  }
  return [...lines, line];
}

/** Fills the paragraphs of `lines`. A comment stays a comment, and is not mixed with other lines. */
function fill(vim: Vim, lines: readonly string[]): string[] {
  const paragraphs: { leader: string; text: string; source: string }[] = [];
  for (const source of lines) {
    const leader = /^[ \t]*(#(?=[ \t]|$)[ \t]*)?/.exec(source)?.[0] ?? "";
    const text = source.slice(leader.length);
    const open = paragraphs.at(-1);
    if (text && open?.text && open.leader.includes("#") === leader.includes("#"))
      open.text += joint(open.text, text) + text;
    else paragraphs.push({ leader, text, source });
  }
  return paragraphs.flatMap(({ leader, text, source }) => {
    if (!text) return [source];
    const indent = skipBlanks(leader, 0);
    const prefix = padding(vim, 0, vim.columns.of(leader, indent)) + leader.slice(indent);
    return wrap(vim, prefix, text).map((line, index) =>
      index > 0 && !leader.includes("#") ? line.slice(prefix.length) : line,
    );
  });
}

/** The place in `after` with as many characters other than blanks before it as `at` has in `before`. */
function samePlace(before: string, at: Offset, after: string): Offset {
  const line = lineBelow(before, at, 0);
  if (line < at && at < skipBlanks(before, line)) {
    // An indent that was joined away has become one space.
    const start = samePlace(before, line, after);
    if (!atLineStart(after, start)) return start;
  }
  let [old, place] = [0, 0];
  while (
    old < at ||
    (before[old] !== after[place] && /\S/.test(before.charAt(old)) && /\s/.test(after.charAt(place)))
  ) {
    if (before[old] === after[place]) [old, place] = [old + 1, place + 1];
    else if (/\s/.test(after.charAt(place)) && /\S/.test(before.charAt(old))) place++;
    else old++;
  }
  return place;
}

/** `gq`, and with `stay`, `gw`. */
export function formatting(stay: boolean): Operator {
  return (vim, region) => {
    const { text } = vim;
    const { from, to } = linesOf(vim, region);
    const filled = fill(vim, text.slice(from, to).split("\n")).join("\n");
    vim.cursor = vim.memory.origin;
    vim.touch();
    const marks = [...vim.marks.positions.keys()].map(
      (name) => [name, vim.marks.get(name, text) ?? 0] as const,
    );
    vim.replace(from, to, filled);
    if (filled !== text.slice(from, to)) vim.memory.line = undefined;
    for (const [name, at] of marks) vim.marks.set(name, vim.text, samePlace(text, at, vim.text));
    vim.markChanged(from, from + filled.length);
    const last = lineBelow(vim.text, from + filled.length, region.shortened ? 1 : 0);
    vim.moveTo(stay ? samePlace(text, vim.memory.origin, vim.text) : firstNonBlank(vim.text, last));
  };
}

/** Replaces the lines from that of `from` to that of `to` by what the shell command `command` makes of them. */
export async function filterLines(vim: Vim, first: Offset, last: Offset, command: string): Promise<void> {
  const { from, to } = linesOf(vim, { from: first, to: last });
  const output =
    (await vim.host.filter?.(command, `${vim.text.slice(from, to)}\n`)) ?? refuse(vim.host.say("needsShell"));
  if (output !== "") vim.replace(from, to, output.replace(/\n$/, ""));
  else if (to < vim.text.length) vim.replace(from, to + 1, "");
  else vim.replace(Math.max(0, from - 1), to, "");
  vim.moveTo(firstNonBlank(vim.text, Math.min(from, vim.text.length)));
}

/** `!`. */
export const filter: Operator = async (vim, { from, to }) =>
  filterLines(vim, from, to, (await vim.readLine("!")) || refuse());
