import { type PluginApi, type StyledRange, syntaxOptions } from "@keyline/edit";
import type { Analyzer } from "@keyline/syntax";
import { Answers } from "../meanings/answers.ts";
import { type Question, wordQuestions } from "../meanings/questions.ts";
import { ERROR } from "../meanings/word-context.ts";
import type { ColourOptions } from "./options.ts";

const MOST_TEXTS = 500;

/** Colours commands other than the line, such as those of a history list. */
export class Previews {
  readonly #api: PluginApi;
  readonly #options: ColourOptions;
  readonly #analyzer: Pick<Analyzer, "analyze">;
  readonly #answers: Answers;
  readonly #readings = new Map<
    string,
    { spans: readonly { from: number; to: number; face: string }[]; questions: readonly Question[] }
  >();
  /** The open questions of the drawing that is under way. */
  #asked: Question[] = [];

  constructor(api: PluginApi, options: ColourOptions, analyzer: Pick<Analyzer, "analyze">) {
    this.#api = api;
    this.#options = options;
    this.#analyzer = analyzer;
    this.#answers = new Answers(api, options, () => api.editor.redraw());
    api.on("drawn", () => {
      if (this.#asked.length === 0) return;
      const asked = this.#asked;
      this.#asked = [];
      api.after(1, () => api.editor.display.shown && this.#answers.pursue(asked));
    });
    api.on("ended", () => {
      this.#readings.clear();
      this.#answers.reset();
    });
  }

  /** Has each text analyzed again when it is next drawn. */
  reread(): void {
    this.#readings.clear();
  }

  /** The styles of `text`: its syntax and its commands. Its files may have been another directory's. */
  style(text: string): readonly StyledRange[] {
    const { editor, shell } = this.#api;
    let reading = this.#readings.get(text);
    if (!reading) {
      const analysis = this.#analyzer.analyze(text, syntaxOptions(shell.facts));
      const all = this.#options.filenames.value ? wordQuestions(analysis, "", shell.facts) : [];
      const questions = all.filter(({ role, key }) => role === "command" && !key.includes("/"));
      reading = { spans: analysis.spans, questions };
      if (this.#readings.size >= MOST_TEXTS) this.#readings.clear();
      this.#readings.set(text, reading);
    }
    const commands = reading.questions.flatMap((question) => {
      const marks = this.#answers.get(question);
      if (!marks) this.#asked.push(question);
      const look = (marks ?? this.#answers.guess(question))?.[0]?.look;
      return look && !(look === ERROR && question.lenient) ? { ...question, face: look.face } : [];
    });
    return [...reading.spans, ...commands].map(({ from, to, face }) => ({
      from,
      to,
      style: editor.faces.style(face),
    }));
  }
}
