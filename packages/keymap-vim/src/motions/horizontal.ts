import { encodeText, lineEnd, lineStart, type Offset } from "@keyline/edit";
import type { Commands, Motion, Target } from "../engine/command.ts";
import { moving } from "../engine/grammar.ts";
import type { Memory } from "../engine/memory.ts";
import type { Vim } from "../engine/vim.ts";
import {
  alongLine,
  atLineEnd,
  atLineStart,
  firstNonBlank,
  next,
  onCharacter,
  onEmptyLine,
  previous,
  skipBlanks,
  skipBlanksBack,
} from "../text/characters.ts";
import { lineAt, placeInColumn } from "./vertical.ts";

/** `l`, and with the argument `wrap`, Space. */
export const right: Motion = (vim, { args }) => {
  const { text, cursor, pending, selection } = vim;
  let to = cursor;
  let kind: Target["kind"] = "exclusive";
  for (let left = vim.times; left > 0; left--) {
    if (!atLineEnd(text, selection ? to : next(text, to)) && !atLineEnd(text, to)) to = next(text, to);
    else if (args[0] === "wrap" && text.includes("\n", to)) {
      // For an operator, the last character and the newline are a step each.
      if (pending && kind === "exclusive" && !onEmptyLine(text, to)) kind = "inclusive";
      else [to, kind] = [lineEnd(text, to) + 1, "exclusive"];
    } else if (pending) return { to, kind: onEmptyLine(text, to) ? kind : "inclusive" };
    else return to === cursor ? undefined : { to, kind };
  }
  return { to, kind };
};

/** `h`, and with the argument `wrap`, Backspace. */
export const left: Motion = ({ text, cursor, pending, selection, times }, { args }) => {
  let to = cursor;
  let exact = false;
  for (let rest = times; rest > 0 && to > 0; rest--) {
    if (!atLineStart(text, to)) to = previous(text, to);
    else if (args[0] !== "wrap") break;
    else {
      const removes = (pending?.name === "d" || pending?.name === "c") && !onEmptyLine(text, to - 1);
      exact ||= removes;
      to = removes || selection ? to - 1 : onCharacter(text, to - 1);
    }
  }
  return to === cursor && !pending ? undefined : { to, kind: "exclusive", exact };
};

/** `$`. */
export const endOfLine: Motion = (vim) => {
  const line = lineAt(vim, vim.times - 1);
  const to = line === undefined ? vim.cursor : placeInColumn(vim, line, Infinity);
  return { to, kind: "inclusive", goal: Infinity, failed: line === undefined };
};

const lastNonBlank: Motion = (vim) => {
  const { text } = vim;
  const line = lineAt(vim, vim.times - 1);
  if (line === undefined) return { to: vim.cursor, kind: "inclusive", goal: Infinity, failed: true };
  const to = Math.max(line, previous(text, skipBlanksBack(text, lineEnd(text, line))));
  return { to, kind: "inclusive" };
};

function findCharacter(
  vim: Vim,
  { character, forward, till }: NonNullable<Memory["find"]>,
  again: boolean,
): Target | undefined {
  const { text, cursor, times } = vim;
  const way = forward ? 1 : -1;
  // Repeating `t` must not find the character that the cursor already stands next to.
  let at = again && till && times === 1 ? alongLine(text, cursor, way) : cursor;
  for (let left = times; left > 0; ) {
    const further = alongLine(text, at, way);
    if (further === at || atLineEnd(text, further)) return undefined;
    at = further;
    const whole = character.charCodeAt(0) < 0x80 || next(text, at) === at + character.length;
    if (whole && text.startsWith(character, at)) left--;
  }
  return { to: till ? alongLine(text, at, -way) : at, kind: forward ? "inclusive" : "exclusive" };
}

function find(forward: boolean, till: boolean): Motion {
  return async (vim) => {
    const wanted = { character: await vim.readCharacter(true), forward, till };
    if (!vim.replay) vim.memory.find = wanted;
    return findCharacter(vim, wanted, false);
  };
}

