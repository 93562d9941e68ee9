import { constants } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "@keyline/edit";
import { userId } from "../process.ts";
import { disk, OpenFile, unlessMissing } from "./disk.ts";
import {
  checkHead,
  type Fingerprint,
  formatEntry,
  HEADER,
  parseEntry,
  parseObject,
  type Run,
  readPrint,
} from "./format.ts";
import type { Steps } from "./steps.ts";

/** Bytes after which the next file of runs is begun. No more than about this is read of any file. */
export const FILE_LIMIT = 4 * 2 ** 20;
/** Bytes that are parsed between two turns of the event loop. A longer line is skipped. */
const CHUNK = 32 * 1024;
const NEWLINE = 0x0a;
const FORGOTTEN = "forgotten.jsonl";
const LAYOUTS = "layouts.jsonl";
const { O_RDONLY, O_RDWR, O_APPEND, O_CREAT } = constants;

const runsFile = (number: number): string => `runs-${number}.jsonl`;

/** Is given each whole line, with its place in the file. */
type Visit = (line: string, position: number, bytes: number) => void;

/**
 * The record's files. Shells share them without a lock: a batch of lines is one `O_APPEND` write, and no
 * file is ever renamed or rewritten. Growth ends in a new file, and the one before the last is deleted.
 */
export class RecordFolder {
  readonly path: string;
  readonly #limit: number;
  /** How far each file has been read. */
  readonly #read = new Map<string, { readonly inode: number; readonly position: number }>();

  constructor(path: string, limit = FILE_LIMIT) {
    this.path = path;
    this.#limit = limit;
  }

  /** Whether it lies in another user's folder, as after `su` without a login, where we must leave nothing. */
  *isForeign(user = userId()): Steps<boolean> {
    for (let path = this.path; ; path = dirname(path)) {
      const stats = yield* unlessMissing(disk.stat(path));
      // Folders such as /tmp are root's, and their permissions decide.
      if (stats) return user !== undefined && stats.uid !== user && stats.uid !== 0;
    }
  }

