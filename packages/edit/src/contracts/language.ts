import { definePoint } from "../core/plugins/points.ts";
import type { Change } from "../core/state/change.ts";
import type { EditorState } from "../core/state/state.ts";

/** What Enter needs to know about the language of the line. */
export interface Language {
  /**
   * Whether `text` ends inside an open construct. A text with an error is not incomplete.
   * @param text The whole line.
   * @returns True to have Enter open a new line.
   */
  isIncomplete(text: string): boolean | Promise<boolean>;
  /**
   * The changes that open a new line at the cursor of `state`, when more than a newline is wanted.
   * @param state The state before the newline.
   * @returns The changes, or undefined for a plain newline.
   */
  newline?(state: EditorState): readonly Change[] | undefined;
  /**
   * What the shell gets for the accepted `text`: the same command, without layout that the language added.
   * @param text The line as it was accepted.
   * @returns The text to run.
   */
  unindent?(text: string): string;
}

/** The language of the line; the last one counts. Without one, every line is complete. */
export const languages = definePoint<Language>("languages");
