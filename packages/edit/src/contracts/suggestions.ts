import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import { definePoint } from "../core/plugins/points.ts";
import type { Offset } from "../core/state/change.ts";
import { typingModes } from "./keymap-roles.ts";

/** What a suggestion is wanted for. */
export interface SuggestionRequest {
  /** The editor that asks. */
  readonly editor: EditorHandle;
  /** The whole line. */
  readonly text: string;
  /** The cursor's offset in `text`. */
  readonly cursor: Offset;
  /** Aborts when the line changes. */
  readonly signal: AbortSignal;
  /**
   * @returns The distinct loaded history entries that continue `text`, newest first, found as they are taken.
   */
  history(): Iterable<string>;
}

/** Whole lines, best first. One that is not the text with something added at the cursor is passed over. */
export type SuggestedLines = Iterable<string> | undefined;

/** Proposes how the line goes on. */
export interface SuggestionSource {
  /** Of several sources with one name, only the last in order is asked. */
  readonly name: string;
  /**
   * Without a promise, it runs between a key and its echo, and is drawn with it: be quick.
   * @param request The line so far.
   * @returns Whole lines, best first, or undefined for none.
   */
  suggest(request: SuggestionRequest): SuggestedLines | Promise<SuggestedLines>;
}

/** Sources, asked from the lowest order up until one has a line: `history` is at 0 and `syntax` at 100. */
export const suggestionSources = definePoint<SuggestionSource>("suggestion-sources");

/**
 * Says whether `line`, from the source named `source`, may be shown.
 * @param line The whole line as it would be.
 * @param source Such as `history` or `syntax`.
 * @param request What the source was asked.
 * @returns False to refuse the line.
 */
export type SuggestionFilter = (
  line: string,
  source: string,
  request: SuggestionRequest,
) => boolean | Promise<boolean>;

/** Filters. When one refuses a line, the source's next line is tried. */
export const suggestionFilters = definePoint<SuggestionFilter>("suggestion-filters");

/**
 * @param editor The editor.
 * @param flag Such as `syntax-disabled`.
 * @returns Whether the option `complete_auto_complete_opts` holds `flag`.
 */
export function suggestionFlag(editor: EditorHandle, flag: string): boolean {
  return editor.options.get("complete_auto_complete_opts")?.split(":").includes(flag) ?? false;
}

/**
 * @param editor The editor.
 * @returns Whether keys now type into the line, and not into a search or a menu.
 */
export function isTyping(editor: EditorHandle): boolean {
  const modal = editor.keymaps
    .active(editor.mode)
    .map(({ name }) => editor.keymaps.spec(name))
    .some((spec) => (spec?.order ?? 0) < 0 && !spec?.passive);
  return !modal && !editor.state.selecting && typingModes(editor).includes(editor.mode);
}
