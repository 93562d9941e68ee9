import type { Input } from "./input.ts";

/** Where a cursor is, counted from 0 at the top left of the screen. */
export interface ScreenPosition {
  /** Rows from the top. */
  readonly row: number;
  /** Cells from the left edge. */
  readonly column: number;
}

/** Asks a terminal where its cursor is. */
export const CURSOR_QUERY = "\x1b[6n";

/** Milliseconds after a query for which the end of a line waits, lest the answer reach the command. */
const ANSWER_WAIT = 250;

interface Query {
  readonly expected: number;
  readonly positions: ScreenPosition[];
  readonly resolve: (positions: ScreenPosition[]) => void;
}

/** The cursor queries that the terminal has not answered yet. */
export class CursorQueries {
  readonly #input: Input;
  readonly #open: Query[] = [];
  #sentAt = 0;
  #onAnswered: (() => void) | undefined;

  constructor(input: Input) {
    this.#input = input;
  }

  /** Whether any is unanswered. */
  get pending(): boolean {
    return this.#open.length > 0;
  }

  /** The answers to the queries in `probe`, which the caller sends. */
  expect(probe: string): Promise<ScreenPosition[]> {
    const expected = probe.split(CURSOR_QUERY).length - 1;
    if (expected === 0) return Promise.resolve([]);
    for (let count = 0; count < expected; count++) this.#input.decoder.expectCursorReport();
    this.#sentAt = Date.now();
    return new Promise((resolve) => this.#open.push({ expected, positions: [], resolve }));
  }

  /** Takes the parameters of a cursor position report. */
  answer([row = 1, column = 1]: readonly number[]): void {
    const [query] = this.#open;
    if (!query || query.positions.push({ row: row - 1, column: column - 1 }) < query.expected) return;
    this.#open.shift();
    query.resolve(query.positions);
    if (this.#open.length === 0) this.#onAnswered?.();
  }

  /** Reads the answers that are probably on their way, for `patience` milliseconds, and gives up on the rest. */
  async settle(patience = ANSWER_WAIT): Promise<void> {
    const wait = this.#sentAt + patience - Date.now();
    if (this.#open.length > 0 && wait > 0) {
      const done = new AbortController();
      this.#onAnswered = () => done.abort();
      const timer = setTimeout(this.#onAnswered, wait);
      await this.#input.readUntil(done.signal);
      clearTimeout(timer);
    }
    for (const { resolve } of this.#open.splice(0)) resolve([]);
  }
}
