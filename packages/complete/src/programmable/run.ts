import {
  type CompleterCall,
  type CompleterResult,
  type CompletionRequest,
  requireBash,
  type Shell,
} from "@keyline/edit";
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
  /** Whether the specification is that of `-D`. */
  readonly general?: boolean;
  /** For a function written for ble.sh: what `word` expands to. */
  readonly value?: string;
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
const NO_RESULT: CompleterResult = {
  status: Number.NaN,
  optionChanges: "",
  generated: "",
  printed: "",
  reply: [],
};

function callOf({ specification, line, word, breaks, value }: Invocation, type: string): CompleterCall {
  const { function: name, command, generators } = specification;
  return {
    ...completionWords(line.text, line.point, breaks),
    function: name,
    command,
    generators,
    line: line.text,
    point: line.point,
    name: line.name,
    type,
    word,
    value,
  };
}

/** Whether `call` asks fzf or skim for its list. A trial in a copy would start it twice, and delay the keys meant for it. */
function opensFinder({ function: name, word }: CompleterCall): boolean {
  return word.endsWith("**") && /^_+(fzf|skim)_/.test(name);
}

function outcomeOf({ specification }: Invocation, result: CompleterResult, interactive: boolean): Outcome {
  const { status, optionChanges, generated, printed, reply } = result;
  const options = new Set(specification.options);
  if (specification.generators.some((flag) => flag === "-f" || flag === "-d")) options.add("filenames");
  for (const [, sign, name = ""] of optionChanges.matchAll(/([-+])(\w+)/g)) {
    if (sign === "-") options.add(name);
    else options.delete(name);
  }
  const texts = [
    ...generated.split("\n").filter(Boolean),
    ...reply,
    ...printed.split(/(?<!\\)\n/).filter(Boolean),
  ];
  return { status, options, texts, interactive };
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
  #catches = false;

  /** Has every function watched again, after a command that may have defined it anew. */
  unsettle(): void {
    this.#settled.clear();
  }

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
    const call = callOf(invocation, TYPES[purpose]);
    await this.adopting;
    const result = opensFinder(call) ? undefined : await this.#inCopy(shell, call, signal);
    if (result !== undefined || unseen) return outcomeOf(invocation, result ?? NO_RESULT, false);
    signal.throwIfAborted();
    const { text, cursor, mark } = editor.state;
    // Once the terminal is back, C-g could call the completion off and lose the choice.
    const chosen = await editor.borrowTerminal(
      async () => {
        const result = await requireBash(shell).completeOnTerminal(call, { text, cursor, mark });
        await shell.readlineSettings();
        return result;
      },
      "keep",
      { raw: true },
    );
    return outcomeOf(invocation, chosen, true);
  }

  /** The completer's result, as soon as it has one. Undefined when it needs the terminal. */
  #inCopy(shell: Shell, call: CompleterCall, signal: AbortSignal): Promise<CompleterResult | undefined> {
    const name = call.function;
    const careful = name !== "" && !this.#settled.has(name);
    return new Promise((resolve, reject) => {
      const onResult = (result: CompleterResult, output: string): void => {
        if (output.includes(STATUS_QUERY)) return;
        this.adopting = finished;
        resolve(result);
      };
      const finished = requireBash(shell)
        .completeApart(call, { careful, catches: this.#catches, signal, onResult })
        .then(async ({ output, wantedTerminal, changes }) => {
          if (wantedTerminal || output.includes(STATUS_QUERY)) return resolve(undefined);
          // One that left through `exit` or an error has given no result.
          resolve(NO_RESULT);
          this.#catches = changes?.catches ?? this.#catches;
          if (changes && (await adopt(shell, call, changes))) this.#settled.delete(name);
          else this.#settled.add(name);
        })
        .catch(reject);
    });
  }
}
