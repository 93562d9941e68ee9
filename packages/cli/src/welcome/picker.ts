import { lineWidth, type Style, truncateLine } from "@keyline/canvas";
import { type Line, type PluginApi, panels, readLine, sceneFilters } from "@keyline/edit";
import { Preview } from "../config/preview.ts";
import type { Settings } from "../config/settings.ts";
import { t } from "./messages.ts";

/** One value that an option can be given. */
export interface Answer {
  readonly value: string;
  readonly label: string;
  readonly about: string;
  /** It is selected at first, unless the user has set the option. */
  readonly suggested?: boolean;
}

/** A choice among values of one option. */
export interface Question {
  readonly option: string;
  readonly title: string;
  readonly answers: readonly Answer[];
  /** Whether a sample command shows the selected answer's colours. */
  readonly preview?: boolean;
}

const FAINT: Style = { faint: true };
const SELECTED: Style = { reverse: true, bold: true };
/** The list keeps these rows; on a lower screen the preview goes. */
const LEAST_LIST_ROWS = 3;

/** The questions, one at a time, below the cursor. */
class Picker {
  step = 0;
  #index = 0;
  readonly #api: PluginApi;
  readonly #questions: readonly Question[];
  readonly #settings: Settings;
  readonly #preview: Preview;
  readonly #answered = new Set<Question>();

  constructor(api: PluginApi, questions: readonly Question[], settings: Settings) {
    this.#api = api;
    this.#questions = questions;
    this.#settings = settings;
    this.#preview = new Preview(() => api.editor.redraw());
    api.on("ending", () => this.#preview.close());
  }

  get question(): Question | undefined {
    return this.#questions[this.step];
  }

  /** Goes to a question, and selects what its option is now. An earlier answer may have changed that. */
  async open(step: number): Promise<void> {
    await this.#show(undefined);
    this.step = Math.max(0, step);
    const { question } = this;
    if (!question) return this.#api.editor.end({ kind: "eof" });
    const { options } = this.#settings.editor;
    const { answers, option } = question;
    const decided = options.isSet(option) || this.#answered.has(question);
    const suggested = decided ? -1 : answers.findIndex((answer) => answer.suggested);
    const current = answers.findIndex(({ value }) => value === options.get(option));
    // A value that is not offered gives -1, and so the last answer, which also turns the option on.
    await this.select(suggested >= 0 ? suggested : current);
  }

  /** Selects the answer at `index`, counting round the list. */
  async select(index: number): Promise<void> {
    const answers = this.question?.answers ?? [];
    this.#index = (index + answers.length) % answers.length;
    await this.#show(answers[this.#index]?.value);
    this.#preview.follow(this.#settings.editor);
    this.#api.editor.redraw();
  }

  move(by: number): Promise<void> {
    return this.select(this.#index + by);
  }

  /** Takes the selected answer. One that changes nothing is not saved, so it does not pin a default. */
  async take(): Promise<void> {
    const { question } = this;
    if (!question) return;
    const { value } = question.answers[this.#index] ?? {};
    const key = `bleopt ${question.option}` as const;
    this.#answered.add(question);
    await this.#settings.choose(key, undefined);
    if (value !== this.#settings.editor.options.get(question.option)) await this.#settings.choose(key, value);
    await this.open(this.step + 1);
  }

  lines(rows: number): Line[] {
    const { answers = [], preview } = this.question ?? {};
    const { size, widths } = this.#api.editor.display;
    const sample = preview ? [[], ...this.#preview.lines(this.#settings.editor)] : [];
    const below = [
      ...(rows - 2 - sample.length < LEAST_LIST_ROWS ? [] : sample),
      [],
      [{ text: t("keys"), style: FAINT }],
    ];
    const room = Math.max(1, rows - below.length);
    const top = Math.max(0, Math.min(this.#index - (room >> 1), answers.length - room));
    const width = (text: string): number => lineWidth([{ text }], widths);
    const widest = Math.max(...answers.map(({ label }) => width(label)));
    const list = answers.map(({ label, about }, at): Line => {
      const selected = at === this.#index;
      return [
        { text: selected ? "> " : "  " },
        { text: label, style: selected ? SELECTED : undefined },
        { text: " ".repeat(widest - width(label) + 2) + about, style: selected ? undefined : FAINT },
      ];
    });
    return [...list.slice(top, top + room), ...below].map((line) =>
      truncateLine(line, size.columns, widths, "…"),
    );
  }

  /** Gives the settings `value` for the present question without choosing it, or takes that back. */
  async #show(value: string | undefined): Promise<void> {
    if (!this.question) return;
    const key = `bleopt ${this.question.option}` as const;
    await this.#settings.show(key, value ?? this.#settings.chosen(key));
  }
}

/** Asks `questions`, and leaves the answers chosen in `settings`. False when the user has cancelled them all. */
export async function pick(questions: readonly Question[], settings: Settings): Promise<boolean> {
  if (questions.length === 0) return false;
  let kept = true;
  const setup = async (api: PluginApi): Promise<void> => {
    const picker = new Picker(api, questions, settings);
    const leave = (keep: boolean) => (): void => {
      kept = keep;
      api.editor.end({ kind: "eof" });
    };
    const keys: Record<string, () => void | Promise<void>> = {
      "up C-p k S-TAB": () => picker.move(-1),
      "down C-n j TAB": () => picker.move(1),
      "RET C-j": () => picker.take(),
      "left DEL C-h": () => picker.open(picker.step - 1),
      "ESC C-g C-d q": leave(true),
      "C-c": leave(false),
      __default__: () => {},
    };
    api.keymap({ name: "welcome", description: "welcome", active: () => true, order: -300 });
    for (const [list, run] of Object.entries(keys)) {
      const widget = `welcome/${list.split(" ")[0]}`;
      api.widget(widget, widget, async () => run());
      api.bind("welcome", Object.fromEntries(list.split(" ").map((key) => [key, widget])));
    }
    let ending = false;
    api.on("ending", () => {
      ending = true;
    });
    api.contribute(panels, (rows) => ({ lines: picker.lines(rows) }));
    api.contribute(sceneFilters, (scene) => ({
      ...scene,
      prompt: ending ? "" : `${picker.step + 1}/${questions.length} \x1b[1m${picker.question?.title}\x1b[m `,
    }));
    await picker.open(0);
  };
  await readLine({ plugins: [{ name: "welcome", essential: true, setup }], prompt: "" });
  return kept;
}
