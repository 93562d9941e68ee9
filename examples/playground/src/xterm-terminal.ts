import { encodeText, type Terminal, type TerminalListener, type TerminalSize } from "@keyline/edit";
import type { Terminal as Xterm } from "@xterm/xterm";

/** The editor's `Terminal` on xterm.js. Keys that are typed between lines wait for the next. */
export class XtermTerminal implements Terminal {
  readonly #xterm: Xterm;
  #listener: TerminalListener | undefined;
  #waiting = "";

  constructor(xterm: Xterm) {
    this.#xterm = xterm;
    xterm.onResize(() => this.#listener?.resize());
    xterm.onData((data) => {
      this.#waiting += data;
      this.#deliver();
    });
  }

  size(): TerminalSize {
    return { columns: this.#xterm.cols, rows: this.#xterm.rows };
  }

  write(bytes: Uint8Array): void {
    // xterm.js reads them later.
    this.#xterm.write(bytes.slice());
  }

  acquire(listener: TerminalListener): void {
    this.#listener = listener;
    queueMicrotask(() => this.#deliver());
  }

  /** No other program reads this terminal, so the editor may have all keys at once. */
  want(): void {}

  release(): void {
    this.#listener = undefined;
  }

  #deliver(): void {
    if (!this.#listener || this.#waiting === "") return;
    const bytes = encodeText(this.#waiting);
    this.#waiting = "";
    this.#listener.input(bytes);
  }
}
