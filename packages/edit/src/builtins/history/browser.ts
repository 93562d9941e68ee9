import type { HistoryChange } from "../../core/host/shell.ts";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { Keeper } from "../../core/plugins/keepers.ts";
import { definePoint } from "../../core/plugins/points.ts";
import type { Offset } from "../../core/state/change.ts";
import { applyTransaction, createState, type EditorState } from "../../core/state/state.ts";
import { loadHistory } from "./load.ts";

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
   * @returns The position, or undefined when none passes.
   */
  find(
    start: number,
    direction: HistoryDirection,
    test: (text: string) => boolean,
  ): Promise<number | undefined>;
}

/** Holds the editor's one {@link HistoryBrowser}. */
export const historyBrowsers = definePoint<HistoryBrowser>("history-browsers", { fixed: true });

/** The {@link HistoryBrowser} of the history plug-in. */
export class Browser implements HistoryBrowser {
  position = 0;
  readonly #editor: EditorHandle;
  #edits = new Map<number, EditorState>();

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  get oldest(): number {
    return this.#editor.shell.history.entries.length;
  }

  /** Forgets the place and the edits, for a new line. */
  restart(): void {
    this.position = 0;
    this.#edits.clear();
  }

  /** Carries the place and the edits over to the next helper. */
  keeper(): Keeper<{ position: number; edits: Map<number, EditorState> }> {
    return {
      save: () => ({ position: this.position, edits: this.#edits }),
      resume: ({ position, edits }) => {
        this.position = position;
        this.#edits = edits;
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
    return this.#edits.get(position)?.text ?? this.#editor.shell.history.entries[this.oldest - position];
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
    if (position > this.oldest) await loadHistory(this.#editor);
  }

  async find(
    start: number,
    direction: HistoryDirection,
    test: (text: string) => boolean,
  ): Promise<number | undefined> {
    for (let position = start; position >= 0; position += direction) {
      if (position > this.oldest) await this.reach(position);
      const text = this.textAt(position);
      if (text === undefined) break;
      if (test(text)) return position;
    }
    return undefined;
  }
}
