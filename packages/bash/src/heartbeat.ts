/** Milliseconds from the start of some work until Bash is told that it is over. */
const BEAT = 250;

/**
 * Lets Bash tell a hung helper from an idle one, though neither has a timer while idle. Bash waits with a
 * time limit from each message, or `work`, until `rest`, which only a live event loop can send.
 */
export class Heartbeat {
  readonly #tell: (words: readonly string[]) => void;
  readonly #stuck: () => boolean;
  #timer: NodeJS.Timeout | undefined;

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
    if (!this.#timer) this.#tell(["work"]);
    this.expected();
  }

  /** Runs `wait`, which blocks for as long as somebody else likes. Bash sets it no limit. */
  excuse(wait: () => void): void {
    this.#tell(["rest"]);
    wait();
    this.#tell(["work"]);
    this.expected();
  }

  /** Work begins that Bash waits for. */
  expected(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#stuck()) return this.expected();
      this.#tell(["rest"]);
    }, BEAT).unref();
  }
}
