import { quoteWord } from "@keyline/syntax";

/** `text` as one word of Bash that is safe to print. It takes one argument, so it can be given to `map`. */
export function quote(text: string): string {
  return quoteWord(text);
}
