import { limits, type Status, type SyntaxOptions } from "../types.ts";
import { readQuotedOrExpanded } from "../words/quotes.ts";
import { expandAliases } from "./aliases.ts";
import { readCompound } from "./compound-commands.ts";
import { readDocuments } from "./here-documents.ts";
import { readList, readNestedList, readStatement } from "./lists.ts";
import { restoreOffsets } from "./offsets.ts";
import { MARGIN, Reuse, TOP_LEVEL } from "./reuse.ts";
import { type Rules, Scanner, TooDeep } from "./scanner.ts";
import { readSimpleCommand } from "./simple-commands.ts";
import { atLineEnd, skipBlanks, takeNewline } from "./tokens.ts";

/** Bash's grammar, for a {@link Scanner}. */
export const RULES: Rules = {
  statusOf,
  readList,
  readNestedList,
  readCompound,
  readSimpleCommand,
  readDocuments,
  readQuotedOrExpanded,
};

/** What the queries that have no analyzer remember of their last long text. */
let memory: Reuse | undefined;

/**
 * Scans the complete commands of a text, which share no state: each runs to the first newline outside every
 * construct, with the here documents after it. `visit` returns whether to go on, and is not called for those
 * that `reuse` steps over. Returns false on passing the nesting limit.
 */
export function scanLines(
  text: string,
  options: SyntaxOptions,
  { reuse, cursor = -1 }: { reuse: Reuse | undefined; cursor?: number },
  visit: (line: Scanner, from: number) => boolean,
): boolean {
  for (let from = 0; from < text.length; ) {
    const knownEnd = reuse?.skip(from, TOP_LEVEL);
    if (knownEnd !== undefined) {
      from = knownEnd;
      continue;
    }
    const s = new Scanner(RULES, text, from, options, cursor, reuse);
    try {
      do readLine(s);
      while (s.splices.length > 0 && s.splices.some((splice) => s.pos < splice.to));
    } catch (error) {
      if (error instanceof TooDeep) return false;
      throw error;
    }
    restoreOffsets(s);
    if (s.reports === 0 && s.reach <= s.pos + MARGIN) reuse?.add(from, s.pos, TOP_LEVEL);
    if (!visit(s, from)) break;
    from = s.pos;
  }
  return true;
}

function readLine(s: Scanner): void {
  for (;;) {
    skipBlanks(s);
    expandAliases(s);
    if (atLineEnd(s)) break;
    readStatement(s);
  }
  if (s.atEnd) readDocuments(s);
  else takeNewline(s);
}

function reuseAround(text: string, offset: number, options: SyntaxOptions): Reuse | undefined {
  memory ??= new Reuse();
  return memory.begin(text, options, { from: offset, to: offset });
}

/** Scans the complete command that holds `offset`, or the last one. Undefined past the nesting limit. */
export function scanLineAt(text: string, offset: number, options: SyntaxOptions): Scanner | undefined {
  let found = new Scanner(RULES, "", 0, options);
  const reuse = reuseAround(text, offset, options);
  const withinLimits = scanLines(text, options, { reuse, cursor: offset }, (line) => {
    found = line;
    return line.pos <= offset;
  });
  return withinLimits ? found : undefined;
}

/** The status of a text, with or without the help of `reuse`. */
export function statusOf(text: string, options: SyntaxOptions, reuse?: Reuse): Status {
  let status: Status = "complete";
  scanLines(text, options, { reuse }, (line) => {
    status = line.failed ? "error" : line.exhausted ? "incomplete" : "complete";
    return status === "complete";
  });
  return status;
}

/** A run of plain words. After the first few they are arguments, which a huge text is scanned without. */
const PLAIN_WORDS = /((?: [\w./:=,@%+-]+){8})(?: [\w./:=,@%+-]+){1,1000}(?= )/g;

/**
 * Tells whether Bash would run `text` followed by a newline, ask for more, or reject it. Needs no parser, and
 * takes linear time. Text past the nesting limit is "complete", which leaves the verdict to Bash.
 */
export function scanStatus(text: string, options: SyntaxOptions = {}): Status {
  const abridged = text.length > limits.length ? text.replace(PLAIN_WORDS, "$1") : text;
  return statusOf(abridged, options, reuseAround(abridged, abridged.length, options));
}
