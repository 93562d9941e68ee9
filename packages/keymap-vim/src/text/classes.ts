import type { Offset } from "@keyline/edit";

/** What a character counts as in a word. A word is a run of one class other than `blank`. */
export type CharacterClass =
  "blank" | "punctuation" | "word" | "emoji" | "hiragana" | "katakana" | "han" | "hangul";

const BEYOND_LATIN: readonly (readonly [CharacterClass, string])[] = [
  ["blank", "[\\p{Zs}\\u200b\\u2028\\u2029]"],
  ["emoji", "[\\p{Extended_Pictographic}\\p{Regional_Indicator}]"],
  ["hiragana", "[\\u3040-\\u309f]"],
  ["katakana", "[\\u30a0-\\u30ff]"],
  ["punctuation", "[\\p{P}\\u2000-\\u27ff\\u3001-\\u3020\\uff00-\\uff0f\\uff1a-\\uff20]"],
  ["han", "\\p{Script=Han}"],
  ["hangul", "[\\uac00-\\ud7a3]"],
];
let patterns: (readonly [CharacterClass, RegExp])[] | undefined;

/** The class of the character at `at`; the end of a line is blank. With `big`, all others are `word`. */
export function classAt(text: string, at: Offset, big = false): CharacterClass {
  const code = text.codePointAt(at) ?? 10;
  if (code === 32 || code === 9 || code === 10 || code === 0xa0) return "blank";
  const character = String.fromCodePoint(code);
  if (code < 0x100) return big || code >= 0xc0 || /[\w\xb5]/.test(character) ? "word" : "punctuation";
  patterns ??= BEYOND_LATIN.map(([name, source]) => [name, new RegExp(source, "u")]);
  const found = patterns.find(([, pattern]) => pattern.test(character))?.[0] ?? "word";
  return big && found !== "blank" ? "word" : found;
}

/** Whether the character at `at` is one that keywords are made of. */
export function isKeywordAt(text: string, at: Offset): boolean {
  const found = classAt(text, at);
  return found !== "blank" && found !== "punctuation";
}
