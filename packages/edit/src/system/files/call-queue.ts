import { dirname, setWeakTimeout } from "../platform.ts";
import { poolThreads } from "../process.ts";

/** A place did not answer in time, so nothing is known about it. */
export class SlowFileError extends Error {
  override readonly name = "SlowFileError";
}

/** Milliseconds after which a call counts as stuck, and the next one starts without it. */
const PATIENCE = 150;

interface Call {
  readonly path: string;
  /** Whether anybody still waits for it. */
  wanted(): boolean;
  run(): Promise<void>;
  drop(): void;
}

const within = (path: string, place: string): boolean => path === place || path.startsWith(`${place}/`);

/**
 * Lets calls into the thread pool one at a time. The system cannot cancel a call, so one that is stuck closes
 * its path, and all below it, until it returns; two in one folder close that folder.
 */
export class CallQueue {
  readonly #stuck = new Set<Call>();
  readonly #mostStuck: number;
  #queue: Call[] = [];
  #running: Call | undefined;

  /** One of the pool's `threads` is always left to others. */
  constructor(threads: number = poolThreads()) {
    this.#mostStuck = Math.max(1, threads - 1);
  }

  /** Whether some call is stuck. */
  get stuck(): boolean {
    return this.#stuck.size > 0;
  }

  /** Runs `task`, which touches `path`, in its turn. Rejects if it is no longer `wanted` before then. */
  run<T>(path: string, wanted: () => boolean, task: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const drop = (): void => reject(new SlowFileError(path));
      this.#queue.push({ path, wanted, drop, run: () => task().then(resolve, reject) });
      this.#next();
    });
  }

  #closed(path: string): boolean {
    const stuck = [...this.#stuck].map((call) => call.path);
    const shared = stuck.map(dirname).filter((folder, index, all) => all.indexOf(folder) < index);
    return [...stuck, ...shared].some((place) => within(path, place));
  }

  #next(): void {
    if (this.#running) return;
    if (this.stuck) {
      for (const call of this.#queue.splice(0)) call.wanted() ? this.#queue.push(call) : call.drop();
    }
    while (!this.#running && this.#stuck.size < this.#mostStuck) {
      const index = this.#queue.findIndex(({ path }) => !this.stuck || !this.#closed(path));
      const [call] = index < 0 ? [] : this.#queue.splice(index, 1);
      if (!call) return;
      if (call.wanted()) this.#start(call);
      else call.drop();
    }
  }

  #start(call: Call): void {
    this.#running = call;
    const leave = (): void => {
      if (this.#running === call) this.#running = undefined;
      this.#next();
    };
    const timer = setWeakTimeout(() => {
      this.#stuck.add(call);
      leave();
    }, PATIENCE);
    void call.run().then(() => {
      clearTimeout(timer);
      this.#stuck.delete(call);
      leave();
    });
  }
}
