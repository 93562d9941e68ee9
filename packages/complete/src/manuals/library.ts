import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { type FileAccess, files, type Manual, pathCommands, type Shell, xdgFolder } from "@keyline/edit";
import { cached } from "./cache.ts";
import { COMPRESSED, decompress, LARGEST_PAGE } from "./compression.ts";
import { parsePage, parseSummary } from "./page.ts";

const SYSTEM_FOLDERS = [
  "/usr/local/share/man",
  "/usr/share/man",
  "/usr/local/man",
  "/opt/homebrew/share/man",
];
/** Commands, administration, games. */
const SECTIONS = ["1", "8", "6"];
const OTHER_SECTIONS = ["3", "2", "5", "7", "4"];
const PAGE_NAME = /^[\w[][\w.+@:-]*$/;
/** Pages that stay in memory. */
const MOST_KEPT = 64;

const missing = (): undefined => undefined;

/** Finds and reads manual pages, with no help from another program. */
export class ManualLibrary {
  readonly #shell: Shell;
  readonly #read = new Map<string, { stamp: string; manual: Promise<Manual | undefined> }>();
  /** The names in each section's folder, between slashes: one string takes far less memory than a set. */
  readonly #listings = new Map<string, { stamp: number; names: Promise<string> }>();

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  get #files(): FileAccess {
    return files.seenBy(this.#shell.facts);
  }

  /** The most specific page for a command's `words`. */
  async lookUp(
    [command = "", ...args]: readonly string[],
    signal?: AbortSignal,
  ): Promise<Manual | undefined> {
    let name = basename(command);
    if (!PAGE_NAME.test(name)) return undefined;
    const folders = await this.#folders(name);
    let file = await this.#find(folders, name, SECTIONS);
    const [, bare, section] = /^(.+)\.([1-8])$/.exec(name) ?? [];
    if (!file && bare && section) [name, file] = [bare, await this.#find(folders, bare, [section])];
    for (const [index, word] of args.entries()) {
      if (word.startsWith("-")) continue;
      const longer = /^[a-z][\w-]*$/.test(word) ? [`${name}-${word}`, `${name}_${word}`] : [];
      const found = await Promise.all(longer.map((page) => this.#find(folders, page, SECTIONS)));
      const at = found.findIndex(Boolean);
      if (at >= 0) [name, file] = [longer[at] ?? name, found[at]];
      // The word may be the value of an option that stands before the subcommand.
      else if (!args[index - 1]?.startsWith("-")) break;
    }
    signal?.throwIfAborted();
    return file === undefined ? undefined : this.#page(file, name);
  }

  /** The summaries of the pages `names`, in any section. */
  async summaries(names: readonly string[], signal?: AbortSignal): Promise<(string | undefined)[]> {
    const folders = await this.#folders(names[0]?.split("-")[0] ?? "");
    const found: (string | undefined)[] = [];
    for (const name of names) {
      signal?.throwIfAborted();
      const file =
        PAGE_NAME.test(name) &&
        ((await this.#find(folders, name, SECTIONS)) ?? (await this.#find(folders, name, OTHER_SECTIONS)));
      const source = file ? await this.#source(file).catch(missing) : undefined;
      found.push(source && parseSummary(source, name));
    }
    return found;
  }

  /** As `man` has them: `MANPATH`, where an empty entry stands for those beside `PATH` and the system's. */
  async #folders(command: string): Promise<string[]> {
    const { facts } = this.#shell;
    const program = await pathCommands.find(command, facts).catch(missing);
    const target = program && (await this.#files.readlink(program).catch(missing));
    // npm and its like are links into a package that has its own pages.
    const own = program && target ? [dirname(resolve(dirname(program), target))] : [];
    const beside = [...(facts.variables.get("PATH") ?? "").split(":"), ...own].flatMap((bin) => [
      join(bin, "../share/man"),
      join(bin, "../man"),
    ]);
    const listed = (facts.variables.get("MANPATH") ?? "")
      .split(":")
      .flatMap((entry) => entry || [...beside, ...SYSTEM_FOLDERS]);
    const folders = [...new Set(listed)].filter((folder) => folder.startsWith("/"));
    const found = await Promise.all(folders.map((folder) => this.#files.stat(folder).catch(missing)));
    return folders.filter((_, n) => found[n]);
  }

  async #listing(folder: string): Promise<string> {
    const stamp = (await this.#files.stat(folder).catch(missing))?.mtimeMs;
    if (stamp === undefined) return "";
    const known = this.#listings.get(folder);
    if (known?.stamp === stamp) return known.names;
    const names = this.#files.readdir(folder).then(
      (entries = []) => `/${entries.map(({ name }) => name).join("/")}/`,
      () => {
        this.#listings.delete(folder);
        return "";
      },
    );
    this.#listings.set(folder, { stamp, names });
    return names;
  }

  /** The file of the page `name`. One in a plain section goes before one in `1ssl` or `1p`. */
  async #find(
    folders: readonly string[],
    name: string,
    sections: readonly string[],
  ): Promise<string | undefined> {
    const places = folders.flatMap((folder) => sections.map((section) => join(folder, `man${section}`)));
    const listings = await Promise.all(places.map((place) => this.#listing(place)));
    const found: string[] = [];
    for (const [index, names] of listings.entries()) {
      const start = `/${name}.${sections[index % sections.length]}`;
      for (let at = names.indexOf(start); at >= 0; at = names.indexOf(start, at + 1)) {
        const end = names.indexOf("/", at + 1);
        const suffix = new RegExp(`^([a-z]*)${COMPRESSED}$`).exec(names.slice(at + start.length, end))?.[1];
        const file = places[index] + names.slice(at, end);
        if (suffix === "") return file;
        if (suffix) found.push(file);
      }
    }
    return found[0];
  }

  /** The text of a page. One that only names another with `.so` gives that one's. */
  async #source(file: string, redirections = 2): Promise<string | undefined> {
    const facts = await this.#files.stat(file);
    if (!facts?.isFile() || facts.size > LARGEST_PAGE) return undefined;
    const source = (await decompress(file, await readFile(file))).toString("utf8");
    const target =
      source.length < 1000 ? /^\.so +(?:man\w+\/)?(\w[\w.+-]*?)\.(\d)[a-z]*(?:\.\w+)?$/m.exec(source) : null;
    if (!target || redirections === 0) return source;
    const other = await this.#find([dirname(dirname(file))], target[1] ?? "", [target[2] ?? ""]);
    return other && this.#source(other, redirections - 1);
  }

  async #page(file: string, name: string): Promise<Manual | undefined> {
    const facts = await this.#files.stat(file).catch(missing);
    if (!facts) return undefined;
    const stamp = `${facts.mtimeMs} ${facts.size}`;
    const known = this.#read.get(file);
    const manual =
      known?.stamp === stamp
        ? known.manual
        : cached(this.#cacheFolder(), file, stamp, async () => {
            const source = await this.#source(file).catch(missing);
            return source === undefined ? undefined : parsePage(source, name);
          });
    this.#read.delete(file);
    this.#read.set(file, { stamp, manual });
    for (const oldest of this.#read.keys()) if (this.#read.size > MOST_KEPT) this.#read.delete(oldest);
    return manual;
  }

  #cacheFolder(): string | undefined {
    return xdgFolder("cache", this.#shell.facts.variables)?.concat("/keyline/manuals");
  }
}
