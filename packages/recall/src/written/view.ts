import type { Disposable, HistoryChange, HistoryView, Shell } from "@keyline/edit";
import { Joined } from "./joined.ts";
import { Layouts } from "./layouts.ts";

/** Entries of other shells that are held at most; then the older half goes. */
const MOST_FOREIGN = 20_000;

/** What other shells have run, and this one has not taken into its list. */
export interface Foreign {
  readonly texts: string[];
  /** For each, the value that `added` had when it came. */
  readonly arrivals: number[];
  /** How many entries this shell has added. */
  added: number;
}

/** How many of the ascending `numbers` are below `limit`. It is quick when few are not. */
const countBefore = (numbers: readonly number[], limit: number): number =>
  numbers.findLastIndex((number) => number < limit) + 1;

/** The entries: first `own` that follow each other in this shell from the text `first` on, and then a mixture. */
interface List {
  readonly texts: readonly string[];
  readonly first: number;
  readonly own: number;
  /** Those of the mixture. Another shell's entry has -1. */
  readonly origins: readonly number[];
}

/** The shell's history with each command as it was written, and with the commands of other shells. */
export class View implements HistoryView {
  readonly layouts = new Layouts();
  foreign: Foreign = { texts: [], arrivals: [], added: 0 };
  /** Looks for the commands of other shells, if they are wanted. */
  refresh: () => Promise<void> | undefined = () => undefined;
  readonly #shell: Shell;
  readonly #readLayouts: () => Promise<void> | undefined;
  readonly #listeners = new Set<(change: HistoryChange) => void>();
  readonly #own = new Joined(this.layouts);
  readonly #others = new Joined(this.layouts);
  /** Undefined while the shell's list needs no change. */
  #list: List | undefined = { texts: [], first: 0, own: 0, origins: [] };
  #ready = false;
  #loaded = false;
  #held = false;
  #newest: string | undefined;
  /** What has happened since the last change was told. */
  #news = { own: 0, foreign: 0, reset: false };

  /** Nothing is listed until `readLayouts` has ended, so that no entry changes under the user. */
  constructor(shell: Shell, readLayouts: () => Promise<void> | undefined) {
    this.#shell = shell;
    this.#readLayouts = readLayouts;
  }

  get entries(): readonly string[] {
    return this.#list?.texts ?? this.#shell.history.entries;
  }

  get loaded(): boolean {
    return this.#list ? this.#loaded : this.#shell.history.loaded;
  }

