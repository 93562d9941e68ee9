import type {
  BashFunctions,
  BoundLine,
  CapturedOutput,
  CaptureOptions,
  Charset,
  CommandHandler,
  CommandKind,
  Disposable,
  Environment,
  Job,
  ReadlineSettings,
  Shell,
  ShellFacts,
  ShellResult,
  Variable,
} from "@keyline/edit";
import { captureApart } from "./apart.ts";
import { Commands } from "./commands.ts";
import { Conversations } from "./conversations.ts";
import { ALWAYS_WATCHED, initialFacts } from "./facts.ts";
import { bashFunctions, isPrivate } from "./functions.ts";
import { BashHistory } from "./history.ts";
import { isListed, Names } from "./names.ts";
import { inheritedEnvironment } from "./process.ts";
import { ReadlineWatcher } from "./readline.ts";

const IDENTIFIER = /^[A-Za-z_][A-Za-z0-9_]*$/;
const COMMAND_NAME = /^[\w.@][\w.@/:+-]*$/;
const KEYWORDS = new Set(
  "if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc".split(
    " ",
  ),
);

/** `Shell` over the conversations with a real Bash. A `Bridge` makes one and feeds it. */
export class BashShell implements Shell {
  facts: ShellFacts;
  readonly environment: Environment = inheritedEnvironment();
  readonly conversations = new Conversations();
  readonly commands = new Commands();
  readonly history: BashHistory;
  readonly bash: BashFunctions;
  readonly readline = new ReadlineWatcher(async () => (await this.capture("_keyline_readline")).output);
  readonly #watched = new Set(ALWAYS_WATCHED);
  #watchSent = 0;
  #undefined: string[] = [];
  readonly #names = new Names(async (code) => (await this.capture(code)).output);

  /** `backgroundHistory` resolves with the next listing that Bash writes in the background. */
  constructor(pid: number, backgroundHistory: () => Promise<string>) {
    this.facts = initialFacts(pid, this.environment);
    this.bash = bashFunctions(this, () => this.history.doubt());
    this.history = new BashHistory({
      newest: async (count) => (await this.capture('_keyline_history "$1"', [String(count)])).output,
      all: async () => (await Promise.all([backgroundHistory(), this.conversations.request(["history"])]))[0],
    });
  }

  watch(names: readonly string[]): void {
    for (const name of names) if (IDENTIFIER.test(name)) this.#watched.add(name);
  }

  /** Takes the locale's character set. */
  setCharset(charset: Charset): void {
    if (this.facts.charset && this.facts.charset !== charset) this.history.doubt();
    this.facts = { ...this.facts, charset };
  }

