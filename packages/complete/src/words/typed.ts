import type { Offset } from "@keyline/edit";
import {
  closerOf,
  literalValue,
  parseWord,
  type Quote,
  quoteAfter,
  quoteRest,
  type WordPart,
} from "@keyline/syntax";

/** A place in the typed text from which a name can go on. */
interface Stop {
  /** How much of the source lies before it. */
  readonly source: number;
  /** How much of the name lies before it. */
  readonly name: number;
  readonly quote: Quote;
  /** Matches a continuation that would change the expansion just before it. */
  readonly unless?: RegExp;
}

const ANSI_ESCAPE = /^\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|c.|.)/s;

/** The length of the start that `a` and `b` share, in whole characters. */
export function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  const splits = (text: string): boolean => (text.codePointAt(length - 1) ?? 0) > 0xffff;
  return splits(a) || splits(b) ? length - 1 : length;
}

/** The part of a word that has been typed, and how to go on from it. */
export class TypedWord {
  readonly from: Offset;
  /** As written. */
  readonly source: string;
  /** The quotation that is open where it starts. */
  readonly opening: Quote;
  /** Without its quotes. Expansions stay as written. */
  readonly name: string;
  readonly parts: readonly WordPart[];
  readonly #stops: Stop[];

  constructor(source: string, from: Offset, opening?: Quote) {
    this.from = from;
    this.source = source;
    this.opening = opening;
    const lead = opening ?? "";
    // A backslash that waits for its character is no part of the name.
    const unfinished = /(?<!\\)(?:\\\\)*\\$/.test(source) && quoteAfter(source, opening) !== "'";
    const text = unfinished ? source.slice(0, -1) : source;
    this.parts = parseWord(lead + text, { extglob: true });
    this.#stops = [{ source: 0, name: 0, quote: opening }];
    const expansions = new Map(
      this.parts.filter(({ kind }) => kind !== "literal").map((part) => [part.from - lead.length, part]),
    );
    let name = "";
    let quote = opening;
    // After a character that the shell might act on, the name has to be written anew.
    let safe = true;
    for (let at = 0; at < text.length; ) {
      const part = expansions.get(at);
      const character = text.charAt(at);
      let length = 1;
      let unless: RegExp | undefined;
      if (part) {
        length = Math.max(1, part.to - part.from);
        name += text.slice(at, at + length);
        if (part.kind === "tilde") unless = /^[^/]/;
        else if (part.kind === "variable") unless = text[at + 1] === "{" ? undefined : /^\w/;
        else if (part.kind !== "unsafe" || part.reason === "pattern") safe = false;
      } else if (character === "\\" && quote === "$'") {
        const sequence = ANSI_ESCAPE.exec(text.slice(at))?.[0] ?? "\\";
        length = sequence.length;
        name += literalValue(parseWord(`$'${sequence}'`)) ?? "";
        if (/^\\[xuU0-7]/.test(sequence)) unless = /^[\da-fA-F]/;
      } else if (character === "\\" && (!quote || (quote === '"' && /["$\\`\n]/.test(text.charAt(at + 1))))) {
        length = 2;
        if (text[at + 1] !== "\n") name += text.charAt(at + 1);
      } else if (quote && character === closerOf(quote)) {
        quote = undefined;
      } else if (!quote && (character === "'" || character === '"')) {
        quote = character;
      } else if (!quote && text.startsWith("$'", at)) {
        quote = "$'";
        length = 2;
      } else {
        name += character;
        if ((quote === '"' ? "!$\\" : quote ? "" : "!$[{").includes(character)) safe = false;
      }
      at += length;
      if (safe) this.#stops.push({ source: at, name: name.length, quote, unless });
    }
    this.name = name;
  }

  /** Whether it holds an unquoted `*`, `?`, `[…]` or extglob group. */
  get isPattern(): boolean {
    return this.parts.some(({ kind }) => kind === "glob");
  }

  /**
   * Shell code that stands for `name`: as much of the source as agrees with it, then the rest quoted, with
   * `breaks` escaped too. A quotation may be left open.
   */
  spell(name: string, breaks = ""): string {
    const shared = sharedLength(this.name, name);
    const stop = this.#stops.findLast((at) => at.name <= shared && !at.unless?.test(name.slice(at.name)));
    return this.source.slice(0, stop?.source) + quoteRest(name, stop?.name ?? 0, stop?.quote, breaks);
  }
}
