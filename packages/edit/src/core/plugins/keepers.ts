import type { Disposable } from "../disposable.ts";

/**
 * Carries some of a plug-in's state from one helper to the next. A helper exits when it has been idle for a
 * while, and the next key starts another.
 */
export interface Keeper<T> {
  /**
   * It is called often, so it only gathers what is at hand.
   * @returns Plain data: what `structuredClone` can copy, without instances of your own classes.
   */
  save?(): T;
  /**
   * Takes back what outlasts a line. It runs before the new helper's first `prompt` event.
   * @param saved What `save` gave.
   */
  restore?(saved: T): void;
  /**
   * Takes back what belongs to one line. It runs after that event, and only if the same line goes on.
   * @param saved What `save` gave.
   * @returns Anything. The editor waits for a promise.
   */
  resume?(saved: T): unknown;
  /** @returns Whether something is under way that `save` cannot hold. The helper then stays. */
  busy?(): boolean;
}

/** The keepers of one editor, and the state that an earlier editor left for them. */
export class Keepers {
  readonly #keepers = new Map<string, Keeper<unknown>>();
  /** State whose keeper has not come yet, as that of a part which is loaded on first use. */
  #unclaimed = new Map<string, unknown>();
  #toResume: ReadonlyMap<string, unknown> = new Map();
  readonly #attempt: (task: () => unknown) => Promise<void> | undefined;

  /** `attempt` runs a task and deals with its errors. */
  constructor(attempt: (task: () => unknown) => Promise<void> | undefined) {
    this.#attempt = attempt;
  }

  get busy(): boolean {
    let busy = false;
    for (const keeper of [...this.#keepers.values()])
      this.#attempt(() => (busy ||= keeper.busy?.() === true));
    return busy;
  }

  add(name: string, keeper: Keeper<unknown>): Disposable {
    this.#keepers.set(name, keeper);
    this.#claim(name, keeper);
    return { dispose: () => void (this.#keepers.get(name) === keeper && this.#keepers.delete(name)) };
  }

  save(): Map<string, unknown> {
    const parts = new Map(this.#unclaimed);
    for (const [name, keeper] of [...this.#keepers]) {
      this.#attempt(() => keeper.save && parts.set(name, keeper.save()));
    }
    return parts;
  }

  restore(parts: ReadonlyMap<string, unknown>): void {
    this.#unclaimed = new Map(parts);
    this.#toResume = parts;
    for (const [name, keeper] of [...this.#keepers]) this.#claim(name, keeper);
  }

  /** Ends the restoring. With `sameLine`, the keepers get what belongs to the line too. */
  async resume(sameLine: boolean): Promise<void> {
    const parts = this.#toResume;
    this.#toResume = new Map();
    for (const [name, saved] of sameLine ? parts : []) {
      await this.#attempt(() => this.#keepers.get(name)?.resume?.(saved));
    }
  }

  #claim(name: string, keeper: Keeper<unknown>): void {
    const saved = this.#unclaimed.get(name);
    if (this.#unclaimed.delete(name)) this.#attempt(() => keeper.restore?.(saved));
  }
}
