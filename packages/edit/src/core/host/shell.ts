import type { Charset } from "@keyline/decoder";
import type { Disposable } from "../disposable.ts";
import type { Offset } from "../state/change.ts";
import type { BashFunctions } from "./bash.ts";

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** What a command name stands for, as `type -t` says it. */
export type CommandKind = "alias" | "keyword" | "function" | "builtin" | "file";

/** A job of the shell. */
export interface Job {
  /** The number in `%1`. */
  readonly id: number;
  /** The command line that `jobs` shows. */
  readonly command: string;
}

/** What is known of the shell without asking it. It is renewed at each prompt and after shell code ran. */
export interface ShellFacts {
  /** The shell's process id. */
  readonly pid: number;
  /** Major, minor and patch level. */
  readonly version: readonly [number, number, number];
  /** The character set of its locale; UTF-8 if left out. `charsetOf` reads it. */
  readonly charset?: Charset;
  /** `$PWD`. */
  readonly directory: string;
  /** `$?` of the last command. */
  readonly status: number;
  /** `PIPESTATUS` of the last command. */
  readonly pipeStatus: readonly number[];
  /** The `set -o` and `shopt` options that are on. */
  readonly options: ReadonlySet<string>;
  /** Alias names and their text. */
  readonly aliases: ReadonlyMap<string, string>;
  /**
   * The watched variables that are set. Always watched: `HOME PATH OLDPWD CDPATH TERM COLORTERM NO_COLOR
   * LANG LC_ALL LC_CTYPE LC_MESSAGES histchars`.
   */
  readonly variables: ReadonlyMap<string, string>;
}

/** A shell variable. Reading it evaluates nothing: a nameref gives its target's name. */
export interface Variable {
  /** The letters of `declare`, such as `"rx"`. */
  readonly attributes: string;
  /** The value (element 0 of an array), or undefined when it is only declared. */
  readonly value: string | undefined;
}

/** The line as a `bind -x` command sees and leaves it. */
export interface BoundLine {
  /** `READLINE_LINE`. */
  readonly text: string;
  /** `READLINE_POINT`, as an offset in `text`. */
  readonly cursor: Offset;
  /** `READLINE_MARK`, as an offset in `text`. */
  readonly mark: Offset;
}

/** What shell code run by {@link Shell.evaluate} gave back. */
export interface ShellResult {
  /** Its exit status. */
  readonly status: number;
  /** The elements it left in the local array `reply`. */
  readonly reply: readonly string[];
}

/** What shell code run by {@link Shell.capture} printed. */
export interface CapturedOutput {
  /** Its standard output, with any NUL in it. */
  readonly output: string;
  /** Its exit status. */
  readonly status: number;
  /** Whether code that ran `apart` was ended because it read the terminal or changed its modes. */
  readonly wantedTerminal: boolean;
}

/** How {@link Shell.capture} runs code. */
export interface CaptureOptions {
  /**
   * For code that may be slow: runs it in a subshell, so that what it changes is lost, and `signal` ends it
   * with all its children. Other requests wait meanwhile.
   */
  readonly apart?: boolean;
  /**
   * Given all the output so far when code that runs `apart` marks the end of a part, and when it ends.
   * @param output The standard output from its start.
   */
  readonly onPart?: (output: string) => void;
  /** Calls the request off. */
  readonly signal?: AbortSignal;
}

/** How the history list changed: entries were added at the end, or anything else happened. */
export type HistoryChange =
  | {
      readonly kind: "append";
      /** The added entries, oldest first. */
      readonly entries: readonly string[];
    }
  | { readonly kind: "reset" };

/** The shell's history list. Only the shell writes it. */
export interface ShellHistory {
  /** Oldest first. Until {@link ShellHistory.loaded}, only the newest entries. */
  readonly entries: readonly string[];
  /** Whether `entries` is the whole list. */
  readonly loaded: boolean;
  /** Resolves once `entries` is the whole list. */
  load(): Promise<void>;
  /**
   * Calls `listener` after each change of `entries`.
   * @param listener Is told what changed.
   * @returns What ends the calls.
   */
  onChange(listener: (change: HistoryChange) => void): Disposable;
}

/** One call of a command that was defined with {@link Shell.defineCommand}. */
export interface CommandCall {
  /** The words after the command's name, as the shell expanded them. */
  readonly args: readonly string[];
  /** The script and line it was called from, or undefined at the prompt. */
  readonly origin: { readonly file: string; readonly line: number } | undefined;
  /** Whether its standard output is a terminal. */
  readonly toTerminal: boolean;
}

/** What a defined command does in the shell that called it. */
export interface CommandResult {
  /** Exit status; 0 when left out. */
  readonly status?: number;
  /** Written to its standard output as it is, so end it with a newline. */
  readonly stdout?: string;
  /** Written to its standard error as it is. */
  readonly stderr?: string;
  /** Shell code for the caller to run next, with `args` as `"$@"`. */
  readonly run?: { readonly code: string; readonly args: readonly string[] };
}

/** One Readline keymap, as `bind` prints it. */
export interface ReadlineKeymap {
  /** `bind -p` */
  readonly functions: string;
  /** `bind -s` */
  readonly macros: string;
  /** `bind -X` */
  readonly commands: string;
}

