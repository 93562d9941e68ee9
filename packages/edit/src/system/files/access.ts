import type { Dirent, promises, Stats } from "node:fs";
import { type Charset, charsetNamed } from "@keyline/decoder";
import type { Shell, ShellFacts } from "../../core/host/shell.ts";
import { dirname, fileSystem, toBuffer } from "../platform.ts";
import { CallQueue, SlowFileError } from "./call-queue.ts";

/** How long a caller waits. */
export interface FileRequest {
  /** Aborting rejects the request with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Milliseconds until it rejects with a `SlowFileError`: 5000 by default, `Infinity` for never. */
  readonly timeout?: number;
}

/** A name in a folder. `other` is also what a file system that does not tell gives. */
export interface FolderEntry {
  /** The name alone, without the folder. */
  readonly name: string;
  /** What it is; a link is not followed. */
  readonly type: "file" | "directory" | "link" | "other";
}

/** The calls that {@link FileAccess} makes. */
export type FileSystem = Pick<typeof promises, "stat" | "lstat" | "readdir" | "readlink" | "access">;

/** Milliseconds for which an answer is reused. */
const LIFETIME = 1000;
const MOST_ANSWERS = 4096;
/** `X_OK` and `W_OK` of access(2). */
const ACCESS_MODES = { execute: 1, write: 2 };
const UTF_8 = charsetNamed("UTF-8");

interface Answer {
  promise: Promise<unknown>;
  waiting: number;
  /** When it arrived. */
  time?: number;
}

/**
 * `path` as seen from `directory`. `..` is left to the system, since a link changes its meaning.
 * @param directory An absolute path.
 * @param path A relative or absolute path; `~` is not expanded.
 * @returns An absolute path.
 */
export function absolutePath(directory: string, path: string): string {
  return path.startsWith("/") ? path : `${directory.replace(/\/$/, "")}/${path}`;
}

function typeOf(entry: Dirent<string | Buffer>): FolderEntry["type"] {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "directory";
  return entry.isSymbolicLink() ? "link" : "other";
}

/**
 * Reads the file system without blocking. Paths are absolute, with U+DCNN for an undecodable byte. What is
 * missing or forbidden gives undefined. Equal requests share one call, and its answer for a second.
 */
export class FileAccess {
  #answers = new Map<string, Answer>();
  #queue = new CallQueue();
  #system: FileSystem;
  #charset = UTF_8;
  #shell: Pick<Shell, "facts"> | undefined;

  /** @param system The calls to make; those of `node:fs/promises` by default. */
  constructor(system: FileSystem = fileSystem) {
    this.#system = system;
  }

  /** The character set of file names. Use it for a path that goes to `node:fs` directly. */
  get charset(): Charset {
    return this.#shell?.facts.charset ?? this.#charset;
  }

  /**
   * Reads and writes names as a shell does, whatever its locale becomes. The editor calls it for `files`.
   * @param shell The shell whose files these are.
   */
  follow(shell: Pick<Shell, "facts">): void {
    this.#shell = shell;
  }

  /**
   * Looks at other files from now on, such as those that a web page keeps in memory.
   * @param system The calls to make. They get each path as bytes.
   */
  mount(system: FileSystem): void {
    this.#system = system;
    this.forget();
  }

  /** Whether a call hangs, as on a dead network mount. Node cannot exit until it returns. */
  get stuck(): boolean {
    return this.#queue.stuck;
  }

