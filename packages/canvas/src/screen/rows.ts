import { RESET, sgr } from "../style/sgr.ts";
import { PLAIN, type Style } from "../style/style.ts";
import type { ColorSupport } from "../style/support.ts";
import { eachGlyph, type Line, truncateLine } from "../text/line.ts";
import { type Column, isPlainAscii, type Widths } from "../text/widths.ts";

/** Cells in one style: either plain ASCII, which may be cut anywhere, or a single glyph. */
export interface Span {
  readonly text: string;
  readonly width: Column;
  /** The sequence that sets its style. */
  readonly pen: string;
  readonly ascii: boolean;
}

/** One row of the screen. */
export interface Row {
  /** Columns before this one belong to the prompt. */
  readonly start: Column;
  readonly spans: Span[];
  /** The column after the last span. */
  end: Column;
  /** The terminal should know that the next row continues this one. */
  wraps: boolean;
}

/** A row with nothing on it from `start` on. */
export function emptyRow(start: Column = 0): Row {
  return { start, spans: [], end: start, wraps: false };
}

/** Adds a span to the end of the row. */
export function append(row: Row, text: string, width: Column, pen: string, ascii: boolean): void {
  row.spans.push({ text, width, pen, ascii });
  row.end += width;
}

/** Fills the row with blanks up to `column`. */
export function padTo(row: Row, column: Column): void {
  if (column > row.end) append(row, " ".repeat(column - row.end), column - row.end, RESET, true);
}

/** Turns styles into escape sequences for one terminal, and remembers them. */
export class StyleEncoder {
  private readonly known = new WeakMap<Style, string>();

  constructor(readonly colors: ColorSupport) {}

  of(style: Style = PLAIN): string {
    let pen = this.known.get(style);
    if (pen === undefined) {
      // Without colours a selection, which is only a background, could not be seen.
      const marked = this.colors.indexed === 0 && style.bg !== undefined;
      pen = sgr(marked ? { ...style, reverse: true } : style, this.colors);
      this.known.set(style, pen);
    }
    return pen;
  }
}

/** Adds as much of the line to the row as fits before `columns`. */
export function appendLine(
  row: Row,
  line: Line,
  columns: Column,
  widths: Widths,
  encoder: StyleEncoder,
): Row {
  for (const { text, style } of truncateLine(line, columns - row.end, widths)) {
    const pen = encoder.of(style);
    if (text === "") continue;
    if (isPlainAscii(text)) append(row, text, text.length, pen, true);
    else {
      eachGlyph(text, widths, (glyph) => {
        append(row, glyph.text, glyph.width, pen, glyph.ascii);
        return true;
      });
    }
  }
  return row;
}

/** How many columns look the same in both rows, counted from their starts (1) or their ends (-1). */
export function sharedColumns(a: Row, b: Row, step: 1 | -1): Column {
  let i = step > 0 ? 0 : a.spans.length - 1;
  let j = step > 0 ? 0 : b.spans.length - 1;
  // Columns already compared: in all, and within the current span of each row.
  let shared = 0;
  let inA = 0;
  let inB = 0;
  for (;;) {
    const x = a.spans[i];
    const y = b.spans[j];
    if (!x || !y || x.pen !== y.pen) return shared;
    let count = x.width;
    if (inA > 0 || inB > 0 || x.text !== y.text || x.width !== y.width) {
      if (!x.ascii || !y.ascii) return shared;
      count = Math.min(x.width - inA, y.width - inB);
      const p = step > 0 ? inA : x.width - 1 - inA;
      const q = step > 0 ? inB : y.width - 1 - inB;
      for (let k = 0; k < count; k++) {
        if (x.text.charCodeAt(p + k * step) !== y.text.charCodeAt(q + k * step)) return shared + k;
      }
    }
    shared += count;
    inA += count;
    inB += count;
    if (inA === x.width) {
      i += step;
      inA = 0;
    }
    if (inB === y.width) {
      j += step;
      inB = 0;
    }
  }
}
