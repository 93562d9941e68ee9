import { closeSync, constants, openSync } from "node:fs";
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

  /**
   * The normal modes as `stty -g` prints them, for a helper that is about to exit in the middle of a line. Node can
   * only put them back, and a key that came meanwhile would be echoed and edited. So `fd`, on which Node does that,
   * becomes a spare pseudo-terminal first.
   */
  readNormal(fd: number): string {
    if (this.#normal) return this.#normal;
    const diverted = divert(fd, "/dev/ptmx") && stty("-g", fd) !== "";
    if (!diverted) divert(fd, "/dev/tty");
    this.#input.setRawMode(false);
    const normal = stty("-g", fd);
    this.#input.setRawMode(true);
    return normal.trim();
  }

  /** The modes that were found, at the end of a line. */
  leave(): void {
    this.#normal = undefined;
    this.#keeper?.setRawMode(false);
    this.#input.setRawMode(false);
  }
}

/** Opens `path` as the descriptor `fd`. Node has no `dup2`, but a new descriptor is the lowest that is free. */
function divert(fd: number, path: string): boolean {
  try {
    closeSync(fd);
  } catch {
    // An earlier try has closed it.
  }
  try {
    for (let opened = -1; opened < fd; ) opened = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
    return true;
  } catch {
    return false;
  }
}

/** Runs `stty` on `fd` or else the controlling terminal, and gives what it printed. */
export function stty(setting: string, fd?: number): string {
  const { spawnSync }: typeof import("node:child_process") = require("node:child_process");
  try {
    const terminal = fd ?? openSync("/dev/tty", constants.O_RDONLY);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    const { stdout } = spawnSync("stty", [setting], { stdio: [terminal, "pipe", "ignore"], env });
    if (fd === undefined) closeSync(terminal);
    return String(stdout ?? "");
  } catch {
    // The terminal is gone, which its stream reports.
    return "";
  }
}
