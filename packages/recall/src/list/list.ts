import { historyOf, type PluginApi, winner } from "@keyline/edit";
import { fingerprint } from "../record/format.ts";
import { type Recall, recalls } from "../record/recall.ts";
import type { AbandonedLines } from "./abandoned.ts";
import { Query } from "./match.ts";
import { Search } from "./search.ts";

/** Milliseconds of searching before a drawing, and between two looks for a key afterwards. */
const FIRST_SLICE = 3;
const SLICE = 1;
/** Milliseconds between drawings of a search that is still under way. */
const PROGRESS = 40;

/** What is known of an entry's last use. */
export interface Use {
  readonly time: number;
  /** Undefined for a line that was abandoned. */
  readonly status?: number;
}

/** The open list: its query, its filter, its matches and the choice among them. */
export class HistoryList {
  query: string;
  /** Whether only what was run in this directory is listed. */
  here: boolean;
  /** The first match on the screen, and how many were there. */
  top = 0;
  page = 1;
  readonly #api: PluginApi;
  readonly #abandoned: AbandonedLines;
  readonly #recall: Recall | undefined;
  readonly #loading: Promise<unknown>;
  #texts: readonly string[] = [];
  #current: { readonly search: Search; readonly query: string; readonly here: boolean } | undefined;
  /** The match that the user moved to. */
  #chosen: string | undefined;
  #loaded = false;
  #closed = false;
  #slice: NodeJS.Immediate | undefined;
  #drawnAt = 0;

  constructor(api: PluginApi, abandoned: AbandonedLines, query: string, here: boolean) {
    this.#api = api;
    this.#abandoned = abandoned;
    this.#recall = winner(api.editor, recalls);
    this.query = query;
    this.here = here;
    this.#gather();
    const history = historyOf(api.editor);
    const arrived = (): void => {
      if (this.#closed) return;
      this.#gather();
      api.editor.redraw();
    };
    this.#loaded = history.loaded;
    const loadHistory = async (): Promise<void> => {
      if (this.#loaded) return;
      await history.load();
      this.#loaded = true;
      arrived();
    };
    // The record decides what is forgotten, and what was run here.
    const loadRecord = async (): Promise<void> => {
      const known = this.#recall?.runs.next;
      await this.#recall?.refresh();
      if (this.#recall?.runs.next !== known) arrived();
    };
    this.#loading = Promise.all([loadHistory(), loadRecord()]);
    api.background(() => this.#loading);
  }

  /** The search for the query as it is now. A burst of keys starts only one, when it is first looked at. */
  get search(): Search {
    const { query, here } = this;
    const last = this.#current;
    if (last?.query === query && last.here === here) return last.search;
    if (last) this.#chosen = undefined;
    const wider = last && query.startsWith(last.query) ? last.search : undefined;
    const search = new Search(this.#texts, new Query(query), (text) => this.#admits(text), wider);
    this.#current = { search, query, here };
    search.advance(FIRST_SLICE);
    this.#drawnAt = performance.now();
    this.#refine();
    return search;
  }

  /** Whether better matches may yet come. */
  get searching(): boolean {
    return !this.#loaded || !this.search.done;
  }

  /** The place of the choice among the matches. */
  get index(): number {
    const { matches } = this.search;
    return this.#chosen === undefined
      ? 0
      : Math.max(
          0,
          matches.findIndex(({ text }) => text === this.#chosen),
        );
  }

  /** Moves the choice by `steps`, as far as there are matches. */
  move(steps: number): void {
    const { matches } = this.search;
    this.#chosen = matches[Math.max(0, Math.min(this.index + steps, matches.length - 1))]?.text;
  }

  /** Resolves with true once the matches are final. Whatever acts on them waits for it, so that haste changes nothing. */
  async finish(signal: AbortSignal): Promise<boolean> {
    await this.#loading;
    while (this.searching && !signal.aborted) await new Promise(setImmediate);
    return !signal.aborted;
  }

  /** The chosen match. */
  get choice(): string | undefined {
    return this.search.matches[this.index]?.text;
  }

  /** Takes the choice off the list, and keeps it from being suggested. False when there is none. */
  forget(): boolean {
    const { index } = this;
    const { matches } = this.search;
    const text = matches[index]?.text;
    if (text === undefined) return false;
    if (!this.#abandoned.delete(text)) this.#recall?.forget(text);
    this.#chosen = (matches[index + 1] ?? matches[index - 1])?.text;
    this.#gather();
    return true;
  }

  /** The last use of `text`, in this directory if the list is of that. */
  use(text: string): Use | undefined {
    const { directory } = this.#api.shell.facts;
    const abandoned = this.#abandoned.get(text);
    if (abandoned && (!this.here || abandoned.directory === directory)) return abandoned;
    const runs = this.#recall?.runs;
    return this.here ? runs?.latestIn(fingerprint(text), directory) : runs?.latest(fingerprint(text));
  }

  /** Stops the search. */
  close(): void {
    this.#closed = true;
    clearImmediate(this.#slice);
  }

  #admits(text: string): boolean {
    if (text.trim() === "" || (this.here && !this.use(text))) return false;
    return this.#abandoned.has(text) || !this.#recall?.runs.isForgotten(fingerprint(text));
  }

  #gather(): void {
    this.#texts = historyOf(this.#api.editor).entries.concat([...this.#abandoned.keys()]);
    this.#current = undefined;
  }

  #refine(): void {
    if (this.#closed || this.#current?.search.done !== false) return;
    this.#slice ??= setImmediate(() => {
      this.#slice = undefined;
      const search = this.#current?.search;
      if (!search) return;
      search.advance(SLICE);
      if (search.done || performance.now() - this.#drawnAt > PROGRESS) {
        this.#drawnAt = performance.now();
        this.#api.editor.redraw();
      }
      this.#refine();
    });
  }
}
