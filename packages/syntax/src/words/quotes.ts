import type { Scanner } from "../scanner/scanner.ts";
import type { WordPart } from "../types.ts";
import { readAnsiQuote } from "./ansi-quotes.ts";
import { readDollar } from "./expansions.ts";
import { readHistory } from "./history.ts";
import { addLiteral } from "./parts.ts";

const UNTIL_QUOTE = /[^']*/y;
const INERT = /[^"`$\\!]+/y;
const CHARACTER = /[\ud800-\udbff][\udc00-\udfff]|[\s\S]/y;
const BACKSLASHED_BACKQUOTE = /\\{1,63}`/y;

/** Reads the escape, quotation or expansion that starts here, outside double quotes. False if none does. */
export function readQuotedOrExpanded(s: Scanner, parts: WordPart[]): boolean {
  const char = s.peek();
  if (readBackquotes(s, parts)) return true;
  if (char === "\\") readEscape(s, parts);
  else if (char === "'") readSingleQuote(s, parts);
  else if (char === '"') readDoubleQuote(s, parts, char);
  else if (char !== "$") return false;
  else if (s.peek(1) === "'") readAnsiQuote(s, parts);
  else if (s.peek(1) === '"') readDoubleQuote(s, parts, '$"');
  else return readDollar(s, parts, false);
  return true;
}

function readEscape(s: Scanner, parts: WordPart[]): void {
  const from = s.pos;
  s.take(1 + s.measure(CHARACTER, 1), "syntax_escape");
  const value = s.text.slice(from + 1, s.pos);
  if (value !== "\n") addLiteral(parts, from, s.pos, value, true);
}

function readSingleQuote(s: Scanner, parts: WordPart[]): void {
  const frame = s.enter("single-quote", "'", "'", "syntax_quotation");
  const from = s.pos;
  s.take(s.measure(UNTIL_QUOTE), "syntax_quoted");
  addLiteral(parts, from, s.pos, s.text.slice(from, s.pos), true);
  s.leave(frame, "syntax_quotation");
}

function readDoubleQuote(s: Scanner, parts: WordPart[], opener: string): void {
  const frame = s.enter("double-quote", opener, '"', "syntax_quotation");
  if (s.atEnd || s.peek() === '"') addLiteral(parts, s.pos, s.pos, "", true);
  readExpandingText(s, parts, "quotation");
  s.leave(frame, "syntax_quotation");
}

/** Reads the inside of double quotes, or the body of a here document whose delimiter is not quoted. */
export function readExpandingText(s: Scanner, parts: WordPart[], within: "quotation" | "document"): void {
  const quotation = within === "quotation";
  const escapable = quotation ? '$`\\\n"' : "$`\\\n";
  const stepwise = s.options.historyExpansion && s.options.histchars?.startsWith("!") === false;
  while (!s.atEnd && !(quotation && s.peek() === '"')) {
    const from = s.pos;
    const char = s.peek();
    if (readBackquotes(s, parts) || (char === "$" && readDollar(s, parts, true))) continue;
    if (quotation && readHistory(s, parts, true)) continue;
    if (char === "\\" && escapable.includes(s.peek(1))) readEscape(s, parts);
    else {
      const length = char === "\\" ? 2 : (!stepwise && s.measure(INERT)) || 1;
      s.take(length, quotation ? "syntax_quoted" : "syntax_document");
      addLiteral(parts, from, s.pos, s.text.slice(from, s.pos), true);
    }
  }
}

/** Reads a substitution in backquotes. One inside `n` others is written with 2ⁿ − 1 backslashes. */
function readBackquotes(s: Scanner, parts: WordPart[]): boolean {
  const length = s.backquotes === 0 ? Number(s.peek() === "`") : s.measure(BACKSLASHED_BACKQUOTE);
  if (length !== 2 ** s.backquotes) return false;
  const mark = s.text.slice(s.pos, s.pos + length);
  const inQuotes = s.frames.at(-1)?.kind === "double-quote";
  const frame = s.enter("backquote", mark, mark, "syntax_param_expansion");
  const end = findBackquote(s.text, s.pos, length);
  const [diagnostics, marks] = [s.diagnostics.length, s.marks.length];
  // Bash removes a level of backslashes before parsing, so what looks wrong here may be right.
  const doubtful = (inQuotes ? /\\[\\$"]/ : /\\[\\$]/).test(s.text.slice(s.pos, end));
  s.backquotes++;
  s.defer(end, () => s.rules.readNestedList(s));
  s.backquotes--;
  if (doubtful) [s.diagnostics.length, s.marks.length] = [diagnostics, marks];
  s.leave(frame, "syntax_param_expansion");
  parts.push({ kind: "unsafe", from: frame.from, to: s.pos, reason: "command" });
  return true;
}

/** Where the closing mark of `length` characters starts, or the end of the text. */
function findBackquote(text: string, from: number, length: number): number {
  for (let at = text.indexOf("`", from); at >= 0; at = text.indexOf("`", at + 1)) {
    let start = at;
    while (start > from && text[start - 1] === "\\") start--;
    if ((at - start) % (2 * length) === length - 1) return at - length + 1;
  }
  return text.length;
}
