import { overlay } from "@keyline/canvas";
import {
  type Change,
  type Disposable,
  type Drawing,
  mapOffset,
  type PluginApi,
  type Range,
  type StyledRange,
  syntaxOptions,
} from "@keyline/edit";
import type { Analysis, Analyzer } from "@keyline/syntax";
import { Answers } from "../meanings/answers.ts";
import { type Question, variableQuestions, wordQuestions } from "../meanings/questions.ts";
import { ERROR, type Mark } from "../meanings/word-context.ts";
import type { ColourOptions } from "./options.ts";

/** Up to this many code units, parsing is quick enough to come before the echo. */
const SHORT_TEXT = 200;
/** Up to this many, all of the text is analyzed; past it, only what is on the screen. */
const WHOLE_TEXT = 4000;
/** After an edit of more code units than this, the old colours are no likeness of the new. */
const SMALL_EDIT = 16;

/** A range that follows edits in place, since hundreds do so between a key and its echo. Empty once deleted. */
interface TrackedRange {
  from: number;
  to: number;
}

interface Reading {
  readonly text: string;
  readonly range: Range;
  readonly analysis: Analysis;
  readonly questions: readonly Question[];
}

/** Colours the line: at once from what is known, and again as more becomes known. */
export class Painter {
  readonly #api: PluginApi;
  readonly #options: ColourOptions;
  readonly #analyzer: Pick<Analyzer, "analyze">;
  readonly #answers: Answers;
  #reading: Reading | undefined;
  /** What was last painted, and for which words. Both follow the edits. */
  #painted: (TrackedRange & StyledRange)[] = [];
  #marked: (TrackedRange & { readonly role: string; readonly marks: readonly Mark[] })[] = [];
  /** Code units changed since then. */
  #edited = Number.POSITIVE_INFINITY;
  /** The range whose analysis has been left until after the echo. */
  #owed: Range | undefined;
  #followUp: Disposable | undefined;
  #milliseconds = 0;
  #surroundings = "";

  constructor(api: PluginApi, options: ColourOptions, analyzer: Pick<Analyzer, "analyze">) {
    this.#api = api;
    this.#options = options;
    this.#analyzer = analyzer;
    this.#answers = new Answers(api, options, () => api.editor.redraw());
    api.on("update", ({ changes }) => this.#follow(changes));
    api.on("drawn", () => this.#afterEcho());
    api.on("option", () => this.#forget());
    api.on("ending", () => this.#answers.pursue([]));
    const restart = (): void => {
      this.#forget();
      this.#marked = [];
      this.#edited = Number.POSITIVE_INFINITY;
    };
    api.on("ended", restart);
    api.on("subprompt", restart);
    api.onDispose(() => this.#forget());
  }

  /** Has the line analyzed again at the next drawing. */
  reread(): void {
    this.#reading = undefined;
  }

  /** The styles of the visible `range`. */
  paint(range: Range, { state, result }: Drawing): readonly StyledRange[] {
    this.#checkSurroundings();
    const { text, cursor } = state;
    let reading = this.#current(text, range);
    if (!reading) {
      const slow =
        text.length > SHORT_TEXT || this.#milliseconds > (this.#options.beforeEcho.value ?? Infinity);
      if (slow && !result && this.#edited > 0 && this.#edited <= SMALL_EDIT) {
        this.#owed = range;
        return this.#painted;
      }
      reading = this.#read(text, range);
    }
    const { faces } = this.#api.editor;
    const meanings = this.#meanings(reading.questions, result !== undefined);
    // The face of a command's kind takes the place of `syntax_command`, and is not laid over it.
    const known = this.#marked.filter(
      ({ role, marks }) => role === "command" && marks[0]?.look?.face.startsWith("command_"),
    );
    const spans = reading.analysis.spans
      .filter(
        ({ from, face }) =>
          face !== "syntax_command" || !known.some((word) => word.from <= from && from < word.to),
      )
      .map(({ from, to, face }) => ({
        from,
        to,
        style: faces.style(face),
      }))
      .filter(({ style }) => Object.keys(style).length > 0);
    this.#painted = [...spans, ...meanings];
    // A stray `fi` that grows into `fin` keeps its colour until the shell has answered, and so does not blink.
    for (const { from, to, face } of reading.analysis.spans) {
      if (face === ERROR.face)
        this.#marked.push({ from, to, role: "command", marks: [{ from: 0, look: ERROR }] });
    }
    this.#edited = 0;
    if (result || !this.#options.pairs.value) return this.#painted;
    const style = faces.style("syntax_match");
    return [
      ...this.#painted,
      ...partnersAt(reading.analysis, cursor).map(({ from, to }) => ({ from, to, style })),
    ];
  }

  /** In the `last` drawing, a word that has changed does not keep its old colour, which would stay for good. */
  #meanings(questions: readonly Question[], last: boolean): StyledRange[] {
    const { faces } = this.#api.editor;
    const surviving = last ? [] : this.#marked.filter(({ from, to }) => from < to);
    const old = new Map(surviving.map(({ from, role, marks }) => [`${role} ${from}`, marks]));
    const styled: StyledRange[] = [];
    this.#marked = [];
    for (const question of questions) {
      const { from, to, role } = question;
      const marks =
        this.#answers.get(question) ?? this.#answers.guess(question) ?? old.get(`${role} ${from}`) ?? [];
      this.#marked.push({ from, to, role, marks });
      for (const [index, { from: start, look }] of marks.entries()) {
        const end = Math.min(to, from + (marks[index + 1]?.from ?? to));
        if (!look || from + start >= end || (look === ERROR && question.lenient)) continue;
        const style = faces.style(look.face);
        styled.push({ from: from + start, to: end, style: look.style ? overlay(style, look.style) : style });
      }
    }
    return styled;
  }

  #current(text: string, { from, to }: Range): Reading | undefined {
    const reading = this.#reading;
    return reading?.text === text && reading.range.from <= from && reading.range.to >= to
      ? reading
      : undefined;
  }

  #read(text: string, visible: Range): Reading {
    const { facts } = this.#api.shell;
    const range = text.length > WHOLE_TEXT ? visible : { from: 0, to: text.length };
    const started = performance.now();
    const earlier = this.#api.editor.request?.continues ?? "";
    const whole = earlier + text;
    const from = range.from > 0 ? range.from + earlier.length : 0;
    let analysis = this.#analyzer.analyze(whole, {
      ...syntaxOptions(facts),
      range: { from, to: range.to + earlier.length },
    });
    let questions = [
      ...(this.#options.filenames.value ? wordQuestions(analysis, whole.slice(0, from), facts) : []),
      ...(this.#options.variables.value ? variableQuestions(analysis, whole) : []),
    ];
    if (earlier) {
      const start = earlier.length;
      const pairs = analysis.pairs.map((pair) => ({ ...pair, ranges: after(start, pair.ranges) }));
      analysis = { ...analysis, spans: after(start, analysis.spans), pairs };
      questions = after(
        start,
        questions.filter((question) => question.from >= start),
      );
    }
    this.#milliseconds = performance.now() - started;
    this.#owed = undefined;
    this.#reading = { text, range, analysis, questions };
    return this.#reading;
  }

  #afterEcho(): void {
    const open = this.#reading?.questions.some((question) => !this.#answers.get(question));
    if (!this.#owed && !open) return;
    // A timer lets the terminal show the echo first, and lets keys that are waiting go ahead.
    this.#followUp ??= this.#api.after(1, () => {
      this.#followUp = undefined;
      const { editor } = this.#api;
      if (!editor.display.shown) return;
      if (this.#owed) {
        this.#read(editor.state.text, this.#owed);
        editor.redraw();
      }
      this.#answers.pursue(this.#reading?.questions ?? []);
    });
  }

