import type { Style } from "../style/style.ts";
import type { Line } from "../text/line.ts";
import type { Column } from "../text/widths.ts";

/** A terminal's size in cells. */
export interface Size {
  readonly columns: Column;
  readonly rows: number;
}

/** A cell, counted from 0. */
export interface Position {
  /** Rows from the top. */
  readonly row: number;
  /** Cells from the left edge. */
  readonly column: Column;
}

/** A style for the offsets `from` up to, but not including, `to`. */
export interface StyledRange {
  /** The first offset. */
  readonly from: number;
  /** The offset after the last. */
  readonly to: number;
  /** What is painted over the range. */
  readonly style: Style;
}

/** Everything that should be on the screen while a line is edited, from top to bottom. */
export interface Scene {
  /** Rows over the prompt, each clipped to the screen's width. */
  readonly above?: readonly Line[];
  /** Trusted ANSI text. It is sent as it is, and again only when it has to be redrawn. */
  readonly prompt: string;
  /** ANSI text at the right of the prompt's last row, hidden when the text comes near. */
  readonly rightPrompt?: string;
  /** Bytes that take no room, sent after the prompt whenever that is drawn. */
  readonly afterPrompt?: string;
  /** The line being edited. */
  readonly text: string;
  /** Stands before each line of `text` but the first. A narrow screen and the last drawing go without. */
  readonly margin?: Line;
  /** An offset into `text`. */
  readonly cursor: number;
  /**
   * Styles for the visible part of `text`. Ranges may overlap; later ones overlay earlier ones.
   * @param from The first visible offset.
   * @param to The offset after the last visible one.
   * @returns The styled ranges, in painting order.
   */
  readonly styles?: (from: number, to: number) => readonly StyledRange[];
  /** Shown inside the text at offset `at`, after a cursor that is there, without being part of it. */
  readonly ghost?: { readonly at: number; readonly text: string; readonly style: Style };
  /** Rows under the text, each clipped to the screen's width. Those that do not fit are left out. */
  readonly below?: readonly Line[];
  /** Puts the cursor in `below` instead of the text. */
  readonly belowCursor?: Position;
  /** Shown on the screen's bottom row, and never left in the scrollback. */
  readonly status?: Line;
}
