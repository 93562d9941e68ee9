import type { Word } from "../types.ts";
import { readWord } from "../words/word.ts";
import { expandAliases } from "./aliases.ts";
import { missingToken, missingWord, nextText } from "./recovery.ts";
import type { Scanner } from "./scanner.ts";
import { atLineEnd, atWord, rangeOf, skipBlanks, skipLines, tokenAt } from "./tokens.ts";

const EMPTY_PARENTHESES = /\([ \t]*(?:\)|$)/y;
const COMPOUND_AHEAD = /[ \t]*\(|[ \t]+(?:\{|\[\[|if|for|select|while|until|case)(?![^ \t\n;&|()<>])/y;
const NAME_BEFORE_COMPOUND = new RegExp(`\\w+(?=${COMPOUND_AHEAD.source})`, "y");

/** Reads a definition that starts with `function`. */
export function readFunction(s: Scanner): void {
  const keyword = rangeOf(s, "function");
  s.shift("function");
  skipBlanks(s);
  if (atWord(s)) s.emit("f", readWord(s, "function-name").from);
  else {
    missingWord(s, keyword);
    s.supply("f", "{", "c", ";", "}");
    return;
  }
  skipBlanks(s);
  // `function f (` is both an unfinished subshell and the start of `()`.
  if (s.measure(EMPTY_PARENTHESES)) takeParentheses(s, false);
  readBody(s, keyword.from);
}

/** Reads the rest of `name () body`, from the `(`. */
export function readFunctionAfterName(s: Scanner, name: Word): void {
  name.role = "function-name";
  const parenthesis = s.pos;
  s.pos = name.to;
  s.emit("f", name.from);
  s.pos = parenthesis;
  takeParentheses(s, true);
  readBody(s, name.from);
}

function takeParentheses(s: Scanner, required: boolean): void {
  s.shift("(");
  skipBlanks(s);
  const closer = s.peek() === ")" ? ")" : "";
  if (!closer && required) missingToken(s, ")");
  s.shift(closer, ")");
}

function readBody(s: Scanner, from: number): void {
  const frame = s.open("function", "", "", from);
  skipLines(s);
  expandAliases(s);
  const token = tokenAt(s);
  const begun = !s.atEnd;
  if (token === "{") s.rules.readCompound(s, token);
  else readUnbracedBody(s, token);
  s.close(frame, begun);
}

function readUnbracedBody(s: Scanner, token: string): void {
  const start = s.statement?.tokens.length ?? 0;
  if (!s.rules.readCompound(s, token)) {
    if (atWord(s) && !token) {
      const word = readWord(s, "keyword");
      s.fail("function-body", word, {}, !atLineEnd(s));
      s.strayEnd = s.pos;
    } else if (!s.atEnd) s.fail("function-body", rangeOf(s, nextText(s)), {});
    s.supply("c");
  }
  // The grammar takes only some compound commands as a body.
  s.enclose(start);
}

/** Reads `coproc [NAME] command`. The grammar does not know it, and gets only the command. */
export function readCoprocess(s: Scanner): void {
  const keyword = rangeOf(s, "coproc");
  s.take("coproc".length, "command_keyword");
  skipBlanks(s);
  if (!tokenAt(s) && s.measure(NAME_BEFORE_COMPOUND)) {
    readWord(s, "function-name", undefined, "syntax_varname");
    skipBlanks(s);
  }
  const token = tokenAt(s);
  if (s.rules.readCompound(s, token)) return;
  if (atLineEnd(s) || (token && token !== "time")) {
    missingWord(s, keyword);
    s.supply("c");
  } else {
    // Any other word may be the name too, and only what follows it tells.
    s.rules.readSimpleCommand(s, (word) => {
      if (!s.measure(COMPOUND_AHEAD)) return false;
      word.role = "function-name";
      skipBlanks(s);
      return s.rules.readCompound(s, tokenAt(s));
    });
  }
}
