import { expandBraces, type Word, type WordPart } from "@keyline/syntax";
import { hasWildcard, patternOf, splitFields, textOf } from "./fields.ts";
import { piecesOf } from "./pieces.ts";
import { giveUp, type Surroundings } from "./surroundings.ts";

/** The most words that braces are followed to, and the most patterns among them that are matched. */
const MOST_WORDS = 2000;
const MOST_PATTERNS = 50;

/** What Bash makes of a word. */
export interface Expansion {
  readonly words: readonly string[];
  /** Whether there may be more words than these. */
  readonly truncated: boolean;
  /** How many of the words are files that a pattern matched. */
  readonly files: number;
  /** How many patterns matched nothing. */
  readonly unmatched: number;
  /** Whether a value fell apart at a separator. */
  readonly split: boolean;
}

type Literal = WordPart & { kind: "literal" };

const isBare = (part: WordPart | undefined): part is Literal => part?.kind === "literal" && !part.quoted;

/** Whether Bash splits `word` and matches it against files. It does neither in an assignment or in `[[ ]]`. */
export function isSplit({ role, operator }: Word): boolean {
  return /^(command|argument|redirection|for-item|array-element)$/.test(role) && operator !== "<<<";
}

/** Bash reads a word anew after it has expanded the braces, so `$a{b,c}` names `ab`, and `{~,.}` has a tilde. */
function reread(parts: readonly WordPart[], text: string): WordPart[] {
  const joined: WordPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (isBare(last) && last.value.endsWith("$")) giveUp("unread");
    if (part.kind === "tilde" && last)
      joined.push({ ...part, kind: "literal", value: `~${part.user}`, quoted: false });
    else if (!isBare(part)) joined.push(part);
    else if (isBare(last)) joined.splice(-1, 1, { ...last, value: last.value + part.value });
    else if (last?.kind === "variable" && !last.quoted && text[last.from + 1] !== "{") {
      const more = /^\w*/.exec(part.value)?.[0] ?? "";
      joined.splice(-1, 1, { ...last, name: last.name + more });
      if (more !== part.value) joined.push({ ...part, value: part.value.slice(more.length) });
    } else joined.push(part);
  }
  const [first, ...rest] = joined;
  if (!isBare(first)) return joined;
  const user = (rest.length > 0 ? /^~([\w.+@-]*)\// : /^~([\w.+@-]*)(?:[/:]|$)/).exec(first.value)?.[1];
  if (user === undefined) return joined;
  const after = first.value.slice(user.length + 1);
  return [{ ...first, kind: "tilde", user }, { ...first, value: after }, ...rest];
}

/** The words that the braces in `word` give. */
function alternatives(
  word: Word,
  text: string,
  { facts }: Surroundings,
): { words: WordPart[][]; truncated: boolean } {
  if (!word.parts.some(({ kind }) => kind === "brace" || kind === "sequence"))
    return { words: [word.parts], truncated: false };
  // A range from capitals to small letters passes through a backquote and a backslash.
  const odd = /\{(?:[A-Z]\.\.[a-z]|[a-z]\.\.[A-Z])|\{[^}]*\d{16}/.test(word.text);
  if (odd || (facts.version[0] > 0 && !facts.options.has("braceexpand"))) giveUp("unread");
  const { words, truncated } = expandBraces(word.parts, MOST_WORDS);
  return { words: words.map((parts) => reread(parts, text)), truncated };
}

/** Expands `word` of `text` as Bash would. Rejects with `Unexpandable` where that would need code to run. */
export async function expandWord(word: Word, text: string, around: Surroundings): Promise<Expansion> {
  const { options } = around.facts;
  const result = { words: [] as string[], truncated: false, files: 0, unmatched: 0, split: false };
  if (!isSplit(word)) return { ...result, words: [textOf(await piecesOf(word.parts, text, around))] };
  // Bash stops expanding after `~:`, and finds tildes after any `=` of some words.
  if (/^~[^/]*:|=~.*=~/.test(word.text)) giveUp("unread");
  const braces = alternatives(word, text, around);
  let patterns = 0;
  for (const parts of braces.words) {
    const pieces = await piecesOf(parts, text, around);
    const splits = pieces.some(({ kind }) => kind === "value");
    const separators = splits ? ((await around.value("IFS")) ?? " \t\n") : "";
    // Bash then quotes the colons of a class, which so matches nothing.
    if (separators.includes(":") && word.text.includes("[:")) giveUp("unread");
    const fields = splitFields(pieces, separators);
    result.split ||= fields.length > 1 + pieces.filter(({ kind }) => kind === "boundary").length;
    for (const field of fields) {
      const pattern = patternOf(field, options.has("extglob"));
      if (options.has("noglob") || !hasWildcard(pattern)) {
        result.words.push(textOf(field));
        continue;
      }
      if (++patterns > MOST_PATTERNS) return { ...result, truncated: true };
      const { paths, truncated } = await around.glob(pattern);
      result.words = result.words.concat(paths);
      result.files += paths.length;
      if (truncated) return result.words.length > 0 ? { ...result, truncated } : giveUp("slow");
      if (paths.length > 0) continue;
      if (options.has("failglob")) giveUp("unmatched");
      result.unmatched++;
      if (!options.has("nullglob")) result.words.push(textOf(field));
    }
    if (result.words.length > MOST_WORDS) return { ...result, truncated: braces.words.at(-1) !== parts };
  }
  return { ...result, truncated: braces.truncated };
}
