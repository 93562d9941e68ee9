// The only file through which the hints and the preview reach the disk.
import {
  absolutePath,
  compileGlob,
  expandGlob,
  type FileKind,
  type FileRequest,
  files,
  pathCommands,
  type Shell,
  type ShellFacts,
  SlowFileError,
  type Variable,
  withSystemPath,
} from "@keyline/edit";
import { giveUp, type Matches, type Surroundings } from "./surroundings.ts";

/** Milliseconds for one answer of the disk, and for all of them. */
const PATIENCE = 1000;
const DEADLINE = 3000;
const LONGEST_VALUE = 20_000;
const MOST_FILES = 100_000;
/** Bash sorts so many names in a few milliseconds. */
const MOST_SORTED = 300;

/** Variables that are different at each reading, or while the line is being edited. */
const FLEETING =
  /^(_|S?RANDOM|SECONDS|EPOCH\w+|LINENO|HISTCMD|BASHPID|FUNCNAME|PIPESTATUS|PS1|IGNOREEOF|READLINE_\w+|BASH_(ARG[CV]|COMMAND|LINENO|MONOSECONDS|SOURCE|SUBSHELL)|SHELLOPTS)$/;

const PRINT_ARRAY = `builtin local -n _kl_list=$1
((\${#_kl_list[@]} < 5000)) && builtin printf '%s\\0' . "\${!_kl_list[@]}" "\${_kl_list[@]}"`;
/** Inserts each argument's number at its place, which is found by halving. `<` follows the locale. */
const PRINT_ORDER = `builtin local _kl_order='' _kl_n _kl_low _kl_high _kl_middle _kl_other
for ((_kl_n = 1; _kl_n <= $#; _kl_n++)); do
  for ((_kl_low = 0, _kl_high = _kl_n - 1; _kl_middle = (_kl_low + _kl_high) / 2, _kl_low < _kl_high; )); do
    _kl_other=$((\${_kl_order:_kl_middle * 4:4} - 1000))
    if [[ \${!_kl_n} < \${!_kl_other} ]]; then _kl_high=$_kl_middle; else _kl_low=$((_kl_middle + 1)); fi
  done
  _kl_order=\${_kl_order:0:_kl_low * 4}$((_kl_n + 1000))\${_kl_order:_kl_low * 4}
done
builtin printf %s "$_kl_order"`;

/** The shell and its files as they are before the line runs. Use one for one look at a line. */
export class LiveShell implements Surroundings {
  readonly facts: ShellFacts;
  readonly #shell: Shell;
  readonly #signal: AbortSignal;
  readonly #asked: boolean;
  readonly #variables = new Map<string, Promise<Variable | undefined>>();
  readonly #matches = new Map<string, Promise<Matches>>();
  #spent = 0;

  /** Only when a key has `asked` is the shell given work that may take long. */
  constructor(shell: Shell, signal: AbortSignal, asked: boolean) {
    this.facts = shell.facts;
    this.#shell = shell;
    this.#signal = signal;
    this.#asked = asked;
  }

