import { type EditorHandle, type EditorState, SlowFileError, structure, winner } from "@keyline/edit";
import type { Say } from "../messages.ts";
import { spacedAssignment, spacedDeclaration } from "./assignments.ts";
import type { CheckContext, Finding } from "./check-context.ts";
import { misspelling } from "./spelling.ts";
import { truncation } from "./truncation.ts";
import { unknownCommands } from "./unknown.ts";

/** A longer text is a pasted script, and to read all of it would hold up the next key. */
const LONGEST_TEXT = 20_000;
/** Unknown commands of one line for which a near name is sought. */
const MOST_SEARCHES = 5;

async function fixable(context: CheckContext): Promise<Finding | undefined> {
  for (const word of (await unknownCommands(context)).slice(0, MOST_SEARCHES)) {
    const finding = spacedAssignment(context, word) ?? (await misspelling(context, word));
    if (finding) return finding;
  }
  return spacedDeclaration(context);
}

/**
 * The first likely mistake in `state`. With `asked`, only one that has a fix counts, and the word at the
 * cursor is taken to be finished. Nothing of the text is run.
 */
export async function diagnose(
  editor: EditorHandle,
  say: Say,
  { text, cursor }: EditorState,
  signal: AbortSignal,
  asked: boolean,
): Promise<Finding | undefined> {
  const parts = text.length > LONGEST_TEXT ? undefined : await winner(editor, structure)?.read(text);
  if (!parts) return undefined;
  const context = { editor, say, text, parts, signal, typingAt: asked ? undefined : cursor };
  try {
    return (asked ? undefined : await truncation(context)) ?? (await fixable(context));
  } catch (error) {
    // What a slow disk has not shown may well be there.
    if (error instanceof SlowFileError) return undefined;
    throw error;
  }
}
