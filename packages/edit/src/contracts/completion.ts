import type { Style } from "@keyline/canvas";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import { definePoint } from "../core/plugins/points.ts";
import type { Offset } from "../core/state/change.ts";

/** A word of the command at the cursor. */
export interface CompletionWord {
  /** Where it starts in the line. */
  readonly from: Offset;
  /** The offset after its end. */
  readonly to: Offset;
  /** As written. */
  readonly text: string;
  /** After quote removal, or undefined when it holds an expansion. */
  readonly value: string | undefined;
}

/** What the grammar allows at the cursor: the part of `@keyline/syntax`'s `CursorContext` that sources need. */
export interface CompletionContext {
  /** Such as `command`, `argument`, `assignment`, `redirection`, `variable` or `subscript`. */
  readonly role: string;
  /** The start of the word, of an assignment's value, or of a variable's name. */
  readonly from: Offset;
  /** Its end, which may lie after the cursor. */
  readonly to: Offset;
  /** The name and arguments of the innermost simple command, with aliases as they were typed. */
  readonly words: readonly CompletionWord[];
  /** Where the cursor's word is in `words`, or -1. Between words, it is an empty one. */
  readonly index: number;
  /** That whole command, with its assignments and redirections. */
  readonly command: { readonly from: Offset; readonly to: Offset } | undefined;
  /** The quotation that is open at the cursor. */
  readonly quote: "'" | '"' | "$'" | undefined;
  /** The reserved words that may stand here. */
  readonly keywords: readonly string[];
  /** For a subscript, the name of its array. */
  readonly array: string | undefined;
  /** Whether a variable's name follows `${`. */
  readonly braced: boolean;
}

/** What a source is asked. */
export interface CompletionRequest {
  /** A source that needs the terminal calls `editor.borrowTerminal`; no key cancels it meanwhile. */
  readonly editor: EditorHandle;
  /** The whole line. */
  readonly text: string;
  /** The cursor's offset in `text`. */
  readonly cursor: Offset;
  /** What the grammar allows there. */
  readonly context: CompletionContext;
  /** The word up to the cursor without its quotes. Expansions such as `~` and `$HOME` stay as typed. */
  readonly prefix: string;
  /** What the candidates are for. `auto` is a suggestion or an automatic menu, which no key asked for. */
  readonly purpose: "complete" | "list" | "menu" | "insert-all" | "auto";
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** Something that could stand at the cursor. */
export interface Candidate {
  /** The whole name, `prefix` included. What was typed of it is kept, and the rest is quoted. */
  readonly text: string;
  /** Makes `text` shell code that replaces the range as it is. */
  readonly raw?: boolean;
  /**
   * Such as `command`, `option` or `variable`. A `file` or `directory` is listed by its last component in
   * its colour, and is looked up so that a directory gets a slash.
   */
  readonly kind?: string;
  /** Where a file is, when not at `text`. */
  readonly path?: string;
  /** Shell code that follows the candidate once it is chosen: a space by default, `""` for nothing. */
  readonly suffix?: string;
  /** What the menu shows in place of `text`. */
  readonly display?: string;
  /** How the menu draws it, in place of the colour of its `kind`. */
  readonly style?: Style;
  /** One line about it. Colours in it are kept, and other escape sequences dropped. */
  readonly description?: string;
}

/** keyline's own lists. `shell` is Bash's `bashdefault`; `default` is what Tab offers with no other source. */
export type StandardCompletion =
  "files" | "directories" | "commands" | "variables" | "users" | "hosts" | "shell" | "default";

/** What a source offers. */
export interface CompletionResult {
  /** What could stand at the cursor. */
  readonly candidates: readonly Candidate[];
  /** The start of the text that a candidate replaces; `context.from` by default. */
  readonly from?: Offset;
  /** Its end; the cursor by default. */
  readonly to?: Offset;
  /** Says that every candidate is to be offered. Otherwise they are matched against the typed text. */
  readonly matched?: boolean;
  /**
   * For a `matched` result: more candidates, asked for when there is none and looser matching begins.
   * @returns The candidates to match loosely.
   */
  widen?(): Promise<readonly Candidate[]>;
  /** Keeps every other source out, even when nothing matches. */
  readonly exclusive?: boolean;
  /** Inserts a candidate only whole, and never the start that several have in common. */
  readonly whole?: boolean;
  /** Lists the candidates even when there is only one, and inserts none until the user picks it. */
  readonly tentative?: boolean;
  /** Keeps the candidates in their order. */
  readonly nosort?: boolean;
  /** Lists to offer as well, for the same range. */
  readonly also?: readonly StandardCompletion[];
  /** Lists to try in turn, for the same range, while nothing matches. */
  readonly fallback?: readonly StandardCompletion[];
  /** Replaces the space after a candidate of `also` or `fallback`. */
  readonly suffix?: string;
}

/** Gives candidates. */
export interface CompletionSource {
  /** Of several sources with one name, only the last in order is asked. */
  readonly name: string;
  /** Makes it answer `complete context=NAME`, and nothing else. */
  readonly context?: string;
  /** Whether it is asked for the purpose `auto`. It must then run nothing that the user has not allowed. */
  readonly automatic?: boolean;
  /**
   * Whether it is still asked after an earlier source was exclusive. Its `candidates` are then added to that
   * source's, but for those that it already has.
   */
  readonly joins?: boolean;
  /**
   * Undefined leaves the place to the other sources.
   * @param request The line, and the word to complete.
   * @param joined For a source that `joins`: the exclusive result, if there is one.
   * @returns The candidates, and how to use them.
   */
  complete(
    request: CompletionRequest,
    joined?: CompletionResult,
  ): CompletionResult | undefined | Promise<CompletionResult | undefined>;
}

/**
 * Sources, asked from the lowest order up until one is exclusive. keyline's own are `expansions` (variables
 * and array keys) at -100 and `default` at 100.
 */
export const completionSources = definePoint<CompletionSource>("completion-sources");

/**
 * Describes the `candidates` of a menu that is already showing, by position. The signal of `request` aborts
 * when the menu closes.
 * @param candidates What the menu lists.
 * @param request The request that they answer.
 * @returns A description or undefined for each candidate, or undefined for none at all.
 */
export type CompletionDecorator = (
  candidates: readonly Candidate[],
  request: CompletionRequest,
) => readonly (string | undefined)[] | undefined | Promise<readonly (string | undefined)[] | undefined>;

/** Decorators. A candidate's own description wins, and then that of the lowest order. */
export const completionDecorators = definePoint<CompletionDecorator>("completion-decorators");

/**
 * Lets the user choose among `candidates`, and gives those to insert. Undefined leaves it to the next menu.
 * @param candidates What there is to choose from.
 * @param request The request that they answer.
 * @returns The chosen ones; an empty list when the user chose none.
 */
export type CompletionMenu = (
  candidates: readonly Candidate[],
  request: CompletionRequest,
) => Promise<readonly Candidate[] | undefined>;

/** Menus that stand in for keyline's own when a key asks for one, tried from the lowest order up. */
export const completionMenus = definePoint<CompletionMenu>("completion-menus");
