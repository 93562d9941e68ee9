import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import { definePoint, winner } from "../core/plugins/points.ts";
import type { VimRangeKind } from "./vim-grammar.ts";

/** The modes of Vim. */
export type VimModeName =
  | "insert"
  | "replace"
  | "virtual-replace"
  | "normal"
  | "operator-pending"
  | "visual"
  | "select"
  | "command-line";

/** What the Vim mode is doing. */
export interface VimStatus {
  /** The mode that the next key is read in. */
  readonly mode: VimModeName;
  /** The shape of the selection, while there is one. */
  readonly selection: VimRangeKind | undefined;
  /** The selection's other end, while there is one. */
  readonly anchor?: number;
  /** The mode that `C-o` left for one command. */
  readonly resumes: VimModeName | undefined;
  /** The register that a macro is being recorded into. */
  readonly recording: string | undefined;
  /** The mode as the `keymap_vi_mode_*` options spell it, such as `-- INSERT --`: trusted ANSI text. */
  readonly indicator: string;
}

/** The Vim mode, whose code is loaded on demand. */
export interface VimMode {
  /** Loads the plug-in `keymap_vi`, with its widgets and default keys, and leaves the editing mode alone. */
  load(): Promise<void>;
  /**
   * Undefined in any other editing mode.
   * @returns What the mode is doing now.
   */
  status(): VimStatus | undefined;
}

/** Holds the editor's {@link VimMode}, if it has one. */
export const vimModes = definePoint<VimMode>("vim-modes");

/**
 * What the Vim mode of `editor` is doing; undefined in any other editing mode. A change redraws the line.
 * @param editor The editor, as `api.editor` gives it.
 * @returns The status, or undefined.
 */
export function vimStatus(editor: EditorHandle): VimStatus | undefined {
  return winner(editor, vimModes)?.status();
}

/**
 * Makes the Vim widgets and default keys known to `editor`. It does nothing without a Vim mode.
 * @param editor The editor, as `api.editor` gives it.
 */
export async function loadVim(editor: EditorHandle): Promise<void> {
  await winner(editor, vimModes)?.load();
}
