import { lastPromptLine } from "../ansi/prompt.ts";
import { traceAnsi } from "../ansi/trace.ts";
import { PLAIN } from "../style/style.ts";
import type { ColorSupport } from "../style/support.ts";
import { type Column, DEFAULT_WIDTHS, type Widths } from "../text/widths.ts";
import { DumbRow } from "./dumb.ts";
import { echo } from "./echo.ts";
import { Layout, promptFrame, roomBelow, type SceneFrame, type Surface } from "./layout.ts";
import { Painter } from "./painter.ts";
import { cursorRowAfterResize, type Reflow } from "./reflow.ts";
import { appendLine, emptyRow, padTo, type Row, StyleEncoder } from "./rows.ts";
import type { Position, Scene, Size } from "./scene.ts";
import { rewrap, type Wrapping } from "./wrapping.ts";

/** What a `Screen` should know about its terminal. What is left out stays as it was. */
export interface ScreenOptions {
  /** Measures text; agrees with string-width at first. */
  readonly widths?: Widths;
  /** 256 colours at first. */
  readonly colors?: ColorSupport;
  /** Columns between tab stops in the text; 8 at first. */
  readonly tabWidth?: Column;
  /** Use no escape sequences, and edit on one row. Follows `colors.dumb` unless it is set. */
  readonly dumb?: boolean;
  /** See `detectReflow`; `unknown` at first. */
  readonly reflow?: Reflow;
  /** Whether the terminal is tmux and takes UTF-8. Wide rows of `below` then leave nothing behind when a pane narrows. */
  readonly tmux?: boolean;
}

/** What a `Screen` has drawn, as plain data and without the text's styles. */
export interface ScreenSnapshot {
  /** The terminal's size at the time. */
  readonly size: { readonly columns: Column; readonly rows: number };
  /** The last scene. */
  readonly scene: Scene;
  /** Whether only the prompt's last line is drawn again. */
  readonly upperLinesLeft: boolean;
  /** The column in which the prompt starts. */
  readonly column?: Column;
}

/** Of a finished text with more code units, only the end is left on the screen. No scrollback would hold it all. */
const LONGEST_LEFT = 1_000_000;

/** At a prompt's start. Some terminals begin a new row for such a mark, unless it comes in column 0. */
const OPENING_MARKS = /^(?:\x01?\x1b\][^\x07\x1b]*\x07\x02?)*/;

/** A terminal that does not know its size reports 0 by 0. */
function usable({ columns, rows }: Size): Size {
  return { columns: columns >= 1 ? Math.floor(columns) : 80, rows: rows >= 1 ? Math.floor(rows) : 24 };
}

/**
 * Draws an edited line and what surrounds it. It never touches a terminal: each method returns the
 * bytes to send, in one write, and assumes that they were sent and that nothing else was.
 */
export class Screen {
  private layout: Layout;
  private readonly painter: Painter;
  private readonly dumbRow: DumbRow;
  private dumb: boolean | undefined;
  private reflow: Reflow = "unknown";
  private tmux = false;
  /** The last scene, which a dumb terminal has no frame for. */
  private scene: Scene | undefined;
  private drawn: { scene: Scene; frame: SceneFrame } | undefined;
  /** The prompt's upper lines are on the screen, but no longer ours to redraw. */
  private upperLinesLeft = false;
  private bareText: Wrapping | undefined;

  constructor(size: Size) {
    const encoder = new StyleEncoder({ indexed: 256 });
    this.layout = new Layout({ ...usable(size), widths: DEFAULT_WIDTHS, encoder, tabWidth: 8 });
    this.painter = new Painter(usable(size));
    this.dumbRow = new DumbRow(this.layout.surface);
  }

  /** The cursor's row, counted from the top of what was drawn. */
  get cursorRow(): number {
    return this.painter.cursor.row;
  }

  /** The cursor's column. */
  get cursorColumn(): Column {
    return this.painter.cursor.column;
  }

  /** How many rows the last scene took, the status row included. */
  get rowCount(): number {
    const frame = this.drawn?.frame;
    return frame ? frame.rows.length + (frame.status ? 1 : 0) : 0;
  }

  private get isDumb(): boolean {
    return this.dumb ?? this.layout.surface.encoder.colors.dumb ?? false;
  }

