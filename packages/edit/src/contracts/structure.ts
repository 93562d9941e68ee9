import type { StyledRange } from "@keyline/canvas";
import type { Analysis } from "@keyline/syntax";
import { definePoint } from "../core/plugins/points.ts";
import type { Offset, Range } from "../core/state/change.ts";
import type { EditorState } from "../core/state/state.ts";

/** A shell word. */
export interface StructureWord extends Range {
  /** Such as `command`, `argument`, `assignment` or `redirection`. */
  readonly role: string;
  /** After quote removal; undefined when it holds an expansion. */
  readonly value: string | undefined;
  /** The name of the simple command that it belongs to. */
  readonly command: StructureWord | undefined;
  /** For a redirection, its operator without the descriptor. */
  readonly operator?: string | undefined;
  /** Whether this command name may be the start of an awaited keyword, as `the` in `if a; the`. */
  readonly partialKeyword?: boolean;
}

/** The parts of a text, finished or not. Each list is ordered by start, outer before inner. */
export interface TextStructure {
  /** The words of all commands, nested ones too. */
  readonly words: readonly StructureWord[];
  /** Simple and compound commands, without the `;` or `&` after them. */
  readonly commands: readonly (Range & { readonly kind: string })[];
  /** Pipelines of two or more commands. */
  readonly pipelines: readonly Range[];
  /** Brackets, quotes or keywords that belong together, such as `if`, `then` and `fi`. */
  readonly pairs: readonly { readonly ranges: readonly Range[]; readonly closed: boolean }[];
}

/** How text that is typed at some place is read. `ansi` is `$'…'`. */
export type Quoting = "none" | "single" | "double" | "ansi" | "comment" | "here-document";

/** Explains shell text, and runs none of it. */
export interface StructureSource {
  /**
   * The parts of `text`, or those that touch `range`. The first call may wait for the parser.
   * @param text Shell text, finished or not.
   * @param range The part that matters; all by default.
   * @returns Its words, commands, pipelines and pairs.
   */
  read(text: string, range?: Range): Promise<TextStructure>;
  /**
   * All that the parser knows of `text`. Without this there are no hints from rules, and no preview.
   * @param text Shell text, finished or not.
   * @returns What `@keyline/syntax` finds in it with the shell's options.
   */
  analyze?(text: string): Promise<Analysis>;
  /**
   * The quoting at `offset` in `text`.
   * @param text Shell text, finished or not.
   * @param offset A place in `text`.
   * @returns How a character typed there would be read.
   */
  quotingAt(text: string, offset: Offset): Quoting;
}

/** Who explains the line; the last one counts. */
export const structure = definePoint<StructureSource>("structure");

/**
 * Styles a command that is not the line, as the line would be styled; later ranges paint over earlier ones.
 * It is called during a drawing, answers from what it has, and redraws when it knows more.
 * @param text Shell text, such as a history entry.
 * @returns Styled ranges in its offsets.
 */
export type TextStyler = (text: string) => readonly StyledRange[];

/** Who styles other commands; the last one counts. */
export const textStylers = definePoint<TextStyler>("text-stylers");

/** One line about the command. Control characters in it are escaped. */
export interface Hint {
  /** What the line says. */
  readonly text: string;
  /** The name of its face; `syntax_hint` by default. */
  readonly face?: string;
  /** The part of the command that it is about, which is marked while the hint shows. */
  readonly range?: Range | undefined;
}

/**
 * Asked after a pause in typing. `signal` aborts when the text changes or the cursor moves.
 * @param state The line and the cursor.
 * @param signal Aborts when the answer is no longer wanted.
 * @returns The hint, or undefined to ask the next source.
 */
export type HintSource = (
  state: EditorState,
  signal: AbortSignal,
) => Hint | undefined | Promise<Hint | undefined>;

/** Hints for the line under the command. The first to give one wins; syntax errors have order 0. */
export const hints = definePoint<HintSource>("hints");

/** Tells whether a file of this name is opened when typed as a command, as a suffix abbreviation makes it. */
export const commandSuffixes = definePoint<(name: string) => boolean>("command-suffixes");
