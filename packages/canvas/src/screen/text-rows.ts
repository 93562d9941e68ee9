import { overlay, PLAIN, type Style } from "../style/style.ts";
import type { Line } from "../text/line.ts";
import { append, appendLine, emptyRow, padTo, type Row, type StyleEncoder } from "./rows.ts";
import type { Scene } from "./scene.ts";
import type { Wrapping } from "./wrapping.ts";

const FAINT: Style = { faint: true };

/** A scene's text with its ghost spliced in. "Shown" offsets count the ghost; text offsets do not. */
export class ShownText {
  readonly text: string;
  private readonly at: number;
  private readonly extra: number;

  constructor(private readonly scene: Scene) {
    const { text, ghost } = scene;
    this.at = Math.max(0, Math.min(ghost?.at ?? text.length, text.length));
    this.extra = ghost?.text.length ?? 0;
    this.text = ghost ? text.slice(0, this.at) + ghost.text + text.slice(this.at) : text;
  }

  /** The shown offset of a text offset. One at the ghost stays before it. */
  toShown(offset: number): number {
    return Math.max(0, Math.min(offset > this.at ? offset + this.extra : offset, this.text.length));
  }

  toText(shown: number): number {
    return shown <= this.at ? shown : Math.max(this.at, shown - this.extra);
  }

  /** The style at each shown offset from `from` up to `to`. */
  styles(from: number, to: number, encoder: StyleEncoder): Style[] {
    const styles = new Array<Style>(to - from).fill(PLAIN);
    const { ghost } = this.scene;
    for (const range of this.scene.styles?.(this.toText(from), this.toText(to)) ?? []) {
      const end = Math.min(this.toShown(range.to), to) - from;
      let under = PLAIN;
      let mixed = range.style;
      for (let i = Math.max(this.toShown(range.from) - from, 0); i < end; i++) {
        if (styles[i] !== under) {
          under = styles[i] as Style;
          mixed = overlay(under, range.style);
        }
        styles[i] = mixed;
      }
    }
    if (ghost) {
      // Without colours a suggestion would look like typed text.
      const colored = ghost.style.fg !== undefined || ghost.style.bg !== undefined;
      const style = colored && encoder.colors.indexed === 0 ? FAINT : ghost.style;
      styles.fill(style, Math.max(0, this.at - from), Math.max(0, this.at + this.extra - from));
    }
    return styles;
  }
}

/** Builds `count` rows of the wrapped text, starting with row `first`. */
export function textRows(
  shown: ShownText,
  wrapping: Wrapping,
  first: number,
  count: number,
  encoder: StyleEncoder,
  margin: Line = [],
): Row[] {
  const { columns, indent, widths } = wrapping.geometry;
  const base = wrapping.startOf(first);
  const styles = shown.styles(base, wrapping.startOf(first + count), encoder);
  const rows: Row[] = [];
  for (let index = first; index < first + count; index++) {
    const row = emptyRow(index === 0 ? indent : 0);
    if (index > 0 && wrapping.indentOf(index) > 0) appendLine(row, margin, columns, widths, encoder);
    wrapping.scan(index, (from, to, _column, width, glyph) => {
      if (glyph !== undefined)
        return append(row, glyph.text, width, encoder.of(styles[from - base]), glyph.ascii);
      for (let start = from, end = from + 1; start < to; start = end++) {
        const style = styles[start - base];
        while (end < to && styles[end - base] === style) end++;
        append(row, shown.text.slice(start, end), end - start, encoder.of(style), true);
      }
    });
    const previous = rows.at(-1);
    if (previous && wrapping.wraps(index - 1)) {
      previous.wraps = true;
      // A terminal wraps only when it is given a character that does not fit.
      padTo(row, 1);
      if (!wrapsByItself(row, columns - previous.end)) padTo(previous, columns);
    }
    rows.push(row);
  }
  return rows;
}

/** Whether the row opens with a wide character, which skips the gap and keeps copied text whole. */
function wrapsByItself(row: Row, gap: number): boolean {
  const span = row.spans[0];
  return gap === 1 && span?.width === 2 && [...span.text].length === 1;
}
