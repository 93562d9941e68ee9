import { measurePrompt, type PromptMeasure } from "../ansi/prompt.ts";
import { traceAnsi } from "../ansi/trace.ts";
import type { Style } from "../style/style.ts";
import { type Line, lineWidth } from "../text/line.ts";
import type { Column, Widths } from "../text/widths.ts";
import { appendLine, emptyRow, padTo, type Row, type StyleEncoder } from "./rows.ts";
import type { Position, Scene, Size } from "./scene.ts";
import { ShownText, textRows } from "./text-rows.ts";
import { type Geometry, rewrap, type Wrapping } from "./wrapping.ts";

/** What the painter puts on the screen. Rows count from the frame's top. */
export interface Frame {
  readonly rows: readonly Row[];
  readonly prompt: PromptMeasure;
  /** The row on which the prompt starts. */
  readonly promptTop: number;
  readonly cursor: Position;
  readonly status?: Row;
}

/** A frame, with the way back from its cells to the scene. */
export interface SceneFrame extends Frame {
  offsetAt(row: number, column: Column): number | undefined;
  belowAt(row: number, column: Column): Position | undefined;
}

/** All that is known about the terminal. */
export interface Surface extends Size {
  readonly widths: Widths;
  readonly encoder: StyleEncoder;
  readonly tabWidth: Column;
}

const MARKER: Style = { faint: true };

/** The frame of a prompt with nothing after it. */
export function promptFrame(prompt: PromptMeasure): Frame {
  const rows = prompt.rows.map(({ width, wraps }, index) =>
    index < prompt.row ? { ...emptyRow(width), wraps } : emptyRow(prompt.column),
  );
  return { rows, prompt, promptTop: 0, cursor: { row: prompt.row, column: prompt.column } };
}

/** The rows of `room` that `below` may take. A tall text keeps a third. */
export function roomBelow(text: Wrapping, room: number): number {
  return Math.max(0, room - text.count(Math.max(2, Math.ceil(room / 3))));
}

/** Arranges scenes on one surface, reusing the work done for the scene before. */
export class Layout {
  private wrapping: Wrapping | undefined;
  private readonly prompts = new Map<string, PromptMeasure>();
  private right: { ansi: string; lines: readonly Line[] } = { ansi: "", lines: [] };
  /** The first text row in view. */
  scroll = 0;
  /** The rows that the text could take in the last scene. */
  private textRoom = Number.POSITIVE_INFINITY;

  constructor(readonly surface: Surface) {}

  measure(prompt: string): PromptMeasure {
    let measure = this.prompts.get(prompt);
    if (!measure) {
      measure = measurePrompt(prompt, this.surface.columns, this.surface.widths);
      if (this.prompts.size >= 8) this.prompts.clear();
      this.prompts.set(prompt, measure);
    }
    return measure;
  }

  /** How text breaks into rows after a prompt that ends in the column `indent`. */
  geometry(indent: Column, margin: Line | undefined): Geometry {
    const width = margin ? lineWidth(margin, this.surface.widths) : 0;
    return { ...this.surface, indent, margin: width <= this.surface.columns / 4 ? width : 0 };
  }

  /** What fits of the parts around the text, and the rows left for the text and `below`. */
  budget(
    scene: Pick<Scene, "prompt" | "above" | "status">,
    height: number,
  ): { above: readonly Line[]; status?: Line; room: number } {
    const underPrompt = height - this.measure(scene.prompt).row;
    const status = underPrompt > 2 ? scene.status : undefined;
    const free = Math.max(1, underPrompt - (status ? 1 : 0));
    const above = scene.above?.slice(0, Math.max(0, free - 3)) ?? [];
    return { above, status, room: free - above.length };
  }

