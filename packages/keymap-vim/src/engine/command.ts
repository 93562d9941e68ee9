import type { Keystroke, Offset, VimRangeKind } from "@keyline/edit";
import type { Vim } from "./vim.ts";

/** What a command is called with. */
export interface Call {
  readonly args: readonly string[];
  readonly keys: readonly Keystroke[];
}

/** The code of a command. */
export type Run = (vim: Vim, call: Call) => unknown;

/** Commands by widget name, each with its description. */
export type Commands = Readonly<Record<string, readonly [description: string, run: Run]>>;

/** Thrown when a command cannot be carried out. What it has done so far stays. */
export class Refusal extends Error {
  /** Whether the user called the command off, which needs no bell. */
  quiet = false;
}

/** Ends the current command as failed, with `message` for the user. */
export function refuse(message = ""): never {
  throw new Refusal(message);
}

/** Ends the current command because the user called it off. */
export function callOff(): never {
  throw Object.assign(new Refusal(), { quiet: true });
}

/** Where a motion or text object leads. */
export interface Target {
  readonly to: Offset;
  readonly kind: "exclusive" | "inclusive" | "line";
  /** The other end, for a text object. */
  readonly from?: Offset;
  /** The column that vertical motions aim for afterwards, if not the cursor's. */
  readonly goal?: number;
  /** Whether the motion fails, although the cursor gets as far as `to`. */
  readonly failed?: boolean;
  /** Whether the mark `'` is set. */
  readonly mark?: boolean;
  /** Whether, besides that, text deleted with it goes to register 1 however short it is. */
  readonly jump?: boolean;
  /** Whether an end in the first column takes the newline before it. */
  readonly exact?: boolean;
}

/** Finds a target; undefined when there is none. */
export type Motion = (vim: Vim, call: Call) => Target | undefined | Promise<Target | undefined>;

/** The text that an operator works on. */
export interface Region {
  readonly kind: VimRangeKind;
  /** The first character; for lines and blocks, a place on the first line. */
  readonly from: Offset;
  /** The place after the last character; for lines and blocks, a place on the last line. */
  readonly to: Offset;
  /** A block's first and last column. */
  readonly left: number;
  readonly right: number;
  /** Whether a block reaches the end of each line. */
  readonly ragged?: boolean;
  readonly visual?: boolean;
  /** Whether `v`, `V` or `C-v` chose the kind. */
  readonly forced?: boolean;
  readonly jump?: boolean;
  /** Whether the motion went nowhere. */
  readonly empty?: boolean;
  /** Whether the motion ended at the start of the line after the region. */
  readonly shortened?: boolean;
}

/** Works on a region. The cursor is at its start. */
export type Operator = (vim: Vim, region: Region) => unknown;

/** The size of a selection, for making a like one elsewhere. */
export interface Shape {
  readonly kind: VimRangeKind;
  readonly lines: number;
  /** The width; for characters on several lines, the last column; infinite after `$`. */
  readonly columns: number;
}

/** One thing that was done in Insert mode. */
export type Step =
  | { readonly kind: "type"; readonly text: string }
  | { readonly kind: "erase"; readonly unit: "character" | "word" | "line" }
  | { readonly kind: "shift"; readonly way: 1 | -1 }
  /** Puts `insert` in place of characters around the cursor, which ends `rest` code units before its end. */
  | {
      readonly kind: "replace";
      readonly back: number;
      readonly forward: number;
      readonly insert: string;
      readonly rest: number;
    };

/** A change as `.` repeats it: by its commands, not its keys, so that no binding can alter it. */
export interface Recording {
  readonly calls: (readonly [Run, Call])[];
  /** The characters and lines that the commands read. */
  readonly answers: string[];
  /** What was done in Insert mode afterwards. */
  readonly typed: Step[];
  count?: number;
  register?: string;
  shape?: Shape;
}

/** A recording of nothing yet. */
export function emptyRecording(): Recording {
  return { calls: [], answers: [], typed: [] };
}
