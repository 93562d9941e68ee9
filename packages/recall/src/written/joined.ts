import { lineTag } from "./layout.ts";
import type { Layouts } from "./layouts.ts";

/** Removed entries that are followed one by one. After more, the list is joined anew. */
const FEW = 8;
/** How many of the newest entries are looked at. Reading each of a huge history would hold the keys up. */
const MOST_JOINED = 20_000;

/** A list of entries, with those that were written together joined. */
export class Joined {
  texts: string[] = [];
  /** For each text, the first and the last of its entries. Two can share an entry that Bash did not repeat. */
  starts: number[] = [];
  ends: number[] = [];
  readonly #layouts: Layouts;
  #version = -1;
  #entries: readonly string[] = [];
  /** The tags of the entries that have been looked at. */
  #tags: number[] = [];

  constructor(layouts: Layouts) {
    this.#layouts = layouts;
  }

  /**
   * Follows `entries`, which since the last call have only grown, or else are another array.
   * True when `texts` has only grown too.
   */
  update(entries: readonly string[], dropsRepeats: boolean): boolean {
    let grown = entries === this.#entries && this.#version === this.#layouts.version;
    if (!grown) this.#carryOver(entries);
    const known = this.texts.length;
    if (entries.length - (this.ends.at(-1) ?? 0) > 2 * MOST_JOINED) {
      this.#takeAsTheyAre(entries, entries.length - MOST_JOINED);
      grown = false;
    }
    const { texts, starts, ends } = this;
    for (let next = (ends.at(-1) ?? -1) + 1; next < entries.length; next++) {
      const entry = entries[next] as string;
      const tag = this.#tags[next] ?? lineTag(entry);
      this.#tags[next] = tag;
      const match = this.#layouts.match(entries, next, tag);
      if (match) {
        let stay = starts.findLastIndex((start) => start < match.start) + 1;
        if (dropsRepeats && texts[stay - 1] === match.text) stay--;
        grown &&= stay >= known;
        texts.length = starts.length = ends.length = stay;
      }
      texts.push(match?.text ?? entry);
      starts.push(match?.start ?? next);
      ends.push(next);
    }
    return grown;
  }

  /** Starts anew with the first `count` of `entries`, each as a text of its own. */
  #takeAsTheyAre(entries: readonly string[], count: number): void {
    this.texts = entries.slice(0, count);
    this.starts = [...this.texts.keys()];
    this.ends = this.starts.slice();
    this.#tags = new Array<number>(count).fill(-1);
  }

  /** Keeps what still holds for `entries`. `HISTSIZE` and `erasedups` remove an entry with every command. */
  #carryOver(entries: readonly string[]): void {
    const [before, tags] = [this.#entries, this.#tags];
    const removed: number[] = [];
    for (let at = 0; at < tags.length; at++) {
      if (before[at] !== entries[at - removed.length]) removed.push(at);
      else tags[at - removed.length] = tags[at] as number;
    }
    tags.length -= removed.length;
    const same = this.#version === this.#layouts.version && removed.length <= FEW;
    [this.#entries, this.#version] = [entries, this.#layouts.version];
    // Whoever holds the old array may compare it with the new one.
    this.texts = this.texts.slice();
    if (!same || !removed.reverse().every((at) => this.#remove(at)))
      [this.texts, this.starts, this.ends] = [[], [], []];
  }

  /** Takes out the entry at `at`. False when it is only a part of a text. */
  #remove(at: number): boolean {
    const { texts, starts, ends } = this;
    const index = ends.indexOf(at);
    if (starts[index] !== at) return false;
    for (const list of [texts, starts, ends]) list.splice(index, 1);
    for (let later = index; later < ends.length; later++) {
      starts[later] = (starts[later] as number) - 1;
      ends[later] = (ends[later] as number) - 1;
    }
    return true;
  }
}
