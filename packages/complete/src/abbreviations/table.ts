/** The letter of each kind's flag: word, dynamic, inline, line-wise and suffix. */
export type AbbreviationKind = "w" | "m" | "i" | "l" | "s";

/** A name that expands. */
export interface Abbreviation {
  readonly kind: AbbreviationKind;
  readonly name: string;
  /** The text it stands for; shell code for a dynamic one, and a command for a suffix. */
  readonly value: string;
  /** The text in `value` that stands for the cursor, if one does. */
  readonly marker?: string | undefined;
}

/** Kinds that match in the same way share their names. */
const FAMILIES = { w: "word", m: "word", i: "literal", l: "literal", s: "suffix" } as const;

/** The user's abbreviations. */
export class Abbreviations {
  readonly #all = new Map<string, Abbreviation>();

  /** Adds `abbreviation`, in place of one that has its name and matches in the same way. */
  define(abbreviation: Abbreviation): void {
    this.#all.set(`${FAMILIES[abbreviation.kind]} ${abbreviation.name}`, abbreviation);
  }

  remove({ kind, name }: Abbreviation): void {
    this.#all.delete(`${FAMILIES[kind]} ${name}`);
  }

  /** All of them, by name. */
  list(): Abbreviation[] {
    return [...this.#all.values()].sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  }

  /** Those whose name ends at `cursor` in `text`, wherever it stands. Cheap enough for every space. */
  endingAt(text: string, cursor: number): Abbreviation[] {
    const found: Abbreviation[] = [];
    for (const one of this.#all.values()) {
      if (text.endsWith(one.kind === "s" ? `.${one.name}` : one.name, cursor)) found.push(one);
    }
    return found;
  }
}
