import { lineEnd, type Offset, type Range } from "@keyline/edit";
import { type Commands, type Motion, refuse, type Target } from "../engine/command.ts";
import { moving } from "../engine/grammar.ts";
import type { Search } from "../engine/memory.ts";
import type { Vim } from "../engine/vim.ts";
import {
  firstNonBlank,
  lineBelow,
  next,
  nextCharacter,
  onCharacter,
  previous,
  previousCharacter,
  snap,
} from "../text/characters.ts";
import { isKeywordAt } from "../text/classes.ts";
import { allMatches, compilePattern, isRisky, splitAt } from "../text/pattern.ts";
import { mayBrowse } from "./vertical.ts";
import { Words } from "./words.ts";

/** A function that gives the matches of `pattern` in a text. Both refuse a pattern that cannot be used. */
export function matcher({ host }: Vim, pattern: string): (text: string) => RegExpExecArray[] {
  try {
    const plain = compilePattern(pattern, true);
    let full: RegExp | undefined;
    return (text) => {
      const ascii = !/[^\0-\x7f]/.test(text);
      if (!ascii) full ??= compilePattern(pattern, false);
      return (
        allMatches(ascii || !full ? plain : full, text, isRisky(plain)) ??
        refuse(host.say("slowPattern", { pattern }))
      );
    };
  } catch {
    return refuse(host.say("badPattern", { pattern }));
  }
}

function shifted(text: string, from: Offset, steps: number): Offset {
  let at = from;
  for (let left = Math.min(text.length, Math.abs(steps)); left > 0; left--) {
    at = steps > 0 ? nextCharacter(text, at) : previousCharacter(text, at);
  }
  return at;
}

async function search(
  vim: Vim,
  wanted: Search,
  reverse: boolean,
  start: Offset,
  atCursor = false,
): Promise<Target> {
  const { pattern, offset } = wanted;
  const { host } = vim;
  const forward = wanted.forward !== reverse;
  const matches = matcher(vim, pattern);
  const [, anchor, sign = "", digits = ""] = /^([esb]?)([+-]?)(\d*)/.exec(offset) ?? [];
  const steps = (sign === "-" ? -1 : 1) * Number(digits || (sign ? 1 : 0));
  // A match is compared with the cursor at `key`, and with the match before at `start`. It leads to `to`.
  const placesIn = (text: string): { start: Offset; key: Offset; to: Offset }[] =>
    matches(text).map(({ index, 0: { length } }) => {
      const key = anchor === "e" ? previous(text, index + length) : snap(text, index);
      return { start: index, key, to: length > 0 ? key : snap(text, index) };
    });

  let places = placesIn(vim.text);
  let at = anchor ? shifted(vim.text, start, -steps) : start;
  if (anchor && steps > 0 && shifted(vim.text, start, 1 - steps) === 0) at = -1;
  for (let left = vim.times, first = true; left > 0; left--, first = false) {
    const { text } = vim;
    const here = (place: Offset): boolean => first && atCursor && place === at;
    let found = forward
      ? places.find(({ key, start }) => onCharacter(text, first ? key : start) > at || here(key))
      : places.findLast(({ key }) => key < at || here(key));
    if (found === undefined && mayBrowse(vim) && host.history) {
      const test = (entry: string): boolean => matches(entry).length > 0;
      let moved = await host.history.find(wanted.older !== reverse ? 1 : -1, test);
      // A new `?` with nothing newer to find looks into the past, which is where ble.sh's goes.
      if (!moved && !wanted.older && vim.memory.search !== wanted && !host.settings.blesh)
        moved = wanted.older = await host.history.find(1, test);
      if (moved) places = placesIn(vim.text);
    }
    if (left > places.length && found === undefined && places.length > 0 && vim.text === text)
      left = ((left - 1) % places.length) + 1;
    if (!host.settings.blesh || vim.text !== text) found ??= places.at(forward ? 0 : -1);
    if (found === undefined) {
      vim.memory.search = wanted;
      vim.goal = undefined;
      refuse(host.say("notFound", { pattern }));
    }
    at = found.to;
  }
  vim.memory.search = wanted;
  const { text } = vim;
  if (!anchor && (sign || digits)) return { to: lineBelow(text, at, steps), kind: "line", jump: true };
  const to = shifted(text, at, steps);
  return {
    to: vim.selection ? to : onCharacter(text, to),
    kind: anchor === "e" ? "inclusive" : "exclusive",
    jump: true,
  };
}