  /** Lays the scene out in at most `height` rows, scrolling the text to keep the cursor in view. */
  arrange(scene: Scene, height: number): SceneFrame {
    const { surface } = this;
    let prompt = this.measure(scene.prompt);
    const { above, status, room } = this.budget(scene, height);

    const shown = new ShownText(scene);
    const wrapping = rewrap(this.wrapping, this.geometry(prompt.column, scene.margin), shown.text);
    this.wrapping = wrapping;
    const cursor = wrapping.locate(shown.toShown(scene.cursor));
    const belowCount = scene.below ? Math.min(scene.below.length, roomBelow(wrapping, room)) : 0;
    this.textRoom = room - belowCount;
    const { first, count } = this.view(wrapping, cursor.row);

    const body = textRows(shown, wrapping, first, count, surface.encoder, scene.margin);
    const marked = first > 0 && room - belowCount > 1;
    if (marked) body.unshift(this.row([{ text: `(+${first} rows)`, style: MARKER }], prompt.column));
    else if (first > 0) prompt = this.measure("");
    // Erasing all of the row that a full prompt ran over into would undo that soft wrap.
    if (prompt.rows.at(-2)?.wraps) padTo(body[0] as Row, 1);
    if (scene.rightPrompt) this.addRightPrompt(body, scene.rightPrompt, prompt.rows.length - 1);

    const head = above.map((line) => this.row(line)).concat(promptFrame(prompt).rows.slice(0, -1));
    const textTop = head.length + (marked ? 1 : 0);
    const belowTop = textTop + count;
    const belowFirst = Math.max(
      0,
      Math.min(scene.belowCursor?.row ?? 0, (scene.below?.length ?? 0) - 1) + 1 - belowCount,
    );
    const below = scene.below?.slice(belowFirst, belowFirst + belowCount).map((line) => this.row(line)) ?? [];
    const target = belowCount > 0 ? scene.belowCursor : undefined;
    return {
      rows: head.concat(body, below),
      prompt,
      promptTop: above.length,
      status: status && this.row(status),
      cursor: target
        ? {
            row: belowTop + Math.max(0, Math.min(target.row - belowFirst, belowCount - 1)),
            column: Math.max(0, Math.min(target.column, surface.columns - 1)),
          }
        : { row: textTop + cursor.row - first, column: cursor.column },
      offsetAt: (row, column) =>
        row >= textTop && row < belowTop
          ? shown.toText(wrapping.offsetAt(row - textTop + first, column))
          : undefined,
      belowAt: (row, column) =>
        row >= belowTop && row < belowTop + belowCount
          ? { row: row - belowTop + belowFirst, column }
          : undefined,
    };
  }

  private row(line: Line, start: Column = 0): Row {
    const { columns, widths, encoder } = this.surface;
    return appendLine(emptyRow(start), line, columns, widths, encoder);
  }

  /** The text rows to show. Once the text has scrolled, the prompt's row holds a marker instead. */
  view(wrapping: Wrapping, cursorRow: number): { first: number; count: number } {
    const room = this.textRoom;
    if (room === Number.POSITIVE_INFINITY) this.scroll = 0;
    const scrolled = Math.max(1, room - 1);
    let first = Math.min(this.scroll, cursorRow);
    if (cursorRow >= first + (first === 0 ? room : scrolled)) first = cursorRow - scrolled + 1;
    if (first > 0) first = Math.min(first, wrapping.count(first + scrolled) - scrolled);
    // Hiding one row behind a marker row would gain nothing.
    if (first <= room - scrolled) first = 0;
    this.scroll = first;
    return { first, count: first > 0 ? scrolled : wrapping.count(room) };
  }

  /** Empty lines at its start stand for the prompt's `upper` rows, as Starship writes it. */
  private addRightPrompt(rows: readonly Row[], ansi: string, upper: number): void {
    const { columns, widths, encoder } = this.surface;
    if (this.right.ansi !== ansi) this.right = { ansi, lines: traceAnsi(ansi) };
    const empty = this.right.lines.findIndex((line) => lineWidth(line, widths) > 0);
    this.right.lines.slice(Math.min(empty, upper)).forEach((line, index) => {
      const row = rows[index];
      const start = columns - lineWidth(line, widths);
      // One cell for the cursor and one of air.
      if (!row || row.wraps || start === columns || row.end + 2 > start) return;
      padTo(row, start);
      appendLine(row, line, columns, widths, encoder);
    });
  }
}
