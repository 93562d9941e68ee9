import { nextText } from "../scanner/recovery.ts";
import type { Scanner } from "../scanner/scanner.ts";
import { atWord, NAME, rangeOf, skipLines } from "../scanner/tokens.ts";
import type { Word, WordPart, WordRole } from "../types.ts";
import { readSubscript } from "./arithmetic.ts";
import { modeOf, readParts, readWord, recordWord } from "./word.ts";

const EQUALS = /\+?=/y;
/** Where an assignment can stand, and how one starts there. Only before a command may a subscript hold blanks. */
const STARTS = {
  leading: /[A-Za-z_]\w*(?:\[|\+?=)/y,
  declared: /[A-Za-z_]\w*(?:\[[^ \t\n;&|<>]{0,200}?\])?\+?=/y,
  "array-only": /[A-Za-z_]\w*\+?=\(/y,
};

/** Reads an assignment if one starts here. A leading `name[…]` with no `=` is read too, as a command name. */
export function readAssignment(s: Scanner, place: keyof typeof STARTS): Word | undefined {
  if (s.measure(STARTS[place]) === 0) return undefined;
  const from = s.pos;
  const { name } = s.takeVariable(s.measure(NAME), "assigned");
  if (s.peek() === "[") readSubscript(s, name, false);
  if (s.measure(EQUALS) === 0) {
    const role = place === "leading" ? "command" : "argument";
    const pattern: WordPart = { kind: "unsafe", from, to: s.pos, reason: "pattern" };
    return recordWord(s, from, role, readParts(s, modeOf(s, role), [pattern]));
  }
  s.take(s.measure(EQUALS), "syntax_varname");
  const valueFrom = s.pos;
  const parts = s.peek() === "(" ? [readArray(s, name)] : [];
  const word = recordWord(s, from, "assignment", readParts(s, modeOf(s, "assignment"), parts));
  word.assigns = { name, valueFrom };
  return word;
}

/** Reads a word that, if it is a plain name, is a variable being declared. */
export function readDeclaredName(s: Scanner, role: WordRole): Word {
  const nameLength = s.measure(NAME);
  const word = readWord(s, role);
  if (nameLength === word.text.length) {
    s.pos = word.from;
    s.takeVariable(nameLength, "assigned");
  }
  return word;
}

function readArray(s: Scanner, name: string): WordPart {
  const frame = s.enter("array", "(", ")", "syntax_delimiter");
  for (skipLines(s); !s.atEnd && s.peek() !== ")"; skipLines(s)) {
    if (s.peek() === "[") {
      readSubscript(s, name, false);
      s.take(s.measure(EQUALS), "syntax_expr");
      const from = s.pos;
      const parts = readParts(s, modeOf(s, "assignment"), []);
      if (s.pos > from) recordWord(s, from, "array-element", parts);
    } else if (atWord(s)) readWord(s, "array-element");
    else {
      const token = nextText(s);
      s.fail("unexpected", rangeOf(s, token), { token });
      s.take(token.length, "syntax_delimiter");
    }
  }
  s.leave(frame, "syntax_delimiter");
  return { kind: "unsafe", from: frame.from, to: s.pos, reason: "array" };
}
