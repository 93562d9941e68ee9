// Bash joins the lines of a loop, and splits a pasted block. A layout leads from its entries back to what was
// written. It holds only offsets, blanks and fingerprints, so it is of no use without those entries.

import {
  type Fingerprint,
  fingerprint,
  isCount,
  isSpan,
  parseObject,
  readPrint,
  type Span,
  spell,
} from "../record/format.ts";

/** A piece of the kept lines, or blanks, newlines and the backslashes that continued a line. */
export type Part = Span | string;

/** How consecutive entries of the history were written. */
export interface Layout {
  /** The text as it was written. */
  readonly command: Fingerprint;
  /** The entries' lines that are not empty, joined by newlines: all that is sure to survive the history file. */
  readonly kept: Fingerprint;
  /** How many those lines are. */
  readonly lines: number;
  /** The {@link lineTag} of the last of them. */
  readonly last: number;
  readonly parts: readonly Part[];
}

/** Says whether the lines `kept`, after a line with the tag `after`, were entered just as Bash has them. */
export interface Exception {
  readonly kept: Fingerprint;
  readonly after: number;
  readonly plain: boolean;
}

/** The lines of `entry` that Bash reads back from its file. */
export const linesOf = (entry: string): string[] => entry.split("\n").filter(Boolean);

/** 16 bits that stand for the last line of `entry`. */
export function lineTag(entry: string): number {
  return fingerprint(entry.includes("\n") ? (linesOf(entry).at(-1) ?? "") : entry) % 2 ** 16;
}

/** The text that `layout` makes of the lines `kept`, or undefined when they are not its own. */
export function render({ command, parts }: Layout, kept: string): string | undefined {
  const text = join(parts, kept);
  return fingerprint(text) === command ? text : undefined;
}

function join(parts: readonly Part[], kept: string): string {
  return parts.map((part) => (typeof part === "string" ? part : kept.slice(...part))).join("");
}

/** Whole lines of a written text, from `from` on, as parts whose offsets count back from the end of the kept lines. */
interface Piece {
  readonly from: number;
  readonly parts: readonly Part[];
}

/** Matches `entry`, which `behind` code units of kept lines follow, with the lines of `written` that end at `end`. */
function align(entry: string, behind: number, written: string, end: number): Piece | undefined {
  const parts: Part[] = [];
  let [left, at] = [entry.length, end];
  while (left > 0 || (at > 0 && written[at - 1] !== "\n")) {
    const [kept, typed] = [entry.charAt(left - 1), written.charAt(at - 1)];
    const top = parts.at(-1);
    if (kept === typed) {
      const to = left-- - entry.length - behind;
      if (typeof top === "object" && top[0] === to) parts[parts.length - 1] = [to - 1, top[1]];
      else parts.push([to - 1, to]);
      at--;
    } else if (/\s/.test(typed) || (typed === "\\" && written[at] === "\n")) {
      if (typeof top === "string") parts[parts.length - 1] = typed + top;
      else parts.push(typed);
      at--;
    } else if (/[\s;]/.test(kept) && at > 0 && at < end) left--;
    else return undefined;
  }
  return { from: at, parts: parts.reverse() };
}

/** A text that was entered, as far as Bash has kept it. */
export interface Written {
  readonly text: string;
  /** The lines of its entries. */
  readonly kept: string;
  readonly layout: Layout;
}

/**
 * How the newest of `entries` give `written`, of which Bash has just added at least `appended`. A command that
 * Bash left out stays out, unless it only repeats another. Undefined when no more than one line is left.
 */
export function layoutOf(written: string, entries: readonly string[], appended = 0): Written | undefined {
  /** Both from the end. */
  const used: string[] = [];
  const pieces: (readonly Part[])[] = [];
  const seen = new Map<string, readonly Part[]>();
  let behind = 0;
  for (let end = written.length; end > 0; ) {
    const start = written.lastIndexOf("\n", end - 1) + 1;
    const line = written.slice(start, end);
    const entry = linesOf(entries.at(-1 - used.length) ?? "").join("\n");
    const expanded = used.length < appended && /^(?:\^|(?! ).*!)/.test(line) && !entry.includes("\n");
    const piece =
      (entry !== "" && (line.trim() !== "" || line === entry)
        ? align(entry, behind, written, end)
        : undefined) ??
      (expanded ? { from: start, parts: [[-entry.length - behind, -behind] as const] } : undefined);
    if (piece) {
      used.push(entry);
      behind += entry.length + 1;
      seen.set(written.slice(piece.from, end), piece.parts);
    }
    const parts = piece?.parts ?? (line.trim() === "" ? [line] : seen.get(line));
    if (parts) pieces.push(pieces.length > 0 ? [...parts, "\n"] : parts);
    end = (piece?.from ?? start) - 1;
  }
  const kept = used.reverse().join("\n");
  const parts = compact(pieces.reverse().flat(), kept);
  const text = join(parts, kept);
  if (!text.trim().includes("\n")) return undefined;
  const lines = linesOf(kept).length;
  return {
    text,
    kept,
    layout: { command: fingerprint(text), kept: fingerprint(kept), lines, last: lineTag(kept), parts },
  };
}

/** `parts` with offsets from the start of `kept`, and neighbours merged. */
function compact(parts: readonly Part[], kept: string): Part[] {
  const merged: Part[] = [];
  for (const part of parts) {
    const top = merged.at(-1);
    const next: Part = typeof part === "string" ? part : [part[0] + kept.length, part[1] + kept.length];
    let both: Part | undefined;
    if (typeof top === "string") both = typeof next === "string" ? top + next : undefined;
    else if (top && typeof next === "object") both = top[1] === next[0] ? [top[0], next[1]] : undefined;
    else if (top && kept.startsWith(next as string, top[1])) both = [top[0], top[1] + next.length];
    if (both === undefined) merged.push(next);
    else merged[merged.length - 1] = both;
  }
  return merged;
}

/** `entry` as a line of the record, without its newline. */
export function formatLayout(entry: Layout | Exception): string {
  const kept = spell(entry.kept);
  return JSON.stringify(
    "plain" in entry ? { ...entry, kept } : { ...entry, command: spell(entry.command), kept },
  );
}

const isPart = (part: unknown): part is Part =>
  isSpan(part) || (typeof part === "string" && /^[\s\\]*$/.test(part));

/** What `line` says, or undefined when it is torn, blank or of an unknown kind. */
export function parseLayout(line: string): Layout | Exception | undefined {
  const fields = parseObject(line);
  const { lines, last, parts, after, plain } = fields;
  const [command, kept] = [readPrint(fields.command), readPrint(fields.kept)];
  if (kept === undefined) return undefined;
  if (typeof plain === "boolean" && isCount(after)) return { kept, after, plain };
  const whole = command !== undefined && isCount(lines) && isCount(last) && Array.isArray(parts);
  return whole && parts.every(isPart) ? { command, kept, lines, last, parts } : undefined;
}
