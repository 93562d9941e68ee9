import type { Word } from "../types.ts";
import { isArithmetic, readArithmetic } from "../words/arithmetic.ts";
import { readDeclaredName } from "../words/assignment.ts";
import { readWord } from "../words/word.ts";
import { expandAliases } from "./aliases.ts";
import { readCondition } from "./conditions.ts";
import { missingKeyword, missingToken, missingWord } from "./recovery.ts";
import type { Frame, Scanner } from "./scanner.ts";
import { readRedirection } from "./simple-commands.ts";
import {
  atLineEnd,
  atWord,
  controlAt,
  isAwaited,
  rangeOf,
  skipBlanks,
  skipLines,
  tokenAt,
} from "./tokens.ts";

const AFTER_THEN = ["elif", "else", "fi"];
const AFTER_CASE_ITEM = [";;", ";&", ";;&", "esac"];

/** Reads the compound command that starts with `token`, and its redirections. False if `token` starts none. */
export function readCompound(s: Scanner, token: string): boolean {
  if (token === "if") readIf(s);
  else if (token === "while" || token === "until") readWhile(s, token);
  else if (token === "for" || token === "select") readFor(s, token);
  else if (token === "case") readCase(s);
  else if (token === "[[") readCondition(s);
  else if (token === "{") readBlock(s, s.open("group", "{", "}"));
  else if (token !== "(") return false;
  else if (isArithmetic(s, 0)) readArithmeticCommand(s, "a");
  else readBlock(s, s.open("subshell", "(", ")"));
  readTrailingRedirections(s);
  return true;
}

function readTrailingRedirections(s: Scanner): void {
  const last = s.statement?.tokens.at(-1);
  const words: Word[] = [];
  for (skipBlanks(s); readRedirection(s, words); skipBlanks(s)) if (last) last.extent = s.pos;
  if (words.length === 0) expandAliases(s);
  // Bash sees no reserved word straight after a redirection.
  else if (atWord(s) && tokenAt(s)) missingToken(s, ";");
}

/** Reads a list up to one of `closers`, and returns that token without stepping over it; "" if none came. */
function readClause(s: Scanner, frame: Frame, closers: readonly string[], mayBeEmpty = false): string {
  frame.accepts = closers;
  const filled = s.rules.readList(s);
  const token = tokenAt(s);
  if (!closers.includes(token)) {
    if (!s.atEnd) missingToken(s, closers.at(-1) ?? "");
    return "";
  }
  if (!filled && !mayBeEmpty) s.fail("missing-command", rangeOf(s, token), { token });
  return token;
}

function finish(s: Scanner, frame: Frame, written: string, piece: string = frame.closer): void {
  s.shift(written, piece);
  s.close(frame, written !== "");
}

function readBlock(s: Scanner, frame: Frame): void {
  s.shift(frame.opener);
  finish(s, frame, readClause(s, frame, [frame.closer]));
}

function readIf(s: Scanner): void {
  const frame = s.open("if", "if", "fi");
  let token = "if";
  while (token === "if" || token === "elif") {
    s.shift(token);
    s.shift(readClause(s, frame, ["then"]), "then");
    token = readClause(s, frame, AFTER_THEN);
  }
  if (token === "else") {
    s.shift(token);
    token = readClause(s, frame, ["fi"]);
  }
  finish(s, frame, token);
}

function readWhile(s: Scanner, keyword: string): void {
  const frame = s.open("while", keyword, "done");
  s.shift(keyword);
  s.shift(readClause(s, frame, ["do"]), "do");
  finish(s, frame, readClause(s, frame, ["done"]));
}

/** Reads `(( … ))`, for which the grammar gets `pieces`. Returns the number of `;` in it; -1 if it is open. */
function readArithmeticCommand(s: Scanner, ...pieces: string[]): number {
  const frame = s.open("arithmetic", "((", "))");
  s.shift("((");
  const semicolons = readArithmetic(s, ")");
  s.supply(...pieces);
  const closed = s.peek(1) === ")";
  if (!closed && s.peek() === ")") s.take(1, "syntax_delimiter");
  finish(s, frame, closed ? "))" : "");
  return closed ? semicolons : -1;
}

