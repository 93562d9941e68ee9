import type { Disposable, HistoryChange, ShellHistory } from "@keyline/edit";

/** Consecutive entries of the history list. */
export interface Listing {
  /** The number of the first. */
  readonly first: number;
  readonly entries: string[];
}

/** How many entries Bash sends with each prompt. */
const TAIL = 4;
/** A list up to this long is asked for directly; a longer one is written in the background. */
const DIRECT = 1000;

/** How ble.sh saves a command of several lines, which Bash would read back as several entries. */
const FOLDED = /^eval -- \$'((?:[^\\']|\\[\\'nt])*)'$/;

function unfolded(entry: string): string {
  const quoted = entry.startsWith("eval -- $'") ? FOLDED.exec(entry)?.[1] : undefined;
  const text = quoted?.replace(/\\(.)/g, (_, mark: string) => ({ n: "\n", t: "\t" })[mark] ?? mark);
  return text?.includes("\n") ? text : entry;
}

/** Reads what `history` or `fc -l` prints. A line starts an entry only when it bears the next number. */
export function parseListing(text: string): Listing {
  const head = /^ *(\d+)([ *] |\t[ *])/.exec(text);
  if (!head) return { first: 1, entries: [] };
  const first = Number(head[1]);
  const width = head[2]?.startsWith("\t") ? 0 : 5;
  const entries: string[] = [];
  for (let from = head[0].length, number = first + 1; ; number++) {
    const label = `\n${String(number).padStart(width)}`;
    let at = text.indexOf(label, from);
    const isStart = (mark: string): boolean => (width ? mark === "  " || mark === "* " : mark[0] === "\t");
    while (at >= 0 && !isStart(text.slice(at + label.length, at + label.length + 2))) {
      at = text.indexOf(label, at + 1);
    }
    entries.push(unfolded(text.slice(from, at < 0 ? -1 : at)));
    if (at < 0) return { first, entries };
    from = at + label.length + 2;
  }
}

/** How {@link BashHistory} gets more than the tail. */
export interface HistorySource {
  /** The listing of the newest `count` entries. */
  newest(count: number): Promise<string>;
  /** The whole listing, made without holding the shell up. */
  all(): Promise<string>;
}

/** A copy of Bash's history list, kept right from the few newest entries that come with each prompt. */
export class BashHistory implements ShellHistory {
  entries: string[] = [];
  loaded = false;
  readonly #source: HistorySource;
  readonly #listeners = new Set<(change: HistoryChange) => void>();
  /** The number that the next entry will get. */
  #next = 1;
  #tail: Listing | undefined;
  #loading: Promise<void> | undefined;
  #doubted = false;

  constructor(source: HistorySource) {
    this.#source = source;
  }

  load(): Promise<void> {
    if (this.loaded) return Promise.resolve();
    this.#loading ??= this.#fetch().finally(() => {
      this.#loading = undefined;
    });
    return this.#loading;
  }

  onChange(listener: (change: HistoryChange) => void): Disposable {
    this.#listeners.add(listener);
    return { dispose: () => void this.#listeners.delete(listener) };
  }

  /** Takes note of the line that is about to run. A repeated `history -d` leaves the newest entries alike. */
  beforeCommand(line: string): void {
    this.#doubted = /\bhistory\s+-\w*d/.test(line);
  }

  /** Has the list read anew, as when its bytes have come to mean other characters. */
  doubt(): void {
    this.#doubted = true;
  }

  /** Follows the list's newest entries. `limit` is `HISTSIZE`. What they cannot explain starts a reload. */
  sync(listing: string, limit: number): void {
    const tail = parseListing(listing);
    this.#tail = tail;
    const doubted = this.#doubted;
    this.#doubted = false;
    if (doubted) this.#replace(tail, tail.entries.length < TAIL);
    else if (tail.entries.length < TAIL) {
      const known =
        this.loaded && this.entries.length < TAIL && tail.first === this.#next - this.entries.length;
      if (!(known && this.#extend(tail, limit))) this.#replace(tail, true);
    } else if (!this.#extend(tail, limit) && !this.#eraseDuplicates(tail)) this.#replace(tail, false);
  }

  /** Whether `tail` overlaps `entries`, which end before the number `next`, and agrees with them. */
  #continues(entries: readonly string[], next: number, tail: Listing): boolean {
    const shared = next - tail.first;
    if (shared > tail.entries.length || shared < Math.min(1, entries.length)) return false;
    return tail.entries.slice(0, shared).every((entry, n) => entries.at(n - shared) === entry);
  }

  #extend(tail: Listing, limit: number): boolean {
    if (this.entries.length === 0 && tail.entries.length >= TAIL) return false;
    if (!this.#continues(this.entries, this.#next, tail)) return false;
    const added = tail.entries.slice(this.#next - tail.first);
    this.entries.push(...added);
    this.#next += added.length;
    if (added.length > 0) this.#emit({ kind: "append", entries: added });
    if (this.entries.length > limit) {
      this.entries = this.entries.slice(this.entries.length - limit);
      this.#emit({ kind: "reset" });
    }
    return true;
  }

  #eraseDuplicates(tail: Listing): boolean {
    const newest = tail.entries.at(-1);
    if (!this.loaded || newest === undefined) return false;
    const entries = this.entries.filter((entry) => entry !== newest);
    entries.push(newest);
    const next = this.#next + entries.length - this.entries.length;
    if (next !== tail.first + tail.entries.length || !this.#continues(entries, next, tail)) return false;
    this.#replace({ first: next - entries.length, entries }, true);
    return true;
  }

  #replace({ first, entries }: Listing, whole: boolean): void {
    this.entries = [...entries];
    this.#next = first + entries.length;
    this.loaded = whole;
    this.#emit({ kind: "reset" });
  }

  async #fetch(): Promise<void> {
    while (!this.loaded) {
      const newest = parseListing(await this.#source.newest(DIRECT));
      this.#replace(newest, newest.entries.length < DIRECT);
      if (this.loaded) return;
      const tail = this.#tail;
      const all = parseListing(await this.#source.all());
      if (this.loaded) return;
      // Commands may have run meanwhile: what is known of the newest entries has to join on.
      const known = { first: this.#next - this.entries.length, entries: this.entries };
      const next = all.first + all.entries.length;
      if (tail === this.#tail) this.#replace(all, true);
      else if (this.#continues(all.entries, next, known)) {
        this.#replace({ ...all, entries: all.entries.concat(known.entries.slice(next - known.first)) }, true);
      }
    }
  }

  #emit(change: HistoryChange): void {
    for (const listener of [...this.#listeners]) listener(change);
  }
}
