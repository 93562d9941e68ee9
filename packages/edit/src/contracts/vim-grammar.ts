import { definePoint } from "../core/plugins/points.ts";
import type { Change, Offset, Range } from "../core/state/change.ts";

/** Whether a piece of text is taken by characters, by whole lines, or as a rectangle. */
export type VimRangeKind = "character" | "line" | "block";

/** What an operator, motion or text object works from. */
export interface VimContext {
  /** The whole line. */
  readonly text: string;
  /** The cursor's offset in `text`. */
  readonly cursor: Offset;
  /** The product of the counts that were typed, if any was. */
  readonly count: number | undefined;
  /**
   * The next typed character. `.` gives the same one again, and Escape calls the whole command off.
   * @returns The character.
   */
  readCharacter(): Promise<string>;
}

/** A result now or later. Undefined means that the command fails: the bell rings and a macro stops. */
export type VimAnswer<T> = T | undefined | Promise<T | undefined>;

/** A way to move, alone or after any operator. Bind keys to `vi-command/motion NAME`. */
export interface VimMotion {
  /** The `NAME` in `vi-command/motion NAME`. */
  readonly name: string;
  /**
   * @param context The text, the cursor and the count.
   * @returns The new place, and whether an operator stops before its character, takes it, or takes whole
   * lines.
   */
  move(
    context: VimContext,
  ): VimAnswer<{ readonly to: Offset; readonly kind: "exclusive" | "inclusive" | "line" }>;
}

/** A piece of text around the cursor, for any operator and for Visual mode. */
export interface VimTextObject {
  /** The character after `i` or `a`. It hides a built-in object with that character. */
  readonly key: string;
  /**
   * The piece, which `around` (`a`) extends over its delimiters or blanks.
   * @param context The text, the cursor and the count.
   * @param around True after `a`, false after `i`.
   * @returns The range, or undefined when there is none at the cursor.
   */
  select(context: VimContext, around: boolean): VimAnswer<Range & { readonly kind?: "character" | "line" }>;
}

/** The text that an operator works on. */
export interface VimRange {
  /** How the text was taken. */
  readonly kind: VimRangeKind;
  /** One range, without the last newline when it is of lines; for a block, one on each line. */
  readonly parts: readonly Range[];
}

/** Changes whatever a motion, text object or selection gives. Bind keys to `vi-command/operator NAME`. */
export interface VimOperator {
  /** It hides a built-in operator of this name. */
  readonly name: string;
  /**
   * The changes to make. The cursor goes to `cursor` in the new text, or to the start of the range.
   * @param context The text, the cursor and the count.
   * @param range What the motion, object or selection covers.
   * @returns The changes, in the old text's offsets, or undefined to fail.
   */
  apply(
    context: VimContext,
    range: VimRange,
  ): VimAnswer<{ readonly changes: readonly Change[]; readonly cursor?: Offset }>;
}

/** More motions for the Vim mode. */
export const vimMotions = definePoint<VimMotion>("vim-motions");

/** More text objects for the Vim mode. */
export const vimTextObjects = definePoint<VimTextObject>("vim-text-objects");

/** More operators for the Vim mode. */
export const vimOperators = definePoint<VimOperator>("vim-operators");
