import type { Line, Scene, StyledRange } from "@keyline/canvas";
import type { LineResult } from "../host/line.ts";
import type { TerminalSize } from "../host/terminal.ts";
import { definePoint } from "../plugins/points.ts";
import type { Offset } from "../state/change.ts";
import type { EditorState } from "../state/state.ts";

/** What is being drawn. */
export interface Drawing {
  /** The line and its cursor. */
  readonly state: EditorState;
  /** The terminal's size. */
  readonly size: TerminalSize;
  /** How the line ended, when this is its last drawing: the one that stays in the scrollback. */
  readonly result: LineResult | undefined;
}

/**
 * Styles the text. It is given the visible range and must answer at once from what it has; when more is
 * known later, call `editor.redraw()`.
 * @param from The first visible offset.
 * @param to The offset after the last visible one.
 * @param drawing The state and the size that are being drawn.
 * @returns Styled ranges, in the offsets of the whole text.
 */
export type Layer = (from: Offset, to: Offset, drawing: Drawing) => readonly StyledRange[];

/** Highlight layers. Those with a higher order paint over the others: syntax has 0, the selection 100. */
export const layers = definePoint<Layer>("layers");

/** What a panel shows. */
export interface PanelContent {
  /** Its rows, each cut at the screen's edge. */
  readonly lines: readonly Line[];
  /** Puts the terminal's cursor in the panel. */
  readonly cursor?: { readonly row: number; readonly column: number };
  /**
   * Answers a click on one of its cells, counted from its own top left. Keys wait for a promise.
   * @param row An index into `lines`.
   * @param column Cells from the left edge.
   * @returns A promise, if the work goes on.
   */
  click?(row: number, column: number): unknown;
}

/**
 * Gives at most `rows` rows to show under the line, or nothing. It is left out of the last drawing.
 * @param rows How many rows are left for it.
 * @param drawing The state and the size that are being drawn.
 * @returns Its rows, or undefined to stay hidden.
 */
export type Panel = (rows: number, drawing: Drawing) => PanelContent | undefined;

/** Panels, stacked under the line with the lowest order on top. */
export const panels = definePoint<Panel>("panels");

/**
 * Returns `scene` with changes, such as another prompt, a right prompt, a status line or ghost text.
 * @param scene What the filters before it made.
 * @param drawing The state and the size that are being drawn.
 * @returns A changed copy, or `scene` itself.
 */
export type SceneFilter = (scene: Scene, drawing: Drawing) => Scene;

/** Scene filters, applied from the lowest order up. */
export const sceneFilters = definePoint<SceneFilter>("scene-filters");

/** The sequences that switch a mode of the terminal. */
export interface TerminalMode {
  /** Sent when the mode is wanted and the editor has the terminal. */
  readonly on: string;
  /** Sent when either is no longer so. */
  readonly off: string;
}

/**
 * Modes wanted while editing; each function gives its mode, or undefined for none just now. The editor
 * switches them off whenever it gives up the terminal.
 */
export const terminalModes = definePoint<() => TerminalMode | undefined>("terminal-modes");
