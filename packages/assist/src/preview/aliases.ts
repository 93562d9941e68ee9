import type { Analysis, Word } from "@keyline/syntax";

/** Bounds the work for aliases that expand to several others. */
const MOST_REPLACEMENTS = 50;

/** Where an alias's text stands. The alias is not expanded again in there. */
interface Replacement {
  readonly name: string;
  from: number;
  to: number;
}

/** `text` with its aliases replaced as Bash replaces them, and the names of those aliases. */
export async function expandAliases(
  line: string,
  aliases: ReadonlyMap<string, string>,
  parse: (text: string) => Promise<Analysis | undefined>,
): Promise<{ text: string; names: string[] }> {
  let text = line;
  const done: Replacement[] = [];
  const isAlias = ({ role, text: name, from }: Word): boolean => {
    if (!aliases.has(name) || done.some((each) => each.name === name && each.from <= from && from < each.to))
      return false;
    // After an alias that ends in a blank, the next word may be one too.
    const follows = ({ name, to }: Replacement): boolean =>
      /[ \t]$/.test(aliases.get(name) ?? "") && to <= from && /^[ \t]*$/.test(text.slice(to, from));
    return role === "command" || (role === "argument" && done.some(follows));
  };
  while (done.length < MOST_REPLACEMENTS) {
    const word = (await parse(text))?.words.find(isAlias);
    if (!word) break;
    const value = aliases.get(word.text) ?? "";
    const growth = value.length - word.text.length;
    for (const each of done) {
      if (each.from > word.from) each.from += growth;
      if (each.to > word.from) each.to += growth;
    }
    done.push({ name: word.text, from: word.from, to: word.from + value.length });
    text = text.slice(0, word.from) + value + text.slice(word.to);
  }
  return { text, names: [...new Set(done.map(({ name }) => name))] };
}
