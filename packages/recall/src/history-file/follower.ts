import { open, stat } from "node:fs/promises";

/** How many bytes before the known end serve to find it again. */
const ANCHOR = 1024;
const TIMESTAMP = /(?:^|\n)(#\d+\n)$/;

/** The known end of a history file, and the bytes before it. */
export interface Place {
  readonly path: string;
  readonly end: number | undefined;
  readonly anchor: string;
}

/** Follows what is appended to a history file, also after a shell has cut its start off. */
export class HistoryFile {
  readonly path: string;
  #end: number | undefined;
  #anchor: string;

  /** `place` is where an earlier follower of the same file stopped. */
  constructor(path: string, place?: Place) {
    this.path = path;
    this.#end = place?.end;
    this.#anchor = place?.anchor ?? "";
  }

  /** How far it has read. */
  get place(): Place {
    return { path: this.path, end: this.#end, anchor: this.#anchor };
  }

  /** The whole lines added since the last call, one character a byte. The first call gives none. */
  async news(): Promise<string> {
    const found = await stat(this.path).catch(() => undefined);
    if (!found?.isFile()) {
      this.#end = 0;
      this.#anchor = "";
      return "";
    }
    const known = this.#end;
    let start = Math.max(0, known === undefined ? found.size - ANCHOR : known - this.#anchor.length);
    let text = await this.#read(start, found.size);
    let from = known === undefined ? -1 : this.#anchor.length;
    if (known !== undefined && !text.startsWith(this.#anchor)) {
      start = 0;
      text = await this.#read(start, found.size);
      from = this.#findEnd(text);
    }
    const to = text.lastIndexOf("\n") + 1;
    this.#end = start + to;
    this.#anchor = text.slice(Math.max(0, to - ANCHOR), to);
    return from < 0 ? "" : text.slice(from, to);
  }

  /** Where the known end lies in `text`, or -1. The cut may have taken the start of the anchor too. */
  #findEnd(text: string): number {
    const at = text.lastIndexOf(this.#anchor);
    if (at >= 0) return at + this.#anchor.length;
    for (let rest = this.#anchor; rest; ) {
      rest = rest.slice(rest.indexOf("\n") + 1);
      if (rest && text.startsWith(rest)) return rest.length;
    }
    // Entries among the last may have been removed or added, as `keyline history` does.
    for (let rest = this.#anchor; rest; rest = rest.slice(rest.indexOf("\n") + 1)) {
      const found = `\n${text}`.lastIndexOf(`\n${rest}`);
      if (found >= 0) return found + rest.length;
    }
    return -1;
  }

  async #read(from: number, to: number): Promise<string> {
    const file = await open(this.path);
    try {
      const buffer = Buffer.alloc(Math.max(0, to - from));
      const { bytesRead } = await file.read(buffer, 0, buffer.length, from);
      return buffer.toString("latin1", 0, bytesRead);
    } finally {
      await file.close();
    }
  }
}

/** The entries in `lines` of a history file. The lines under one timestamp are one entry. */
export function entriesIn(lines: string): string[] {
  const [unstamped = "", ...stamped] = lines.split(/^#\d+\n/m);
  return [...unstamped.split("\n"), ...stamped.map((entry) => entry.replace(/\n+$/, ""))].filter(Boolean);
}

/** `lines` of a history file without the last copy of each of `entries`, and without its timestamp. */
export function withoutEntries(lines: string, entries: readonly string[]): string {
  let rest = lines;
  for (const entry of entries) {
    const at = `\n${rest}`.lastIndexOf(`\n${entry}\n`);
    if (at < 0) continue;
    const stamp = TIMESTAMP.exec(rest.slice(Math.max(0, at - 32), at))?.[1] ?? "";
    rest = rest.slice(0, at - stamp.length) + rest.slice(at + entry.length + 1);
  }
  return rest;
}
