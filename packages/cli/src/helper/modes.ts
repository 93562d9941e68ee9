import { closeSync, constants, openSync } from "node:fs";
import { createRequire } from "node:module";
import { ReadStream } from "node:tty";

/**
 * Sets the terminal's modes. Node knows only two: raw, and whatever it found before. In between, the modes never
 * pass through the normal ones, in which the kernel would edit and echo the keys that arrive.
 */
export class Modes {
  readonly #input: ReadStream;
  /** A second stream, which finds the raw modes and so can bring them back after a borrower. */
  #keeper: ReadStream | undefined;
  /** The normal modes, as `stty -g` prints them, while the ones that Node found are Bash's raw ones. */
  #normal: string | undefined;

  constructor(input: ReadStream) {
    this.#input = input;
  }

  /** Says that Bash has set raw modes in place of `normal`. It restores those itself when the line has ended. */
  inherit(normal: string): void {
    this.#normal = normal || undefined;
  }

  /** Keys wait as they were typed, and none is a signal. */
  raw(): void {
    this.#keeper?.setRawMode(false);
    this.#input.setRawMode(true);
  }

  /** As {@link raw}, but Ctrl-C interrupts: the modes in which Readline runs a key's command. */
  rawWithSignals(): void {
    this.#keeper ??= new ReadStream(openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK));
    this.#keeper.setRawMode(true);
    stty("isig");
  }

  /** The user's own modes, in the middle of a line. */
  normal(): void {
    const normal = this.#normal;
    this.leave();
    if (normal) stty(normal);
  }

  /** The modes that were found, at the end of a line. */
  leave(): void {
    this.#normal = undefined;
    this.#keeper?.setRawMode(false);
    this.#input.setRawMode(false);
  }
}

function stty(setting: string): void {
  const { spawnSync }: typeof import("node:child_process") = createRequire(process.execPath)(
    "node:child_process",
  );
  try {
    const terminal = openSync("/dev/tty", constants.O_RDONLY);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    spawnSync("stty", [setting], { stdio: [terminal, "ignore", "ignore"], env });
    closeSync(terminal);
  } catch {
    // The terminal is gone, which its stream reports.
  }
}
