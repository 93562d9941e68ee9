import { type Charset, Decoder, type InputEvent } from "@keyline/decoder";
import type { Runtime } from "../host/runtime.ts";
import type { Terminal } from "../host/terminal.ts";
import type { Keystroke } from "./keystroke.ts";

/** Milliseconds of silence after which an escape sequence or a paste is taken to have lost its end. */
const PATIENCE = { sequence: 1000, paste: 30_000 };
/** Inside a paste, a read takes no more than what is missing of this marker, so it never passes the end. */
const PASTE_END = "\x1b[201~";
/** Past this many bytes of one paste or sequence, speed matters more than leaving later keys to the command. */
const CAREFUL_PASTE = 1 << 16;
const ESC = 0x1b;
const BULK_READ = 1 << 16;
/** The least milliseconds for which a long replay runs between two looks at the terminal. */
const REPLAY_SLICE = 200;

/**
 * The most milliseconds for which keys stay unread in the terminal. A program that starts within that time, such
 * as fzf, still gets them; once they are read, nothing can put them back.
 */
export const UNREAD_LIMIT = 1500;

/** What {@link Input} needs from its editor. */
export interface InputOwner {
  /** The keystroke that `event` is, or undefined when it has been dealt with otherwise. */
  interpret(event: InputEvent): Keystroke | undefined;
  /** A keystroke from the terminal is handed out for the first time. */
  typed(keystroke: Keystroke): void;
}

