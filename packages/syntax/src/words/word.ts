import type { Scanner } from "../scanner/scanner.ts";
import { continueLine, globLength } from "../scanner/tokens.ts";
import type { Face, Word, WordPart, WordRole } from "../types.ts";
import { groupBraces } from "./braces.ts";
import { readProcess } from "./expansions.ts";
import { readHistory } from "./history.ts";
import { addLiteral, literalValue } from "./parts.ts";
import { readQuotedOrExpanded } from "./quotes.ts";

/** How the unquoted characters of a word are read. */
export interface WordMode {
  /** Of plain text. */
  face: Face;
  globs: boolean;
  braces: boolean;
  extglob: boolean;
  /** Whether parentheses and `|` belong to the word, as after `=~`. */
  regex: boolean;
  /** Whether a tilde counts after every `:`. */
  assignment: boolean;
}

const PLAIN = /[^ \t\n;&|()<>'"`$\\*?[~!+@^]+/y;
const TILDE = /~[\w.+@-]*(?!(?<=[@+])\()(?=[/: \t\n;&|()<>]|$)/y;
const ASSIGNMENT_START = /[A-Za-z_]\w{0,200}\+?=/y;
const REGEX_OPERATORS = /[*?+^$|[\]]+/y;
const EXPANDED_ROLES: readonly WordRole[] = [
  "command",
  "argument",
  "redirection",
  "for-item",
  "array-element",
];

/** The mode of a word with this role, after this operator. */
export function modeOf(s: Scanner, role: WordRole, operator?: string, face?: Face): WordMode {
  const expanded = EXPANDED_ROLES.includes(role) && operator !== "<<<";
  const compared = role === "condition" && (operator === "==" || operator === "=" || operator === "!=");
  return {
    face: face ?? (role === "command" ? "syntax_command" : "syntax_default"),
    globs: expanded || compared || role === "case-pattern",
    braces: expanded,
    extglob: compared || s.options.extglob === true,
    regex: operator === "=~",
    assignment: role === "assignment",
  };
}

/** Reads and records the word that starts here. */
export function readWord(s: Scanner, role: WordRole, operator?: string, face?: Face): Word {
  const from = s.pos;
  return recordWord(s, from, role, readParts(s, modeOf(s, role, operator, face), []), operator);
}

/** Records the word that was read since `from`. */
export function recordWord(
  s: Scanner,
  from: number,
  role: WordRole,
  parts: WordPart[],
  operator?: string,
): Word {
  const text = s.text.slice(from, s.pos);
  const word = {
    from,
    to: s.pos,
    role,
    text,
    parts,
    value: literalValue(parts),
    command: undefined,
    operator,
  };
  s.words.push(word);
  if (s.passedCursor(from)) s.probe.word ??= word;
  return word;
}

/** Reads to the end of a word, adding to `parts`. */
export function readParts(s: Scanner, mode: WordMode, parts: WordPart[]): WordPart[] {
  const start = s.pos;
  const custom = s.options.historyExpansion === true && s.options.histchars !== undefined;
  for (;;) {
    const from = s.pos;
    // Any character can be the history character, so none may be stepped over in a run.
    const plain = custom && !s.options.histchars?.startsWith("!^") ? 0 : s.measure(PLAIN);
    if (plain > 0) {
      s.take(plain, mode.face);
      addLiteral(parts, from, s.pos, s.text.slice(from, s.pos), false);
    } else if (!readSpecial(s, mode, parts, start)) break;
  }
  return mode.braces ? groupBraces(s, parts) : parts;
}

/** Reads one character with a meaning of its own, or what it opens. Returns false at the end of the word. */
function readSpecial(s: Scanner, mode: WordMode, parts: WordPart[], start: number): boolean {
  const from = s.pos;
  const char = s.peek();
  if (char === " " || char === "\n") return false;
  const opensGroup = s.peek(1) === "(";
  if (opensGroup && readProcess(s, parts)) return true;
  if (mode.regex && char === "(") readGroup(s, "(", mode, parts);
  else if (char === "" || (" \t\n;&|()<>".includes(char) && !(mode.regex && char === "|"))) return false;
  else if (opensGroup && mode.extglob && "?*+@!".includes(char)) readGroup(s, `${char}(`, mode, parts);
  else if (char === "\\" && (s.peek(1) === "\n" || s.peek(1) === "")) continueLine(s);
  else if (readHistory(s, parts, false) || readQuotedOrExpanded(s, parts)) return true;
  else if (char === "~" && startsTilde(s, mode, start)) {
    s.take(s.measure(TILDE), "syntax_tilde");
    parts.push({ kind: "tilde", from, to: s.pos, user: s.text.slice(from + 1, s.pos) });
  } else if (mode.globs && globLength(s) > 0) {
    s.take(globLength(s), "syntax_glob");
    parts.push({ kind: "glob", from, to: s.pos, pattern: s.text.slice(from, s.pos) });
  } else {
    s.take(1, mode.regex && s.measure(REGEX_OPERATORS) ? "syntax_glob" : mode.face);
    addLiteral(parts, from, s.pos, char, false);
  }
  return true;
}

function startsTilde(s: Scanner, mode: WordMode, start: number): boolean {
  if (s.measure(TILDE) === 0) return false;
  if (s.pos === start) return true;
  const before = s.peek(-1);
  if (mode.assignment) return before === ":";
  // Outside POSIX mode, an argument that looks like an assignment is treated like one.
  const name = s.options.posix || !mode.braces ? 0 : s.measure(ASSIGNMENT_START, start - s.pos);
  return name > 0 && (before === ":" || start + name === s.pos);
}

/** Reads an extglob group or the parentheses of a regular expression, in which blanks end nothing. */
function readGroup(s: Scanner, opener: string, mode: WordMode, parts: WordPart[]): void {
  const frame = s.enter("pattern", opener, ")", "syntax_glob");
  const inner: WordPart[] = [];
  while (!s.atEnd && s.peek() !== ")") {
    const char = s.peek();
    if (char === "(") readGroup(s, char, mode, inner);
    else if (!mode.regex && s.peek(1) === "(" && "?*+@!".includes(char))
      readGroup(s, `${char}(`, mode, inner);
    else if (!readQuotedOrExpanded(s, inner)) {
      const operator = mode.regex
        ? Math.min(1, s.measure(REGEX_OPERATORS))
        : char === "|"
          ? 1
          : globLength(s);
      s.take(operator || 1, operator ? "syntax_glob" : mode.face);
    }
  }
  const closed = s.leave(frame, "syntax_glob");
  const { from, to } = frame;
  if (closed && !mode.regex && inner.every((part) => part.kind === "glob")) {
    parts.push({ kind: "glob", from, to, pattern: s.text.slice(from, to) });
  } else parts.push({ kind: "unsafe", from, to, reason: "pattern" });
}
