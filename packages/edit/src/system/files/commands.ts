import type { ShellFacts } from "../../core/host/shell.ts";
import { absolutePath, type FileAccess, type FileRequest, files } from "./access.ts";
import { SlowFileError } from "./call-queue.ts";
import { compileGlob } from "./pattern.ts";

/** What a search of `PATH` depends on. */
export type SearchFacts = Pick<ShellFacts, "directory" | "variables" | "charset">;

/** Milliseconds within which two changes of a folder may get one time stamp. */
const STAMP_GRAIN = 2000;
/** So few commands are each looked at again. */
const FEW = 8;

/** The commands on `PATH`. A folder is read again only when its time stamp has changed. */
export class CommandIndex {
  readonly #files: FileAccess;
  readonly #folders = new Map<string, { stamp: string; names: ReadonlySet<string> }>();
  /** The files that were programs when they were last looked at. */
  readonly #programs = new Set<string>();

  /** @param access Reads the folders. */
  constructor(access: FileAccess) {
    this.#files = access;
  }

  /**
   * The path of a program called `name`: that of the first folder to answer with one, so that a slow folder
   * hides nothing. Rejects with a `SlowFileError` when only a slow folder could still have it.
   * @param name A command's name, without a slash.
   * @param facts Gives `PATH`, `HOME` and the directory; pass `shell.facts`.
   * @param request How long to wait, and what calls it off.
   * @returns An absolute path, or undefined when there is no such program.
   */
  find(name: string, facts: SearchFacts, request?: FileRequest): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const ignored = ignoredBy(facts);
      const searches = foldersOf(facts).map(async (folder) => {
        const path = absolutePath(folder, name);
        if (!ignored(path) && (await this.#isProgram(path, facts, request))) resolve(path);
      });
      void Promise.allSettled(searches).then((results) => {
        const failure = results.find((result) => result.status === "rejected");
        if (failure) reject(failure.reason);
        else resolve(undefined);
      });
    });
  }

  /**
   * @param facts Gives `PATH`, `HOME` and the directory; pass `shell.facts`.
   * @param request How long to wait, and what calls it off.
   * @returns The names of all files in the folders of `PATH`, unsorted, without those of slow folders.
   */
  async list(facts: SearchFacts, request?: FileRequest): Promise<string[]> {
    const folders = foldersOf(facts);
    for (const folder of this.#folders.keys()) if (!folders.includes(folder)) this.#folders.delete(folder);
    const lists = folders.map((folder) =>
      this.#read(folder, facts, request).catch((error: unknown) => {
        if (error instanceof SlowFileError) return this.#folders.get(folder)?.names ?? [];
        throw error;
      }),
    );
    return [...new Set((await Promise.all(lists)).flatMap((names) => [...names]))];
  }

  /**
   * Those of `names`, from {@link CommandIndex.list}, that cannot be run. In a long list, what was a program
   * before is taken to be one still. A file that is slow to answer has the benefit of the doubt.
   * @param names Names that `list` gave.
   * @param facts Gives `PATH`, `HOME` and the directory; pass `shell.facts`.
   * @param request How long to wait, and what calls it off.
   * @returns The names that no folder has as a program.
   */
  async idle(names: readonly string[], facts: SearchFacts, request?: FileRequest): Promise<Set<string>> {
    const ignored = ignoredBy(facts);
    const folders = foldersOf(facts);
    const idle = new Set<string>();
    try {
      for (const name of names) {
        let runs = false;
        for (const folder of folders) {
          const path = absolutePath(folder, name);
          if (runs || !this.#folders.get(folder)?.names.has(name) || ignored(path)) continue;
          runs =
            (names.length > FEW && this.#programs.has(path)) || (await this.#isProgram(path, facts, request));
        }
        if (!runs) idle.add(name);
      }
    } catch (error) {
      if (!(error instanceof SlowFileError)) throw error;
    }
    return idle;
  }

  async #isProgram(path: string, facts: SearchFacts, request?: FileRequest): Promise<boolean> {
    const access = this.#files.seenBy(facts);
    const file = (await access.stat(path, request))?.isFile() ?? false;
    const runs = file && (await access.permits(path, "execute", request));
    if (runs) this.#programs.add(path);
    else this.#programs.delete(path);
    return runs;
  }

  async #read(folder: string, facts: SearchFacts, request?: FileRequest): Promise<Iterable<string>> {
    const access = this.#files.seenBy(facts);
    const stats = await access.stat(folder, request);
    if (!stats) return [];
    const stamp = `${stats.dev} ${stats.ino} ${stats.ctimeMs} ${access.charset.name}`;
    const known = this.#folders.get(folder);
    if (known?.stamp === stamp) return known.names;
    const entries = (await access.readdir(folder, request)) ?? [];
    const names = new Set(entries.filter(({ type }) => type !== "directory").map(({ name }) => name));
    this.#folders.set(folder, { stamp: Date.now() - stats.ctimeMs > STAMP_GRAIN ? stamp : "", names });
    return names;
  }
}

/** Tests a path against `EXECIGNORE`, whose patterns Bash matches in either case. */
function ignoredBy({ variables }: SearchFacts): (path: string) => boolean {
  const patterns =
    variables
      .get("EXECIGNORE")
      ?.toLowerCase()
      .match(/(?:\[:\w+:\]|[^:])+/g) ?? [];
  const globs = patterns.map(compileGlob);
  return (path) => globs.some((glob) => glob.test(path.toLowerCase()));
}

/**
 * @param facts Pass `shell.facts`.
 * @returns The facts for a search as `sudo` makes it: in the system's own folders too.
 */
export function withSystemPath(facts: SearchFacts): SearchFacts {
  const path = `${facts.variables.get("PATH") ?? ""}:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin`;
  return { ...facts, variables: new Map(facts.variables).set("PATH", path) };
}

function foldersOf({ directory, variables }: SearchFacts): string[] {
  const home = variables.get("HOME") ?? "~";
  const entries = (variables.get("PATH") ?? "").split(":");
  const expand = (entry: string): string => entry.replace(/^~(?=\/|$)/, () => home);
  return [...new Set(entries.map((entry) => absolutePath(directory, expand(entry))))];
}

/** The index of the whole process. It knows only folders, so editors can share it. */
export const pathCommands: CommandIndex = new CommandIndex(files);
