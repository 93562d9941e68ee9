import type { Word } from "../types.ts";
import { readAssignment, readDeclaredName } from "../words/assignment.ts";
import { readSubstitution } from "../words/expansions.ts";
import { readWord } from "../words/word.ts";
import { readFunctionAfterName } from "./functions.ts";
import { queueDocument } from "./here-documents.ts";
import { beginsAwaited, missingWord } from "./recovery.ts";
import type { Scanner } from "./scanner.ts";
import { atWord, awaitedKeywords, OPENING_KEYWORDS, rangeOf, redirectionAt, skipBlanks } from "./tokens.ts";

/** The builtins whose arguments name variables. */
const DECLARATIONS = new Set(["declare", "typeset", "local", "export", "readonly"]);
/** The other builtins after which Bash's parser accepts `name=(…)`. */
const ARRAY_TAKERS = new Set(["alias", "eval", "let"]);
const DESCRIPTOR = /^[^<>&]*/;
const DIGITS = /\d+/y;
const PARENTHESES = /\((?:[ \t]|\\\n)*(?:[)\n]|\\?$)/y;

/** Reads a redirection if one starts here, and adds its word to `words`. */
export function readRedirection(s: Scanner, words: Word[]): boolean {
  const written = redirectionAt(s);
  if (!written) return false;
  const range = rangeOf(s, written);
  const operator = written.replace(DESCRIPTOR, "");
  if (written.startsWith("{")) {
    s.take(1, "syntax_delimiter");
    s.takeVariable(written.search(/[[}]/) - 1, "assigned");
  }
  s.take(range.to - s.pos, "syntax_delimiter");
  skipBlanks(s);
  const duplicates = operator === "<&" || operator === ">&";
  if (duplicates && s.peek() === "-") s.take(1, "syntax_delimiter");
  else if (atWord(s) || (duplicates && s.measure(DIGITS))) {
    const isDocument = operator === "<<" || operator === "<<-";
    const word = readWord(s, isDocument ? "here-delimiter" : "redirection", operator);
    if (isDocument) queueDocument(s, word);
    words.push(word);
  } else missingWord(s, range);
  return true;
}

/**
 * Reads assignments, words and redirections, or the definition of a function that starts with its name.
 * `readInstead` is asked after a first word that would be the command, and says whether it has read the rest.
 */
export function readSimpleCommand(s: Scanner, readInstead?: (first: Word) => boolean): void {
  const from = s.pos;
  const words: Word[] = [];
  let name: Word | undefined;
  let end = from;
  let options = true;
  for (; ; skipBlanks(s)) {
    if (readRedirection(s, words)) end = s.pos;
    else if (atWord(s)) {
      const word: Word = name ? readArgument(s, name, options) : readLeadingWord(s, s.pos === from);
      if (word.role === "command" && word.from === from && readInstead?.(word)) return;
      if (word.role === "command") name = word;
      if (word.text === "--") options = false;
      words.push(word);
      end = s.pos;
    } else if (s.peek() !== "(") break;
    else if (name?.from === from && name.to === end && s.measure(PARENTHESES)) {
      readFunctionAfterName(s, name);
      return;
    } else end = skipParentheses(s, end);
  }
  for (const word of words) if (word !== name) word.command = name;
  if (s.passedCursor(from)) s.probe.siblings ??= words;
  const next = s.pos;
  s.pos = end;
  s.emit("c", from);
  s.pos = next;
}

function readLeadingWord(s: Scanner, first: boolean): Word {
  const word = readAssignment(s, "leading") ?? readWord(s, "command");
  if (word.role !== "command" || !first) return word;
  if (s.probe.word === word) s.probe.keywords = [...awaitedKeywords(s), ...OPENING_KEYWORDS];
  if (beginsAwaited(s, word.text)) word.partialKeyword = true;
  return word;
}

function readArgument(s: Scanner, command: Word, options: boolean): Word {
  const declares = DECLARATIONS.has(command.text);
  if (declares || ARRAY_TAKERS.has(command.text)) {
    const assignment = readAssignment(s, declares ? "declared" : "array-only");
    if (assignment) return assignment;
  }
  if (options && s.peek() === "-") return readWord(s, "argument", undefined, "argument_option");
  return declares ? readDeclaredName(s, "argument") : readWord(s, "argument");
}

function isExtglob(s: Scanner, wordEnd: number): boolean {
  return wordEnd === s.pos && "?*+@!".includes(s.text.charAt(s.pos - 1));
}

/** Reports a `(` among words and reads on to its `)`, so that only the first is marked. */
function skipParentheses(s: Scanner, wordEnd: number): number {
  if (isExtglob(s, wordEnd)) {
    s.fail("extglob-off", rangeOf(s, "("), { token: s.text.slice(s.pos - 1, s.pos + 1) });
  } else s.fail("unexpected", rangeOf(s, "("), { token: "(" });
  readSubstitution(s, "(", ")", "syntax_delimiter");
  return s.pos;
}
