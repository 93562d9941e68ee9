import type { Line } from "@keyline/canvas";
import { definePoint } from "../core/plugins/points.ts";
import type { Drawing } from "../core/view/parts.ts";

/**
 * What a segment shows. A string is plain text in the prompt's current style, and a `Line` is styled text;
 * in both, control characters are shown escaped. `ansi` is sent as it is, so it must hold no foreign text.
 */
export type SegmentOutput =
  | string
  | Line
  | {
      /** Trusted text with escape sequences. */
      readonly ansi: string;
    }
  | undefined;

/** What `\q{NAME ARGUMENTS}` shows in `PS1`, the right prompt, the status line or a title. */
export interface PromptSegment {
  /** The `NAME` in `\q{NAME}`. */
  readonly name: string;
  /** One sentence, for the reference. */
  readonly description: string;
  /**
   * Called at every drawing of a prompt that names it, so it must answer at once from what it has. Start
   * slow work with `api.background` (once for each `editor.request`), and call `editor.redraw()` after it.
   * @param args The words after the name.
   * @param drawing The state and the size that are being drawn.
   * @returns What to show, or undefined for nothing.
   */
  render(args: readonly string[], drawing: Drawing): SegmentOutput;
}

/** Prompt segments. Of several with one name, the last counts. */
export const promptSegments = definePoint<PromptSegment>("prompt-segments");

/** What a {@link SegmentSource} makes of one `\q{…}`. */
export interface SegmentExpansion {
  /** Text, of which only colours and newlines take effect, and prompt strings that are expanded in turn. */
  readonly parts: readonly ({ readonly text: string } | { readonly template: string })[];
  /** Has the source asked again when the mode changes, or also when the text or the cursor does. */
  readonly follows?: "mode" | "line";
}

/**
 * Answers for names that no {@link PromptSegment} has, such as those of shell functions; undefined for a
 * name that it lacks too. It is asked once for each prompt, and the prompt waits for it.
 * @param name The `NAME` in `\q{NAME}`.
 * @param args The words after it.
 * @returns What to show, or undefined to ask the next source.
 */
export type SegmentSource = (name: string, args: readonly string[]) => Promise<SegmentExpansion | undefined>;

/** Sources of segments, asked in order. */
export const segmentSources = definePoint<SegmentSource>("prompt-segment-sources");

/** An option that holds a prompt string. */
export interface PromptOption {
  /**
   * @param drawing The state and the size that are being drawn.
   * @returns Its ANSI text for `drawing`, or undefined when the option is empty or has not been expanded yet.
   */
  render(drawing: Drawing): string | undefined;
}

/**
 * Holds the function that makes a prompt string of the text option `name`: from then on it is expanded
 * once for each line, and again when it is set.
 */
export const promptExpanders = definePoint<(name: string) => PromptOption>("prompt-expanders");
