import { RULES } from "../scanner/scan.ts";
import { Scanner, TooDeep } from "../scanner/scanner.ts";
import type { SyntaxOptions, WordPart, WordRole } from "../types.ts";
import { addLiteral } from "./parts.ts";
import { modeOf, readParts } from "./word.ts";

/**
 * Splits one word into parts, for quote removal and for expanding what is safe to expand. An open quote runs
 * to the end, and a blank or operator that would end the word counts as literal text. `role` decides whether
 * globs and braces are special; with "assignment", `text` is the value alone.
 */
export function parseWord(
  text: string,
  options: SyntaxOptions = {},
  role: WordRole = "argument",
): WordPart[] {
  const s = new Scanner(RULES, text, 0, { ...options, aliases: undefined });
  const parts: WordPart[] = [];
  try {
    for (;;) {
      for (const part of readParts(s, modeOf(s, role), [])) parts.push(part);
      if (s.atEnd) return parts;
      addLiteral(parts, s.pos, s.pos + 1, s.peek(), false);
      s.pos++;
    }
  } catch (error) {
    if (error instanceof TooDeep) return [{ kind: "unsafe", from: 0, to: text.length, reason: "pattern" }];
    throw error;
  }
}
