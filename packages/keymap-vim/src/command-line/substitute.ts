import { type Change, lineEnd, type Range } from "@keyline/edit";
import { refuse } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import { matcher } from "../motions/search.ts";
import { applyAll } from "../operators/region.ts";
import { firstNonBlank, lineStarts, spellControls } from "../text/characters.ts";
import { splitAt } from "../text/pattern.ts";

/** What `replacement`, with its `&`, `\1`, `\u` and so on, makes of `match`. */
function expand(replacement: string, match: RegExpExecArray): string {
  let [result, nextCase, runCase] = ["", "", ""];
  const cased = (text: string, mode: string): string =>
    /u/i.test(mode) ? text.toUpperCase() : /l/i.test(mode) ? text.toLowerCase() : text;
  for (const [token, escaped = ""] of replacement.matchAll(/\\(.)|./gsu)) {
    if (/[ul]/.test(escaped)) nextCase = escaped;
    else if (/[ULeE]/.test(escaped)) runCase = escaped;
    else {
      const control = { r: "\n", n: "\n", t: "\t" }[escaped] ?? (token === "\r" ? "\n" : escaped || token);
      const [first = "", ...rest] =
        token === "&" ? match[0] : /\d/.test(escaped) ? (match[Number(escaped)] ?? "") : control;
      result += cased(first, nextCase || runCase) + cased(rest.join(""), runCase);
      if (first) nextCase = "";
    }
  }
  return result;
}

/** Asks before each of `changes`: yes, no, all, last, or quit. */
async function confirmEach(vim: Vim, changes: readonly Change[]): Promise<void> {
  const { host } = vim;
  let shift = 0;
  let answer = "";
  let changed: number | undefined;
  try {
    for (const { from, to, insert } of changes) {
      const range = { from: from + shift, to: to + shift };
      vim.moveTo(range.from);
      if (answer !== "a") {
        host.dispatch({ cursor: range.from });
        do {
          host.point?.(range, host.say("replaceWith", { text: spellControls(insert) }));
          answer = await vim.readCharacter();
        } while (!"ynalq".includes(answer));
      }
      if (answer === "q") break;
      if (answer === "n") continue;
      vim.replace(range.from, range.to, insert);
      shift += insert.length - (to - from);
      changed = range.from + insert.length;
      if (answer === "l") break;
    }
  } finally {
    host.point?.();
  }
  if (answer === "a" && changed !== undefined) vim.moveTo(firstNonBlank(vim.text, changed));
}

/** `:s` with `argument` on the lines of `range`. Without a pattern and replacement it repeats the last. */
export async function substitute(vim: Vim, range: Range, argument: string): Promise<void> {
  const { memory, host, text } = vim;
  const last = memory.substitution;
  const delimiter = /^[^\w\s\\"|&]/.exec(argument)?.[0];
  let wanted = last && { ...last, flags: argument };
  if (delimiter) {
    const [typed, rest = ""] = splitAt(argument.slice(1), delimiter, true);
    const [written, flags = ""] = splitAt(rest, delimiter, false);
    const pattern = typed || memory.search?.pattern;
    const replacement = written.replace(/\\.|~/gs, (token) =>
      token === "~" ? (last?.replacement ?? "") : token,
    );
    wanted = pattern === undefined ? undefined : { pattern, replacement, flags };
  }
  if (!wanted) refuse(host.say("noPattern"));
  const { pattern, replacement } = wanted;
  const flags = wanted.flags.trim().replace(/^&/, last?.flags ?? "");
  if (!/^[cgeiI]*$/.test(flags)) refuse(host.say("badFlags", { flags }));
  memory.substitution = { pattern, replacement, flags };
  memory.search = { forward: true, older: true, offset: "", ...memory.search, pattern };

  const matches = matcher(vim, flags.includes("i") ? `\\c${pattern}` : pattern)(text);
  const changes: Change[] = [];
  let next = 0;
  const matchesUpTo = (last: number): RegExpExecArray[] => {
    const first = next;
    while ((matches[next]?.index ?? Infinity) <= last) next++;
    return matches.slice(first, next);
  };
  for (const line of lineStarts(text, range.from, range.to)) {
    matchesUpTo(line - 1);
    for (const match of matchesUpTo(lineEnd(text, line))) {
      const touching = match[0] === "" && match.index > line && match.index === changes.at(-1)?.to;
      if (!touching)
        changes.push({
          from: match.index,
          to: match.index + match[0].length,
          insert: expand(replacement, match),
        });
      if (!flags.includes("g")) break;
    }
  }
  const [first, final] = [changes[0], changes.at(-1)];
  if (!first && !flags.includes("e")) refuse(host.say("notFound", { pattern }));
  if (!first || !final) return;
  vim.marks.set("'", text, vim.cursor);
  if (flags.includes("c")) return confirmEach(vim, changes);
  vim.cursor = lineStarts(text, first.from, first.from)[0] ?? 0;
  applyAll(vim, changes);
  vim.moveTo(firstNonBlank(vim.text, final.to + vim.text.length - text.length));
}
