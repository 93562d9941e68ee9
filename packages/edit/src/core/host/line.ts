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
  /** Whether a hook may have printed text, in whose row the prompt is to go on. The host then finds `column`. */
  readonly followsOutput?: boolean;
  /** The column in which the prompt starts, after text that is to stay. */
  readonly column?: number;
  /** Whether this line was begun by an earlier helper. What is done once for each line has then been done. */
  readonly resumed?: boolean;
  /** At `PS2`: the lines of the command so far, with their final newline. */
  readonly continues?: string;
  /** Given when the line is the reply to `read -e`, and so no command. */
  readonly reply?: Reply;
  /**
   * Has the last word when the user ends the line. The terminal stays raw meanwhile, so keys wait.
   * @param result How the user ended it.
   * @returns What `readLine` gives, or a further line to edit first.
   */
  review?(result: LineResult): LineRequest | LineResult | Promise<LineRequest | LineResult>;
}

/** What `read -e` wants of its reply. */
export interface Reply {
  /** Whether nothing that is typed may be shown or kept. */
  readonly secret: boolean;
  /** The character that ends it; empty when none does. */
  readonly delimiter: string;
  /** The number of characters at which it ends by itself. */
  readonly length?: number;
}

/**
 * Whether the line is less than a whole command: a line at `PS2`, or the reply to `read -e`.
 * @param request The editor's `request`.
 * @returns False at an ordinary prompt, and between lines.
 */
export function isSubprompt(request: LineRequest | undefined): boolean {
  return request?.continues !== undefined || request?.reply !== undefined;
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
