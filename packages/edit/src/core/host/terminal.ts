import type { Key } from "@keyline/decoder";

/** The keys to which a terminal's driver gives a job. Undefined is none. */
export interface SpecialKeys {
  /** What `stty intr` sets. */
  readonly interrupt: Key | undefined;
  /** What `stty eof` sets. */
  readonly eof: Key | undefined;
}

/** A terminal's size in cells. */
export interface TerminalSize {
  /** Its width. */
  readonly columns: number;
  /** Its height. */
  readonly rows: number;
}

/** What a {@link Terminal} tells the editor that holds it. */
export interface TerminalListener {
  /**
   * Bytes that arrived. The array is only valid during the call.
   * @param bytes What was read, cut anywhere.
   */
  input(bytes: Uint8Array): void;
  /** The size changed. */
  resize(): void;
  /** No more input will ever come. */
  hangup(): void;
}

/** The device the editor reads keys from and draws on. */
export interface Terminal {
  /** @returns The current size. */
  size(): TerminalSize;
  /**
   * Writes all of `bytes` before it returns.
   * @param bytes Text and escape sequences.
   */
  write(bytes: Uint8Array): void;
  /**
   * Enters raw mode and reports to `listener`. Nothing is read until {@link Terminal.want} asks.
   * @param listener Is told of input, a new size and a hang-up, until `release`.
   */
  acquire(listener: TerminalListener): void;
  /**
   * Sets how many bytes one read may take from now on; 0 stops reading. Bytes typed after Enter belong to
   * the command, so the editor asks for one at a time outside a paste. A call made from a promise
   * continuation of {@link TerminalListener.input} takes effect before the next read.
   * @param count The most bytes for one read.
   * @param until A byte. Reads may be repeated, and reported as one, until it has been read.
   */
  want(count: number, until?: number): void;
  /**
   * Stops reading while something else uses the terminal in the middle of a line. `acquire` or `release` follows.
   * A terminal without this method is released.
   * @param raw Whether it stays raw, but for the keys that send signals. Otherwise it gets its normal modes.
   */
  lend?(raw: boolean): void;
  /**
   * Is asked at each control key. Without this method, the special keys are `C-c` and `C-d`.
   * @param pressed The key, about which at least the answer must be up to date.
   * @returns The keys that interrupt and that end the input.
   */
  specialKeys?(pressed: Key): SpecialKeys;
  /**
   * Is told whenever the editor switches a mode of the terminal on or off.
   * @param ansi What the host should write, if it ends before the next call.
   */
  undoOnExit?(ansi: string): void;
  /** Stops reading and restores the modes that {@link Terminal.acquire} found. */
  release(): void;
}