  /** Appends `lines` to the newest file of runs. */
  *appendRuns(lines: readonly string[]): Steps<void> {
    const numbers = yield* this.#numbers();
    const newest = numbers.at(-1) ?? 1;
    if (numbers.length === 0) yield* this.#make();
    if (yield* this.#append(runsFile(newest), lines, this.#limit)) return;
    yield* this.#append(runsFile(newest + 1), lines);
    for (const name of numbers.slice(0, -1).map(runsFile)) {
      yield* unlessMissing(this.#open(name, O_RDONLY, () => disk.remove(`${this.path}/${name}`)));
    }
  }

  /** Appends `lines` to the file of forgotten commands, which is never deleted. */
  *appendForgotten(lines: readonly string[]): Steps<void> {
    yield* this.#make();
    yield* this.#append(FORGOTTEN, lines);
  }

  /** Appends `lines` to the file of layouts, which is never deleted. */
  *appendLayouts(lines: readonly string[]): Steps<void> {
    yield* this.#make();
    yield* this.#append(LAYOUTS, lines);
  }

  /** Gives `take` the lines that have been added since the last call, oldest first. */
  *readNew(take: (line: string) => void): Steps<void> {
    yield* this.#readNew([FORGOTTEN, ...(yield* this.#numbers()).slice(-2).map(runsFile)], take);
  }

  /** Whether there is a file of layouts. */
  *hasLayouts(): Steps<boolean> {
    return (yield* unlessMissing(disk.stat(`${this.path}/${LAYOUTS}`))) !== undefined;
  }

  /** Does the same as `readNew` for the file of layouts. */
  readLayouts(take: (line: string) => void): Steps<void> {
    return this.#readNew([LAYOUTS], take);
  }

  *#readNew(names: readonly string[], take: (line: string) => void): Steps<void> {
    const read = this.#read;
    const most = 2 * CHUNK + this.#limit;
    for (const name of names) {
      const catchUp = function* (file: OpenFile, size: number, inode: number): Steps<void> {
        const known = read.get(name);
        const from = known?.inode === inode && known.position <= size ? known.position : 0;
        read.set(name, { inode, position: yield* scan(file, Math.max(from, size - most), size, take) });
      };
      yield* unlessMissing(this.#open(name, O_RDONLY, catchUp));
    }
  }

  /**
   * Overwrites all mention of `commands` with spaces, in their layouts and in the runs that are `chosen`.
   * No line moves, so other shells can go on appending.
   */
  *erase(commands: ReadonlySet<Fingerprint>, chosen = (_run: Run): boolean => true): Steps<void> {
    const revise = (line: string): string | undefined => {
      const run = parseEntry(line);
      if (!run || "forget" in run || !chosen(run)) return undefined;
      if (commands.has(run.command)) return "";
      return commands.has(run.previous ?? -1) ? formatEntry({ ...run, previous: undefined }) : undefined;
    };
    for (const number of yield* this.#numbers()) yield* this.#overwrite(runsFile(number), revise);
    yield* this.#overwrite(LAYOUTS, blankIfAbout(commands));
  }

  /** Overwrites the wishes not to be offered `commands`. */
  eraseForgotten(commands: ReadonlySet<Fingerprint>): Steps<void> {
    return this.#overwrite(FORGOTTEN, blankIfAbout(commands));
  }

  /** Puts in place of each line of the file `name` the shorter one that `revise` gives, if any. */
  *#overwrite(name: string, revise: (line: string) => string | undefined): Steps<void> {
    const wipe = function* (file: OpenFile, size: number): Steps<void> {
      const patches: { position: number; bytes: Buffer }[] = [];
      yield* scan(file, 0, size, (line, position, length) => {
        const revised = revise(line);
        if (revised === undefined) return;
        const bytes = Buffer.alloc(length + 1, " ");
        bytes.write(revised);
        bytes[length] = NEWLINE;
        patches.push({ position, bytes });
      });
      for (const { position, bytes } of patches) yield* file.write(bytes, position);
    };
    yield* unlessMissing(this.#open(name, O_RDWR, wipe));
  }

  /** Makes at most `.local/state/keyline/record`: a home that is missing or unmounted stays so. */
  *#make(): Steps<void> {
    yield* disk.stat(resolve(this.path, "../../../.."));
    yield* disk.makeFolder(this.path);
  }

  /** The numbers of the files of runs, ascending. */
  *#numbers(): Steps<number[]> {
    const names = (yield* unlessMissing(disk.list(this.path))) ?? [];
    const numbers = names.flatMap((name) => /^runs-([1-9]\d{0,8})\.jsonl$/.exec(name)?.[1] ?? []);
    return numbers.map(Number).sort((a, b) => a - b);
  }

  /** Has `use` work on the file `name`, once its format is known to be ours. */
  #open<T>(
    name: string,
    flags: number,
    use: (file: OpenFile, size: number, inode: number) => Steps<T>,
  ): Steps<T> {
    const path = `${this.path}/${name}`;
    return OpenFile.with(path, flags, function* (file, stats) {
      checkHead((yield* file.read(0, Math.min(stats.size, 512))).toString(), path);
      if (flags & O_APPEND && stats.isFile() && stats.mode & 0o077) yield* file.makePrivate();
      return yield* use(file, stats.size, stats.ino);
    });
  }

  /** False, with nothing written, when the file has reached `limit`. */
  #append(name: string, lines: readonly string[], limit = Number.POSITIVE_INFINITY): Steps<boolean> {
    return this.#open(name, O_RDWR | O_APPEND | O_CREAT, function* (file, size) {
      if (size >= limit) return false;
      const torn = size > 0 && (yield* file.read(size - 1, 1))[0] !== NEWLINE;
      const lead = size === 0 ? [HEADER] : torn ? [""] : [];
      yield* file.write(Buffer.from(`${[...lead, ...lines].join("\n")}\n`));
      return true;
    });
  }
}

function blankIfAbout(commands: ReadonlySet<Fingerprint>): (line: string) => string | undefined {
  return (line) => {
    const { command, kept, forget } = parseObject(line);
    return [command, kept, forget].some((field) => commands.has(readPrint(field) ?? -1)) ? "" : undefined;
  };
}

/** Visits the lines of `file` between `from` and `size`, and gives the position after the last newline. */
function* scan(file: OpenFile, from: number, size: number, visit: Visit): Steps<number> {
  let position = from;
  while (position < size) {
    const chunk = yield* file.read(position, CHUNK);
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      while (chunk[start] === 0) start++;
      visit(decodeText(chunk.subarray(start, end)), position + start, end - start);
      start = end + 1;
    }
    if (chunk.length < CHUNK) {
      // A last line without a newline may be whole, or still on its way.
      const rest = decodeText(chunk.subarray(start));
      if (!parseEntry(rest)) return position + start;
      visit(rest, position + start, chunk.length - start);
      return position + chunk.length;
    }
    position += start || CHUNK;
  }
  return position;
}
