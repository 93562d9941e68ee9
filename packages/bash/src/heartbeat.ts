/** Milliseconds from the start of some work until Bash is told that it is over. */
const BEAT = 250;
/** The least milliseconds between two reports of progress. */
const PROGRESS = 500;

/**
 * Lets Bash tell a hung helper from an idle one, though neither has a timer while idle. Bash waits with a
 * time limit from each message, or `work`, until `rest`, which only a live event loop can send.
 */
export class Heartbeat {
  readonly #tell: (words: readonly string[]) => void;
  readonly #stuck: () => boolean;
  #timer: NodeJS.Timeout | undefined;
  #toldAt = 0;
  #allowances = 1;

  /**
   * `tell` sends words that get no answer.
   * `stuck` says that the user waits although the event loop runs, as for a promise that never settles.
   */
  constructor(tell: (words: readonly string[]) => void, stuck: () => boolean) {
    this.#tell = tell;
    this.#stuck = stuck;
  }

  /** Work begins that Bash does not know of. */
  work(): void {
    if (!this.#timer) this.#tellWork();
  }

  /** A step of work is done. Bash's time limit starts anew, even if the event loop has had no turn. */
  progress(): void {
    if (Math.abs(Date.now() - this.#toldAt) >= PROGRESS) this.#tellWork();
  }

  /** From now on, a step of work may take `times` the usual limit. */
  allow(times: number): void {
    if (times === this.#allowances) return;
    this.#allowances = times;
    this.#tellWork();
  }

  /** Runs `wait`, which blocks for as long as somebody else likes. Bash sets it no limit. */
  excuse(wait: () => void): void {
    this.#tell(["rest"]);
    wait();
    this.#tellWork();
  }

  /** Work begins that Bash waits for. */
  expected(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#stuck()) return this.expected();
      this.#tell(["rest"]);
    }, BEAT).unref();
  }

  #tellWork(): void {
    this.#toldAt = Date.now();
    this.#tell(this.#allowances > 1 ? ["work", String(this.#allowances)] : ["work"]);
    this.expected();
  }
}