  async load(): Promise<void> {
    await Promise.all([this.#shell.history.load(), this.#ready || this.readLayouts()]);
  }

  onChange(listener: (change: HistoryChange) => void): Disposable {
    this.#listeners.add(listener);
    return { dispose: () => void this.#listeners.delete(listener) };
  }

  origin(index: number): number | undefined {
    if (!this.#list) return index;
    const { first, own, origins } = this.#list;
    const origin = index < own ? this.#own.ends[first + index] : origins[index - own];
    return origin === -1 ? undefined : origin;
  }

  /** Takes in the layouts that other shells have saved. */
  readLayouts(): Promise<void> | undefined {
    const { version } = this.layouts;
    const done = (): undefined => {
      if (this.#ready && version === this.layouts.version) return;
      this.#ready = this.#news.reset = true;
      this.publish();
    };
    const reading = this.#readLayouts();
    return reading ? reading.then(done) : done();
  }

  /** Follows a change of the shell's list. */
  follow(change: HistoryChange): void {
    const newest = this.#shell.history.entries.at(-1);
    if (change.kind === "append") this.#news.own += change.entries.length;
    else this.#news.reset = true;
    // With `erasedups`, a new entry comes as a reset.
    const renewed = this.#newest !== undefined && newest !== this.#newest;
    this.foreign.added += change.kind === "append" ? change.entries.length : Number(renewed);
    this.#newest = newest;
    this.publish();
  }

  /** Adds the entries `texts` of other shells. */
  addForeign(texts: readonly string[]): void {
    for (const text of texts) {
      this.foreign.texts.push(text);
      this.foreign.arrivals.push(this.foreign.added);
    }
    this.#news.foreign += texts.length;
    const excess = this.foreign.texts.length - MOST_FOREIGN;
    if (excess > 0) this.dropForeign((_, index) => index < excess + MOST_FOREIGN / 2);
    else if (texts.length > 0) this.publish();
  }

  /** Removes the entries of other shells that are `chosen`. */
  dropForeign(chosen: (text: string, index: number) => boolean = () => true): void {
    const { texts, arrivals, added } = this.foreign;
    const stay = texts.map((text, index) => !chosen(text, index));
    if (!stay.includes(false)) return;
    const stays = (_: unknown, index: number): boolean => stay[index] === true;
    this.foreign = { texts: texts.filter(stays), arrivals: arrivals.filter(stays), added };
    this.#news.reset = true;
    this.publish();
  }

  /** Puts off changes while a command runs, because the layout of its entries is known only afterwards. */
  hold(held: boolean): void {
    this.#held = held;
    this.publish();
  }

  /** Brings `entries` up to date, and tells the listeners. */
  publish(): void {
    if (this.#held || !this.#ready) return;
    const { entries, loaded } = this.#shell.history;
    const before = this.#list;
    const news = this.#news;
    this.#news = { own: 0, foreign: 0, reset: false };
    this.#loaded = loaded;
    let appended = news.own;
    if (this.layouts.longest === 0 && this.foreign.texts.length === 0) {
      this.#list = undefined;
      news.reset ||= before !== undefined;
    } else {
      const length = before?.texts.length ?? -1;
      const dropsRepeats = /dups|both/.test(this.#shell.facts.variables.get("HISTCONTROL") ?? "");
      const grown = [
        this.#own.update(entries, dropsRepeats),
        this.#others.update(this.foreign.texts, dropsRepeats),
      ];
      const { texts } = this.#merge();
      const since = ({ ends }: Joined, end: number): number => ends.length - countBefore(ends, end);
      appended =
        since(this.#own, entries.length - news.own) +
        since(this.#others, this.foreign.texts.length - news.foreign);
      news.reset ||=
        grown.includes(false) ||
        length !== texts.length - appended ||
        before?.texts.at(-1) !== texts[length - 1];
    }
    if (appended > 0) this.#emit({ kind: "append", entries: this.entries.slice(-appended) });
    if (news.reset) this.#emit({ kind: "reset" });
  }

  #merge(): List {
    const { entries, loaded } = this.#shell.history;
    const { arrivals, added } = this.foreign;
    const [own, others] = [this.#own, this.#others];
    // The oldest entries of an incomplete list may be the end of a longer text.
    const first = loaded ? 0 : countBefore(own.starts, this.layouts.longest);
    const known = loaded ? -Infinity : (own.ends[first - 1] ?? -1);
    const places = others.ends.map((end) => entries.length - added + (arrivals[end] as number));
    const unmixed = Math.max(
      first,
      places.length > 0 ? countBefore(own.ends, places[0] as number) : own.ends.length,
    );
    const [mixture, origins]: [string[], number[]] = [[], []];
    let at = unmixed;
    const takeOwn = (limit: number): void => {
      for (; at < own.ends.length && (own.ends[at] as number) < limit; at++) {
        mixture.push(own.texts[at] as string);
        origins.push(own.ends[at] as number);
      }
    };
    for (const [index, place] of places.entries()) {
      if (place <= known) continue;
      takeOwn(place);
      mixture.push(others.texts[index] as string);
      origins.push(-1);
    }
    takeOwn(Infinity);
    this.#list = {
      texts: own.texts.slice(first, unmixed).concat(mixture),
      first,
      own: unmixed - first,
      origins,
    };
    return this.#list;
  }

  #emit(change: HistoryChange): void {
    for (const listener of [...this.#listeners]) listener(change);
  }
}
