import { lineStart, type Offset, type Range, type Widths } from "@keyline/edit";
import { atLineEnd, next } from "./characters.ts";

/** Columns between tab stops. */
export const TAB_WIDTH = 8;

/** The part of one line that a block touches. */
export interface BlockPart extends Range {
  /** Columns of its first character that lie left of the block. */
  readonly outsideLeft: number;
  /** Columns of its last character that lie right of the block. */
  readonly outsideRight: number;
  /** Columns by which the line ends short of the block's left edge. */
  readonly missing: number;
  /** Columns of the block that the line fills. */
  readonly filled: number;
  /** What is inside, with spaces for the parts of characters that an edge cuts. */
  readonly inside: string;
}

/** `count` spaces, or none when that is negative. */
export function spaces(count: number): string {
  return " ".repeat(Math.max(0, count));
}

/** Converts between places and the columns of unwrapped lines, counted from 0. */
export class Columns {
  readonly #widths: () => Widths;

  constructor(widths: () => Widths) {
    this.#widths = widths;
  }

  /** The columns that the character at `at` takes when it starts in `column`. A line's end takes one. */
  width(text: string, at: Offset, column: number): number {
    if (atLineEnd(text, at)) return 1;
    const code = text.charCodeAt(at);
    if (code === 9) return TAB_WIDTH - (column % TAB_WIDTH);
    if (code < 32 || code === 127) return 2;
    return code < 127 ? 1 : Math.max(1, this.#widths().of(text.slice(at, next(text, at))));
  }

  /** The first column of the character at `at`. */
  of(text: string, at: Offset): number {
    const start = lineStart(text, at);
    if (at <= text.length && !/[^ -~]/.test(text.slice(start, at + 1))) return at - start;
    let column = 0;
    for (let place = start; place < at && place < text.length; place = next(text, place)) {
      column += this.width(text, place, column);
    }
    return column;
  }

  /** The last column of the character at `at`. */
  lastOf(text: string, at: Offset): number {
    const column = this.of(text, at);
    return column + this.width(text, at, column) - 1;
  }

  /** The character that covers `wanted` on the line of `line`, or the end of that line. */
  find(text: string, line: Offset, wanted: number): Offset {
    let place = lineStart(text, line);
    for (let column = 0; !atLineEnd(text, place); place = next(text, place)) {
      column += this.width(text, place, column);
      if (column > wanted) break;
    }
    return place;
  }

  /** What the columns from `left` through `right` take of the line of `line`. */
  part(text: string, line: Offset, left: number, right: number): BlockPart {
    const from = this.find(text, line, left);
    const first = this.of(text, from);
    let [to, column, inside] = [from, first, ""];
    while (!atLineEnd(text, to) && column <= right) {
      const [end, stop] = [next(text, to), column + this.width(text, to, column)];
      const whole = column >= left && stop <= right + 1;
      inside += whole ? text.slice(to, end) : spaces(Math.min(stop, right + 1) - Math.max(column, left));
      [to, column] = [end, stop];
    }
    return {
      from,
      to,
      inside,
      outsideLeft: from === to ? 0 : left - first,
      outsideRight: Math.max(0, column - right - 1),
      missing: from === to ? left - first : 0,
      filled: Math.max(0, Math.min(column, right + 1) - left),
    };
  }
}
