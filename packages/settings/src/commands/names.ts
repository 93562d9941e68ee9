import { editDistance } from "@keyline/edit";

/** The most edits that count as a slip, however long the name is. */
const MOST_EDITS = 3;

/** The one of `names` that `typed` is most likely meant to be; undefined when none is near, or `limit` edits off. */
export function nearestName(typed: string, names: Iterable<string>, limit = Infinity): string | undefined {
  const wanted = typed.slice(0, 100).toLowerCase().replaceAll("-", "_");
  const slip = Math.min(MOST_EDITS, Math.floor((wanted.length + 1) / 4));
  const parts = wanted.split("_").toSorted().join();
  let best: string | undefined;
  let least = limit;
  for (const name of names) {
    const known = name.toLowerCase().replaceAll("-", "_");
    const edits =
      known.split("_").toSorted().join() === parts ? Number(known !== wanted) : editDistance(wanted, known);
    // A name with a part left out or added is closer than its length suggests.
    const holds =
      (wanted.length > 2 && wanted.length >= known.length * 0.6 && known.includes(wanted)) ||
      (known.length > 2 &&
        known.length >= wanted.length / 2 &&
        `_${wanted.replace(/\W/g, "_")}_`.includes(`_${known}_`));
    const cost = edits / (holds ? 2.5 : 1);
    if (cost < least && (holds || edits <= slip)) [best, least] = [name, cost];
  }
  return best;
}

/** Whether `name` holds one of the wildcards `@`, `*` and `?`. */
export function isPattern(name: string): boolean {
  return /[@*?]/.test(name);
}

/** The `names` that `pattern` matches: `@` is one or more characters, `*` any number and `?` one. */
export function matching(pattern: string, names: readonly string[]): string[] {
  const source = pattern
    .replace(/[^\w@*?]/g, "\\$&")
    .replace(/[@*?]+/g, (run) => `.{${run.replaceAll("*", "").length}${/[@*]/.test(run) ? "," : ""}}`);
  const test = new RegExp(`^${source}$`);
  return names.filter((name) => test.test(name));
}
