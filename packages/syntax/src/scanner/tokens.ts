import type { Range } from "../types.ts";
import type { Scanner } from "./scanner.ts";

/** A variable's name. */
export const NAME = /[A-Za-z_]\w*/y;
const BRACKETS = /\[[!^]?\]?(?:\[:\w+:\]|[^\] \t\n;&|()<>'"`$\\]){0,200}\]/y;
const RESERVED =
  /(?:if|then|elif|else|fi|for|select|while|until|do|done|case|esac|in|function|coproc|time|[{}!]|\[\[|\]\])(?=(?:\\\n)*(?:[ \t\n;&|()]|[<>](?!\()|$))/y;
const REST_OF_LINE = /[^\n]*/y;

const REDIRECTION =
  /(?:\d+|\{[A-Za-z_]\w*(?:\[[^\]\s]{1,64}\])?\})?(?:<<<|<<-|<<|<&|<>|>>|>&|>\||[<>](?!\())|&>>?/y;

/** The reserved words that can start a command. */
export const OPENING_KEYWORDS: readonly string[] = [
  ...["if", "for", "while", "until", "case", "select", "function", "coproc", "time"],
  ...["{", "[[", "!"],
];

/** The tokens that continue or end a construct, each with the token that it needs before it. */
export const OPENER_OF: ReadonlyMap<string, string> = new Map([
  ["then", "if"],
  ["elif", "if"],
  ["else", "if"],
  ["fi", "if"],
  ["do", "for"],
  ["in", "for"],
  ["done", "do"],
  ["esac", "case"],
  [";;", "case"],
  [";&", "case"],
  [";;&", "case"],
  ["}", "{"],
  [")", "("],
  ["]]", "[["],
]);

/** The control operator or newline here, or "". */
export function controlAt(s: Scanner): string {
  const char = s.peek();
  switch (char) {
    case "\n":
    case "(":
    case ")":
      return char;
    case ";":
      if (s.peek(1) === ";") return s.peek(2) === "&" ? ";;&" : ";;";
      return s.peek(1) === "&" ? ";&" : ";";
    case "&":
      return s.peek(1) === "&" ? "&&" : s.peek(1) === ">" ? "" : "&";
    case "|":
      return s.peek(1) === "|" ? "||" : s.peek(1) === "&" ? "|&" : "|";
    default:
      return "";
  }
}

/** The control operator or reserved word here, or "". */
export function tokenAt(s: Scanner): string {
  const control = controlAt(s);
  if (control) return control;
  const reserved = s.match(RESERVED);
  if (reserved === "!" && s.options.extglob && s.peek(1) === "(") return "";
  if (reserved === "}" || s.peek() !== "}") return reserved;
  // The brace that ends `${ list; }` may have more of the word after it.
  return s.frames.at(-1)?.kind === "substitution" && s.frames.at(-1)?.closer === "}" ? "}" : "";
}

/** Whether a word starts here. The descriptor of a redirection is not one. */
export function atWord(s: Scanner): boolean {
  const char = s.peek();
  if (char === "<" || char === ">") return s.peek(1) === "(";
  return !" \t\n;&|()".includes(char) && !redirectionAt(s);
}

/** The redirection operator here with its descriptor, or "". */
export function redirectionAt(s: Scanner): string {
  const char = s.peek();
  return (char >= "0" && char <= ">") || char === "&" || char === "{" ? s.match(REDIRECTION) : "";
}

/** Whether the line ends here. */
export function atLineEnd(s: Scanner): boolean {
  return s.atEnd || s.peek() === "\n";
}

/** Steps over a backslash that ends the text or the line. */
export function continueLine(s: Scanner): void {
  const last = s.peek(1) === "";
  const frame = s.open("continuation", "\\", "");
  s.take(1, "syntax_escape");
  if (!last) s.pos++;
  s.close(frame, !last);
}

/** Steps over blanks, escaped newlines and a comment. */
export function skipBlanks(s: Scanner): void {
  for (;;) {
    const char = s.peek();
    if (char === " " || char === "\t") s.pos++;
    else if (char === "\\" && (s.peek(1) === "\n" || s.peek(1) === "")) continueLine(s);
    else if (char === "#" && s.options.interactiveComments !== false) {
      const frame = s.open("comment", "#", "");
      s.take(s.measure(REST_OF_LINE), "syntax_comment");
      s.close(frame, true);
    } else return;
  }
}

/** Steps over a newline and the here documents that start after it. */
export function takeNewline(s: Scanner): void {
  s.pos++;
  if (s.documents.length > 0) s.rules.readDocuments(s);
}

/** Steps over blanks, comments and newlines. */
export function skipLines(s: Scanner): void {
  for (skipBlanks(s); s.peek() === "\n"; skipBlanks(s)) takeNewline(s);
}

/** The range of a token that starts here. */
export function rangeOf(s: Scanner, token: string): Range {
  return { from: s.pos, to: s.pos + token.length };
}

/** The reserved words that can continue or end the innermost construct. */
export function awaitedKeywords(s: Scanner): string[] {
  return (s.frames.at(-1)?.accepts ?? []).filter((token) => !token.startsWith(";") && token !== ")");
}

/** Whether a construct around this place, within the same substitution, can go on or end with `token`. */
export function isAwaited(s: Scanner, token: string): boolean {
  if (!OPENER_OF.has(token)) return false;
  const frame = s.frames.findLast(
    ({ kind, closer, accepts }) =>
      closer === token || accepts.includes(token) || kind === "substitution" || kind === "backquote",
  );
  return frame !== undefined && (frame.closer === token || frame.accepts.includes(token));
}

/** The length of the `*`, `?` or `[…]` here, or 0. */
export function globLength(s: Scanner): number {
  const char = s.peek();
  if (char === "*" || char === "?") return 1;
  const length = char === "[" ? s.measure(BRACKETS) : 0;
  return length > 2 ? length : 0;
}
