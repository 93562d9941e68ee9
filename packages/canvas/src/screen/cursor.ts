import { RESET } from "../style/sgr.ts";
import type { Column } from "../text/widths.ts";
import type { Row } from "./rows.ts";

function csi(count: number, command: string): string {
  return `\x1b[${count === 1 ? "" : count}${command}`;
}

/**
 * Collects output while following the terminal's cursor. Moves are relative, so nothing has to ask
 * where the frame is, and a prompt that the terminal measures differently does little harm.
 */
export class Cursor {
  /** Counted from the frame's top. */
  row = 0;
  /** Equal to `columns` after a row's last cell is written, until the next character wraps. */
  column: Column = 0;
  /** Rows from the frame's top that are known to exist; going further may scroll. */
  height = 1;
  private pen = RESET;
  private output = "";

  constructor(public columns: Column) {}

  /** Returns what was written since the last call, leaving the terminal in its default style. */
  flush(): string {
    this.setPen(RESET);
    const { output } = this;
    this.output = "";
    return output;
  }

  /** Sends bytes in the default style. If they move the cursor, call `arrive`. */
  send(bytes: string): void {
    this.setPen(RESET);
    this.output += bytes;
  }

  /** Notes that the cursor is now here. */
  arrive(row: number, column: Column): void {
    this.row = row;
    this.column = column;
    this.height = Math.max(this.height, row + 1);
  }

  /** Makes the cursor's row the top of a new frame. */
  restart(): void {
    this.row = this.column = 0;
    this.height = 1;
  }

  moveTo(row: number, column: Column): void {
    // Terminals disagree on where a move from a filled row's end leads.
    if (this.column >= this.columns || (column === 0 && this.column > 0)) {
      this.output += "\r";
      this.column = 0;
    }
    // A line feed would make xterm.js forget a soft wrap, so it is used only for new rows.
    const existing = Math.min(row, this.height - 1);
    if (existing !== this.row)
      this.output += csi(Math.abs(existing - this.row), existing < this.row ? "A" : "B");
    if (row > existing) {
      this.send("\r\n".repeat(row - existing));
      this.column = 0;
    }
    const right = column - this.column;
    if (right !== 0) this.output += right === -1 ? "\b" : csi(Math.abs(right), right < 0 ? "D" : "C");
    this.arrive(row, column);
  }

  /** Writes the row's cells from the cursor up to `to`, finishing a glyph that `to` cuts. */
  write(row: Row, to: Column): void {
    let start = row.start;
    for (const span of row.spans) {
      if (start >= to) break;
      const end = start + span.width;
      if (end > this.column) {
        this.setPen(span.pen);
        this.output += span.ascii ? span.text.slice(this.column - start, to - start) : span.text;
        this.column = span.ascii ? Math.min(end, to) : end;
      }
      start = end;
    }
  }

  /** Erases a row from `column` on, and all below it. */
  eraseFrom(row: number, column: Column = 0): void {
    this.moveTo(row, column);
    // Erasing down from the screen's first cell makes tmux copy the screen into its scrollback.
    this.send(column > 0 ? "\x1b[J" : "\x1b[C\x1b[J\r\x1b[K");
  }

  private setPen(pen: string): void {
    if (pen !== this.pen) this.output += pen;
    this.pen = pen;
  }
}