  /** The variable `name`, or the one that it refers to. */
  async variable(name: string, depth = 0): Promise<Variable & { readonly name: string }> {
    if (!/^[A-Za-z_]\w*$/.test(name) || FLEETING.test(name) || depth > 8) giveUp("unread");
    const request = { limit: LONGEST_VALUE, signal: this.#signal };
    const reading = this.#variables.get(name) ?? this.#shell.variables([name], request).then(([one]) => one);
    this.#variables.set(name, reading);
    const { attributes = "", value } = (await reading) ?? {};
    if (attributes.includes("n")) return this.variable(value ?? "", depth + 1);
    return (value?.length ?? 0) < LONGEST_VALUE ? { name, attributes, value } : giveUp("unread");
  }

  async value(name: string): Promise<string | undefined> {
    if (name === "?") return String(this.facts.status);
    return name === "$" ? String(this.facts.pid) : (await this.variable(name)).value;
  }

  async elements(written: string): ReturnType<Surroundings["elements"]> {
    const { name, attributes, value } = await this.variable(written);
    if (!/[aA]/.test(attributes))
      return { keyed: false, values: new Map(value === undefined ? [] : [["0", value]]) };
    const { output } = await this.#shell.capture(PRINT_ARRAY, [name], { signal: this.#signal });
    const fields = output ? output.split("\0").slice(1, -1) : giveUp("unread");
    const keys = fields.splice(0, fields.length / 2);
    return {
      keyed: attributes.includes("A"),
      values: new Map(keys.map((key, at) => [key, fields[at] ?? ""])),
    };
  }

  async home(user: string): Promise<string | undefined> {
    const name = new Map([
      ["", "HOME"],
      ["+", "PWD"],
      ["-", "OLDPWD"],
    ]).get(user);
    if (name) return (await this.value(name)) ?? (user ? undefined : giveUp("unread"));
    if (!this.#asked || !this.#shell.bash || !/^[\w.+@-]+$/.test(user)) giveUp("unread");
    // A directory service may be slow, so a copy of the shell asks it.
    const options = { apart: true, signal: this.#signal };
    const { output } = await this.#shell.capture('builtin eval "\\builtin printf %s ~$1"', [user], options);
    return output === `~${user}` ? undefined : output;
  }

  glob(pattern: string): Promise<Matches> {
    const matches = this.#matches.get(pattern) ?? this.#match(pattern);
    this.#matches.set(pattern, matches);
    return matches;
  }

  /** What is at `path`, with links followed. */
  file(path: string): Promise<FileKind> {
    const [access, absolute] = [files.seenBy(this.facts), absolutePath(this.facts.directory, path)];
    return this.#onDisk(async (request) => {
      const stats = path === "" ? undefined : await access.stat(absolute, request);
      if (!stats) return "missing";
      if (!stats.isFile()) return stats.isDirectory() ? "directory" : "other";
      return (await access.permits(absolute, "execute", request)) ? "program" : "file";
    });
  }

  /** A text that is the same for all names of one regular file; empty for anything else. */
  identity(path: string): Promise<string> {
    return this.#onDisk(async (request) => {
      const stats = await files.seenBy(this.facts).stat(absolutePath(this.facts.directory, path), request);
      return stats?.isFile() ? `${stats.dev} ${stats.ino}` : "";
    });
  }

  /** Whether this user may write to `path`, which exists. */
  writable(path: string): Promise<boolean> {
    const absolute = absolutePath(this.facts.directory, path);
    return this.#onDisk((request) => files.seenBy(this.facts).permits(absolute, "write", request));
  }

  /** Whether there is a program `name` on `PATH`, or with `system`, where `sudo` looks. */
  async hasProgram(name: string, system: boolean): Promise<boolean> {
    const facts = system ? withSystemPath(this.facts) : this.facts;
    return (await this.#onDisk((request) => pathCommands.find(name, facts, request))) !== undefined;
  }

  /** The names in the folders that `hasProgram` searches. */
  programs(system: boolean): Promise<string[]> {
    return this.#onDisk((request) =>
      pathCommands.list(system ? withSystemPath(this.facts) : this.facts, request),
    );
  }

  async #onDisk<T>(work: (request: FileRequest) => Promise<T>): Promise<T> {
    if (this.#spent > DEADLINE) giveUp("slow");
    const started = performance.now();
    const limit = new AbortController();
    const abort = (): void => limit.abort();
    const timer = setTimeout(abort, DEADLINE - this.#spent);
    this.#signal.throwIfAborted();
    this.#signal.addEventListener("abort", abort);
    try {
      return await work({ signal: limit.signal, timeout: PATIENCE });
    } catch (error) {
      this.#signal.throwIfAborted();
      if (error instanceof SlowFileError || limit.signal.aborted) giveUp("slow");
      throw error;
    } finally {
      clearTimeout(timer);
      this.#signal.removeEventListener("abort", abort);
      this.#spent += performance.now() - started;
    }
  }

  async #match(pattern: string): Promise<Matches> {
    const { directory, options, version } = this.facts;
    if (await this.value("GLOBSORT")) giveUp("unread");
    const ignored = (await this.value("GLOBIGNORE"))?.match(/(?:\[:\w+:\]|[^:])+/g) ?? [];
    const { paths, truncated } = await this.#onDisk((request) =>
      expandGlob(pattern, {
        ...request,
        directory,
        options,
        access: files.seenBy(this.facts),
        dots: version[0] > 0 && !options.has("globskipdots") && ignored.length === 0,
        ...(this.#asked && { limit: MOST_FILES, budget: 5 * MOST_FILES }),
      }),
    );
    const filters = ignored.map((each) => each.split("/").map(compileGlob));
    const kept = paths.filter((path) => {
      const names = path.split("/");
      return !filters.some(
        (globs) => globs.length === names.length && globs.every(({ test }, at) => test(names[at] ?? "")),
      );
    });
    return { paths: await this.#inLocaleOrder(kept), truncated };
  }

  async #inLocaleOrder(paths: string[]): Promise<string[]> {
    if (!this.#asked || !this.#shell.bash || paths.length < 2 || paths.length > MOST_SORTED) return paths;
    const { output } = await this.#shell.capture(PRINT_ORDER, paths, { signal: this.#signal });
    const sorted = (output.match(/\d{4}/g) ?? []).flatMap((number) => paths[Number(number) - 1001] ?? []);
    return sorted.length === paths.length ? sorted : paths;
  }
}