  /** Changes settings. The next `draw` repaints whatever they affect. */
  configure(options: ScreenOptions): void {
    const old = this.layout.surface;
    const { widths = old.widths, colors = old.encoder.colors } = options;
    const tabWidth = Math.max(1, Math.floor(options.tabWidth ?? old.tabWidth) || 8);
    this.dumb = options.dumb ?? this.dumb;
    this.reflow = options.reflow ?? this.reflow;
    this.tmux = options.tmux ?? this.tmux;
    if (widths === old.widths && colors === old.encoder.colors && tabWidth === old.tabWidth) return;
    this.setSurface({ ...old, widths, tabWidth, encoder: new StyleEncoder(colors) });
    // Text measured wrongly has left the cursor in another column than we think.
    if (widths !== old.widths && this.drawn && /[^\0-\x7f]/.test(this.drawn.scene.text)) this.invalidate();
  }

  /**
   * Starts a new line. With `promptShown`, the shell has written that prompt and the cursor is at
   * its end. With `column`, the cursor is there, and the prompt follows the text before it. Otherwise
   * the cursor must be in column 0, unless `eolMark` is given: then output that lacked a final newline
   * gets that ANSI text (which may be empty) and a fresh row.
   */
  begin(
    options: { readonly promptShown?: string; readonly column?: Column; readonly eolMark?: string } = {},
  ): string {
    const { painter } = this;
    const { promptShown, column = 0, eolMark } = options;
    this.forget();
    if (this.isDumb) {
      this.dumbRow.begin(promptShown);
      return "";
    }
    if (promptShown !== undefined) {
      const prompt = this.layout.measure(promptShown);
      painter.frame = promptFrame(prompt);
      painter.adopted = true;
      painter.cursor.arrive(prompt.row, prompt.column);
      return prompt.closing;
    }
    // In the last column, the cursor may as well be on the text's last character.
    if (column > 0 && column < this.layout.surface.columns - 1) {
      painter.lead = column;
      painter.cursor.arrive(0, column);
      return "";
    }
    if (eolMark === undefined) return "";
    // A row's worth of cells wraps unless it starts in column 0, where it is erased again.
    const { columns, widths, encoder } = this.layout.surface;
    const row = appendLine(emptyRow(), traceAnsi(eolMark)[0] ?? [], columns - 1, widths, encoder);
    padTo(row, columns);
    painter.cursor.write(row, columns);
    painter.cursor.send("\r\x1b[K");
    painter.cursor.restart();
    return painter.cursor.flush();
  }

  /** Makes the screen show the scene. Returns "" if it does already. */
  draw(scene: Scene): string {
    this.scene = scene;
    if (this.isDumb) return this.dumbRow.draw(scene);
    const { painter, layout } = this;
    const { rows } = layout.surface;
    if (!this.upperLinesLeft && layout.measure(scene.prompt).row > Math.max(0, rows - 2)) {
      this.leaveLead();
      this.spillPrompt(scene);
    }
    const frame = this.arrange(scene, rows);
    // To tmux, a row stays as wide as it has ever been.
    const isWideBelow = ({ end }: Row, row: number): boolean =>
      (painter.folded || 3 * end > layout.surface.columns) && frame.belowAt(row, 0) !== undefined;
    const folds = this.tmux && !frame.status && frame.rows.some(isWideBelow);
    painter.unfold(folds ? frame.rows.length : undefined);
    painter.paint(frame, scene.afterPrompt);
    if (folds) painter.fold();
    painter.cursor.moveTo(frame.cursor.row, frame.cursor.column);
    painter.paintStatus(frame.status);
    this.drawn = { scene, frame };
    return painter.cursor.flush();
  }

  /**
   * Shows a printable ASCII character as just typed at the cursor, far quicker than `draw` could. A `draw`
   * must follow, and mends whatever turns out otherwise. Returns "" where it is not that simple.
   */
  echo(character: string): string {
    if (this.drawn && !this.isDumb) echo(this.painter, this.drawn.scene, character);
    return this.painter.cursor.flush();
  }