  /** Tells Bash of the variables to watch and the commands to define that are new since the last time. */
  async announce(): Promise<void> {
    if (this.#watchSent === this.#watched.size && this.#undefined.length === 0) return;
    this.#watchSent = this.#watched.size;
    const names = this.#undefined.splice(0).filter((name) => this.commands.handlers.has(name));
    const words = [...this.#watched].map((name) => `"\${${name}+${name}=$${name}}"`).join(" ");
    await this.evaluate(
      `_keyline_send_watched() { _keyline_send "$@" ${this.#watched.size} ${words} "\${!BASH_ALIASES[@]}" "\${BASH_ALIASES[@]}"; }; _keyline_define "$@"`,
      names,
    );
  }

  /** The shell's functions, builtins and variables. At a prompt, Bash is asked only once. */
  listNames(signal?: AbortSignal): ReturnType<Names["read"]> {
    signal?.throwIfAborted();
    const lists = this.#names.read(this.conversations.outermost ? this.facts : undefined);
    if (!signal) return lists;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort, { once: true });
      lists.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
  }

  async commandKinds(names: readonly string[], signal?: AbortSignal): Promise<(CommandKind | undefined)[]> {
    const { function: functions, enabled: builtins } = await this.listNames(signal);
    const { aliases, options } = this.facts;
    return names.map((name) => {
      if (aliases.has(name) && options.has("expand_aliases")) return "alias";
      if (KEYWORDS.has(name)) return "keyword";
      if (functions.has(name)) return "function";
      return builtins.has(name) ? "builtin" : undefined;
    });
  }

  async variables(
    names: readonly string[],
    { limit = 2 ** 31 - 1, signal, onlySet }: Parameters<Shell["variables"]>[1] = {},
  ): Promise<(Variable | undefined)[]> {
    // A subscript would be evaluated, so nothing but a plain name reaches the shell.
    const listed = onlySet ? (await this.listNames(signal)).variable : undefined;
    const plain = [...new Set(names)].filter((name) => IDENTIFIER.test(name) && listed?.has(name) !== false);
    if (plain.length === 0) return names.map(() => undefined);
    const args = [String(Math.min(Math.trunc(limit), 2 ** 31 - 1) || 0), ...plain];
    const fields = (await this.capture('_keyline_variables "$@"', args, { signal })).output.split("\0");
    const found = new Map(plain.map((name, n) => [name, fields.slice(3 * n, 3 * n + 3)]));
    return names.map((name) => {
      const [state, attributes = "", value] = found.get(name) ?? [];
      return state ? { attributes, value: state === "set" ? value : undefined } : undefined;
    });
  }

  async setVariable(name: string, value: string | undefined): Promise<void> {
    if (!IDENTIFIER.test(name)) throw new Error(`${name}: not a valid identifier`);
    if (value === undefined) await this.#change('builtin unset -v -- "$1"', [name]);
    else await this.#change('builtin declare -g -- "$1"; builtin printf -v "$1" %s "$2"', [name, value]);
  }

  async names(action: string, prefix = "", signal?: AbortSignal): Promise<string[]> {
    if (isListed(action)) {
      const all = (await this.listNames(signal))[action];
      return [...all].filter((name) => name.startsWith(prefix) && !isPrivate(name));
    }
    const { output } = await this.capture('builtin compgen -A "$1" -- "$2"', [action, prefix], { signal });
    return output.split("\n").filter((name) => name && !isPrivate(name));
  }

  async jobs(): Promise<Job[]> {
    // Asking for all of them would swallow the notices of those that have finished.
    const { output } = await this.capture("builtin jobs -r; builtin jobs -s");
    const jobs = [
      ...output.matchAll(/^\[(\d+)\][-+ ] +\S+(?: \(.*?\))? +(.*?)(?: &)?(?: {2}\(wd: .*\))?$/gm),
    ];
    return jobs.map(([, id, command = ""]) => ({ id: Number(id), command })).sort((a, b) => a.id - b.id);
  }

  changeDirectory(path: string): Promise<void> {
    return this.#change('builtin cd -- "$1" >/dev/null', [path]);
  }

  async expandPrompt(template: string): Promise<string> {
    return (await this.evaluate('_keyline_expand_prompt "$1"', [template])).reply[0] ?? "";
  }

  async evaluate(code: string, args: readonly string[] = [], signal?: AbortSignal): Promise<ShellResult> {
    const [status, ...reply] = await this.conversations.request(["evaluate", code, ...args], signal);
    return { status: Number(status), reply };
  }

  async capture(
    code: string,
    args: readonly string[] = [],
    options: CaptureOptions = {},
  ): Promise<CapturedOutput> {
    if (options.apart) return captureApart(this.conversations, [code, ...args], options);
    const fields = await this.conversations.request(["capture", code, ...args], options.signal);
    return { output: fields.slice(0, -1).join("\0"), status: Number(fields.at(-1)), wantedTerminal: false };
  }

  async runBinding(
    code: string,
    line: BoundLine,
    args: readonly string[] = [],
    { echo = true }: { readonly echo?: boolean } = {},
  ): Promise<BoundLine> {
    const before = [line.cursor, line.mark].map((offset) => line.text.slice(0, offset));
    const words = [echo ? "binding" : "unechoed", code, line.text, ...before, ...args];
    const [text = "", cursor = "", mark = ""] = await this.conversations.request(words);
    return { text, cursor: Math.min(cursor.length, text.length), mark: Math.min(mark.length, text.length) };
  }

  readlineSettings(): Promise<ReadlineSettings> {
    return this.readline.read();
  }

  onReadlineChange(listener: (settings: ReadlineSettings) => void): Disposable {
    return this.readline.onChange(listener);
  }

  defineCommand(name: string, handler: CommandHandler): Disposable {
    if (!COMMAND_NAME.test(name)) throw new Error(`${name}: not a valid command name`);
    const { handlers } = this.commands;
    handlers.set(name, handler);
    this.#undefined.push(name);
    return {
      dispose: () => {
        if (handlers.get(name) !== handler) return;
        handlers.delete(name);
        this.evaluate('_keyline_undefine "$1"', [name]).catch(() => {});
      },
    };
  }

  /** Runs code that changes the shell, and rejects with its last complaint when it fails. */
  async #change(code: string, args: readonly string[]): Promise<void> {
    const [{ output, status }] = await Promise.all([
      this.capture(`{ ${code}; } 2>&1`, args),
      this.evaluate(":"),
    ]);
    const complaint = output.trimEnd().replace(/^[^:]*: (line \d+: )?/, "");
    if (status !== 0) throw new Error(complaint);
  }
}