/** The keys that wait to be handled. The terminal is read only while somebody waits for one. */
export class Input {
  readonly decoder = new Decoder();
  /** Milliseconds to wait before a lone Escape counts as a key. */
  escapeWait = 10;
  /** Bytes read so far. */
  received = 0;
  readonly runtime: Runtime;
  readonly #terminal: Terminal;
  readonly #owner: InputOwner;
  /** Keys that were put back or fed, next one last. They come before all typed keys. */
  #ahead: { readonly keystroke: Keystroke; readonly fed: boolean }[] = [];
  readonly #typed: Keystroke[] = [];
  readonly #fedKeys = new WeakSet<Keystroke>();
  readonly #waiters = new Set<() => void>();
  #canceller: Keystroke | undefined;
  #takers = 0;
  /** While fed keys follow one another, when to look at the terminal next. */
  #lookAt: number | undefined;
  #held = false;
  #pasted = 0;
  /** Bytes read since an unfinished escape sequence began. */
  #inSequence = 0;
  #endMatched = 0;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(terminal: Terminal, runtime: Runtime, owner: InputOwner) {
    this.runtime = runtime;
    this.#terminal = terminal;
    this.#owner = owner;
  }

  /** The encoding of typed text. */
  get encoding(): "UTF-8" | "C" {
    return this.decoder.encoding;
  }

  set encoding(encoding: "UTF-8" | "C") {
    this.decoder.encoding = encoding;
  }

  /** The character set of typed text, unless the encoding is `C`. */
  get charset(): Charset {
    return this.decoder.charset;
  }

  set charset(charset: Charset) {
    this.decoder.charset = charset;
  }

  /** Whether nothing goes on until a key comes. Watching for one during other work does not count. */
  get starved(): boolean {
    return this.#held && this.#takers > 0 && this.#waiters.size > 0;
  }

  /** Whether bytes have been read that only time will turn into a key. */
  get undecided(): boolean {
    return this.#flushTimer !== undefined;
  }

  /** Whether a key can be had without reading. */
  get queued(): boolean {
    return this.#ahead.length > 0 || this.#typed.length > 0;
  }

  /** Says whether the terminal is ours to read. */
  hold(held: boolean): void {
    this.#held = held;
    this.#adjust();
  }

  /** Takes bytes from the terminal. */
  receive(bytes: Uint8Array): void {
    this.received += bytes.length;
    const events = this.decoder.write(bytes);
    if (this.decoder.pending === "paste") this.#followPaste(bytes);
    else this.#pasted = this.#endMatched = 0;
    this.#inSequence += bytes.length;
    this.#enqueue(events);
  }

  /** The next key; undefined after `timeout` milliseconds. Rejects when `signal` aborts. */
  async next(signal: AbortSignal, timeout?: number): Promise<Keystroke | undefined> {
    signal.throwIfAborted();
    if (!this.#ahead.at(-1)?.fed) this.#lookAt = undefined;
    else if (this.#lookAt === undefined) this.#lookAt = Date.now() + UNREAD_LIMIT;
    else if (Date.now() >= this.#lookAt) await this.#lookUp(signal);
    if (!this.queued) {
      this.#takers++;
      await this.arrival(signal, timeout);
      this.#takers--;
    }
    signal.throwIfAborted();
    const again = this.#ahead.pop();
    if (again) return again.keystroke;
    const keystroke = this.#typed.shift();
    if (keystroke === this.#canceller) this.#canceller = undefined;
    if (keystroke) this.#owner.typed(keystroke);
    return keystroke;
  }

  /** The keys from the terminal that have been read and not yet handled. */
  get typed(): readonly Keystroke[] {
    return this.#typed;
  }

  /** Whether a key that has called off a task still waits among them. */
  get cancelling(): boolean {
    return this.#canceller !== undefined;
  }

  /** Notes that the waiting `keystroke` has called off a task. With `drop`, the keys before it are forgotten. */
  cancelWith(keystroke: Keystroke, drop: boolean): void {
    this.#canceller = keystroke;
    if (drop) this.#typed.splice(0, this.#typed.indexOf(keystroke));
  }

  /** Keeps reading, and queues the keys, until `signal` aborts. */
  async readUntil(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) await this.arrival(signal);
  }

  /** Puts back keys that `next` gave. */
  unread(keystrokes: readonly Keystroke[]): void {
    for (const keystroke of keystrokes.toReversed()) {
      this.#ahead.push({ keystroke, fed: this.#fedKeys.has(keystroke) });
    }
  }

  /** Queues keys that nobody typed, ahead of all others. */
  feed(keystrokes: readonly Keystroke[]): void {
    const copies = keystrokes.map((keystroke) => ({ ...keystroke }));
    for (const copy of copies) this.#fedKeys.add(copy);
    this.unread(copies);
    this.#wake();
  }

  /** Whether `keystroke` was fed, as by a macro. */
  wasFed(keystroke: Keystroke): boolean {
    return this.#fedKeys.has(keystroke);
  }

  /** Forgets the fed keys that are still queued. */
  dropFed(): void {
    this.#ahead = this.#ahead.filter(({ fed }) => !fed);
  }

  /** Reads until there is a new key, `timeout` milliseconds have passed, or `signal` aborts. */
  arrival(signal: AbortSignal, timeout?: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", wake);
        this.#waiters.delete(wake);
        this.#adjust();
        resolve();
      };
      const timer = timeout === undefined ? undefined : this.#afterInput(timeout, wake);
      signal.addEventListener("abort", wake);
      this.#waiters.add(wake);
      this.#adjust();
    });
  }

  /** In a long replay, lets the screen be drawn and the terminal be read. Ctrl-C ends the replay. */
  async #lookUp(signal: AbortSignal): Promise<void> {
    const paused = Date.now();
    for (let seen = -1; seen < this.#typed.length; await this.arrival(signal, 0)) seen = this.#typed.length;
    this.#lookAt = Date.now() + Math.max(REPLAY_SLICE, 4 * (Date.now() - paused));
    const interrupt = this.#typed.find(({ key }) => key === "C-c");
    if (!interrupt) return;
    this.dropFed();
    this.cancelWith(interrupt, true);
  }

  #enqueue(events: readonly InputEvent[]): void {
    const before = this.#typed.length;
    for (const event of events) {
      const keystroke = this.#owner.interpret(event);
      if (keystroke) this.#typed.push(keystroke);
    }
    if (this.#typed.length > before) this.#wake();
    this.#adjust();
  }

  #wake(): void {
    for (const wake of [...this.#waiters]) wake();
  }

  #followPaste(bytes: Uint8Array): void {
    this.#pasted += bytes.length;
    for (const byte of bytes.subarray(-PASTE_END.length)) {
      if (byte === PASTE_END.charCodeAt(this.#endMatched)) this.#endMatched++;
      else this.#endMatched = byte === ESC ? 1 : 0;
    }
  }

  #adjust(): void {
    clearTimeout(this.#flushTimer);
    this.#flushTimer = undefined;
    if (!this.#held) return;
    const { pending } = this.decoder;
    if (pending !== "sequence") this.#inSequence = 0;
    const waiting = this.#waiters.size > 0;
    const inPaste = this.#pasted > CAREFUL_PASTE ? BULK_READ : PASTE_END.length - this.#endMatched;
    if (waiting && pending === "paste")
      this.#terminal.want(inPaste, this.#endMatched === 0 ? ESC : undefined);
    else if (waiting) this.#terminal.want(this.#inSequence > CAREFUL_PASTE ? BULK_READ : 1);
    else this.#terminal.want(0);
    if (!waiting || pending === "none") return;
    const timer = this.#afterInput(pending === "escape" ? this.escapeWait : PATIENCE[pending], () => {
      if (this.#flushTimer === timer) this.#enqueue(this.decoder.flush());
    });
    this.#flushTimer = timer;
  }

  /** A time-out that lets input be read first: after a stall, timers would fire ahead of waiting bytes. */
  #afterInput(milliseconds: number, expire: () => void): ReturnType<typeof setTimeout> {
    return setTimeout(() => this.runtime.defer(expire), milliseconds);
  }
}
