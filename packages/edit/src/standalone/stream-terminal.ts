import type { EventEmitter } from "node:events";
import { encodeText } from "@keyline/decoder";
import type { Terminal, TerminalListener, TerminalSize } from "../core/host/terminal.ts";
import { toBuffer } from "../system/platform.ts";
import { bytesOf, type Chunk, joinBytes, putBack, type Refillable, takeLeftOver } from "./chunks.ts";
import { restoreAtEnd } from "./process.ts";

/** A stream that says `isTTY`. That of an SSH session or a test may have little else of a terminal's. */
export interface TerminalInput extends Pick<EventEmitter, "on" | "off">, Refillable {
  readonly isRaw?: boolean;
  setRawMode?(raw: boolean): unknown;
  pause?(): unknown;
  resume?(): unknown;
}

/** See {@link TerminalInput}. */
export interface TerminalOutput extends Partial<Pick<EventEmitter, "on" | "off">> {
  readonly columns?: number;
  readonly rows?: number;
  readonly writable?: boolean;
  write(bytes: Uint8Array): unknown;
}

const ENDINGS = ["end", "close", "error"];

/** A terminal on Node's streams. What the editor does not ask for goes back to `input`, for the program. */
export class StreamTerminal implements Terminal {
  readonly #input: TerminalInput;
  readonly #output: TerminalOutput;
  readonly #lend: (done: Promise<void>) => void;
  #listener: TerminalListener | undefined;
  #unread: Uint8Array = new Uint8Array();
  #wanted = 0;
  #wasRaw = false;
  #ended = false;
  #undo = "";
  #unguard: (() => void) | undefined;

  /** `lend` has the editor give the terminal back until `done`. */
  constructor(input: TerminalInput, output: TerminalOutput, lend: (done: Promise<void>) => void) {
    this.#input = input;
    this.#output = output;
    this.#lend = lend;
  }

  size(): TerminalSize {
    return { columns: this.#output.columns || 80, rows: this.#output.rows || 24 };
  }

  write(bytes: Uint8Array): void {
    if (this.#output.writable !== false) this.#output.write(toBuffer(bytes));
  }

  undoOnExit(ansi: string): void {
    this.#undo = ansi;
  }

  acquire(listener: TerminalListener): void {
    const input = this.#input;
    this.#listener = listener;
    this.#wasRaw = input.isRaw === true;
    this.#unread = takeLeftOver(input);
    this.#ended ||= input.readableEnded === true || input.destroyed === true;
    this.#unguard = restoreAtEnd({ restore: () => this.#restore(), lend: this.#lend });
    for (const event of ENDINGS) input.on(event, this.#end);
    input.setRawMode?.(true);
    input.on("data", this.#received);
    this.#output.on?.("resize", this.#resized);
    input.resume?.();
  }

  want(count: number): void {
    this.#wanted = count;
    if (count === 0) return;
    if (this.#unread.length > 0) queueMicrotask(this.#deliver);
    else if (this.#ended) setTimeout(this.#hangUp);
  }

  release(): void {
    const input = this.#input;
    this.#listener = undefined;
    this.#wanted = 0;
    this.#unguard?.();
    input.off("data", this.#received);
    this.#output.off?.("resize", this.#resized);
    input.setRawMode?.(this.#wasRaw);
    input.pause?.();
    for (const event of ENDINGS) input.off(event, this.#end);
    putBack(input, this.#unread);
    this.#unread = new Uint8Array();
  }

  #restore(): void {
    if (!this.#listener) return;
    try {
      if (this.#undo) this.write(encodeText(this.#undo));
      this.#input.setRawMode?.(this.#wasRaw);
    } catch {
      // The terminal has gone, and must not change how the program ends.
    }
  }

  readonly #received = (chunk: Chunk): void => {
    this.#unread = joinBytes([this.#unread, bytesOf(chunk)]);
    this.#deliver();
  };

  readonly #deliver = (): void => {
    const bytes = this.#unread.subarray(0, this.#wanted);
    this.#unread = this.#unread.subarray(bytes.length);
    if (bytes.length > 0) this.#listener?.input(bytes);
  };

  readonly #end = (): void => {
    this.#ended = true;
    setTimeout(this.#hangUp);
  };

  /** Keys that came before the end are handled first. */
  readonly #hangUp = (): void => {
    if (this.#unread.length === 0 && this.#wanted > 0) this.#listener?.hangup();
  };

  readonly #resized = (): void => this.#listener?.resize();
}
