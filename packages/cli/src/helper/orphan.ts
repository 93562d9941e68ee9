import { readlinkSync, readSync } from "node:fs";

/** Milliseconds until the first look, how much longer each further wait is, and the longest. */
const FIRST_LOOK = 2000;
const BACK_OFF = 8;
const LONGEST_WAIT = 10 * 60 * 1000;

function link(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** The pipe from the shell. */
export interface ShellPipe {
  /** Our descriptor, which does not block. */
  readonly fd: number;
  /** The shell's descriptor. */
  readonly shellFd: string;
  /** Takes bytes that a look has found in the pipe. */
  receive(bytes: Buffer): void;
}

/**
 * Notices a shell that has ended, or has replaced itself, when its pipe raises no event: a subshell holds the
 * pipe open, or the system is macOS, where the end of a named pipe shows only to a read.
 */
export class ShellWatch {
  readonly #pid: number;
  readonly #pipe: ShellPipe;
  readonly #path: string;
  /** What the shell's end of the pipe is, where the system tells. It shows an `exec` too. */
  readonly #target: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(pid: number, pipe: ShellPipe) {
    this.#pid = pid;
    this.#pipe = pipe;
    this.#path = `/proc/${pid}/fd/${pipe.shellFd}`;
    this.#target = link(this.#path);
  }

  /** Looks ever more rarely while a command runs: `exit` and `exec` follow their line at once. */
  start(gone: () => void, delay = FIRST_LOOK): void {
    this.#timer = setTimeout(() => {
      // First, because what a look finds in the pipe may stop the watch.
      this.start(gone, Math.min(delay * BACK_OFF, LONGEST_WAIT));
      if (!this.lives() || this.#pipeEnded()) gone();
    }, delay).unref();
  }

  /** The shell has been heard from. */
  stop(): void {
    clearTimeout(this.#timer);
  }

  /** Whether the shell is still there, as far as its process tells. */
  lives(): boolean {
    try {
      return process.kill(this.#pid, 0) && (!this.#target || link(this.#path) === this.#target);
    } catch {
      return false;
    }
  }

  #pipeEnded(): boolean {
    const bytes = Buffer.alloc(1);
    try {
      if (readSync(this.#pipe.fd, bytes) === 0) return true;
    } catch {
      // Empty, with a writer.
      return false;
    }
    this.#pipe.receive(bytes);
    return false;
  }
}
