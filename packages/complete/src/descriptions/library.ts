import { readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { files, type Manual, type Shell, xdgFolder } from "@keyline/edit";
import { cached } from "./cache.ts";
import { parsePage } from "./page.ts";

const SYSTEM_FOLDERS = [
  "/usr/local/share/man",
  "/usr/share/man",
  "/usr/local/man",
  "/opt/homebrew/share/man",
];
/** Commands, administration, games. */
const SECTIONS = ["1", "8", "6"];
/** Bytes. Even a compiler's page is under half of this. */
const LARGEST_PAGE = 4 << 20;
const PAGE_NAME = /^[\w[][\w.+@:-]*$/;
/** Subcommands that may be part of a page's name, as in `docker-image-ls`. */
const DEEPEST = 2;

/** The text of a page. One that only names another with `.so` gives that one's. */
async function sourceOf(file: string, redirections = 2): Promise<string | undefined> {
  try {
    const bytes = await readFile(file);
    const plain = file.endsWith(".gz")
      ? await promisify(gunzip)(bytes, { maxOutputLength: LARGEST_PAGE })
      : bytes;
    const source = plain.toString("utf8");
    const target = source.length < 1000 ? /^\.so +((?:man\w+\/)?\w[\w.+-]*)$/m.exec(source)?.[1] : undefined;
    if (target === undefined || redirections === 0) return source;
    const other = join(dirname(file), target.includes("/") ? ".." : ".", target);
    return (await sourceOf(`${other}.gz`, redirections - 1)) ?? (await sourceOf(other, redirections - 1));
  } catch {
    return undefined;
  }
}

/** Finds and reads manual pages, with no help from another program. */
export class ManualLibrary {
  readonly #shell: Shell;
  readonly #read = new Map<string, { stamp: string; manual: Promise<Manual | undefined> }>();

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  /** The most specific page for a command's `words`. */
  async lookUp(
    [command = "", ...args]: readonly string[],
    signal?: AbortSignal,
  ): Promise<Manual | undefined> {
    const parts = [basename(command), ...args.filter((word) => /^[a-z][\w-]*$/.test(word)).slice(0, DEEPEST)];
    if (!PAGE_NAME.test(parts[0] ?? "")) return undefined;
    const folders = await this.#folders();
    for (; parts.length > 0; parts.pop()) {
      const manual = await this.#page(parts.join("-"), folders, signal);
      if (manual) return manual;
    }
    return undefined;
  }

  /** As `man` has them: `MANPATH`, where an empty entry stands for those beside `PATH` and the system's. */
  async #folders(): Promise<string[]> {
    const { variables } = this.#shell.facts;
    const beside = (variables.get("PATH") ?? "")
      .split(":")
      .flatMap((bin) => [join(bin, "../share/man"), join(bin, "../man")]);
    const listed = (variables.get("MANPATH") ?? "")
      .split(":")
      .flatMap((entry) => entry || [...beside, ...SYSTEM_FOLDERS]);
    const folders = [...new Set(listed)].filter((folder) => folder.startsWith("/"));
    const access = files.seenBy(this.#shell.facts);
    const found = await Promise.all(folders.map((folder) => access.stat(folder).catch(() => undefined)));
    return folders.filter((_, n) => found[n]);
  }

  async #page(
    name: string,
    folders: readonly string[],
    signal: AbortSignal | undefined,
  ): Promise<Manual | undefined> {
    const places = folders.flatMap((folder) =>
      SECTIONS.flatMap((section) =>
        [".gz", ""].map((end) => join(folder, `man${section}`, `${name}.${section}${end}`)),
      ),
    );
    const access = files.seenBy(this.#shell.facts);
    const found = await Promise.all(places.map((place) => access.stat(place).catch(() => undefined)));
    signal?.throwIfAborted();
    const index = found.findIndex((facts) => facts?.isFile() && facts.size <= LARGEST_PAGE);
    const [file, facts] = [places[index], found[index]];
    if (!file || !facts) return undefined;
    const stamp = `${facts.mtimeMs} ${facts.size}`;
    const known = this.#read.get(file);
    if (known?.stamp === stamp) return known.manual;
    const manual = cached(this.#cacheFolder(), file, stamp, async () => {
      const source = await sourceOf(file);
      return source === undefined ? undefined : parsePage(source, name);
    });
    this.#read.set(file, { stamp, manual });
    return manual;
  }

  #cacheFolder(): string | undefined {
    return xdgFolder("cache", this.#shell.facts.variables)?.concat("/keyline/manuals");
  }
}
