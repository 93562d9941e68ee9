import { encodeText } from "@keyline/decoder";

/** Control characters, undecodable bytes, and characters that reorder or hide the text around them. */
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\udc80-\udcff]/gu;

/**
 * @param text Anything, such as a file's name.
 * @returns `text` as one word of shell code that means just that text.
 */
export function shellWord(text: string): string {
  if (text === "") return "''";
  if (text.search(UNPRINTABLE) < 0) return text.replace(/[^\w./+%@:,\-\u00a0-\uffff]/g, "\\$&");
  const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, "0")}`;
  const escaped = text
    .replace(/['\\]/g, "\\$&")
    .replace(UNPRINTABLE, (character) => Array.from(encodeText(character), hex).join(""));
  return `$'${escaped}'`;
}