  /**
   * Draws the scene for the last time: the whole text, up to a million code units, then `suffix`, without ghost,
   * `below` or status. The cursor ends on a fresh row, or after the text if `newline` is false.
   */
  finish(scene: Scene, options: { readonly newline?: boolean; readonly suffix?: string } = {}): string {
    const { newline = true, suffix = "" } = options;
    if (this.isDumb) return this.dumbRow.finish(scene, suffix, newline);
    const { painter } = this;
    const { cursor } = painter;
    const { above, prompt, rightPrompt, text, styles } = scene;
    const ghost = { at: text.length, text: suffix, style: PLAIN };
    const last = { above, prompt, rightPrompt, text, styles, ghost, cursor: text.length + suffix.length + 1 };
    const frame = this.arrange(last, text.length > LONGEST_LEFT ? this.layout.surface.rows : Infinity);
    const rows = [...frame.rows];
    const full = rows.at(-2);
    // The row that held only the cursor would stay as a blank line.
    if (newline && text + suffix !== "" && frame.cursor.column === 0 && full?.wraps) {
      rows.splice(-2, 2, { ...full, wraps: false } satisfies Row);
    }
    painter.unfold();
    painter.paint({ ...frame, rows }, scene.afterPrompt);
    if (!newline) cursor.moveTo(frame.cursor.row, frame.cursor.column);
    else if (cursor.row < rows.length) {
      if (cursor.row < rows.length - 1) cursor.moveTo(rows.length - 1, 0);
      cursor.send("\r\n");
    }
    this.forget();
    return cursor.flush();
  }

  /**
   * Removes all that was drawn and leaves the cursor where it began. With `keepUpperPromptLines` it
   * erases from the prompt's last line, and until the line is finished only that one is drawn.
   */
  erase(options: { readonly keepUpperPromptLines?: boolean } = {}): string {
    if (this.isDumb) return this.dumbRow.erase();
    const { frame, cursor } = this.painter;
    if (!options.keepUpperPromptLines && this.leaveLead()) return cursor.flush();
    if (!frame) return "";
    this.painter.lead = 0;
    const lastLine = this.layout.measure(lastPromptLine(frame.prompt.bytes));
    const upperRows = options.keepUpperPromptLines ? Math.max(0, frame.prompt.row - lastLine.row) : 0;
    const left = upperRows > 0 || (options.keepUpperPromptLines === true && this.upperLinesLeft);
    this.painter.eraseFrom(upperRows > 0 ? frame.promptTop + upperRows : 0);
    this.forget();
    this.upperLinesLeft = left;
    return cursor.flush();
  }

  /** Clears the screen, but not the scrollback. The next `draw` starts at the top. */
  clear(): string {
    this.forget();
    if (!this.isDumb) return "\x1b[H\x1b[2J";
    this.dumbRow.begin();
    return "\r\n";
  }

  /**
   * Makes the next `draw` repaint everything. The cursor must still be on the row it was left on;
   * after `erase` it may be anywhere, and a row that holds other output is kept.
   */
  invalidate(): void {
    this.painter.stale = true;
  }

  /** What is on the terminal, for {@link adopt}. Undefined before the first `draw` of a line. */
  snapshot(): ScreenSnapshot | undefined {
    const { columns, rows } = this.layout.surface;
    const scene = this.scene && { ...this.scene, styles: undefined };
    return (
      scene && {
        size: { columns, rows },
        scene,
        upperLinesLeft: this.upperLinesLeft,
        column: this.painter.lead,
      }
    );
  }

  /** Goes on from what another `Screen` has drawn, in place of `begin`. The next `draw` repaints it. */
  adopt({ size, scene, upperLinesLeft, column }: ScreenSnapshot): void {
    this.begin();
    this.resize(size);
    this.begin({ column });
    this.upperLinesLeft = upperLinesLeft;
    this.draw(scene);
    this.invalidate();
  }

  /** Takes the size that the terminal now has, and redraws the last scene in place of the old one. */
  resize(size: Size): string {
    const { painter, drawn } = this;
    const old = this.layout.surface;
    const { columns, rows } = usable(size);
    if (columns === old.columns && rows === old.rows) return "";
    this.setSurface({ ...old, columns, rows });
    painter.size = { columns, rows };
    painter.cursor.columns = columns;
    if (!painter.frame) return "";
    painter.cursor.arrive(cursorRowAfterResize(painter.frame, columns, this.reflow), columns);
    const lead = painter.lead < columns - 1 ? painter.lead : 0;
    painter.lead = lead;
    painter.eraseFrom(0);
    painter.forget();
    painter.lead = painter.cursor.column = lead;
    return drawn ? this.draw(drawn.scene) : painter.cursor.flush();
  }

