// Divides a command as Bash does for a completer, by the characters of `COMP_WORDBREAKS`.
import { parseWord } from "../words/parse-word.ts";
import { closerOf, type Quote } from "./quote.ts";

/** The `COMP_WORDS` and `COMP_CWORD` of a line. */
export interface CompletionWords {
  readonly words: readonly string[];
  readonly index: number;
}

/** Calls `visit` with the offset of each character of `text` that is outside quotes and substitutions. */
function forEachBare(text: string, visit: (at: number) => void): { quote: Quote; opened: number } {
  let quote: Quote;
  let opened = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "\\" && quote !== "'") at++;
    else if (quote) quote = character === closerOf(quote) ? undefined : quote;
    else if (character === "'" || character === '"') {
      quote = character === "'" && text[at - 1] === "$" ? "$'" : character;
      opened = at;
    } else if (character === "`" || (text[at + 1] === "(" && "$<>?*+@!".includes(character))) {
      at += Math.max(1, parseWord(text.slice(at), { extglob: true })[0]?.to ?? 1) - 1;
    } else if (text.startsWith("${", at)) at = Math.max(at, text.indexOf("}", at));
    else visit(at);
  }
  return { quote, opened };
}

/** Where Readline's word starts, for the shell word that starts at `from` and is typed up to `cursor`. */
export function completionStart(text: string, from: number, cursor: number, breaks: string): number {
  const typed = text.slice(from, cursor);
  let start = 0;
  const { quote, opened } = forEachBare(typed, (at) => {
    const character = typed.charAt(at);
    // These two break a word, and belong to the next one.
    if (breaks.includes(character)) start = "$@".includes(character) ? at : at + 1;
  });
  return from + (quote ? opened + 1 : start);
}

/** Splits `text`, with the cursor at `point`, as Bash does: at blanks, and around each run of the other characters of `breaks`. */
export function completionWords(text: string, point: number, breaks: string): CompletionWords {
  const kinds = new Array<"blank" | "break" | "word">(text.length).fill("word");
  forEachBare(text, (at) => {
    const character = text.charAt(at);
    if (" \t\n".includes(character)) kinds[at] = "blank";
    else if (breaks.includes(character)) kinds[at] = "break";
  });
  for (const { index } of text.matchAll(/(?<=[ \t])\\\n/g)) kinds.fill("blank", index, index + 2);
  const words: string[] = [];
  let index = -1;
  for (let from = 0, to = 0; from < text.length; from = to) {
    while (kinds[to] === kinds[from]) to++;
    if (kinds[from] === "blank") continue;
    if (index < 0 && point < from - 1) index = words.push("") - 1;
    if ((from <= point && point <= to) || (index < 0 && point === from - 1)) index = words.length;
    words.push(text.slice(from, to));
  }
  return index < 0 ? { words: [...words, ""], index: words.length } : { words, index };
}
