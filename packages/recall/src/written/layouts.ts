import { type Fingerprint, fingerprint } from "../record/format.ts";
import { type Exception, type Layout, linesOf, lineTag, render } from "./layout.ts";

/** Consecutive entries that were written as `text`. */
export interface Match {
  readonly start: number;
  readonly text: string;
  /** What would tell that they were not, this time. */
  readonly exception: Exception;
}

/** The known layouts. */
export class Layouts {
  /** Changes with each one that is added. */
  version = 0;
  /** The most lines that one of them has; 0 while there is none. */
  longest = 0;
  readonly #byKept = new Map<Fingerprint, Layout>();
  /** By the tag of a last line, the numbers of lines that may end with it, descending. */
  readonly #lengths = new Map<number, number[]>();
  readonly #plain = new Set<string>();

  /** Takes in `entry`. False when it says nothing new. */
  add(entry: Layout | Exception): boolean {
    if ("plain" in entry) {
      const key = `${entry.kept} ${entry.after}`;
      if (this.#plain.has(key) === entry.plain) return false;
      if (!this.#plain.delete(key)) this.#plain.add(key);
    } else {
      if (this.#byKept.get(entry.kept)?.command === entry.command) return false;
      this.#byKept.set(entry.kept, entry);
      const lengths = new Set(this.#lengths.get(entry.last)).add(entry.lines);
      this.#lengths.set(
        entry.last,
        [...lengths].sort((a, b) => b - a),
      );
      this.longest = Math.max(this.longest, entry.lines);
    }
    this.version++;
    return true;
  }

  /** Drops the layouts of `commands`. */
  erase(commands: ReadonlySet<Fingerprint>): void {
    for (const [kept, { command }] of this.#byKept) if (commands.has(command)) this.#byKept.delete(kept);
    this.version++;
  }

  /** The longest written text whose last entry is `entries[end]`, which has the {@link lineTag} `tag`. */
  match(entries: readonly string[], end: number, tag: number): Match | undefined {
    const lengths = this.#lengths.get(tag);
    if (!lengths) return undefined;
    for (const length of lengths) {
      const lines: string[] = [];
      let start = end + 1;
      while (lines.length < length && start > 0) lines.push(...linesOf(entries[--start] as string).reverse());
      if (lines.length !== length) continue;
      const kept = lines.reverse().join("\n");
      const layout = this.#byKept.get(fingerprint(kept));
      const text = layout && render(layout, kept);
      if (!layout || text === undefined) continue;
      const exception = exceptionAt(entries, start, layout);
      if (!this.#plain.has(`${layout.kept} ${exception.after}`)) return { start, text, exception };
    }
    return undefined;
  }
}

/** What tells that `layout` does not apply to `entries` from `start` on. */
export function exceptionAt(entries: readonly string[], start: number, { kept }: Layout): Exception {
  return { kept, after: lineTag(entries[start - 1] ?? ""), plain: true };
}
