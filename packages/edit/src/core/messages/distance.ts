/**
 * Edits that turn `a` into `b`, where swapping two neighbours is one.
 * @param a One text.
 * @param b The other.
 * @returns The fewest insertions, deletions, replacements and swaps of UTF-16 units.
 */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] : undefined;
      const replaced = (above[j - 1] ?? 0) - Number(a[i - 1] === b[j - 1]);
      row[j] = 1 + Math.min(above[j] ?? 0, row[j - 1] ?? 0, replaced, swapped ?? Infinity);
    }
    [older, above] = [above, row];
  }
  return above[b.length] ?? 0;
}
