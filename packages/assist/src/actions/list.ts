import {
  type EditorHandle,
  type Face,
  type Line,
  lineWidth,
  type PanelContent,
  type Run,
  truncateLine,
  wrapText,
} from "@keyline/edit";
import type { Say } from "../messages.ts";
import { allEntries, type Entry, findEntries } from "./catalogue.ts";

const MOST_ROWS = 10;
/** Rows for the whole description and all keys of the chosen action. */
const DETAIL_ROWS = 2;
/** The most columns for the keys and for the name. */
const KEYS = 18;
const NAME = 28;

/** The open list of actions: its query, its matches and the chosen one. */
export class ActionList {
  query = "";
  /** How far a page goes. */
  readonly page = MOST_ROWS;
  readonly #editor: EditorHandle;
  readonly #all: readonly Entry[];
  #matches: readonly Entry[];
  /** Nothing is chosen before the user has typed or moved, so that a stray Enter runs nothing. */
  #index = -1;
  #top = 0;

  constructor(editor: EditorHandle) {
    this.#editor = editor;
    this.#matches = this.#all = allEntries(editor);
  }

  /** What Enter runs. With no match that is the query as a name, so that the user is told what is wrong with it. */
  get choice(): Pick<Entry, "name" | "run"> | undefined {
    const name = this.query.trim();
    const run = (count: number | undefined): Promise<boolean> => this.#editor.call(name, { count });
    return this.#matches[this.#index] ?? (name ? { name, run } : undefined);
  }

  search(query: string): void {
    this.query = query;
    this.#matches = findEntries(this.#editor, this.#all, query);
    this.#index = query.trim() === "" ? -1 : 0;
    this.#top = 0;
  }

  move(by: number): void {
    this.#index = Math.max(0, Math.min(this.#index + by, this.#matches.length - 1));
  }

  /** The query, the matches around the choice, and the choice's description, in at most `rows` rows. */
  draw(say: Say, faces: Readonly<Record<"keys" | "note" | "selected", Face>>, rows: number): PanelContent {
    const { widths, size } = this.#editor.display;
    const note = faces.note.style;
    const matches = this.#matches;
    const room = Math.max(1, Math.min(MOST_ROWS, rows - 1 - DETAIL_ROWS));
    this.#top = Math.max(Math.min(this.#top, this.#index), this.#index - room + 1, 0);

    const typed: Line = [
      { text: `${say("actions")}> `, style: note },
      { text: this.query.slice(-Math.ceil(size.columns / 2)) },
    ];
    const column = lineWidth(typed, widths);
    const state =
      matches.length > 0 ? `${this.#index + 1}/${matches.length}  ${say("actionKeys")}` : say("noAction");
    const gap = size.columns - 1 - column - widths.of(state);
    const head = gap > 0 ? [...typed, { text: " ".repeat(gap) }, { text: state, style: note }] : typed;

    const cell = (run: Run, columns: number): Line => {
      const cut = truncateLine([run], columns, widths, "\u2026");
      return [...cut, { text: " ".repeat(columns + 1 - lineWidth(cut, widths)) }];
    };
    const keysWidth = Math.min(KEYS, size.columns >> 2);
    const nameWidth = Math.min(NAME, size.columns >> 1, Math.max(...matches.map(({ name }) => name.length)));
    const keysOf = ({ keys, keymap }: Entry): string =>
      `${keymap ? `${keymap}: ` : ""}${keys.toSorted((a, b) => a.length - b.length).join(", ")}`;
    const shown = matches.slice(this.#top, this.#top + room).map((entry, index): Line => {
      const line = [
        ...cell({ text: keysOf(entry), style: entry.keymap ? note : faces.keys.style }, keysWidth),
        ...cell({ text: entry.name }, nameWidth),
        ...cell(
          { text: entry.description, style: note },
          Math.max(0, size.columns - keysWidth - nameWidth - 4),
        ),
      ];
      return this.#top + index === this.#index
        ? line.map(({ text }) => ({ text, style: faces.selected.style }))
        : line;
    });
    const chosen = matches[this.#index];
    const whole = chosen && chosen.description + (chosen.keys.length > 0 ? ` (${keysOf(chosen)})` : "");
    const detail = whole ? wrapText(whole, size.columns, widths).slice(0, DETAIL_ROWS) : [];
    return { lines: [head, ...shown, ...detail.map((text) => [{ text }])], cursor: { row: 0, column } };
  }
}
