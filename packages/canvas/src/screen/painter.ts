import { RESET } from "../style/sgr.ts";
import type { Column } from "../text/widths.ts";
import { Cursor } from "./cursor.ts";
import type { Frame } from "./layout.ts";
import { emptyRow, type Row, sharedColumns } from "./rows.ts";
import type { Size } from "./scene.ts";

/** Turns the frame on the screen into the next one with few bytes. */
export class Painter {
  readonly cursor: Cursor;
  /** What is on the screen, if anything of ours is. */
  frame: Frame | undefined;
  /** The screen cannot be trusted to show `frame`, though the cursor is on the row we think. */
  stale = false;
  /** The prompt was written by someone else, without the bytes that should follow it. */
  adopted = false;
  /** Columns at the start of the first row that hold someone else's text. The prompt has to step over them. */
  lead: Column = 0;
  private status: Row | undefined;
  /** The frame's height, while the rows under it are folded. */
  private foldedAt: number | undefined;

  constructor(public size: Size) {
    this.cursor = new Cursor(size.columns);
  }

  /** Leaves what was drawn to the terminal, and starts anew on the cursor's row. */
  forget(): void {
    this.frame = this.status = this.foldedAt = undefined;
    this.stale = this.adopted = false;
    this.lead = 0;
    this.cursor.restart();
  }

  /** Erases a row of the frame and the rest of the screen, the status row included. */
  eraseFrom(row: number): void {
    if (this.stale) this.cursor.column = this.cursor.columns;
    this.cursor.eraseFrom(row, row === 0 ? this.lead : 0);
    this.status = this.foldedAt = undefined;
    this.stale = false;
  }

  /**
   * Makes one wrapped line of the empty rows under the frame. When a pane narrows, tmux makes room for the rows that it
   * breaks by moving the top of the screen into the scrollback, where nothing can be erased. This line shrinks
   * to a row or two at that moment, and so gives the room instead.
   */
  fold(): void {
    const { cursor, size } = this;
    const height = this.frame?.rows.length ?? size.rows;
    if (this.foldedAt !== undefined || height + 2 > size.rows) return;
    cursor.moveTo(height, 0);
    // A wide blank at the last column wraps without filling the row that it leaves.
    const wrap = "\x1b[9999C\u3000\r  ".repeat(size.rows - height - 1);
    // Under the scrolling region, a wrap on the bottom row scrolls nothing.
    cursor.send(`\x1b7\x1b[1;2r\x1b8  ${wrap}\x1b[r\x1b8`);
    this.foldedAt = height;
  }

  /** Whether the rows under the frame are folded. */
  get folded(): boolean {
    return this.foldedAt !== undefined;
  }

  /** Erases the folded rows, unless they begin after `height` rows. */
  unfold(height?: number): void {
    if (this.foldedAt !== undefined && this.foldedAt !== height && !this.stale) this.eraseFrom(this.foldedAt);
  }

  /** Paints the frame's rows from top to bottom, leaving the cursor wherever that ends. */
  paint(frame: Frame, afterPrompt = ""): void {
    const { cursor } = this;
    const { rows, prompt, promptTop } = frame;
    const previous = this.frame;
    const redraw =
      this.stale ||
      previous?.promptTop !== promptTop ||
      previous.prompt.bytes !== prompt.bytes ||
      previous.prompt.row !== prompt.row ||
      previous.prompt.column !== prompt.column;
    // Someone may have left text on this row: a row of blanks wraps past it, if there is any.
    if (!previous && this.stale && this.lead === 0) cursor.send(" ".repeat(cursor.columns));
    if (!previous && !this.stale && this.lead === 0) cursor.send("\x1b[J");
    else if (redraw) this.eraseFrom(0);
    else if (this.adopted) cursor.send(afterPrompt);
    this.adopted = false;
    // A frame that grows may scroll the status row up into itself.
    if (this.status && (!frame.status || rows.length >= cursor.height)) this.paintStatus(undefined);

    let old = redraw ? [] : previous.rows;
    const textTop = promptTop + prompt.row;
    let erasedTail = false;
    for (let index = 0; index < rows.length; index++) {
      if (index === promptTop && redraw) {
        cursor.moveTo(index, 0);
        cursor.send(prompt.bytes + prompt.closing + afterPrompt);
        cursor.arrive(textTop, prompt.column);
      }
      if (index >= promptTop && index < textTop) continue;
      const row = rows[index] as Row;
      const joinedTo = index > textTop && rows[index - 1]?.wraps ? rows[index - 1] : undefined;
      const wasJoined = index > textTop && index < old.length && old[index - 1]?.wraps === true;
      if (wasJoined && !joinedTo) {
        // Terminals forget a soft wrap only when the row after it is erased whole.
        this.eraseFrom(index);
        old = [];
      }
      const before = old[index] ?? emptyRow(row.start);
      // A row that scrolls in under a coloured character takes its background, which must be erased.
      if (joinedTo && index >= cursor.height && row.spans[0]?.pen !== RESET) before.end = cursor.columns;
      // Some terminals fill the cell that a wide character skips with that character's colour.
      const gapChanged =
        joinedTo && joinedTo.end < cursor.columns && before.spans[0]?.pen !== row.spans[0]?.pen;
      const rejoin = joinedTo !== undefined && (!wasJoined || erasedTail || gapChanged === true);
      if (rejoin) this.runOver(index - 1, joinedTo);
      erasedTail = this.paintRow(index, before, row, joinedTo !== undefined, rejoin);
    }
    if (old.length > rows.length) this.eraseFrom(rows.length);
    if (frame.status && cursor.height <= rows.length) cursor.moveTo(rows.length, 0);
    this.frame = frame;
  }

  /** Brings the screen's bottom row up to date. The cursor stays where it is. */
  paintStatus(row: Row | undefined): void {
    const old = this.status;
    if (old === row || (old && row && old.end === row.end && sharedColumns(old, row, 1) === row.end)) return;
    const pen = new Cursor(this.size.columns);
    if (row) pen.write(row, row.end);
    this.cursor.send(`\x1b7\x1b[${this.size.rows}H\x1b[K${pen.flush()}\x1b8`);
    this.status = row;
  }

  /** Puts the cursor where the next character written wraps from this row to the next. */
  private runOver(index: number, row: Row): void {
    const { cursor } = this;
    const last = row.spans.at(-1);
    if (row.end < cursor.columns || !last) cursor.moveTo(index, row.end);
    else if (cursor.row !== index || cursor.column < row.end) {
      cursor.moveTo(index, row.end - (last.ascii ? 1 : last.width));
      cursor.write(row, row.end);
    }
    cursor.arrive(index + 1, 0);
  }

  /** Returns whether the row's end was erased, which makes some terminals forget that it wraps. */
  private paintRow(index: number, old: Row, row: Row, joined: boolean, rejoin: boolean): boolean {
    const { cursor } = this;
    const from: Column = rejoin ? 0 : row.start + sharedColumns(old, row, 1);
    let to: Column = row.end;
    if (old.end === row.end && from < to) to -= sharedColumns(old, row, -1);
    if (rejoin) to = Math.max(to, 1);
    if (from < to) {
      const runsOver = joined && from === 0 && cursor.row === index - 1 && cursor.column === cursor.columns;
      if (runsOver) cursor.arrive(index, 0);
      else cursor.moveTo(index, from);
      cursor.write(row, to);
    }
    if ((old.wraps && !row.wraps ? cursor.columns : old.end) <= row.end) return false;
    cursor.moveTo(index, row.end);
    cursor.send("\x1b[K");
    return true;
  }
}
