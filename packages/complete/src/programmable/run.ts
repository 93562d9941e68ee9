import type { CapturedOutput, CompletionRequest, Shell } from "@keyline/edit";
import { completionWords } from "@keyline/syntax";
import { adopt } from "./adoption.ts";
import type { CommandLine } from "./command-line.ts";
import type { Specification } from "./specification.ts";

/** One call of a completer. */
export interface Invocation {
  readonly specification: Specification;
  readonly line: CommandLine;
  /** The text to complete, as Readline cuts it out. */
  readonly word: string;
  /** `COMP_WORDBREAKS` */
  readonly breaks: string;
}

/** What a specification gave, before `-X`, `-P` and `-S`. */
export interface Outcome {
  /** The exit status of its function. */
  readonly status: number;
  /** The `-o` options, after `compopt`. */
  readonly options: ReadonlySet<string>;
  readonly texts: readonly string[];
  /** Whether it ran on the terminal. */
  readonly interactive: boolean;
}

/** `COMP_TYPE`. A menu asks as Tab does, because completers leave descriptions out for `menu-complete`. */
const TYPES = { complete: "\t", auto: "\t", menu: "\t", list: "?", "insert-all": "*" } as const;
/** Asks the terminal for a reply, which a completer has bound to a macro or a redraw. */
const STATUS_QUERY = "\x1b[5n";

function argumentsOf({ specification, line, word, breaks }: Invocation, type: string): string[] {
  const { words, index } = completionWords(line.text, line.point, breaks);
  return [
    ...[specification.function, specification.command, line.text, line.text.slice(0, line.point)],
    ...[String(type.charCodeAt(0)), line.name, word, words[Math.max(0, index - 1)] ?? ""],
    ...[String(index), String(words.length), ...words, ...specification.generators],
  ];
}

function outcomeOf({ specification }: Invocation, printed: string, interactive: boolean): Outcome {
  const [status, changes = "", generated = "", output = "", ...reply] = printed.split("\0").slice(0, -1);
  const options = new Set(specification.options);
  if (specification.generators.some((flag) => flag === "-f" || flag === "-d")) options.add("filenames");
  for (const [, sign, name = ""] of changes.matchAll(/([-+])(\w+)/g)) {
    if (sign === "-") options.add(name);
    else options.delete(name);
  }
  const texts = [
    ...generated.split("\n").filter(Boolean),
    ...reply,
    ...output.split(/(?<!\\)\n/).filter(Boolean),
  ];
  return { status: Number(status), options, texts, interactive };
}

/** Runs the completers of one shell. */
export class Runner {
  /** Resolves when the shell has taken over what the last completer to give a result changed. */
  adopting: Promise<unknown> = Promise.resolve();
  /**
   * Functions that loaded nothing on their last call. Watching for definitions costs two forks, so these
   * are not watched; one that loads some after all has them taken over on its next call.
   */
  readonly #settled = new Set<string>();

  /**
   * Runs a completer in a copy of the shell, which the request's signal ends. One that reaches for the
   * terminal is started again in the shell itself, with the terminal, unless it is to stay `unseen`.
   */
  async run(
    { editor, purpose, signal }: CompletionRequest,
    invocation: Invocation,
    unseen: boolean,
  ): Promise<Outcome> {
    const { shell } = editor;
    const args = argumentsOf(invocation, TYPES[purpose]);
    await this.adopting;
    const result = await this.#inCopy(shell, invocation, args, signal);
    if (result !== undefined || unseen) return outcomeOf(invocation, result ?? "", false);
    signal.throwIfAborted();
    const { text, cursor, mark } = editor.state;
    // Once the terminal is back, C-g could call the completion off and lose the choice.
    const [{ output }] = await editor.borrowTerminal(
      async () => {
        await shell.runBinding('_keyline_complete "$@"', { text, cursor, mark }, args);
        return Promise.all([shell.capture("_keyline_completion"), shell.readlineSettings()]);
      },
      "keep",
      { raw: true },
    );
    return outcomeOf(invocation, output, true);
  }

  /** The completer's result, as soon as it has one. Undefined when it needs the terminal. */
  #inCopy(
    shell: Shell,
    { specification, line }: Invocation,
    args: readonly string[],
    signal: AbortSignal,
  ): Promise<string | undefined> {
    const name = specification.function;
    const mark = Math.random().toString(36);
    const words = [mark, name === "" || this.#settled.has(name) ? "" : "careful", ...args];
    return new Promise((resolve, reject) => {
      const onPart = (output: string): void => {
        const [printed = "", result, rest] = output.split(`\0${mark}`, 3);
        if (rest === undefined || printed.includes(STATUS_QUERY)) return;
        this.adopting = finished;
        resolve(result);
      };
      const finish = async ({ output, wantedTerminal }: CapturedOutput): Promise<void> => {
        const [printed = "", , ...sections] = output.split(`\0${mark}`);
        if (wantedTerminal || printed.includes(STATUS_QUERY)) return resolve(undefined);
        // One that left through `exit` or an error has given no result.
        resolve("");
        if (await adopt(shell, { function: name, command: line.name, mark, sections }))
          this.#settled.delete(name);
        else this.#settled.add(name);
      };
      const captured = shell.capture('_keyline_complete_apart "$@"', words, { apart: true, signal, onPart });
      const finished = captured.then(finish).catch(reject);
    });
  }
}
