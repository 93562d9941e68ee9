import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import type { SocketConstructorOpts } from "node:net";
import { ReadStream } from "node:tty";
import { type Key, modes } from "@keyline/decoder";
import type { SpecialKeys, Terminal, TerminalListener, TerminalSize } from "@keyline/edit";
import { makeInputBlock } from "./blocking.ts";
import { Modes } from "./modes.ts";
import { DriverKeys } from "./special-keys.ts";

/**
 * What we use of Node's terminal handle. A stream only caches the size, and one that is resumed and paused
 * within a tick reads on, which would take the command's keys.
 */
interface Handle {
  readonly fd: number;
  getWindowSize(size: number[]): number;
  readStart(): number;
  readStop(): number;
}

/** What a {@link ControllingTerminal} tells the program around it. */
export interface TerminalOwner {
  /** Called before each key or resize is passed on. */
  woken(): void;
  /** Called with the bytes that are about to be passed on. */
  read(bytes: Uint8Array): void;
  /** Runs `write`, which lasts for as long as the terminal takes no output. */
  stalled(write: () => void): void;
}

/** The controlling terminal. It is opened anew, so no flag set here reaches the shell's descriptors. */
export class ControllingTerminal implements Terminal {
  readonly #output = openSync("/dev/tty", constants.O_WRONLY);
  readonly #eagerOutput = openSync("/dev/tty", constants.O_WRONLY | constants.O_NONBLOCK);
  readonly #inputFd = openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK);
  readonly #input: ReadStream;
  readonly modes: Modes;
  readonly driverKeys = new DriverKeys();
  readonly #first = Buffer.alloc(1);
  readonly #more = Buffer.alloc(1 << 16);
  readonly #owner: TerminalOwner;
  #listener: TerminalListener | undefined;
  #wanted = 0;
  #until: number | undefined;
  #reading = false;
  #handedOver = false;
  #undo = "";
  /** Bytes that were taken from the terminal before the editor asked for them. */
  #early: Uint8Array | undefined;

  constructor(owner: TerminalOwner) {
    this.#owner = owner;
    // One byte a read: what is typed after Enter must stay in the terminal, for the command.
    const onread = { buffer: this.#first, callback: () => this.#arrived() };
    this.#input = new ReadStream(this.#inputFd, { onread } as SocketConstructorOpts);
    this.modes = new Modes(this.#input);
    this.#input.on("error", () => this.#listener?.hangup()).on("end", () => this.#listener?.hangup());
    process.on("SIGWINCH", () => {
      if (this.#listener) owner.woken();
      this.#listener?.resize();
    });
    process.on("exit", () => this.#leave());
  }

  size(): TerminalSize {
    const size: number[] = [];
    this.#handle?.getWindowSize(size);
    return { columns: size[0] || 80, rows: size[1] || 24 };
  }

  write(bytes: Uint8Array): void {
    let at = this.#writeAtOnce(bytes);
    if (at === bytes.length) return;
    this.#owner.stalled(() => {
      try {
        while (at < bytes.length) at += writeSync(this.#output, bytes, at);
      } catch {
        this.#listener?.hangup();
      }
    });
  }

  /** Whether the editor holds the terminal but takes no key. */
  get deaf(): boolean {
    return this.#listener !== undefined && !this.#reading;
  }

  /** Whether bytes have been taken from the terminal, and not yet passed on. */
  get holding(): boolean {
    return this.#early !== undefined;
  }

  /** The next byte, if one is waiting. */
  readWaiting(): number | undefined {
    const early = this.#early;
    if (early) {
      this.#early = early.length > 1 ? early.subarray(1) : undefined;
      return early[0];
    }
    try {
      return readSync(this.#inputFd, this.#first, 0, 1, null) > 0 ? this.#first[0] : undefined;
    } catch {
      return undefined;
    }
  }

  /** Puts back bytes that {@link readWaiting} gave. */
  unread(bytes: Uint8Array): void {
    this.#early = this.#early ? Buffer.concat([bytes, this.#early]) : bytes;
  }

  acquire(listener: TerminalListener): void {
    this.#listener = listener;
    this.modes.raw();
  }

  want(count: number, until?: number): void {
    this.#wanted = count;
    this.#until = until;
    const early = this.#early;
    if (count > 0 && early !== undefined) {
      this.#early = undefined;
      queueMicrotask(() => this.#deliver(early));
    }
    if (count > 0 === this.#reading) return;
    this.#reading = count > 0;
    if (this.#reading) this.#handle?.readStart();
    else this.#handle?.readStop();
  }

  lend(raw: boolean): void {
    this.#stop();
    if (raw) this.modes.rawWithSignals();
    else this.modes.normal();
  }

  release(): void {
    this.#stop();
    this.modes.leave();
  }

  specialKeys(pressed: Key): SpecialKeys {
    return this.driverKeys.for(pressed);
  }

  undoOnExit(ansi: string): void {
    // The shell around a hung-up one may have its prompt up by then, and a paste there must not run.
    this.#undo = ansi.replace(modes.paste.off, "");
  }

  /** Has the terminal stay as it is when this process ends, so that keys wait raw for the next helper. */
  handOver(): void {
    this.#handedOver = true;
  }

  /** As {@link handOver}, with the terminal's own modes left on too. Gives its normal modes. Only an exit may follow. */
  leaveRaw(): string {
    this.#stop();
    this.handOver();
    return this.modes.readNormal(this.#handle?.fd ?? this.#inputFd);
  }

  #stop(): void {
    this.want(0);
    this.#listener = undefined;
    makeInputBlock();
  }

  get #handle(): Handle | undefined {
    return (this.#input as unknown as { _handle?: Handle })._handle;
  }

  /** Node would end by restoring the modes of our first prompt, which may be raw, or another program's by now. */
  #leave(): void {
    const fd = this.#handle?.fd;
    // After a failure, Bash switches the modes off, and a second pop would take flags that are not ours.
    if (this.#undo && !this.#handedOver) this.write(Buffer.from(this.#undo));
    try {
      if (this.#input.isRaw && !this.#handedOver) this.modes.normal();
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }

  #deliver(bytes: Uint8Array): void {
    // First, so that a crash cannot lose a key that has been shown.
    this.#owner.read(bytes);
    this.#listener?.input(bytes);
  }

  /** Writes as much as the terminal takes without waiting, and says how much that was. */
  #writeAtOnce(bytes: Uint8Array): number {
    try {
      return writeSync(this.#eagerOutput, bytes);
    } catch {
      return 0;
    }
  }

  #arrived(): boolean {
    this.#owner.woken();
    const more = this.#more;
    more.set(this.#first);
    let length = 1 + (this.#wanted > 1 ? this.#readMore(1, Math.min(this.#wanted, more.length) - 1) : 0);
    for (let seen = 0; this.#until !== undefined && seen < length && length < more.length; ) {
      while (seen < length && more[seen] !== this.#until) seen++;
      if (seen < length) break;
      length += this.#readMore(length, Math.min(this.#wanted, more.length - length));
    }
    this.#deliver(more.subarray(0, length));
    return true;
  }

  #readMore(offset: number, count: number): number {
    try {
      return readSync(this.#inputFd, this.#more, offset, count, null);
    } catch {
      // Nothing is waiting. The stream reports a terminal that is gone.
      return 0;
    }
  }
}
