import { translator } from "../messages/catalogue.ts";
import { coreMessages } from "../messages/core.ts";
import { UserError } from "../messages/user-error.ts";
import type { BoundLine, CapturedOutput, CommandResult, Shell } from "./shell.ts";

/** Code for the shell that called a defined command to run next. */
export type CallerCode = NonNullable<CommandResult["run"]>;

/** What a widget that is written in Bash is told besides the line. */
export interface BashWidgetContext {
  /** The current keymap. */
  readonly mode: string;
  /** The numeric argument. */
  readonly count: number | undefined;
  /** Whether there is a selection. */
  readonly selecting?: boolean;
  /** The newest text in the kill ring. */
  readonly killed?: string;
  /** The code points of the keys that were pressed. */
  readonly keys?: readonly number[];
}

/** One call of what `complete` has registered. */
export interface CompleterCall {
  /** The `-F` function, or empty. */
  readonly function: string;
  /** The `-C` command, or empty. */
  readonly command: string;
  /** The arguments for `compgen`, or none. */
  readonly generators: readonly string[];
  /** `COMP_LINE`. */
  readonly line: string;
  /** `COMP_POINT`, as an offset in `line`. */
  readonly point: number;
  /** `COMP_TYPE`, as its character. */
  readonly type: string;
  /** The command that is being completed. */
  readonly name: string;
  /** The text to complete. */
  readonly word: string;
  /** For a function `ble/cmdinfo/complete:NAME`: what that text expands to. */
  readonly value?: string;
  /** `COMP_WORDS`. */
  readonly words: readonly string[];
  /** `COMP_CWORD`. */
  readonly index: number;
}

/** What a completer gave. */
export interface CompleterResult {
  /** The exit status of its function. */
  readonly status: number;
  /** Its calls of `compopt`, such as `-nospace +default`. */
  readonly optionChanges: string;
  /** What `compgen` printed. */
  readonly generated: string;
  /** What its command printed. */
  readonly printed: string;
  /** `COMPREPLY`. */
  readonly reply: readonly string[];
}

/** What a completer can change in a shell, as Bash prints it. */
export interface CompleterState {
  /** `declare -p`. */
  readonly variables: string;
  /** A text that changes when the completer loads definitions. */
  readonly loaded: string;
}

/** All specifications and functions of a shell. */
export interface BashDefinitions {
  /** `complete -p`. */
  readonly specifications: string;
  /** Each function's code, and the file it came from, by name. */
  readonly functions: ReadonlyMap<string, { readonly file: string; readonly code: string }>;
}

/** How a copy of the shell was left by a completer's function. */
export interface CompleterChanges extends CompleterState {
  /** Whether each command had to be watched, because some function calls `builtin compopt`. */
  readonly catches: boolean;
  /** Its calls of `bind`, as code. */
  readonly binds: string;
  /** The copy's definitions, if it was seen to load any. */
  readonly definitions: BashDefinitions | undefined;
}

/** A word that a dynamic abbreviation offers. */
export interface AbbreviationChoice {
  /** The word. */
  readonly text: string;
  /** What the menu says of it. */
  readonly description: string;
  /** Its style in ble.sh's packed form. */
  readonly style: bigint | undefined;
}

/**
 * Everything that keyline's own plug-ins ask of keyline's Bash code. `@keyline/bash` implements it, and is the
 * only package that knows the names of those functions and variables. It serves the built-in plug-ins, and
 * may gain and lose entries in any release.
 */
export interface BashFunctions {
  /**
   * Whether a variable or function called `name` is keyline's own.
   * @param name The name, without `$`.
   * @returns True for keyline's own.
   */
  isPrivate(name: string): boolean;

  /**
   * `text` after history expansion, or else Bash's complaint, which may be empty.
   * @param text A command line, which is not run.
   * @returns The expanded `text`, or an `error`.
   */
  expandHistory(text: string): Promise<{ readonly text: string } | { readonly error: string }>;
  /**
   * Adds the entries of `file`, at most `count`, to the history list without counting them as new.
   * @param file The path of a file in the format of `HISTFILE`.
   * @param count The most entries to add.
   */
  readHistory(file: string, count: number): Promise<void>;
  /** Keeps the line that is about to run out of the history. */
  skipHistory(): Promise<void>;
  /** Has the history keep the lines of the command that is about to run as they are, with its comments. */
  keepLines(): Promise<void>;
  /**
   * Adds a command that will not run to the history, unless the user's settings keep it out.
   * @param text The new entry.
   */
  addHistory(text: string): Promise<void>;
  /**
   * Appends the command that is about to run to `HISTFILE` now, and not again later.
   * @param entry The one entry that it will make. It must differ from the newest.
   * @returns False when the user's settings keep it out, or may yet.
   */
  saveHistoryEarly(entry: string): Promise<boolean>;
  /**
   * Deletes entries of the history list. Of the others, Bash still saves just those that it has not saved.
   * @param choose Is given the whole list as it is now, and gives the places to delete.
   * @returns False when read-only variables prevent it.
   */
  deleteHistory(choose: (entries: readonly string[]) => Iterable<number>): Promise<boolean>;
  /**
   * What ble.sh's suggestion sources before `history` would add to `text`. They run in a copy of the shell.
   * @param text The line so far.
   * @param signal Ends the copy of the shell.
   * @returns The text to add; empty when there is none.
   */
  suggest(text: string, signal: AbortSignal): Promise<string>;

