import { asciiGlyph, type Glyph, glyphOf } from "../text/escape.ts";
import { nextGrapheme } from "../text/graphemes.ts";
import type { Column, Widths } from "../text/widths.ts";

/** What decides where text breaks into rows, apart from the text. */
export interface Geometry {
  readonly columns: Column;
  readonly widths: Widths;
  readonly tabWidth: Column;
  /** Where the first row starts. */
  readonly indent: Column;
  /** Where a row starts after a newline; 0 by default. */
  readonly margin?: Column;
}

/** Receives a piece of a row: a stretch of plain ASCII if `shown` is undefined, else one glyph. */
export type PieceVisitor = (from: number, to: number, column: Column, width: Column, shown?: Glyph) => void;

const END = -1;

/** The length of the start that two strings share. Comparing slices lets the engine use memcmp. */
function sharedLength(a: string, b: string): number {
  let low = 0;
  let high = Math.min(a.length, b.length);
  while (high - low > 32) {
    const middle = (low + high) >> 1;
    if (a.slice(low, middle) === b.slice(low, middle)) low = middle;
    else high = middle;
  }
  while (low < high && a.charCodeAt(low) === b.charCodeAt(low)) low++;
  return low;
}

/**
 * Breaks text into rows. Rows are found only as far as someone asks, and those before an edit are
 * kept, so the work for one key does not grow with the text.
 */
export class Wrapping {
  private text = "";
  /** The offset at which each row found so far starts. */
  private readonly starts: number[] = [0];
  private complete = false;
  private readonly ascii: RegExp;

  constructor(readonly geometry: Geometry) {
    this.ascii = new RegExp(`[ -~]{1,${geometry.columns}}`, "y");
  }

  setText(text: string): void {
    if (text === this.text) return;
    // An edit can change the cluster before it, and with that where the previous row ends.
    this.starts.length = Math.max(1, this.search(sharedLength(this.text, text) - 2));
    this.text = text;
    this.complete = false;
  }

  /** The number of rows, or `limit` if there are more. */
  count(limit: number): number {
    while (this.starts.length < limit && !this.complete) this.extend();
    return Math.min(limit, this.starts.length);
  }

  /** Where a row starts; the text's length past the last row. */
  startOf(row: number): number {
    this.count(row + 1);
    return this.starts[row] ?? this.text.length;
  }

  /** The column in which a row that has been found starts. */
  indentOf(row: number): Column {
    if (row === 0) return this.geometry.indent;
    return this.text[(this.starts[row] as number) - 1] === "\n" ? (this.geometry.margin ?? 0) : 0;
  }

  /** Whether the row runs over into another. */
  wraps(row: number): boolean {
    return this.count(row + 2) === row + 2 && this.text[this.startOf(row + 1) - 1] !== "\n";
  }

  /** The cell of the cursor at `offset`. Before the newline of a full row, that is the last cell. */
  locate(offset: number): { row: number; column: Column } {
    while (!this.complete && (this.starts.at(-1) as number) <= offset) this.extend();
    const row = this.search(offset);
    let column = this.indentOf(row);
    this.scan(row, (from, to, at, width, shown) => {
      if (to <= offset) column = at + width;
      else if (from <= offset) column = shown === undefined ? at + offset - from : at;
    });
    return { row, column: Math.min(column, this.geometry.columns - 1) };
  }

  /** The offset of the character in a cell, or the nearest offset on that row. */
  offsetAt(row: number, column: Column): number {
    let offset = this.startOf(row);
    const wraps = this.wraps(row);
    this.scan(row, (from, to, at, width, shown) => {
      if (column >= at + width && !(wraps && to === this.starts[row + 1])) offset = to;
      else if (column >= at) offset = shown === undefined ? Math.min(from + column - at, to - 1) : from;
    });
    return offset;
  }

  /** Visits the pieces of a row that has been found. Returns where the next row starts. */
  scan(row: number, visit?: PieceVisitor): number {
    const { text, ascii } = this;
    const { columns, widths, tabWidth } = this.geometry;
    let column = this.indentOf(row);
    let from = this.starts[row] as number;
    while (from < text.length) {
      const code = text.charCodeAt(from);
      if (code === 0x0a) return from + 1;
      if (column >= columns) return from;
      ascii.lastIndex = from;
      let to = code < 0x7f && ascii.test(text) ? Math.min(ascii.lastIndex, from + columns - column) : from;
      // The last letter may be the base of a combining mark.
      if (to > from && to < text.length && text.charCodeAt(to) >= 0x300) to--;
      let width = to - from;
      let shown: Glyph | undefined;
      if (code === 0x09) {
        to = from + 1;
        width = Math.min(tabWidth - (column % tabWidth), columns - column);
        shown = asciiGlyph(" ".repeat(width));
      } else if (width === 0) {
        to = code < 0x20 ? from + 1 : nextGrapheme(text, from);
        shown = glyphOf(text.slice(from, to), widths);
        width = shown.width;
        if (column + width > columns && column > 0) return from;
        if (width > columns) {
          shown = asciiGlyph(shown.ascii ? shown.text.slice(0, columns) : "?");
          width = shown.width;
        }
      }
      visit?.(from, to, column, width, shown);
      column += width;
      from = to;
    }
    // After a full last row the cursor needs another.
    return column >= columns ? from : END;
  }

  private extend(): void {
    const next = this.scan(this.starts.length - 1);
    if (next === END) this.complete = true;
    else this.starts.push(next);
  }

  /** The last row found so far that starts at or before `offset`. */
  private search(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** `previous` if it has this geometry, else a new wrapping; either way set to the text. */
export function rewrap(previous: Wrapping | undefined, geometry: Geometry, text: string): Wrapping {
  const old = previous?.geometry;
  const same =
    old?.columns === geometry.columns &&
    old.indent === geometry.indent &&
    old.margin === geometry.margin &&
    old.tabWidth === geometry.tabWidth &&
    old.widths === geometry.widths;
  const wrapping = previous && same ? previous : new Wrapping(geometry);
  wrapping.setText(text);
  return wrapping;
}
