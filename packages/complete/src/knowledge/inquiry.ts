import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import {
  absolutePath,
  type CompletionRequest,
  exportedVariables,
  files,
  type Manual,
  manuals,
  runProgram,
  type Shell,
  winner,
} from "@keyline/edit";
import { type CommandSpecification, commandSpecifications } from "./specification.ts";

/** Bytes. dpkg's list of packages is the largest file that is read. */
const LARGEST_FILE = 16 << 20;
/** Milliseconds after which a program is taken to be waiting for something that will not come. */
const LONGEST_RUN = 10_000;

/** What the user's options allow. */
export interface Permissions {
  readonly manuals: boolean;
  readonly specifications: boolean;
  readonly liveValues: boolean;
  /** Colon-separated patterns of the commands that may be run with `--help`. */
  readonly help: string;
}

/** One request's way to files, programs and knowledge. What is missing, slow or not allowed reads as empty. */
export class Inquiry {
  readonly request: CompletionRequest;
  readonly permissions: Permissions;
  readonly shell: Shell;
  /** Only a key that asks for a completion may start a program. */
  readonly mayRun: boolean;
  #environment: Promise<Record<string, string>> | undefined;

  constructor(request: CompletionRequest, permissions: Permissions) {
    this.request = request;
    this.permissions = permissions;
    this.shell = request.editor.shell;
    this.mayRun = request.purpose !== "auto";
  }

  /** The page for a command's `words`. */
  async manual(words: readonly string[]): Promise<Manual | undefined> {
    const { editor, signal } = this.request;
    return this.permissions.manuals ? winner(editor, manuals)?.lookUp(words, signal) : undefined;
  }

  /** The summaries of the pages `names`. */
  async summaries(names: readonly string[]): Promise<(string | undefined)[]> {
    const { editor, signal } = this.request;
    const source = this.permissions.manuals && names.length > 0 ? winner(editor, manuals) : undefined;
    if (source?.summaries) return source.summaries(names, signal);
    return Promise.all(names.map(async (name) => (await source?.lookUp([name], signal))?.summary));
  }

  /** The specification called `name`. */
  async specification(name: string): Promise<CommandSpecification | undefined> {
    if (!this.permissions.specifications) return undefined;
    for (const source of this.request.editor.contributions(commandSpecifications).toReversed()) {
      const found = await source(name);
      if (found) return found;
    }
    return undefined;
  }

  /** `path` from the root. It may start with `~/`, or be relative to `directory`. */
  resolve(path: string, directory = this.shell.facts.directory): string {
    const home = this.shell.facts.variables.get("HOME") ?? "";
    return absolutePath(
      directory,
      path.replace(/^~(?=\/|$)/, () => home),
    );
  }

  /** The text of a file. A pipe or a device is never opened. */
  async read(path: string): Promise<string> {
    const { signal } = this.request;
    const access = files.seenBy(this.shell.facts);
    const whole = this.resolve(path);
    try {
      const facts = await access.stat(whole, { signal });
      if (!facts?.isFile() || facts.size > LARGEST_FILE) return "";
      const bytes = await readFile(Buffer.from(access.charset.encode(whole)), { signal });
      return bytes
        .toString("utf8")
        .replace(/^\ufeff/, "")
        .replaceAll("\r\n", "\n");
    } catch {
      signal.throwIfAborted();
      return "";
    }
  }

  /** Whether there is a file at `path`. */
  async exists(path: string): Promise<boolean> {
    const { signal } = this.request;
    const facts = files.seenBy(this.shell.facts).stat(this.resolve(path), { signal });
    return (await facts.catch(() => signal.throwIfAborted())) !== undefined;
  }

  /** The names in a folder. */
  async list(path: string): Promise<string[]> {
    const { signal } = this.request;
    const entries = await files
      .seenBy(this.shell.facts)
      .readdir(this.resolve(path), { signal })
      .catch(() => signal.throwIfAborted());
    return entries?.map(({ name }) => name) ?? [];
  }

  /** The file `name` in the folder `from`, or in the nearest one above that has it. */
  async nearest(name: string, from = "."): Promise<{ folder: string; text: string } | undefined> {
    for (
      let folder = from === "." ? this.shell.facts.directory : this.resolve(from);
      ;
      folder = dirname(folder)
    ) {
      const text = await this.read(`${folder}/${name}`);
      if (text) return { folder, text };
      if (folder === dirname(folder)) return undefined;
    }
  }

  /** What a program prints, with `variables` added to the shell's environment. */
  async run(name: string, args: readonly string[], variables: Record<string, string> = {}): Promise<string> {
    if (!this.mayRun) return "";
    const { signal } = this.request;
    this.#environment ??= exportedVariables(this.shell);
    const environment = { ...(await this.#environment), ...variables };
    signal.throwIfAborted();
    const running = new AbortController();
    const end = (): void => running.abort();
    const timer = setTimeout(end, LONGEST_RUN);
    signal.addEventListener("abort", end);
    try {
      return (await runProgram(this.shell, name, args, { environment, signal: running.signal })).output;
    } catch {
      signal.throwIfAborted();
      return "";
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
    }
  }
}