  /**
   * The code that runs around a prompt: `PROMPT_COMMAND`, `PS0` and the names of hooks.
   * @returns All of it as one text, as of this prompt.
   */
  promptCode(): string;
  /**
   * What the function `ble/prompt/backslash:NAME` said, in order, or undefined when there is none.
   * @param name The segment's name.
   * @param args The words after the name in `\q{…}`.
   * @param line The line that the code sees.
   * @param mode The editor's mode.
   * @returns Plain texts, prompt strings, and the expressions that the segment depends on.
   */
  promptSegment(
    name: string,
    args: readonly string[],
    line: BoundLine,
    mode: string,
  ): Promise<{ readonly kind: "text" | "template" | "hash"; readonly value: string }[] | undefined>;
  /** Has the shell switch the terminal's echo and line editing on, before it runs the line that is being ended. */
  repairTerminal(): Promise<void>;
  /**
   * Runs a colour scheme or an airline theme that is written for ble.sh, in a copy of the shell.
   * @param name Such as `scheme/dracula`.
   * @param initialize The function that its file defines.
   * @param folders Where the file may be.
   * @returns The faces that it sets, with their specs. `%NAME` is a colour that it names, and `:` a scheme that it
   * builds on and that has no file. Undefined when there is no such file or function.
   */
  readTheme(
    name: string,
    initialize: string,
    folders: readonly string[],
  ): Promise<[string, string][] | undefined>;
  /**
   * Tells the shell that a worker of `prompt-defer` has ended.
   * @param name The worker's name.
   * @param file The file that was made for this run of it.
   * @param status Its exit status.
   */
  finishDeferred(name: string, file: string, status: string): Promise<void>;
  /** @returns The letters for which the user has a function `ble/prompt/backslash:LETTER`. */
  promptLetters(): string;
  /** @returns Whether shell code has called `ble/prompt/clear` during this line. */
  isPromptStale(): boolean;
  /**
   * Runs the `PRECMD` hook and `PROMPT_COMMAND` again, without their output.
   * @param mode The editor's mode, which becomes `$_ble_decode_keymap`.
   * @returns `PS1` as it is afterwards.
   */
  renewPrompt(mode: string): Promise<string>;
  /**
   * Has the shell print `ansi` when it ends.
   * @param ansi Trusted text, which may hold escape sequences.
   */
  setExitMark(ansi: string): Promise<void>;