  /** The text offset at or nearest to a cell, if its row shows text. Rows count as `cursorRow` does. */
  offsetAt(row: number, column: Column): number | undefined {
    return this.drawn?.frame.offsetAt(row, column);
  }

  /** The place within the scene's `below` that a cell shows, if any. */
  belowAt(row: number, column: Column): Position | undefined {
    return this.drawn?.frame.belowAt(row, column);
  }

  /**
   * Moves from `offset` by display rows (up if negative) after the prompt last drawn; undefined if
   * the text has no such row. Pass the returned `column` as `goalColumn` to keep it over short rows.
   */
  moveVertically(
    text: string,
    offset: number,
    rows: number,
    goalColumn?: Column,
  ): { offset: number; column: Column } | undefined {
    const wrapping = this.wrap(text);
    const from = wrapping.locate(offset);
    const row = from.row + rows;
    if (row < 0 || wrapping.count(row + 1) <= row) return undefined;
    const column = goalColumn ?? from.column;
    return { offset: wrapping.offsetAt(row, column), column };
  }

  /**
   * The row of `text` that holds `offset`, and the rows that are in view with the cursor there. `first` asks for
   * another first row, which is granted as far as the cursor stays in view and the text fills it.
   */
  scroll(text: string, offset: number, first?: number): { row: number; first: number; count: number } {
    const wrapping = this.wrap(text);
    const { row } = wrapping.locate(offset);
    if (first !== undefined) this.layout.scroll = Math.max(0, first);
    return { row, ...this.layout.view(wrapping, row) };
  }

  /** How many lines of `below` fit under this text, with the prompt and status last drawn. */
  roomBelow(text: string): number {
    const scene = this.drawn ? this.ours(this.drawn.scene) : { prompt: "" };
    const { room } = this.layout.budget(scene, this.layout.surface.rows);
    return roomBelow(this.wrap(text), room);
  }

  /** The text as it would wrap after the prompt last drawn. */
  private wrap(text: string): Wrapping {
    const indent = this.drawn ? this.layout.measure(this.ours(this.drawn.scene).prompt).column : 0;
    this.bareText = rewrap(this.bareText, this.layout.geometry(indent, this.drawn?.scene.margin), text);
    return this.bareText;
  }

  private setSurface(surface: Surface): void {
    this.layout = new Layout(surface);
    this.dumbRow.surface = surface;
  }

  private forget(): void {
    this.painter.forget();
    this.drawn = this.scene = undefined;
    this.upperLinesLeft = false;
  }

  private ours(scene: Scene): Scene {
    const { lead } = this.painter;
    if (lead > 0) return { ...scene, prompt: scene.prompt.replace(OPENING_MARKS, `$&\x1b[${lead}C`) };
    return this.upperLinesLeft ? { ...scene, prompt: lastPromptLine(scene.prompt) } : scene;
  }

  private arrange(scene: Scene, height: number): SceneFrame {
    const frame = this.layout.arrange(this.ours(scene), height);
    const startsWithPrompt = frame.promptTop === 0 && frame.prompt.bytes !== "";
    return !startsWithPrompt && this.leaveLead() ? this.layout.arrange(scene, height) : frame;
  }

  /** Erases what is ours, and leaves the row to the text that stood before the prompt. False if there is none. */
  private leaveLead(): boolean {
    const { painter } = this;
    if (painter.lead === 0) return false;
    painter.eraseFrom(0);
    painter.cursor.send("\r\n");
    this.forget();
    return true;
  }

  /** Prints a prompt too tall to redraw once, and keeps only its last line in the frame. */
  private spillPrompt(scene: Scene): void {
    const whole = this.layout.measure(scene.prompt);
    const last = this.layout.measure(lastPromptLine(scene.prompt));
    if (whole.row <= last.row) return;
    this.painter.paint(promptFrame(whole));
    this.painter.eraseFrom(whole.row - last.row);
    this.painter.forget();
    this.upperLinesLeft = true;
  }
}