  #follow(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    for (const { from, to, insert } of changes) this.#edited += to - from + insert.length;
    // A blank starts a new word; anything else goes on with the word that it touches.
    const [start, end] = changes.some(({ insert }) => /^\s/.test(insert))
      ? (["after", "before"] as const)
      : (["before", "after"] as const);
    const first = changes[0]?.from ?? 0;
    const last = changes.at(-1)?.to ?? 0;
    const growth = mapOffset(last + 1, changes) - (last + 1);
    for (const ranges of [this.#painted, this.#marked]) {
      for (let index = 0; index < ranges.length; index++) {
        const range = ranges[index] as TrackedRange;
        const { from, to } = range;
        if (from > last) {
          range.from += growth;
          range.to += growth;
        } else if (to >= first) {
          const gone = from === to || changes.some((change) => change.from <= from && to <= change.to);
          range.from = mapOffset(from, changes, start);
          range.to = gone ? range.from : mapOffset(to, changes, end);
        }
      }
    }
  }

  /** A key bound to shell code can change these in the middle of a line. */
  #checkSurroundings(): void {
    const { directory, variables, aliases, options } = this.#api.shell.facts;
    const surroundings = [directory, variables.get("PATH"), aliases.size, options.size].join("\0");
    if (surroundings !== this.#surroundings) this.#forget();
    this.#surroundings = surroundings;
  }

  #forget(): void {
    this.#answers.reset();
    this.#followUp?.dispose();
    this.#reading = this.#owed = this.#followUp = undefined;
  }
}

/** The group of brackets, quotes or keywords of which one is under `cursor`, or else just before it. */
function partnersAt({ pairs }: Analysis, cursor: number): readonly Range[] {
  const at = (offset: number): readonly Range[] | undefined =>
    pairs.find(
      ({ ranges }) => ranges.length > 1 && ranges.some(({ from, to }) => from <= offset && offset < to),
    )?.ranges;
  return at(cursor) ?? at(cursor - 1) ?? [];
}

/** What lies of `ranges` after `start`, counted from there. At `PS2`, earlier lines are read but not painted. */
function after<T extends Range>(start: number, ranges: readonly T[]): T[] {
  return ranges
    .filter(({ to }) => to > start)
    .map((range) => ({ ...range, from: Math.max(0, range.from - start), to: range.to - start }));
}