  /**
   * The same calls and answers, with names read and written in the character set of a shell.
   * @param facts Pass `shell.facts`.
   * @returns An access to use until the facts are renewed.
   */
  seenBy(facts: Pick<ShellFacts, "charset">): FileAccess {
    if ((facts.charset ?? UTF_8) === this.charset) return this;
    const access = new FileAccess(this.#system);
    access.#answers = this.#answers;
    access.#queue = this.#queue;
    access.#charset = facts.charset ?? UTF_8;
    return access;
  }

  /**
   * @param path An absolute path.
   * @param request How long to wait, and what calls it off.
   * @returns The file at `path`, with links followed.
   */
  stat(path: string, request?: FileRequest): Promise<Stats | undefined> {
    return this.#ask("stat", path, request, (bytes) => this.#system.stat(bytes));
  }

  /**
   * @param path An absolute path.
   * @param request How long to wait, and what calls it off.
   * @returns The file or link at `path`.
   */
  lstat(path: string, request?: FileRequest): Promise<Stats | undefined> {
    return this.#ask("lstat", path, request, (bytes) => this.#system.lstat(bytes));
  }

  /**
   * @param path An absolute path.
   * @param request How long to wait, and what calls it off.
   * @returns Where the link at `path` points.
   */
  readlink(path: string, request?: FileRequest): Promise<string | undefined> {
    return this.#ask("readlink", path, request, async (bytes) =>
      this.charset.decode(await this.#system.readlink(bytes, "buffer")),
    );
  }

  /**
   * @param path An absolute path.
   * @param request How long to wait, and what calls it off.
   * @returns The entries of the folder at `path`.
   */
  readdir(path: string, request?: FileRequest): Promise<readonly FolderEntry[] | undefined> {
    return this.#ask("readdir", path, request, async (bytes) => {
      // A buffer for each name costs several times as much, so those are for folders with a name that needs one.
      const decoded = await this.#system.readdir(bytes, { withFileTypes: true }).catch(() => undefined);
      const misread = this.#misread;
      if (decoded?.every(({ name }) => !misread.test(name))) {
        return decoded.map((entry) => ({ name: entry.name, type: typeOf(entry) }));
      }
      const entries = await this.#system.readdir(bytes, { encoding: "buffer", withFileTypes: true });
      return entries.map((entry) => ({ name: this.charset.decode(entry.name), type: typeOf(entry) }));
    });
  }

  /**
   * For a large folder, this takes half the time of `readdir`.
   * @param path An absolute path.
   * @param request How long to wait, and what calls it off.
   * @returns The names in the folder at `path`.
   */
  names(path: string, request?: FileRequest): Promise<readonly string[] | undefined> {
    return this.#ask("names", path, request, async (bytes) => {
      const decoded = await this.#system.readdir(bytes);
      if (!this.#misread.test(decoded.join(""))) return decoded;
      return (await this.#system.readdir(bytes, "buffer")).map((name) => this.charset.decode(name));
    });
  }

  /** Matches a name that Node has not decoded as the shell would. */
  get #misread(): RegExp {
    return this.charset === UTF_8 ? /\ufffd/ : /[^\0-\x7f]/;
  }

  /**
   * @param path An absolute path.
   * @param action What the user wants to do.
   * @param request How long to wait, and what calls it off.
   * @returns Whether this user may do that with `path`, as `test -x` and `test -w` tell.
   */
  async permits(path: string, action: "execute" | "write", request?: FileRequest): Promise<boolean> {
    const mode = ACCESS_MODES[action];
    const check = (bytes: Buffer): Promise<boolean> => this.#system.access(bytes, mode).then(() => true);
    return (await this.#ask(action, path, request, check)) ?? false;
  }

  /** Drops the answers so far, for when files may have changed. The editor does so at each prompt. */
  forget(): void {
    for (const [key, answer] of this.#answers) if (answer.time !== undefined) this.#answers.delete(key);
  }

  async #ask<T>(
    kind: string,
    path: string,
    request: FileRequest = {},
    call: (bytes: Buffer) => Promise<T>,
  ): Promise<T | undefined> {
    const { signal, timeout = 5000 } = request;
    // Going down from the root makes all paths on a dead mount wait for one call, that of its top.
    if (this.#queue.stuck && dirname(path).length > 1) await this.stat(dirname(path), request);
    signal?.throwIfAborted();
    const key = `${kind} ${this.charset.name} ${path}`;
    const known = this.#answers.get(key);
    if (known?.time !== undefined && performance.now() - known.time < LIFETIME) {
      return known.promise as Promise<T | undefined>;
    }
    const answer = known && known.time === undefined ? known : this.#begin(key, path, call);
    return new Promise((resolve, reject) => {
      let waiting = true;
      const stop = (): void => {
        if (waiting) answer.waiting--;
        waiting = false;
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
      };
      const giveUp = (): void => {
        stop();
        reject(signal?.aborted ? signal.reason : new SlowFileError(path));
      };
      const timer = timeout < 2 ** 31 ? setTimeout(giveUp, timeout) : undefined;
      if (answer === known) answer.waiting++;
      signal?.addEventListener("abort", giveUp);
      (answer.promise as Promise<T | undefined>).finally(stop).then(resolve, reject);
    });
  }

  #begin(key: string, path: string, call: (bytes: Buffer) => Promise<unknown>): Answer {
    if (this.#answers.size >= MOST_ANSWERS) this.forget();
    const answer: Answer = { promise: Promise.resolve(), waiting: 1 };
    const wanted = (): boolean => {
      if (answer.waiting === 0 && this.#answers.get(key) === answer) this.#answers.delete(key);
      return answer.waiting > 0;
    };
    this.#answers.set(key, answer);
    answer.promise = this.#queue.run(path.replace(/(.)\/+$/, "$1"), wanted, async () => {
      const value = await call(toBuffer(this.charset.encode(path))).catch(() => undefined);
      answer.time = performance.now();
      return value;
    });
    return answer;
  }
}

/**
 * The access of the whole process, with names in UTF-8. There is one because Node has one thread pool, which
 * hanging calls must not fill. It knows nothing of any editor: plug-ins use `files.seenBy(shell.facts)`.
 */
export const files: FileAccess = new FileAccess();
