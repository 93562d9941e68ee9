import type { ShellHistory } from "@keyline/edit";

/** Entries in a block. Sorting one takes about two milliseconds, so a key never waits for longer. */
const BLOCK = 2048;

/** Consecutive entries of the history. */
interface Block {
  readonly texts: readonly string[];
  /** Positions in `texts`, sorted by text. Until there are any, the block is scanned. */
  order?: Uint16Array;
  /** A prefix that none of the texts goes on from. As typing lengthens it, the block is passed over. */
  lacks?: string;
}

/**
 * Finds history entries by their start. The list is cut into blocks that are sorted one at a time between
 * keys, so that a search costs a few comparisons a block. That takes ten bytes an entry.
 */
export class HistoryIndex {
  readonly #history: Pick<ShellHistory, "entries">;
  /** Oldest first. Together they are the list's first `#covered` entries. */
  #blocks: Block[] = [];
  #covered = 0;
  /** The newest entries, which do not fill a block. */
  #rest: Block = { texts: [] };
  #changed = false;
  #working: NodeJS.Immediate | undefined;

  constructor(history: Pick<ShellHistory, "entries">) {
    this.#history = history;
  }

  /** Takes note that the list changed other than by growing at its end. */
  changed(): void {
    this.#changed = true;
    if (this.#blocks.length > 0) this.#workSoon();
  }

  /** Stops the sorting. */
  dispose(): void {
    clearImmediate(this.#working);
  }

  /** Sorts one more block. False when none is left. */
  sortNext(): boolean {
    const block = this.#currentBlocks().findLast(({ order }) => !order);
    if (!block) return false;
    const { texts } = block;
    const order = texts.map((_, index) => index);
    order.sort((a, b) => ((texts[a] as string) < (texts[b] as string) ? -1 : 1));
    block.order = Uint16Array.from(order);
    return true;
  }

  /** The distinct entries that start with `prefix` and are longer, newest first. */
  *matches(prefix: string): Generator<string> {
    const blocks = this.#currentBlocks();
    if (blocks.some(({ order }) => !order)) this.#workSoon();
    const seen = new Set([prefix]);
    for (const block of [...blocks, this.#rest].reverse()) {
      if (block.lacks !== undefined && prefix.startsWith(block.lacks)) continue;
      const positions = positionsIn(block, prefix);
      if (positions.length === 0) block.lacks = prefix;
      for (const position of positions) {
        const text = block.texts[position] as string;
        if (seen.size < seen.add(text).size) yield text;
      }
    }
  }

  #currentBlocks(): readonly Block[] {
    const { entries } = this.#history;
    if (this.#changed) this.#dropRemoved(entries);
    else if (this.#covered + this.#rest.texts.length === entries.length) return this.#blocks;
    for (; this.#covered + BLOCK <= entries.length; this.#covered += BLOCK) {
      this.#blocks.push({ texts: entries.slice(this.#covered, this.#covered + BLOCK) });
    }
    this.#rest = { texts: entries.slice(this.#covered) };
    return this.#blocks;
  }

  /** `HISTSIZE` and `erasedups` remove an entry with every command, so only the blocks that lost one are redone. */
  #dropRemoved(entries: readonly string[]): void {
    let at = 0;
    const stays = (text: string): boolean => entries[at] === text && ++at > 0;
    this.#blocks = this.#blocks.flatMap((block) => {
      if (standsAt(block.texts, entries, at)) {
        at += block.texts.length;
        return block;
      }
      const texts = block.texts.filter(stays);
      return texts.length > 0 ? { texts } : [];
    });
    this.#covered = at;
    this.#changed = false;
  }

  #workSoon(): void {
    this.#working ??= setImmediate(() => {
      this.#working = undefined;
      if (this.sortNext()) this.#workSoon();
    });
  }
}

function standsAt(texts: readonly string[], entries: readonly string[], start: number): boolean {
  for (let at = 0; at < texts.length; at++) if (texts[at] !== entries[start + at]) return false;
  return true;
}

/** The positions of the texts of `block` that go on from `prefix`, last first. */
function positionsIn({ texts, order }: Block, prefix: string): readonly number[] | Uint16Array {
  if (!order) {
    const found: number[] = [];
    for (let at = texts.length - 1; at >= 0; at--) if (texts[at]?.startsWith(prefix)) found.push(at);
    return found;
  }
  const textAt = (place: number): string => texts[order[place] as number] as string;
  let first = 0;
  for (let high = order.length; first < high; ) {
    const middle = (first + high) >> 1;
    if (textAt(middle) <= prefix) first = middle + 1;
    else high = middle;
  }
  let end = first;
  while (end < order.length && textAt(end).startsWith(prefix)) end++;
  return end > first ? order.slice(first, end).sort().reverse() : [];
}
