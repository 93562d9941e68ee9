import type { ReadStream, WriteStream } from "node:tty";
import type { Terminal, TerminalListener, TerminalSize } from "../core/host/terminal.ts";

/** A terminal on Node's streams. What the editor does not ask for goes back to `input`, for the program. */
export class StreamTerminal implements Terminal {
  readonly #input: ReadStream;
  readonly #output: WriteStream;
  #listener: TerminalListener | undefined;
  #unread: Buffer = Buffer.alloc(0);
  #wanted = 0;
  #wasRaw = false;

  constructor(input: ReadStream, output: WriteStream) {
    this.#input = input;
    this.#output = output;
  }

  size(): TerminalSize {
    return { columns: this.#output.columns || 80, rows: this.#output.rows || 24 };
  }

  write(bytes: Uint8Array): void {
    this.#output.write(bytes);
  }

  acquire(listener: TerminalListener): void {
    this.#listener = listener;
    this.#wasRaw = this.#input.isRaw;
    this.#input.setRawMode(true).on("data", this.#received).on("end", this.#hangUp).on("error", this.#hangUp);
    this.#output.on("resize", this.#resized);
    this.#input.resume();
  }

  want(count: number): void {
    this.#wanted = count;
    if (count > 0 && this.#unread.length > 0) queueMicrotask(this.#deliver);
  }

  release(): void {
    this.#listener = undefined;
    this.#wanted = 0;
    this.#input.off("data", this.#received).off("end", this.#hangUp).off("error", this.#hangUp);
    this.#output.off("resize", this.#resized);
    this.#input.setRawMode(this.#wasRaw).pause();
    if (this.#unread.length > 0 && !this.#input.readableEnded) this.#input.unshift(this.#unread);
    this.#unread = Buffer.alloc(0);
  }

  readonly #received = (chunk: Buffer | string): void => {
    this.#unread = Buffer.concat([this.#unread, Buffer.from(chunk)]);
    this.#deliver();
  };

  readonly #deliver = (): void => {
    const bytes = this.#unread.subarray(0, this.#wanted);
    this.#unread = this.#unread.subarray(bytes.length);
    if (bytes.length > 0) this.#listener?.input(bytes);
  };

  readonly #hangUp = (): void => this.#listener?.hangup();
  readonly #resized = (): void => this.#listener?.resize();
}
