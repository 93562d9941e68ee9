import type { Change } from "@keyline/edit";
import { type Commands, type Operator, type Run, refuse } from "../engine/command.ts";
import { operateOnSelection } from "../engine/grammar.ts";
import { LETTER_CHANGES } from "../operators/letters.ts";
import { joining, joinLines } from "../operators/lines.ts";
import { applyAll, blockParts, partsOf } from "../operators/region.ts";
import { alongLine, atLineEnd, characters, lineStarts, previous } from "../text/characters.ts";
import { spaces } from "../text/columns.ts";
import { endInsertion, startInsertion } from "./insertion.ts";
import { typeText } from "./steps.ts";

const isBreak = (character: string): boolean => character === "\r" || character === "\n";

const replaceCharacters: Run = async (vim) => {
  const character = await vim.readCharacter(true);
  const { text, cursor, times } = vim;
  const to = alongLine(text, cursor, times);
  if (characters(text.slice(cursor, to)).length < times) refuse();
  vim.remember();
  const insert = isBreak(character) ? "\n" : character.repeat(times);
  vim.replace(cursor, to, insert);
  vim.moveTo(isBreak(character) ? cursor + 1 : previous(vim.text, cursor + insert.length));
  vim.markChanged(cursor, vim.cursor);
};

const replaceColumns: Run = async (vim) => {
  const character = await vim.readCharacter(true);
  startInsertion(vim, { mode: "virtual-replace", count: 1 });
  typeText(vim, vim.repeated(isBreak(character) ? "\n" : character, vim.times));
  endInsertion(vim);
};

function replacingWith(character: string): Operator {
  return (vim, region) => {
    const { text } = vim;
    if (region.kind === "block") {
      const width = vim.columns.width(character, 0, 7);
      const changes = blockParts(vim, region).flatMap(
        ({ from, to, outsideLeft, outsideRight, filled }): Change[] => {
          const body = isBreak(character)
            ? "\n"
            : character.repeat(Math.floor(filled / width)) +
              spaces(filled > region.right - region.left ? filled % width : 0);
          return from === to ? [] : [{ from, to, insert: spaces(outsideLeft) + body + spaces(outsideRight) }];
        },
      );
      return applyAll(vim, changes);
    }
    const changes = partsOf(vim, region).map(({ from, to }) => {
      const insert = characters(text.slice(from, to))
        .map((old) => (old === "\n" ? old : character))
        .join("");
      return { from, to, insert };
    });
    applyAll(vim, changes);
    return vim.moveTo(changes[0]?.from ?? region.from);
  };
}

const toggleCase: Run = (vim) => {
  const { text, cursor } = vim;
  if (atLineEnd(text, cursor)) refuse();
  vim.remember();
  const to = alongLine(text, cursor, vim.times);
  const insert = Array.from(text.slice(cursor, to), LETTER_CHANGES.toggle_case).join("");
  applyAll(vim, [{ from: cursor, to, insert }]);
  vim.moveTo(cursor + insert.length);
};

function join(spaced: boolean): Run {
  return (vim) => {
    if (vim.selection) return operateOnSelection(vim, "join", joining(spaced));
    const available = lineStarts(vim.text, vim.cursor, vim.text.length).length;
    if (available < 2 && vim.times <= 2) refuse();
    const count = Math.min(available, Math.max(2, vim.times));
    vim.remember();
    vim.recording.count = count;
    return joinLines(vim, count, spaced);
  };
}

/** `r`, `~` and `J`. */
export const characterCommands: Commands = {
  "vi_nmap/replace-char": ["Replaces the character at the cursor by the one typed next.", replaceCharacters],
  "vi_nmap/virtual-replace-char": [
    "Types the next character over the screen columns at the cursor.",
    replaceColumns,
  ],
  "vi_xmap/visual-replace-char": [
    "Replaces each selected character by the one typed next.",
    async (vim) => operateOnSelection(vim, "replace", replacingWith(await vim.readCharacter(true))),
  ],
  "vi_nmap/forward-char-toggle-case": [
    "Switches the case of the letter at the cursor, and moves on.",
    toggleCase,
  ],
  "vi_nmap/connect-line-with-space": ["Joins lines with a space.", join(true)],
  "vi_nmap/connect-line": ["Joins lines as they are.", join(false)],
  "vi_xmap/connect-line-with-space": ["Joins the selected lines with a space.", join(true)],
  "vi_xmap/connect-line": ["Joins the selected lines as they are.", join(false)],
};
