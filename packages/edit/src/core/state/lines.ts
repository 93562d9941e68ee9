import type { Offset } from "./change.ts";

/**
 * @param text Text that may hold newlines.
 * @param offset A place in `text`.
 * @returns The start of the logical line that holds `offset`.
 */
export function lineStart(text: string, offset: Offset): Offset {
  return offset <= 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/**
 * @param text Text that may hold newlines.
 * @param offset A place in `text`.
 * @returns The end of the logical line that holds `offset`, before its newline.
 */
export function lineEnd(text: string, offset: Offset): Offset {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
