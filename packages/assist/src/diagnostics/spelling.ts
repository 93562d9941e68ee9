import { editDistance } from "@keyline/edit";

/** A name that can go in the line without quotes. */
const PLAIN_NAME = /^[\w.+:@,-]+$/;

/** The letters of `name` in a fixed order, which swapping two does not change. */
export const letters = (name: string): string => [...name.toLowerCase()].sort().join("");

/** The `names` that `typed` may be a slip for, likeliest first. `uses` counts how often a name was run. */
export function nearNames(typed: string, names: Iterable<string>, uses: (name: string) => number): string[] {
  const wanted = typed.toLowerCase();
  const most = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : 2;
  const near: { name: string; cost: number }[] = [];
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > most || !PLAIN_NAME.test(name) || name === typed) continue;
    // Completers and other internals start with an underscore.
    if (name[0] === "_" && typed[0] !== "_") continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance > most) continue;
    const swapped = letters(name) === letters(typed);
    const used = uses(name);
    // Any two letters are one slip away from some command.
    if (typed.length < 3 && !swapped && used === 0) continue;
    const bonus = (swapped ? 0.4 : 0) + (0.5 * used) / (used + 1) + (name[0] === typed[0] ? 0.05 : 0);
    near.push({ name, cost: distance - bonus });
  }
  return near.sort((a, b) => a.cost - b.cost || (a.name < b.name ? -1 : 1)).map(({ name }) => name);
}
