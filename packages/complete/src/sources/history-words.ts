import { setImmediate as nextTurn } from "node:timers/promises";
import type { Offset, ShellHistory } from "@keyline/edit";
import { contextAt, writtenWords } from "@keyline/syntax";

/** Entries searched between two looks at the keyboard. */
const SLICE = 5000;

/** The distinct words of the history that go on from `prefix`, as they were written, newest first, or `fromLeft` within an entry as ble.sh takes them. */
export async function* historyWords(
  history: ShellHistory,
  prefix: string,
  fromLeft = false,
): AsyncGenerator<string | undefined> {
  await history.load();
  const { entries } = history;
  const seen = new Set([prefix]);
  for (let at = entries.length - 1; at >= 0; at--) {
    // Undefined lets the caller give up in a long search.
    if (at % SLICE === SLICE - 1) yield await nextTurn(undefined);
    const entry = entries[at];
    if (!entry?.includes(prefix)) continue;
    for (const word of fromLeft ? writtenWords(entry) : writtenWords(entry).reverse()) {
      if (fromLeft && /^[:=]+$/.test(word)) continue;
      if (word.startsWith(prefix) && seen.size < seen.add(word).size) yield word;
    }
  }
}

/** Where the word that ends at `cursor` starts. */
export function wordStart(text: string, cursor: Offset): Offset {
  const { word, from } = contextAt(text, cursor);
  return word?.from ?? from;
}
