import { type Disposable, Registrations } from "../core/disposable.ts";
import type {
  BoundLine,
  CapturedOutput,
  CommandHandler,
  CommandKind,
  Environment,
  HistoryChange,
  Job,
  ReadlineSettings,
  Shell,
  ShellFacts,
  ShellHistory,
  ShellResult,
  Variable,
} from "../core/host/shell.ts";
import { translator } from "../core/messages/catalogue.ts";
import { coreMessages } from "../core/messages/core.ts";
import { UserError } from "../core/messages/user-error.ts";
import { processDefaults } from "../system/process.ts";

/** A history list that lives in memory. */
export class MemoryHistory implements ShellHistory {
  readonly loaded = true;
  #entries: string[];
  readonly #listeners = new Registrations<(change: HistoryChange) => void>();

  /**
   * Starts with `entries`, oldest first.
   * @param entries Earlier lines, which are copied.
   */
  constructor(entries: readonly string[] = []) {
    this.#entries = [...entries];
  }

  get entries(): readonly string[] {
    return this.#entries;
  }

  async load(): Promise<void> {}

  onChange(listener: (change: HistoryChange) => void): Disposable {
    return this.#listeners.add(listener);
  }

  /**
   * Appends `entry`.
   * @param entry The line that becomes the newest.
   */
  add(entry: string): void {
    this.#entries.push(entry);
    for (const listener of this.#listeners.items) listener({ kind: "append", entries: [entry] });
  }

  /**
   * Replaces the whole list by `entries`.
   * @param entries The new list, oldest first.
   */
  replace(entries: readonly string[]): void {
    this.#entries = [...entries];
    for (const listener of this.#listeners.items) listener({ kind: "reset" });
  }
}

/** What a {@link StandaloneShell} starts with. */
export interface StandaloneOptions {
  /** Earlier lines, oldest first. */
  readonly history?: readonly string[];
  /** Tells of the terminal and the temporary folder; the process's environment by default. */
  readonly environment?: Environment;
  /** Its variables; those of `environment` by default. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
  /** Facts to use in place of the defaults. */
  readonly facts?: Partial<Omit<ShellFacts, "variables">>;
}

/**
 * The `Shell` of an editor that has no Bash behind it. It keeps history and variables in memory, has no
 * commands or jobs of its own, and answers a request to run shell code with a `UserError`.
 */
export class StandaloneShell implements Shell {
  facts: ShellFacts;
  readonly environment: Environment;
  readonly history: MemoryHistory;
  /** The commands that plug-ins have defined. */
  readonly commands = new Map<string, CommandHandler>();
  readonly #variables = new Map<string, string>();

  /** @param options The history, variables and facts to start with. */
  constructor({ history, environment, variables, facts }: StandaloneOptions = {}) {
    const defaults = processDefaults();
    this.environment = environment ?? defaults.environment;
    this.history = new MemoryHistory(history);
    for (const [name, value] of Object.entries(variables ?? this.environment)) {
      if (value !== undefined) this.#variables.set(name, value);
    }
    this.facts = {
      pid: defaults.pid,
      version: [0, 0, 0],
      directory: defaults.directory,
      status: 0,
      pipeStatus: [0],
      options: new Set(["emacs", "cmdhist", "history", "interactive_comments"]),
      aliases: new Map(),
      ...facts,
      variables: this.#variables,
    };
  }

  /** Has nothing to do: every variable is among the facts. */
  watch(_names: readonly string[]): void {}

  async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    return names.map((name) => {
      if (this.facts.aliases.has(name)) return "alias";
      return this.commands.has(name) ? "function" : undefined;
    });
  }

  async variables(
    names: readonly string[],
    { limit }: { readonly limit?: number } = {},
  ): Promise<(Variable | undefined)[]> {
    return names.map((name) => {
      const value = this.#variables.get(name);
      return value === undefined ? undefined : { attributes: "", value: value.slice(0, limit) };
    });
  }

  async setVariable(name: string, value: string | undefined): Promise<void> {
    if (value === undefined) this.#variables.delete(name);
    else this.#variables.set(name, value);
  }

  async names(action: string, prefix = ""): Promise<string[]> {
    const lists: Record<string, ReadonlyMap<string, unknown>> = {
      variable: this.#variables,
      export: this.#variables,
      alias: this.facts.aliases,
      function: this.commands,
    };
    return [...(lists[action]?.keys() ?? [])].filter((name) => name.startsWith(prefix));
  }

  async jobs(): Promise<Job[]> {
    return [];
  }

  async changeDirectory(_path: string): Promise<void> {
    this.#refuse();
  }

  async expandPrompt(template: string): Promise<string> {
    return template;
  }

  async evaluate(_code: string, _args?: readonly string[]): Promise<ShellResult> {
    return this.#refuse();
  }

  async capture(_code: string, _args?: readonly string[]): Promise<CapturedOutput> {
    return this.#refuse();
  }

  async runBinding(_code: string, _line: BoundLine): Promise<BoundLine> {
    return this.#refuse();
  }

  async readlineSettings(): Promise<ReadlineSettings | undefined> {
    return undefined;
  }

  /** Never calls `listener`: there is no Readline. */
  onReadlineChange(_listener: (settings: ReadlineSettings) => void): Disposable {
    return { dispose() {} };
  }

  defineCommand(name: string, handler: CommandHandler): Disposable {
    this.commands.set(name, handler);
    return { dispose: () => void (this.commands.get(name) === handler && this.commands.delete(name)) };
  }

  #refuse(): never {
    throw new UserError(translator(coreMessages, (name) => this.#variables.get(name))("noShell"));
  }
}
