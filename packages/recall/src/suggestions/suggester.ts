import {
  type Disposable,
  definePoint,
  type EditorState,
  modeRole,
  nextGrapheme,
  type Offset,
  type Option,
  type PluginApi,
  previousGrapheme,
} from "@keyline/edit";
import type { HistoryIndex } from "./history-index.ts";
import { findSuggestion } from "./search.ts";

/** The proposal to put `addition` into `text` at `at`. */
export interface Suggestion {
  readonly text: string;
  readonly at: Offset;
  readonly addition: string;
}

/** Rows that a suggestion may add. More would scroll output away, and push a menu down, for the sake of a guess. */
const MOST_ROWS = 3;

/** The start of `addition` that is shown in a terminal of `columns`, and whether more than blanks is left out. */
export function shownPart(addition: string, columns: number): { text: string; cut: boolean } {
  const [line = ""] = addition.split("\n", 1);
  const limit = MOST_ROWS * columns;
  const text = line.length > limit ? line.slice(0, previousGrapheme(line, limit + 1)) : line;
  return { text, cut: addition.slice(text.length).trim() !== "" };
}

/** Holds the editor's one {@link Suggester}. */
export const suggesters = definePoint<Suggester>("suggesters", { fixed: true });

/** Keeps the suggestion in step with the line. */
export class Suggester {
  readonly #api: PluginApi;
  readonly #index: HistoryIndex;
  readonly #delay: Option<number | undefined>;
  #suggestion: Suggestion | undefined;
  /** The line for which a search is yet to begin. */
  #due: Pick<EditorState, "text" | "cursor"> | undefined;
  #search: AbortController | undefined;
  #searching: Promise<void> | undefined;
  #timer: Disposable | undefined;

  constructor(api: PluginApi, index: HistoryIndex, delay: Option<number | undefined>) {
    this.#api = api;
    this.#index = index;
    this.#delay = delay;
    api.keep("suggestion", {
      save: () => this.#suggestion,
      resume: (saved) => {
        this.#suggestion = saved;
      },
      busy: () => this.#searching !== undefined,
    });
  }

  /** The suggestion for the line as it is. Typing along one shortens it, and starts no search. */
  get current(): Suggestion | undefined {
    const known = this.#suggestion;
    if (!known) return undefined;
    const { editor } = this.#api;
    const { text, cursor } = editor.state;
    if (modeRole(editor) === "normal") {
      const onLast = known.at === text.length && nextGrapheme(text, cursor) === known.at;
      return text === known.text && onLast ? known : undefined;
    }
    const typed = cursor - known.at;
    // Of a word that has been typed out, the blank after it is no suggestion.
    if (typed < 0 || typed >= (typed > 0 ? known.addition.trimEnd() : known.addition).length)
      return undefined;
    const expected =
      known.text.slice(0, known.at) + known.addition.slice(0, typed) + known.text.slice(known.at);
    return text === expected ? { text, at: cursor, addition: known.addition.slice(typed) } : undefined;
  }

  /** Whether there is a suggestion, or may be one without another key. */
  get expected(): boolean {
    return this.#due !== undefined || this.#searching !== undefined || this.current !== undefined;
  }

  /** Brings on the suggestion that a pause would have shown. Gives a promise when a source takes its time. */
  settle(): Promise<void> | undefined {
    this.update();
    const searching = this.#searching;
    if (!searching) return undefined;
    return this.#api.editor
      .interruptible(() => searching.then(() => true))
      .then((finished) => (finished ? undefined : this.clear()));
  }

  /** Drops the suggestion and any search for one. */
  clear(): void {
    this.#search?.abort();
    this.#timer?.dispose();
    this.#suggestion = this.#search = this.#searching = this.#timer = this.#due = undefined;
  }

  /** Asks for a suggestion for the line as it is now, after `delay` milliseconds. */
  renew(delay = this.#delay.value ?? 0): void {
    const kept = this.current;
    this.clear();
    this.#suggestion = kept;
    if (kept) return;
    const { state } = this.#api.editor;
    if (delay <= 1) this.#due = state;
    else {
      this.#timer = this.#api.after(delay, () => {
        this.#due = state;
        this.#api.editor.redraw();
      });
    }
  }

  /** Searches if that is due. Drawing calls it, so a burst of keys makes one search. */
  update(): void {
    if (!this.#due) return;
    const { text, cursor } = this.#due;
    this.#due = undefined;
    const { editor } = this.#api;
    this.#search = new AbortController();
    const { signal } = this.#search;
    const keep = (addition: string | undefined): void => {
      if (addition !== undefined) this.#suggestion = { text, at: cursor, addition };
    };
    const found = findSuggestion({ editor, text, cursor, signal, history: () => this.#index.matches(text) });
    if (!(found instanceof Promise)) {
      keep(found);
      return;
    }
    const finish = (addition?: string): void => {
      if (signal.aborted) return;
      this.#searching = undefined;
      keep(addition);
      if (addition !== undefined) editor.redraw();
    };
    this.#searching = found.then(finish, () => finish());
    // This reports a failure.
    this.#api.background(async () => void (await found));
  }
}
