import type { Change, EditorHandle, Hint, Offset, StructureWord, TextStructure } from "@keyline/edit";
import type { Say } from "../messages.ts";

/** A likely mistake. */
export interface Finding {
  readonly hint: Hint;
  readonly fix?: Change;
}

/** What a check of the line works with. */
export interface CheckContext {
  readonly editor: EditorHandle;
  readonly say: Say;
  readonly text: string;
  readonly parts: TextStructure;
  /** Where the user may be in the middle of a word; undefined when a key asked for the check. */
  readonly typingAt: Offset | undefined;
  readonly signal: AbortSignal;
}

/** The arguments of the simple command that `name` starts. */
export function argumentsOf({ parts }: CheckContext, name: StructureWord): StructureWord[] {
  return parts.words
    .filter(({ role, command }) => role !== "redirection" && command?.from === name.from)
    .filter(({ from }) => from > name.from);
}

/** `word` as it is written. */
export function written({ text }: CheckContext, word: StructureWord): string {
  return text.slice(word.from, word.to);
}
