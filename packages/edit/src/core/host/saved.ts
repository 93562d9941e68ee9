import type { Line, ScreenSnapshot } from "@keyline/canvas";
import type { EditorState } from "../state/state.ts";
import type { TerminalMode } from "../view/parts.ts";

/** What an editor has put on the terminal. */
export interface SavedView {
  /** The rows that are drawn. */
  readonly screen: ScreenSnapshot | undefined;
  /** The terminal's modes that are switched on. */
  readonly modes: readonly TerminalMode[];
  /** The message under the line. */
  readonly message: readonly Line[];
}

/** The line that an editor was in the middle of. */
export interface SavedLine {
  /** Its text, cursor and undo history. */
  readonly state: EditorState;
  /** The numeric argument that waits for a widget. */
  readonly argument: number | undefined;
  /** The widget of the last key. */
  readonly lastWidget: string | undefined;
  /** Whether the next change joins the last undo step. */
  readonly joining: boolean;
  /** Without it, the line is drawn anew on a fresh row. */
  readonly view?: SavedView;
}

/** All that another editor with the same plug-ins and settings needs to go on. It is plain data. */
export interface SavedEditor {
  /** What each plug-in's `Keeper` gave. */
  readonly parts: ReadonlyMap<string, unknown>;
  /** Left out between lines. */
  readonly line?: SavedLine;
}