function typedSearch(forward: boolean): Motion {
  return async (vim) => {
    const label = forward ? "/" : "?";
    const [typed, offset] = splitAt(await vim.readLine(label), label, true);
    const last = vim.memory.search;
    const pattern = typed || (last?.pattern ?? refuse(vim.host.say("noPattern")));
    const wanted = {
      pattern,
      forward,
      offset: offset ?? (typed ? "" : (last?.offset ?? "")),
      older: forward !== Boolean(vim.host.settings.blesh),
    };
    return search(vim, wanted, false, vim.cursor, vim.host.settings.matchAtCursor);
  };
}

function searchAgain(reverse: boolean): Motion {
  return (vim) => {
    vim.goal = undefined;
    return search(vim, vim.memory.search ?? refuse(vim.host.say("noPattern")), reverse, vim.cursor);
  };
}

/** The keyword at or after `cursor` on its line, or else the run of other characters there. */
export function wordNear(text: string, cursor: Offset): Range | undefined {
  const words = new Words(text, false);
  for (const fits of [(at: Offset) => isKeywordAt(text, at), (at: Offset) => !words.isBlank(at)]) {
    for (let at = cursor, end = lineEnd(text, cursor); at < end; at = next(text, at)) {
      if (fits(at)) return { from: words.runStart(at), to: words.runEnd(at) };
    }
  }
  return undefined;
}

function wordSearch(forward: boolean): Motion {
  return (vim, { args }) => {
    const { text, cursor } = vim;
    const { from, to } = wordNear(text, cursor) ?? refuse();
    const word = text.slice(from, to).replace(/[\\.*~[^$/]/g, "\\$&");
    const pattern = isKeywordAt(text, from) && args[0] !== "partial" ? `\\<${word}\\>` : word;
    // ble.sh searches from an end of the word, and stays there if it finds nothing.
    if (vim.host.settings.blesh && !vim.pending)
      vim.moveTo(forward ? previous(text, to) : Math.min(from, cursor));
    return search(
      vim,
      { pattern, forward, offset: "", older: !(forward && vim.host.settings.blesh) },
      false,
      from,
    );
  };
}

const toMark: Motion = async (vim, { args }) => {
  const name = (await vim.readCharacter()).replace("`", "'");
  const { text } = vim;
  let to = vim.marks.get(name, text) ?? (name === "'" ? 0 : refuse(vim.host.say("markNotSet", { name })));
  if (args[0] === "line") return { to: firstNonBlank(text, to), kind: "line", mark: true };
  if (vim.memory.selection?.kind === "line" && "<>".includes(name))
    to = name === "<" ? lineBelow(text, to, 0) : lineEnd(text, to);
  return { to: vim.selection ? to : onCharacter(text, to), kind: "exclusive", jump: true };
};

/** Motions to a match or a mark. */
export const searchMotions: Commands = {
  "vi-command/search-forward": [
    "Searches forward, then in older history entries.",
    moving(typedSearch(true)),
  ],
  "vi-command/search-backward": ["Searches backward, then in the history.", moving(typedSearch(false))],
  "vi-command/search-repeat": ["Repeats the last search.", moving(searchAgain(false))],
  "vi-command/search-reverse-repeat": ["Repeats the last search the other way.", moving(searchAgain(true))],
  "vi-command/search-word-forward": [
    "Searches forward for the word at the cursor; with `partial`, also inside words.",
    moving(wordSearch(true)),
  ],
  "vi-command/search-word-backward": [
    "Searches backward for the word at the cursor; with `partial`, also inside words.",
    moving(wordSearch(false)),
  ],
  "vi-command/goto-mark": ["Moves to the mark typed next; with `line`, to its line.", moving(toMark)],
  "vi-command/set-mark": [
    "Sets the mark typed next.",
    async (vim) => {
      const name = (await vim.readCharacter()).replace("`", "'");
      if (!/^[a-zA-Z'<>[\]]$/.test(name)) refuse();
      vim.marks.set(name, vim.text, vim.cursor);
    },
  ],
  "vi-command/motion": [
    "Moves by the motion that a plug-in added under the name in its argument.",
    moving((vim, { args: [name = ""] }) => {
      const motion = vim.host.motions.findLast((added) => added.name === name);
      return motion ? motion.move(vim) : refuse(vim.host.say("unknownMotion", { name }));
    }),
  ],
};
