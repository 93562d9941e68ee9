import fs, { type Stats } from "node:fs";
import { promisify } from "node:util";
import { files } from "@keyline/edit";
import { type Steps, step } from "./steps.ts";

const bytesOf = (path: string): Buffer => Buffer.from(files.charset.encode(path));

/** The code of a failed system call, such as `ENOENT`. */
export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** The result of `steps`, or undefined when they fail because a file is missing. */
export function* unlessMissing<T>(steps: Steps<T>): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

function onPath<T>(path: string, now: (path: Buffer) => T, later: (path: Buffer) => Promise<T>): Steps<T> {
  return step(
    () => now(bytesOf(path)),
    () => later(bytesOf(path)),
  );
}

/** Calls on paths, which may hold undecodable bytes. */
export const disk = {
  stat: (path: string): Steps<Stats> => onPath<Stats>(path, (p) => fs.statSync(p), fs.promises.stat),
  list: (path: string): Steps<string[]> =>
    onPath<string[]>(path, (p) => fs.readdirSync(p), fs.promises.readdir),
  access: (path: string, mode: number): Steps<void> =>
    onPath(
      path,
      (p) => fs.accessSync(p, mode),
      (p) => fs.promises.access(p, mode),
    ),
  remove: (path: string): Steps<void> => onPath(path, fs.unlinkSync, fs.promises.unlink),
  makeFolder: (path: string): Steps<unknown> =>
    onPath(
      path,
      (p) => fs.mkdirSync(p, { recursive: true, mode: 0o700 }),
      (p) => fs.promises.mkdir(p, { recursive: true, mode: 0o700 }),
    ),
};

/** An open file. */
export class OpenFile {
  readonly #fd: number;

  private constructor(fd: number) {
    this.#fd = fd;
  }

  /** Has `use` work on the file at `path`, opened with `flags`. A new file is private; a pipe never blocks. */
  static *with<T>(path: string, flags: number, use: (file: OpenFile, stats: Stats) => Steps<T>): Steps<T> {
    const all = flags | fs.constants.O_NONBLOCK;
    const fd = yield* onPath(
      path,
      (p) => fs.openSync(p, all, 0o600),
      (p) => promisify(fs.open)(p, all, 0o600),
    );
    try {
      const stats = yield* step(
        () => fs.fstatSync(fd),
        () => promisify(fs.fstat)(fd),
      );
      return yield* use(new OpenFile(fd), stats);
    } finally {
      yield* step(
        () => fs.closeSync(fd),
        () => promisify(fs.close)(fd),
      );
    }
  }

  /** Up to `length` bytes from `position` on. */
  *read(position: number, length: number): Steps<Buffer> {
    const buffer = Buffer.allocUnsafe(length);
    const count = yield* step(
      () => fs.readSync(this.#fd, buffer, 0, length, position),
      async () => (await promisify(fs.read)(this.#fd, buffer, 0, length, position)).bytesRead,
    );
    return buffer.subarray(0, count);
  }

  /** Writes `bytes` in one call, at `position` or else at the end. A short write counts as a full disk. */
  *write(bytes: Buffer, position: number | null = null): Steps<void> {
    const count = yield* step(
      () => fs.writeSync(this.#fd, bytes, 0, bytes.length, position),
      async () => (await promisify(fs.write)(this.#fd, bytes, 0, bytes.length, position)).bytesWritten,
    );
    if (count < bytes.length) throw new Error("ENOSPC: no space left on device");
  }

  /** Makes it mode 0600. */
  makePrivate(): Steps<void> {
    return step(
      () => fs.fchmodSync(this.#fd, 0o600),
      () => promisify(fs.fchmod)(this.#fd, 0o600),
    );
  }
}
