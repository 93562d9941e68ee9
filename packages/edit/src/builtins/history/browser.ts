import { historyOf } from "../../contracts/history.ts";
import type { HistoryChange } from "../../core/host/shell.ts";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { Keeper } from "../../core/plugins/keepers.ts";
import { definePoint } from "../../core/plugins/points.ts";
import type { Offset } from "../../core/state/change.ts";
import { applyTransaction, createState, type EditorState } from "../../core/state/state.ts";
import { loadNewest } from "./load.ts";

/** Which way to go through the history: 1 is towards older entries. */
export type HistoryDirection = 1 | -1;

/**
 * The editor's place in the history. A position counts back from the line being written, which is 0; the
 * newest entry is 1. Edits to an entry last until the line ends, and never reach the shell's list.
 */
export interface HistoryBrowser {
  /** The position whose text is being edited. */
  readonly position: number;
  /** The position of the oldest entry that has been loaded. */
  readonly oldest: number;
  /** Whether the user has stepped to this entry and not yet moved in it or edited it, so that Up and Down pass it. */
  readonly passing: boolean;
  /**
   * Counts entries from the current one, without those of other shells. It moves nothing.
   * @param count How many: older ones if positive, newer ones if negative.
   * @returns The position reached, or the last one that way.
   */
  neighbour(count: number): Promise<number>;
  /**
   * @param position 0 for the line being written, 1 for the newest entry.
   * @returns The text at `position` with its edits, or undefined past either end.
   */
  textAt(position: number): string | undefined;
  /**
   * Shows the text at `position`, with the cursor at `cursor` or its end. False past either end.
   * @param position 0 for the line being written, 1 for the newest entry.
   * @param cursor An offset in that text.
   * @returns Whether there is such a position.
   */
  goTo(position: number, cursor?: Offset): boolean;
  /**
   * The first position from `start` on, going in `direction`, whose text passes `test`.
   * @param start The first position to try.
   * @param direction 1 for older entries, -1 for newer ones.
   * @param test Is given each text, with its edits.
   * @param own Whether the commands of other shells are left out.
   * @returns The position, or undefined when none passes.
   */
  find(
    start: number,
    direction: HistoryDirection,
    test: (text: string) => boolean,
    own?: boolean,
  ): Promise<number | undefined>;
}

/** Holds the editor's one {@link HistoryBrowser}. */
export const historyBrowsers = definePoint<HistoryBrowser>("history-browsers", { fixed: true });

/** The {@link HistoryBrowser} of the history plug-in. */
export class Browser implements HistoryBrowser {
  position = 0;
  readonly #editor: EditorHandle;
  #edits = new Map<number, EditorState>();
  /** Where the last count of entries ended, until the running widget is over. */
  #counted: number | undefined;
  #arrival: EditorState | undefined;

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  get oldest(): number {
    return historyOf(this.#editor).entries.length;
  }

  get passing(): boolean {
    const { text, cursor } = this.#editor.state;
    return this.position > 0 && this.#arrival?.text === text && this.#arrival.cursor === cursor;
  }

  /** Takes note of what a widget has left. Modes place the cursor after they have gone to an entry. */
  afterWidget(): void {
    if (this.#counted === this.position) this.#arrival = this.#editor.state;
    else if (!this.passing) this.#arrival = undefined;
    this.#counted = undefined;
  }

  /** Forgets the place and the edits, for a new line. */
  restart(): void {
    this.position = 0;
    this.#edits.clear();
    this.#arrival = undefined;
  }

  /** Carries the place and the edits over to the next helper. */
  keeper(): Keeper<{ position: number; edits: Map<number, EditorState>; passing: boolean }> {
    return {
      save: () => ({ position: this.position, edits: this.#edits, passing: this.passing }),
      resume: ({ position, edits, passing }) => {
        this.position = position;
        this.#edits = edits;
        this.#arrival = passing ? this.#editor.state : undefined;
      },
    };
  }

  /** Stays on the same entries when newer ones come. */
  follow(change: HistoryChange): void {
    if (change.kind !== "append") return;
    const shift = (position: number): number => (position === 0 ? 0 : position + change.entries.length);
    this.position = shift(this.position);
    this.#edits = new Map([...this.#edits].map(([position, state]) => [shift(position), state]));
  }

  textAt(position: number): string | undefined {
    if (position === this.position) return this.#editor.state.text;
    return this.#edits.get(position)?.text ?? historyOf(this.#editor).entries[this.oldest - position];
  }

  goTo(position: number, cursor?: Offset): boolean {
    const text = this.textAt(position);
    if (text === undefined) return false;
    const { state } = this.#editor;
    this.#edits.set(this.position, state);
    const target = this.#edits.get(position) ?? createState(text);
    this.position = position;
    const place = { cursor: cursor ?? text.length, mark: 0, selecting: false, overwrite: state.overwrite };
    this.#editor.setState(applyTransaction(target, place));
    return true;
  }

  /** Resolves once `position` is loaded, or the whole list is, or the user gives up. */
  async reach(position: number): Promise<void> {
    const history = historyOf(this.#editor);
    if (position <= this.oldest || history.loaded) return;
    await this.#editor.interruptible(() => loadNewest(history, position));
  }

  async neighbour(count: number): Promise<number> {
    const direction = count < 0 ? -1 : 1;
    let reached = this.position;
    for (let left = Math.abs(count), at = reached + direction; left > 0 && at >= 0; at += direction) {
      if (at > this.oldest) await this.reach(at);
      if (at > this.oldest) break;
      if (!this.#isOwn(at)) continue;
      reached = at;
      left--;
    }
    this.#counted = reached === this.position ? undefined : reached;
    return reached;
  }

  /** The position of the entry that holds the one at `index` of the shell's list; 0 past its end. */
  positionOf(index: number): number {
    const history = historyOf(this.#editor);
    let found = 0;
    for (let position = 1; position <= this.oldest; position++) {
      const origin = history.origin(this.oldest - position);
      if (origin === undefined) continue;
      if (origin < index) break;
      found = position;
    }
    return found;
  }

  async find(
    start: number,
    direction: HistoryDirection,
    test: (text: string) => boolean,
    own = false,
  ): Promise<number | undefined> {
    for (let position = start; position >= 0; position += direction) {
      if (position > this.oldest) await this.reach(position);
      const text = this.textAt(position);
      if (text === undefined) break;
      if ((!own || this.#isOwn(position)) && test(text)) return position;
    }
    return undefined;
  }

  #isOwn(position: number): boolean {
    return position === 0 || historyOf(this.#editor).origin(this.oldest - position) !== undefined;
  }
}