  /**
   * `COMP_WORDBREAKS`, and what `complete -p` prints for `-D`, `-E`, `-I` and each of `names`.
   * @param names Command names.
   * @param signal Ends the wait.
   * @returns The word breaks, and one text for each question, in that order.
   */
  specifications(
    names: readonly string[],
    signal: AbortSignal,
  ): Promise<{ readonly wordBreaks: string; readonly printed: readonly string[] }>;
  /**
   * Runs a completer in a copy of the shell. `onResult` gets its result and its own output before the changes
   * are gathered. Only when `careful` are definitions noticed that it loads without saying so.
   * @param call The completer and the words that it gets.
   * @param options How closely to look for changes, what ends the copy, and who gets the result.
   * @returns How the copy ended, and what the completer changed in it, if it got that far.
   */
  completeApart(
    call: CompleterCall,
    options: {
      readonly careful: boolean;
      /** What the last changes said in `catches`. */
      readonly catches?: boolean;
      readonly signal: AbortSignal;
      readonly onResult: (result: CompleterResult, output: string) => void;
    },
  ): Promise<CapturedOutput & { readonly changes: CompleterChanges | undefined }>;
  /**
   * Runs a completer in the shell itself. Call it inside `borrowTerminal`.
   * @param call The completer and the words that it gets.
   * @param line The line that the code sees.
   * @returns Its status and what it offered.
   */
  completeOnTerminal(call: CompleterCall, line: BoundLine): Promise<CompleterResult>;
  /**
   * The state of the shell itself, to compare with what `call` left in a copy.
   * @param call The completer and the words that it gets.
   * @returns The same parts of the state that the copy reports.
   */
  completerState(call: CompleterCall): Promise<CompleterState>;
  /**
   * The definitions of the shell itself.
   * @returns Its completion specifications and functions.
   */
  definitions(): Promise<BashDefinitions>;
  /**
   * Runs code that Bash has printed, given as text or as a file, free of aliases and with `extglob`.
   * @param source The code, or the path of a file that holds it.
   */
  define(source: { readonly code: string } | { readonly file: string }): Promise<void>;
  /**
   * Runs a dynamic abbreviation's `code` in a copy of the shell. Undefined when it needs the terminal.
   * @param code Shell code that fills `COMPREPLY`.
   * @param name The abbreviation.
   * @param signal Ends the copy of the shell.
   * @returns What the code offered.
   */
  abbreviationApart(
    code: string,
    name: string,
    signal: AbortSignal,
  ): Promise<AbbreviationChoice[] | undefined>;
  /**
   * Runs a dynamic abbreviation's `code` in the shell itself. Call it inside `borrowTerminal`.
   * @param code Shell code that fills `COMPREPLY`.
   * @param name The abbreviation.
   * @param line The line that the code sees.
   * @returns What the code offered.
   */
  abbreviationOnTerminal(code: string, name: string, line: BoundLine): Promise<AbbreviationChoice[]>;

  /**
   * Gives each of these widgets a function `ble/widget/NAME`, unless the user has written one.
   * @param names Names of widgets.
   */
  exportWidgets(names: readonly string[]): Promise<void>;
  /**
   * Those of `names` whose function `ble/widget/NAME` the user has written.
   * @param names Names of widgets.
   * @returns Some of them, or none.
   */
  usersWidgets(names: readonly string[]): Promise<readonly string[]>;
  /**
   * Runs `command` as a widget, and gives the line that it leaves.
   * @param command A function's name and its arguments.
   * @param line The line that the code sees.
   * @param context The mode, the count and the keys.
   * @returns The line afterwards.
   */
  runWidget(command: readonly string[], line: BoundLine, context: BashWidgetContext): Promise<BoundLine>;
  /**
   * Runs the function `ble/keymap:vi/operator:NAME` on the text between the mark and the cursor.
   * @param name The operator's name.
   * @param kind Whether it works on characters or on whole lines.
   * @param line The line that the code sees.
   * @param context The mode, the count and the keys.
   * @returns The line afterwards.
   */
  runOperator(
    name: string,
    kind: "char" | "line",
    line: BoundLine,
    context: BashWidgetContext,
  ): Promise<BoundLine>;

  /**
   * Prepares the shell for a line that stays out of the history and only leaves the status of a syntax error.
   * @returns That line, which must be the next one.
   */
  failingLine(): Promise<string>;
  /**
   * The program that the shell runs.
   * @returns Its path, or `bash`.
   */
  program(): Promise<string>;

  /**
   * Whether `ble/util/idle.push` or `ble-import -d` has put work off.
   * @returns True while such work is waiting.
   */
  hasIdleWork(): boolean;
  /** Does that work. */
  runIdleWork(): Promise<void>;

  /** What a defined command can have its caller do. */
  readonly caller: {
    /**
     * Sets `$bleopt_NAME` for each name and value.
     * @param values The options' names and texts.
     * @returns The code for the caller to run.
     */
    setOptionVariables(values: readonly (readonly [name: string, value: string])[]): CallerCode;
    /**
     * Gives a widget's function the line as it is now.
     * @param line The text, the cursor and the mark.
     * @param selecting Whether there is a selection.
     * @param mode The editor's mode.
     * @returns The code for the caller to run.
     */
    takeLine(line: BoundLine, selecting: boolean, mode: string): CallerCode;
    /**
     * Has `ble-import` source the file `path`, or with undefined, count the import as not loaded.
     * @param path The file that was found.
     * @returns The code for the caller to run.
     */
    importFile(path: string | undefined): CallerCode;
  };
  /** The names of the commands that keyline's Bash code calls, and that a plug-in has to define. */
  readonly commands: Readonly<Record<"adoptWidgets" | "callWidget" | "notText" | "style" | "viMeta", string>>;
}

/**
 * @param shell A shell.
 * @returns Its {@link Shell.bash}. Throws a `UserError` when it has none.
 */
export function requireBash({ bash, facts }: Shell): BashFunctions {
  if (!bash) throw new UserError(translator(coreMessages, (name) => facts.variables.get(name))("noShell"));
  return bash;
}
