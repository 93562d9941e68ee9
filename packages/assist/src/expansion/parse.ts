import { type EditorHandle, structure, winner } from "@keyline/edit";
import type { Analysis } from "@keyline/syntax";

/** A longer text is a pasted script, and to read all of it would hold up the next key. */
const LONGEST_TEXT = 20_000;

/** The parse of `text`; undefined when it is too long, or no plug-in parses. */
export async function parseOf(editor: EditorHandle, text: string): Promise<Analysis | undefined> {
  return text.length > LONGEST_TEXT ? undefined : winner(editor, structure)?.analyze?.(text);
}
