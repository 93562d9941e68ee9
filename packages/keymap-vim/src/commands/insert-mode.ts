import { lineEnd, lineStart, type Offset } from "@keyline/edit";
import { type Commands, type Run, refuse } from "../engine/command.ts";
import { rawOf, readDigraph, readLiteral } from "../engine/typed.ts";
import type { Vim } from "../engine/vim.ts";
import { after, atLineEnd, indentEnd, lineNumber } from "../text/characters.ts";
import { doStep, endInsertion, type Insertion, restartInsertion, startInsertion } from "./insertion.ts";
import { readRegister } from "./put.ts";
import { erasedFrom } from "./steps.ts";

function entering(place: (vim: Vim) => Offset, mode: Insertion["mode"] = "insert"): Run {
  return (vim) => {
    vim.cursor = place(vim);
    startInsertion(vim, { mode });
  };
}

function opening(below: boolean): Run {
  return (vim) => {
    const at = (below ? lineEnd : lineStart)(vim.text, vim.cursor);
    const { text, cursor, host } = vim;
    const indent = host.settings.autoIndent
      ? text.slice(lineStart(text, cursor), indentEnd(text, cursor))
      : "";
    vim.replace(at, at, below ? `\n${indent}` : `${indent}\n`);
    vim.memory.line = undefined;
    vim.cursor = (below ? at + 1 : at) + indent.length;
    startInsertion(vim, { lineBreak: `\n${indent}` });
  };
}

/** Types `text` as a step that `.` repeats. */
export function type(vim: Vim, text: string): void {
  doStep(vim, { kind: "type", text });
}

/** The command that erases one `unit` before the cursor. */
function erasing(unit: "character" | "word" | "line"): Run {
  return (vim) => {
    // Unlike a refusal, this does not stop a macro.
    if (vim.cursor === 0) return;
    if (unit !== "character") vim.host.killed?.(vim.text.slice(erasedFrom(vim, unit), vim.cursor));
    doStep(vim, { kind: "erase", unit });
  };
}

function shiftingLine(way: 1 | -1): Run {
  return (vim) => doStep(vim, { kind: "shift", way });
}

const here = ({ cursor }: Vim): Offset => cursor;

/** Typing, under the names of the editor's own widgets, which do this job in Insert mode. */
export const typingCommands: Commands = {
  "self-insert": ["Types the key.", (vim, { keys }) => type(vim, keys.map(rawOf).at(-1) ?? "")],
  newline: ["Types a newline.", (vim) => type(vim, "\n")],
  "delete-backward-char": ["Deletes the character before the cursor.", erasing("character")],
};

/** Entering and leaving Insert mode, and its own keys. */
export const insertCommands: Commands = {
  "vi_nmap/insert-mode": ["Inserts before the cursor.", entering(here)],
  "vi_nmap/append-mode": ["Inserts after the cursor.", entering(({ text, cursor }) => after(text, cursor))],
  "vi_nmap/append-mode-at-end-of-line": [
    "Inserts at the end of the line.",
    entering(({ text, cursor }) => lineEnd(text, cursor)),
  ],
  "vi_nmap/insert-mode-at-first-non-space": [
    "Inserts after the line's indent.",
    entering(({ text, cursor }) => indentEnd(text, cursor)),
  ],
  "vi_nmap/insert-mode-at-beginning-of-line": [
    "Inserts in the first column.",
    entering(({ text, cursor }) => lineStart(text, cursor)),
  ],
  "vi_nmap/insert-mode-at-previous-point": [
    "Inserts where Insert mode was last left.",
    entering(({ marks, text, cursor, replay }) => (replay ? cursor : (marks.get("^", text) ?? cursor))),
  ],
  "vi_nmap/insert-mode-at-forward-line": ["Opens a line below.", opening(true)],
  "vi_nmap/insert-mode-at-backward-line": ["Opens a line above.", opening(false)],
  "vi_nmap/replace-mode": ["Types over characters.", entering(here, "replace")],
  "vi_nmap/virtual-replace-mode": ["Types over screen columns.", entering(here, "virtual-replace")],
  "vi_imap/normal-mode": ["Returns to Normal mode.", (vim) => endInsertion(vim)],
  "vi_imap/normal-mode-without-insert-leave": [
    "Returns to Normal mode, without repeating the insertion for a count or a block.",
    (vim) => endInsertion(vim, true),
  ],
  "vi_imap/single-command-mode": [
    "Takes one Normal mode command.",
    (vim) => {
      const { text, cursor, insertion = refuse() } = vim;
      const atEnd = atLineEnd(text, cursor);
      endInsertion(vim, true);
      vim.cursor = cursor;
      vim.suspended = { mode: insertion.mode, end: atEnd ? lineNumber(text, cursor) : undefined };
    },
  ],
  "vi_imap/overwrite-mode": [
    "Switches between Insert and Replace mode.",
    (vim) => restartInsertion(vim, vim.insertion?.mode === "insert" ? "replace" : "insert"),
  ],
  "vi_imap/kill-backward-word": ["Deletes the word before the cursor.", erasing("word")],
  "vi_imap/kill-backward-line": ["Deletes back to the start of the line.", erasing("line")],
  "vi_imap/quoted-insert": [
    "Types the next key as it is, or the character with the number typed next.",
    async (vim) => type(vim, await readLiteral(vim.host)),
  ],
  "vi_imap/insert-digraph": [
    "Types the character that the next two stand for.",
    async (vim) => type(vim, await readDigraph(vim.host)),
  ],
  "vi_imap/insert-register": [
    "Types the text of the register typed next.",
    async (vim) => type(vim, (await readRegister(vim, await vim.readCharacter())).text),
  ],
  "vi_imap/indent": ["Indents the line by one level.", shiftingLine(1)],
  "vi_imap/unindent": ["Takes one level of indent from the line.", shiftingLine(-1)],
};
