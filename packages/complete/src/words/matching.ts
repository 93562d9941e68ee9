/** How a name may hold what was typed, from the strictest to the loosest. */
export const TIERS = ["prefix", "other-case", "substring", "fuzzy"] as const;

/** One of {@link TIERS}. */
export type Tier = (typeof TIERS)[number];

/** Whether a name that matches at `tier` may start with other letters than those that were typed. */
export function isLoose(tier: Tier): boolean {
  return tier === "substring" || tier === "fuzzy";
}

/** Makes the characters equal that Readline's variables say are equal. It keeps every offset. */
export type Fold = (text: string) => string;

/** `text` in lower case, but for the few letters whose lower case is longer. */
export function lowerCase(text: string): string {
  const lower = text.toLowerCase();
  if (lower.length === text.length) return lower;
  return Array.from(text, (one) => (one.toLowerCase().length === one.length ? one.toLowerCase() : one)).join(
    "",
  );
}

/** The fold for `completion-ignore-case` and `completion-map-case`. */
export function foldFor(ignoreCase: boolean, mapCase: boolean): Fold {
  if (!ignoreCase) return (text) => text;
  return mapCase ? (text) => lowerCase(text).replaceAll("_", "-") : lowerCase;
}

/** Prepares a name for comparison. Past the first tier, a query in lower case matches either case. */
function readerFor(query: string, tier: Tier, fold: Fold): Fold {
  return tier !== "prefix" && query === lowerCase(query) ? (name) => fold(lowerCase(name)) : fold;
}

/** The offsets at which the characters of `wanted` first come in `text` in their order, if they all do. */
function scattered(text: string, wanted: string): number[] | undefined {
  const offsets: number[] = [];
  let from = 0;
  for (const character of wanted) {
    from = text.indexOf(character, from);
    if (from < 0) return undefined;
    for (let left = character.length; left > 0; left--) offsets.push(from++);
  }
  return offsets;
}

/** The offsets in `name` of the UTF-16 units that match `query` at `tier`, or undefined. */
export function matchOffsets(name: string, query: string, tier: Tier, fold: Fold): number[] | undefined {
  const text = readerFor(query, tier, fold)(name);
  const wanted = fold(query);
  const at = text.indexOf(wanted);
  if (at < 0) return tier === "fuzzy" ? scattered(text, wanted) : undefined;
  if (at > 0 && (tier === "prefix" || tier === "other-case")) return undefined;
  return Array.from({ length: wanted.length }, (_, step) => at + step);
}

/** Tests names against `query` at `tier`. */
export function matcher(query: string, tier: Tier, fold: Fold): (name: string) => boolean {
  const wanted = fold(query);
  const read = readerFor(query, tier, fold);
  if (tier === "substring") return (name) => read(name).includes(wanted);
  if (tier === "fuzzy") return (name) => scattered(read(name), wanted) !== undefined;
  return (name) => read(name).startsWith(wanted);
}
