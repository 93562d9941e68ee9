/** What the shell asks the editor for. */
export interface LineRequest {
  /** The expanded prompt, with any escape sequences and `\001`…`\002` marks. */
  readonly prompt: string;
  /**
   * Given when the prompt string, `template`, holds `\q{…}` or `\g{…}`. In `prompt` each has become `mark`,
   * its number from 0, and U+001E. Without a `mark`, the editor has `template` expanded itself.
   */
  readonly sequences?: { readonly template: string; readonly mark?: string };
  /** Text to start with, such as a history expansion under `histverify`. */
  readonly text?: string;
  /** Whether the shell has already written this prompt, and the cursor stands at its end. */
  readonly promptShown?: boolean;
  /** Whether the terminal has echoed keys that were typed ahead. An unfinished row then gets no end-of-line mark. */
  readonly afterEcho?: boolean;
  /** Whether this line was begun by an earlier helper. What is done once for each line has then been done. */
  readonly resumed?: boolean;
}

/** How editing ended. The cursor is at the start of a fresh row, except after `eof`. */
export type LineResult =
  /** A line to run. */
  | {
      readonly kind: "line";
      /** The line as entered, without a final newline. */
      readonly text: string;
    }
  /** Ctrl-C: the line was abandoned. */
  | { readonly kind: "interrupt" }
  /** Ctrl-D on an empty line, or the terminal is gone. The cursor stays after the prompt. */
  | { readonly kind: "eof" };