function findAgain(reverse: boolean): Motion {
  return (vim) => {
    const last = vim.memory.find;
    return last && findCharacter(vim, { ...last, forward: last.forward !== reverse }, true);
  };
}

const exclusive =
  (place: (vim: Vim) => Offset): Motion =>
  (vim) => ({ to: place(vim), kind: "exclusive" });

function onScreenRow(vim: Vim, side: "start" | "middle" | "end", rows = 0): Offset {
  const { text, cursor } = vim;
  const [start, end] = [lineStart(text, cursor), lineEnd(text, cursor)];
  const place = vim.host.screenPlace?.(rows, side) ?? { start, end, middle: (start + end) >> 1 }[side];
  return vim.selection && vim.host.settings.blesh ? place : onCharacter(text, place);
}

function nthByte({ text, times }: Vim): Offset {
  let at = 0;
  for (let left = times; at < text.length; at = next(text, at)) {
    left -= encodeText(text.slice(at, next(text, at))).length;
    if (left <= 0) break;
  }
  return onCharacter(text, at);
}

/** Motions along a line. */
export const horizontalMotions: Commands = {
  "vi-command/forward-char": ["Moves right; with `wrap`, on into the next line.", moving(right)],
  "vi-command/backward-char": ["Moves left; with `wrap`, on into the line before.", moving(left)],
  "vi-command/beginning-of-line": [
    "Moves to the first column.",
    moving(exclusive(({ text, cursor }) => lineStart(text, cursor))),
  ],
  "vi-command/first-non-space": [
    "Moves to the line's first character that is not blank.",
    moving(exclusive(({ text, cursor }) => firstNonBlank(text, cursor))),
  ],
  "vi-command/forward-eol": ["Moves to the end of the line.", moving(endOfLine)],
  "vi-command/last-non-space": [
    "Moves to the line's last character that is not blank.",
    moving(lastNonBlank),
  ],
  "vi-command/nth-column": [
    "Moves to the column that the count gives.",
    moving((vim) => ({
      to: placeInColumn(vim, vim.cursor, vim.times - 1),
      kind: "exclusive",
      goal: vim.times - 1,
    })),
  ],
  "vi-command/nth-byte": ["Moves to the byte that the count gives.", moving(exclusive(nthByte))],
  "vi-command/beginning-of-graphical-line": [
    "Moves to the start of the screen row.",
    moving(exclusive((vim) => onScreenRow(vim, "start"))),
  ],
  "vi-command/graphical-first-non-space": [
    "Moves to the screen row's first character that is not blank.",
    moving(exclusive((vim) => onCharacter(vim.text, skipBlanks(vim.text, onScreenRow(vim, "start"))))),
  ],
  "vi-command/middle-of-graphical-line": [
    "Moves to the middle of the screen row.",
    moving(exclusive((vim) => onScreenRow(vim, "middle"))),
  ],
  "vi-command/graphical-forward-eol": [
    "Moves to the end of the screen row.",
    moving((vim) => ({ to: onScreenRow(vim, "end", vim.times - 1), kind: "inclusive" })),
  ],
  "vi-command/search-forward-char": ["Moves forward to the character typed next.", moving(find(true, false))],
  "vi-command/search-backward-char": ["Moves back to the character typed next.", moving(find(false, false))],
  "vi-command/search-forward-char-prev": [
    "Moves forward until just before the character typed next.",
    moving(find(true, true)),
  ],
  "vi-command/search-backward-char-prev": [
    "Moves back until just after the character typed next.",
    moving(find(false, true)),
  ],
  "vi-command/search-char-repeat": ["Repeats the last search for a character.", moving(findAgain(false))],
  "vi-command/search-char-reverse-repeat": [
    "Repeats the last search for a character the other way.",
    moving(findAgain(true)),
  ],
};
