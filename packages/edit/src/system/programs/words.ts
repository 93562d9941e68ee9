import { quoteWord } from "@keyline/syntax";

/**
 * @param text Anything, such as a file's name.
 * @returns `text` as one word of shell code that means just that text.
 */
export function shellWord(text: string): string {
  return quoteWord(text, "backslashes");
}
