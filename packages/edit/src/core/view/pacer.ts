import type { Runtime } from "../host/runtime.ts";

/** Node reads a descriptor at most this often in one turn of its loop; so many bytes mean more are waiting. */
const READS_PER_TURN = 32;
/** Milliseconds that a stream of input may keep the screen from being drawn. */
const LONGEST_DELAY = 50;

/** Times drawing: once for each batch of input, as soon as the batch has been read. */
export class Pacer {
  readonly #runtime: Runtime;
  readonly #received: () => number;
  readonly #draw: () => void;
  /** Calls off the drawing that is due. */
  #unschedule: (() => void) | undefined;
  #seen = 0;
  #since = 0;

  /** `received` counts the bytes read so far. */
  constructor(runtime: Runtime, received: () => number, draw: () => void) {
    this.#runtime = runtime;
    this.#received = received;
    this.#draw = draw;
  }

  /** Whether a drawing is due. */
  get pending(): boolean {
    return this.#unschedule !== undefined;
  }

  /** Asks for a drawing. */
  request(): void {
    if (this.#unschedule) return;
    this.#since = Date.now();
    this.#unschedule = this.#runtime.defer(this.#turn);
  }

  /** Draws now. */
  flush(): void {
    this.cancel();
    this.#draw();
  }

  /** Drops a drawing that is due. */
  cancel(): void {
    this.#unschedule?.();
    this.#unschedule = undefined;
    this.#seen = this.#received();
  }

  readonly #turn = (): void => {
    const streaming = this.#received() - this.#seen >= READS_PER_TURN;
    this.#seen = this.#received();
    if (streaming && Date.now() - this.#since < LONGEST_DELAY)
      this.#unschedule = this.#runtime.defer(this.#turn);
    else this.flush();
  };
}
