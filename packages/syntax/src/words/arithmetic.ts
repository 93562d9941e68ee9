import type { Scanner } from "../scanner/scanner.ts";
import { NAME } from "../scanner/tokens.ts";
import type { Range, WordPart } from "../types.ts";

/** A number, or what continues one after an expansion, as in `$base#ff`. */
const NUMBER = /[\d#][\w#@]*/y;
const BLANKS = /[ \t\n]+/y;
/** How far to look for the `))` that tells arithmetic from nested subshells. */
const LOOK_AHEAD = 10_000;

/** The offset of the first unmatched `)` from `from` on, minding only quotes and backslashes; else `limit`. */
export function findClosingParenthesis(s: Scanner, from: number, limit: number): number {
  const { text } = s;
  let depth = 0;
  let quote = "";
  let at = from;
  for (; at < limit; at++) {
    const char = text.charAt(at);
    if (char === "\\" && quote !== "'") at++;
    else if (quote) quote = char === quote ? "" : quote;
    else if (char === "'" || char === '"' || char === "`") quote = char;
    else if (char === "(") depth++;
    else if (char === ")" && depth-- === 0) break;
  }
  s.reach = Math.max(s.reach, at + 2);
  return Math.min(at, limit);
}

/** Whether `((` stands `ahead` places on and opens arithmetic. While it is unfinished, it does. */
export function isArithmetic(s: Scanner, ahead: number): boolean {
  if (s.peek(ahead) !== "(" || s.peek(ahead + 1) !== "(") return false;
  const limit = Math.min(s.text.length, s.pos + LOOK_AHEAD);
  const closer = findClosingParenthesis(s, s.pos + ahead + 2, limit);
  return closer + 1 >= limit || s.text[closer + 1] === ")";
}

/**
 * Reads an expression up to an unmatched `closer`, or up to any `}` if `braced`. `array` is the variable whose
 * subscript it is. Returns the number of semicolons in it.
 */
export function readArithmetic(s: Scanner, closer: ")" | "]" | "}", array?: string, braced = false): number {
  const open: Record<"(" | "[", (Range & { array: string | undefined })[]> = { "(": [], "[": [] };
  const ignored: WordPart[] = [];
  let semicolons = 0;
  let name: string | undefined;
  while (!s.atEnd) {
    const char = s.peek();
    const here = { from: s.pos, to: s.pos + 1 };
    const previous = name;
    name = undefined;
    if (char === "}" && (braced || closer === char)) break;
    if (char === "(" || char === "[") open[char].push({ ...here, array: previous });
    else if (char === ")" || char === "]") {
      const opener = open[char === ")" ? "(" : "["].pop();
      if (opener) s.pairs.push({ ranges: [{ from: opener.from, to: opener.to }, here], closed: true });
      else if (char === closer) break;
    } else if (char === ";") semicolons++;
    if (s.measure(BLANKS)) s.pos += s.measure(BLANKS);
    else if (s.measure(NAME)) {
      name = s.takeVariable(s.measure(NAME), "arithmetic", open["["].at(-1)?.array ?? array).name;
    } else if (!s.rules.readQuotedOrExpanded(s, ignored)) {
      const digits = s.measure(NUMBER);
      s.take(digits || 1, digits ? "varname_number" : "syntax_expr");
    }
  }
  return semicolons;
}

/** Reads `[…]` after the name of `array`; `braced` when inside `${…}`. */
export function readSubscript(s: Scanner, array: string | undefined, braced: boolean): void {
  const frame = s.enter("subscript", "[", "]", "syntax_expr");
  frame.name = array;
  readArithmetic(s, "]", array, braced);
  s.leave(frame, "syntax_expr");
}