function readFor(s: Scanner, keyword: string): void {
  const frame = s.open("for", keyword, "done");
  frame.accepts = ["do"];
  s.shift(keyword);
  skipBlanks(s);
  let mayList = false;
  if (keyword === "for" && s.peek() === "(" && s.peek(1) === "(") readArithmeticHeader(s);
  else mayList = readForHeader(s, frame);
  s.shift(controlAt(s) === ";" ? ";" : "", ";");
  skipLines(s);
  expandAliases(s);
  let opener = tokenAt(s);
  if (opener !== "do" && opener !== "{" && !s.atEnd) {
    missingKeyword(s, mayList ? ["in", "do"] : ["do"]);
    opener = "";
  }
  if (opener === "{") frame.closer = "}";
  s.shift(opener, "do");
  finish(s, frame, readClause(s, frame, [frame.closer]), "done");
}

function readArithmeticHeader(s: Scanner): void {
  const from = s.pos;
  const semicolons = readArithmeticCommand(s, ";", ";");
  if (semicolons !== 2) s.fail("arithmetic-for", { from, to: s.pos }, {}, false);
  skipBlanks(s);
}

/** Reads `name [in words]`. Returns whether `in` could still follow. */
function readForHeader(s: Scanner, frame: Frame): boolean {
  s.supply("v");
  if (!atWord(s)) {
    missingWord(s, { from: frame.from, to: frame.from + frame.opener.length });
    if (s.peek() === "(") s.take(1, "syntax_delimiter");
    return false;
  }
  readDeclaredName(s, "for-variable");
  skipBlanks(s);
  if (controlAt(s) === ";") return false;
  if (tokenAt(s) === "{") missingToken(s, ";");
  skipLines(s);
  if (controlAt(s) === ";") missingToken(s, "do");
  if (tokenAt(s) !== "in") return true;
  s.shift("in");
  s.supply("a");
  for (skipBlanks(s); atWord(s); skipBlanks(s)) readWord(s, "for-item");
  return false;
}

function readCase(s: Scanner): void {
  const frame = s.open("case", "case", "esac");
  const keyword = rangeOf(s, "case");
  s.shift("case");
  skipBlanks(s);
  if (atWord(s)) readWord(s, "case-subject");
  else missingWord(s, keyword);
  s.supply("a");
  skipLines(s);
  const written = tokenAt(s) === "in" ? "in" : "";
  if (!written && !s.atEnd) missingKeyword(s, ["in"]);
  s.shift(written, "in");
  for (skipLines(s); !s.atEnd && tokenAt(s) !== "esac"; skipLines(s)) {
    const outer = s.statement;
    const apart = s.splitStatement();
    if (apart) s.supply("case", "a", "in");
    const more = readCaseItem(s);
    if (apart) {
      s.supply("esac");
      s.resumeStatement(outer);
    }
    if (!more) break;
  }
  finish(s, frame, tokenAt(s) === "esac" ? "esac" : "");
}

/** Reads `patterns) list ;;`. Returns whether another item may follow. */
function readCaseItem(s: Scanner): boolean {
  const from = s.pos;
  if (!readPatterns(s)) {
    // While a pattern is being typed above other items, those stay what they are.
    if (s.pos > from && s.peek() === "\n") return true;
    if (s.atEnd || isAwaited(s, tokenAt(s))) return false;
    s.supply("a", ")");
  }
  const frame = s.open("case-item", "", ";;", from);
  const token = readClause(s, frame, AFTER_CASE_ITEM, true);
  const ended = token.startsWith(";");
  s.shift(ended ? token : "", ";;");
  s.close(frame, token !== "");
  return ended;
}

function readPatterns(s: Scanner): boolean {
  const from = s.pos;
  const parenthesis = s.peek() === "(";
  if (parenthesis) s.take(1, "syntax_delimiter");
  for (;;) {
    const before = s.pos;
    skipBlanks(s);
    if (atWord(s)) {
      const word = readWord(s, "case-pattern");
      if (s.probe.word === word && word.from === from) s.probe.keywords = ["esac"];
    } else if (before > from) missingWord(s, { from: before - 1, to: before });
    else if (!atLineEnd(s)) missingToken(s, "esac");
    skipBlanks(s);
    if (controlAt(s) !== "|") break;
    s.take(1, "syntax_delimiter");
  }
  if (s.peek() !== ")") {
    missingToken(s, ")");
    return false;
  }
  if (parenthesis) s.pairs.push({ ranges: [{ from, to: from + 1 }, rangeOf(s, ")")], closed: true });
  s.supply("a");
  s.shift(")");
  return true;
}
