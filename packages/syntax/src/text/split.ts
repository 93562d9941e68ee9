// Splits short or machine-written text without scanning it as a script.
import { parseWord } from "../words/parse-word.ts";
import { literalValue } from "../words/parts.ts";

/** One piece of shell code that `complete -p` or `declare -p` printed, with its quotations whole. */
const PIECE = /\\.|\$'[^'\\]*(?:\\.[^'\\]*)*'|'[^']*'|"[^"\\]*(?:\\.[^"\\]*)*"|[^\s\\'"$]+|./gs;

/** Cuts `code` at each unquoted `separator`, which is a blank or a newline. */
export function splitCode(code: string, separator: " " | "\n"): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: piece, index } of code.matchAll(PIECE)) {
    if (piece !== separator) continue;
    parts.push(code.slice(start, index));
    start = index + 1;
  }
  return [...parts, code.slice(start)].filter(Boolean);
}

const WORD = /(?:[^\s'"\\|&;()<>]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;

/** The words of `text` with their quotes, without its operators. Quick enough for a whole history. */
export function writtenWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

const PART = /\s+|\$'((?:\\.|[^\\'])*)'|'([^']*)'|"((?:\\.|[^\\"])*)"|\\(.?)|(?:[^\s'"\\$]|\$(?!'))+/gsy;

/** The words of a simple command, and whether only Bash can tell them because it holds an expansion or operator. */
export interface SplitWords {
  readonly words: readonly string[];
  readonly dynamic: boolean;
}

/** Splits `text` at blanks and removes its quotes as Bash does. Undefined when a quotation is not closed. */
export function splitWords(text: string): SplitWords | undefined {
  const words: string[] = [];
  let dynamic = false;
  let open = false;
  let read = 0;
  for (const [whole, ansi, single, double, escaped] of text.matchAll(PART)) {
    read += whole.length;
    if (/^\s/.test(whole)) {
      dynamic ||= open && whole.includes("\n") && read < text.length;
      open = false;
      continue;
    }
    if (double !== undefined) dynamic ||= /\$[\w{(@*#?!$-]|`/.test(double.replace(/\\./gs, ""));
    const quoted =
      (ansi === undefined ? undefined : literalValue(parseWord(whole))) ??
      single ??
      double?.replace(/\\([$`"\\])/g, "$1") ??
      escaped;
    if (quoted === undefined) dynamic ||= /\$[\w{(]|[`;&|]/.test(whole) || (!open && whole.startsWith("~"));
    words.push((open ? words.pop() : "") + (quoted ?? whole));
    open = true;
  }
  return read === text.length ? { words, dynamic } : undefined;
}
