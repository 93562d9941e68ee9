import type { Scanner } from "../scanner/scanner.ts";
import { globLength, NAME } from "../scanner/tokens.ts";
import type { Face, UnsafeReason, WordPart } from "../types.ts";
import { findClosingParenthesis, isArithmetic, readArithmetic, readSubscript } from "./arithmetic.ts";
import { readHistory } from "./history.ts";

const SPECIAL = /[\d*@#?$!-]/y;
const BRACED_SPECIAL = /\d+|[*@#?!-]|\$(?![({['"])/y;
/** `#` for the length or `!` for indirection, unless it is the parameter itself. */
const PREFIX = /[#!](?=\w|[*@#?$!-](?:\}|$)|[*@#])/y;
const OPERATOR = /:?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|~~?|@[QEPAKakUuL](?=\}|$)|[*@](?=\}|$)|:/y;
const BRACE_SUBSTITUTION = /\$\{(?:\||(?=[ \t\n]))/y;
const FACE = "syntax_param_expansion";

/** Reads the expansion that the `$` here starts. Returns false if it is only a dollar sign. */
export function readDollar(s: Scanner, parts: WordPart[], quoted: boolean): boolean {
  const from = s.pos;
  const next = s.peek(1);
  let name: string | undefined;
  let reason: UnsafeReason = "parameter";
  if (next === "(" || next === "[") reason = readBracketed(s);
  else if (s.options.braceSubstitution && s.measure(BRACE_SUBSTITUTION)) {
    readSubstitution(s, s.match(BRACE_SUBSTITUTION), "}");
    reason = "command";
  } else if (next === "{") name = readParameter(s, quoted);
  else if (s.measure(NAME, 1)) {
    s.take(1, FACE);
    name = s.takeVariable(s.measure(NAME), "read").name;
  } else if (s.measure(SPECIAL, 1)) {
    s.take(1, FACE);
    s.take(1, "syntax_varname");
  } else return false;
  const to = s.pos;
  if (name) parts.push({ kind: "variable", from, to, name, quoted });
  else parts.push({ kind: "unsafe", from, to, reason, ...(quoted && { quoted }) });
  return true;
}

/** Reads commands between `opener` and `closer`. */
export function readSubstitution(s: Scanner, opener: string, closer: string, face: Face = FACE): void {
  const frame = s.enter("substitution", opener, closer, face);
  if (closer === ")" && s.peek() === "(") {
    // Bash only counts the parentheses of `$((a) | b)` until it runs it.
    s.defer(findClosingParenthesis(s, s.pos, s.text.length), () => s.rules.readNestedList(s));
  } else s.rules.readNestedList(s);
  s.leave(frame, face);
}

/** Reads `<(…)` or `>(…)` if one starts here. */
export function readProcess(s: Scanner, parts: WordPart[]): boolean {
  const char = s.peek();
  if ((char !== "<" && char !== ">") || s.peek(1) !== "(") return false;
  const from = s.pos;
  readSubstitution(s, `${char}(`, ")", "syntax_delimiter");
  parts.push({ kind: "unsafe", from, to: s.pos, reason: "process" });
  return true;
}

function readBracketed(s: Scanner): UnsafeReason {
  const square = s.peek(1) === "[";
  if (square || isArithmetic(s, 1)) {
    const frame = s.enter("arithmetic", square ? "$[" : "$((", square ? "]" : "))", FACE);
    readArithmetic(s, square ? "]" : ")");
    if (s.peek() === ")" && s.peek(1) !== ")") s.take(1, FACE);
    s.leave(frame, FACE);
    return "arithmetic";
  }
  readSubstitution(s, "$(", ")");
  return "command";
}

/** Reads `${…}`, and returns the name if there is nothing else in it. */
function readParameter(s: Scanner, quoted: boolean): string | undefined {
  const frame = s.enter("parameter", "${", "}", FACE);
  s.take(s.measure(PREFIX), FACE);
  const start = s.pos;
  const name = s.measure(NAME) ? s.takeVariable(s.measure(NAME), "read").name : undefined;
  if (!name) s.take(s.measure(BRACED_SPECIAL), "syntax_varname");
  else if (s.peek() === "[") readSubscript(s, name, true);
  const named = s.pos > start;
  const operator = s.match(OPERATOR);
  const valid = named && (operator !== "" || s.peek() === "}");
  const faulty = { from: s.pos, to: s.pos + 1 };
  s.take(operator.length, FACE);
  if (operator === ":") readArithmetic(s, "}");
  else readOperand(s, operator, quoted);
  const closed = s.leave(frame, FACE);
  const written = s.text.slice(frame.from, s.pos);
  if (closed && !valid) s.warn("bad-substitution", faulty, { token: written }, written !== "${}");
  return written === `\${${name}}` ? name : undefined;
}

/** Reads the word or pattern after an operator, up to the `}`. */
function readOperand(s: Scanner, operator: string, quoted: boolean): void {
  let pattern = /^[#%/^,~]/.test(operator);
  // In POSIX mode a single quote is plain text in "${name:-word}".
  const plainQuote = quoted && !pattern && s.options.posix;
  const ignored: WordPart[] = [];
  const face = quoted ? "syntax_quoted" : "syntax_default";
  while (!s.atEnd && s.peek() !== "}") {
    const char = s.peek();
    if (char === "/" && pattern && operator.startsWith("/")) {
      s.take(1, FACE);
      pattern = false;
    } else if (char === "'" && plainQuote) s.take(1, face);
    else if ((char === "$" && readDollar(s, ignored, quoted)) || readProcess(s, ignored)) continue;
    else if (!readHistory(s, ignored, quoted) && !s.rules.readQuotedOrExpanded(s, ignored)) {
      const glob = pattern ? globLength(s) : 0;
      if (glob > 0 && !s.text.slice(s.pos, s.pos + glob).includes("}")) s.take(glob, "syntax_glob");
      else s.take(1, face);
    }
  }
}
