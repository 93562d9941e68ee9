import { parseLsColors } from "@keyline/canvas";
import { commandSuffixes, type PluginApi, SlowFileError } from "@keyline/edit";
import type { ColourOptions } from "../colours/options.ts";
import { createController } from "../platform.ts";
import { Lookups } from "./lookups.ts";
import type { Question } from "./questions.ts";
import type { Mark, WordContext } from "./word-context.ts";

const MOST_WORDS = 10_000;
const MOST_ANSWERS = 5000;

/** Finds the answers to questions in the background, and keeps them for the rest of the prompt. */
export class Answers {
  readonly #api: PluginApi;
  readonly #options: ColourOptions;
  readonly #arrived: () => void;
  readonly #known = new Map<string, readonly Mark[]>();
  /** What commands were at earlier prompts, which mostly they still are. */
  readonly #earlier = new Map<string, readonly Mark[]>();
  readonly #running = new Map<string, AbortController>();
  #shared: Pick<WordContext, "lookups" | "lsColors"> | undefined;

  /** `arrived` is called after each new answer. */
  constructor(api: PluginApi, options: ColourOptions, arrived: () => void) {
    this.#api = api;
    this.#options = options;
    this.#arrived = arrived;
  }

  /** The answer to `question`, if it is known. */
  get({ key, answer }: Question): readonly Mark[] | undefined {
    return typeof answer === "function" ? this.#known.get(key) : answer;
  }

  /** What the answer to `question` was at an earlier prompt. */
  guess({ key }: Question): readonly Mark[] | undefined {
    return this.#earlier.get(key);
  }

  /** Forgets all answers, and calls off the search for more. */
  reset(): void {
    this.pursue([]);
    this.#known.clear();
    this.#shared = undefined;
  }

  /** Works on those of `questions` that are open, and on no others. */
  pursue(questions: readonly Question[]): void {
    const open = new Map(questions.filter((question) => !this.get(question)).map((q) => [q.key, q]));
    for (const [key, job] of this.#running) {
      if (open.delete(key)) continue;
      this.#running.delete(key);
      job.abort();
    }
    for (const question of open.values()) this.#api.background(() => this.#find(question));
  }

  async #find({ key, answer }: Question): Promise<void> {
    if (typeof answer !== "function") return;
    const job = createController();
    this.#running.set(key, job);
    const marks = await answer(this.#context(job.signal)).catch((error: unknown) => {
      if (job.signal.aborted || error instanceof SlowFileError) return [];
      throw error;
    });
    if (job.signal.aborted) return;
    this.#running.delete(key);
    this.#known.set(key, marks);
    if (this.#earlier.size > MOST_ANSWERS) this.#earlier.clear();
    if (marks[0]?.look?.face.startsWith("command_")) this.#earlier.set(key, marks);
    else this.#earlier.delete(key);
    this.#arrived();
  }

  #context(signal: AbortSignal): WordContext {
    const { editor, shell } = this.#api;
    const { lsColors, timeout, wordLimit } = this.#options;
    this.#shared ??= {
      lookups: new Lookups(shell, editor.signal),
      lsColors: lsColors.value ? parseLsColors(lsColors.value) : undefined,
    };
    return {
      ...this.#shared,
      facts: shell.facts,
      request: { signal, timeout: timeout.value ?? Number.POSITIVE_INFINITY },
      wordLimit: Math.max(1, Math.min(wordLimit.value ?? MOST_WORDS, MOST_WORDS)),
      opens: (name) => editor.contributions(commandSuffixes).some((opens) => opens(name)),
    };
  }
}
