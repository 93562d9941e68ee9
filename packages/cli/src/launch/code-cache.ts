import fs from "node:fs";
import { dirname, join } from "node:path";
import { xdgFolder } from "@keyline/edit";

/** Caches of other builds and Node versions are removed once they are this many milliseconds old. */
const STALE_AFTER = 30 * 24 * 60 * 60 * 1000;

/** The cache is code that will run, so nobody else may be able to write it. */
function isPrivate({ uid, mode }: fs.Stats): boolean {
  return uid === process.geteuid?.() && (mode & 0o022) === 0;
}

/** Whether `path`, or else the nearest folder above it that exists, is ours. After `su` it may not be. */
function liesWithUs(path: string): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats ? stats.uid === process.geteuid?.() : liesWithUs(dirname(path));
}

/** Where V8's compiled code for the build `stamp` is kept, or undefined when there is no home. */
export function cachePath(stamp: string): string | undefined {
  return xdgFolder("cache", process.env)?.concat(`/keyline/code/${stamp}-${process.version}-${process.arch}`);
}

/** The cache at `path`, unless it is missing or cannot be trusted. */
export function readCache(path: string): Buffer | undefined {
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(fd);
    return stats.isFile() && isPrivate(stats) ? fs.readFileSync(fd) : undefined;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** Stores `data` at `path`, whole or not at all. A failure only makes the next start slower. */
export async function writeCache(path: string, data: Buffer): Promise<void> {
  const folder = dirname(path);
  const draft = `${path}.${process.pid}`;
  const { mkdir, writeFile, rename, readdir, stat, rm } = fs.promises;
  try {
    if (!liesWithUs(folder)) return;
    await mkdir(folder, { recursive: true, mode: 0o700 });
    // V8 checks a cache's length but not its content, so a crash must not leave one that is half written.
    await writeFile(draft, data, { mode: 0o600, flag: "wx", flush: true });
    await rename(draft, path);
    for (const name of await readdir(folder)) {
      const other = join(folder, name);
      if (Date.now() - (await stat(other)).mtimeMs > STALE_AFTER) await rm(other);
    }
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}