/** The settings of the shell's own Readline, which has read the inputrc files and every `bind` call. */
export interface ReadlineSettings {
  /** `bind -v` */
  readonly variables: string;
  /** The bindings of each keymap. */
  readonly keymaps: Readonly<Record<"emacs" | "vi-insert" | "vi-command", ReadlineKeymap>>;
}

/**
 * Answers a shell command.
 * @param call The arguments, and where it was called from.
 * @returns Its output and exit status.
 */
export type CommandHandler = (call: CommandCall) => CommandResult | Promise<CommandResult>;

/**
 * The shell whose line is being edited. Requests are served in order, and only while the shell waits for a
 * line or for a defined command; others wait until then. An aborted request rejects with the signal's
 * reason. Undecodable bytes travel as the lone surrogates U+DC80 to U+DCFF.
 */
export interface Shell {
  /** What is known without asking. */
  readonly facts: ShellFacts;
  /** The environment that it started with. `environmentOf` and `temporaryFolder` read it. */
  readonly environment?: Environment;
  /** The history list. */
  readonly history: ShellHistory;
  /** What the built-in plug-ins ask of keyline's Bash code. A shell without that code has none. */
  readonly bash?: BashFunctions;
  /**
   * Keeps these variables in {@link ShellFacts.variables} from the next renewal on.
   * @param names Names of variables, without `$`.
   */
  watch(names: readonly string[]): void;
  /**
   * The kind of each name. It never searches `PATH`, which can block: files give undefined.
   * @param names Command names, without quotes.
   * @param signal Calls the request off.
   * @returns One answer for each name, in order.
   */
  commandKinds(names: readonly string[], signal?: AbortSignal): Promise<(CommandKind | undefined)[]>;
  /**
   * Each variable, or undefined where there is none. Values are cut to `limit` characters.
   * @param names Names of variables, without `$`.
   * @param options The `limit`, and a `signal` that calls the request off. With `onlySet`, a variable that is only
   * declared may give undefined, which spares the shell a request.
   * @returns One answer for each name, in order.
   */
  variables(
    names: readonly string[],
    options?: { readonly limit?: number; readonly signal?: AbortSignal; readonly onlySet?: boolean },
  ): Promise<(Variable | undefined)[]>;
  /**
   * Sets a global variable, or unsets it when `value` is undefined. Rejects when the shell refuses.
   * @param name The variable's name.
   * @param value Its new text, which is never evaluated.
   */
  setVariable(name: string, value: string | undefined): Promise<void>;
  /**
   * @param action Such as `function`, `variable` or `export`.
   * @param prefix What the names start with; anything by default.
   * @param signal Calls the request off.
   * @returns What `compgen -A action -- prefix` lists, such as the names of functions.
   */
  names(action: string, prefix?: string, signal?: AbortSignal): Promise<string[]>;
  /** @returns The current jobs. */
  jobs(): Promise<Job[]>;
  /**
   * Runs `cd`. Rejects with the shell's message when it fails.
   * @param path The folder to go to, unquoted.
   */
  changeDirectory(path: string): Promise<void>;
  /**
   * Expands a prompt string as the shell expands `PS1`, with the last command's `$?`.
   * @param template Trusted text such as `\u@\h`: command substitutions in it run.
   * @returns The prompt, with its escape sequences.
   */
  expandPrompt(template: string): Promise<string>;
  /**
   * Runs `code` in a function of the shell itself, away from the terminal, with `args` as `"$@"`. Text
   * from the user, files or history belongs in `args`, never in `code`.
   * @param code Trusted Bash code. It answers by filling the array `reply`.
   * @param args The code's `"$@"`.
   * @param signal Calls the request off.
   * @returns Its exit status and `reply`.
   */
  evaluate(code: string, args?: readonly string[], signal?: AbortSignal): Promise<ShellResult>;
  /**
   * Runs `code` as {@link Shell.evaluate} does, and gives what it prints. The facts are not renewed.
   * @param code Trusted Bash code.
   * @param args The code's `"$@"`.
   * @param options Whether it runs in a subshell, and what calls it off.
   * @returns Its standard output and exit status.
   */
  capture(code: string, args?: readonly string[], options?: CaptureOptions): Promise<CapturedOutput>;
  /**
   * Runs `code` on the terminal as `bind -x` does, with `READLINE_LINE`, `READLINE_POINT` and
   * `READLINE_MARK`. Call it inside `borrowTerminal`.
   * @param code Trusted Bash code.
   * @param line What the three variables start as.
   * @param args The code's `"$@"`.
   * @param options With `echo: false`, the terminal does not show what is typed meanwhile.
   * @returns What the code left in them.
   */
  runBinding(
    code: string,
    line: BoundLine,
    args?: readonly string[],
    options?: { readonly echo?: boolean },
  ): Promise<BoundLine>;
  /**
   * @returns Readline's settings: the same object while they are unchanged, and undefined without a Readline.
   */
  readlineSettings(): Promise<ReadlineSettings | undefined>;
  /**
   * Calls `listener` when the settings differ from those last read: before the next prompt when the line
   * named `bind`, `source`, `.` or `eval`, else a moment after it.
   * @param listener Is given the new settings.
   * @returns What ends the calls.
   */
  onReadlineChange(listener: (settings: ReadlineSettings) => void): Disposable;
  /**
   * Gives the shell a command called `name` that `handler` answers.
   * @param name What the user types to run it.
   * @param handler Is called at each run; the shell waits for it.
   * @returns What takes it back.
   */
  defineCommand(name: string, handler: CommandHandler): Disposable;
}
