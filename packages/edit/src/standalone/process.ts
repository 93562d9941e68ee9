// What `readLine` needs of the program that it runs in: its streams, its end and its suspension.
import type { Readable, Writable } from "node:stream";
import { ReadStream } from "node:tty";

/** A terminal that a line is being edited on. */
export interface Occupied {
  /** Puts its modes back at once. The program is ending. */
  restore(): void;
  /** Gives it back until `done`, while the program's own listeners decide whether to end. */
  lend(done: Promise<void>): void;
}

const ENDING_SIGNALS = ["SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT"] as const;
/** Milliseconds for a signal that this process has sent itself to reach its listeners. */
const DELIVERY = 20;

/** All terminals share one listener for each event, as a server may have hundreds. */
const occupied = new Set<Occupied>();

const delivery = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, DELIVERY));

function restoreAll(): void {
  for (const terminal of occupied) terminal.restore();
}

function signalled(signal: NodeJS.Signals): void {
  const terminals = [...occupied];
  // Libraries such as signal-exit end the program only if they find no other listener, so ours goes first.
  occupied.clear();
  unlisten();
  const heard = process.listenerCount(signal) > 0;
  for (const terminal of terminals) {
    if (heard) terminal.lend(delivery());
    terminal.restore();
  }
  if (!heard) process.kill(process.pid, signal);
}

function unlisten(): void {
  process.off("exit", restoreAll);
  for (const signal of ENDING_SIGNALS) process.off(signal, signalled);
}

/** Has `terminal` restored however the program ends, until the returned function is called. */
export function restoreAtEnd(terminal: Occupied): () => void {
  if (occupied.size === 0) {
    process.prependListener("exit", restoreAll);
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, signalled);
  }
  occupied.add(terminal);
  return () => {
    if (occupied.delete(terminal) && occupied.size === 0) unlisten();
  };
}

/**
 * What stops the program as the terminal's own Ctrl-Z would, and resolves once it goes on. Undefined where `input`
 * is not a terminal of this machine: a remote user must not stop a server.
 */
export function suspenderFor(input: unknown): (() => Promise<void>) | undefined {
  if (!(input instanceof ReadStream) || process.platform === "win32") return undefined;
  return async () => {
    const { isRaw } = input;
    input.setRawMode(false);
    // The shell takes over only when the whole job has stopped, with any `npm start` around this process.
    process.kill(0, "SIGTSTP");
    await delivery();
    // Any resize meanwhile was reported to the shell.
    process.kill(process.pid, "SIGWINCH");
    await delivery();
    input.setRawMode(isRaw);
  };
}

/** The process's standard input. Node opens it on first use. */
export function standardInput(): Readable {
  return process.stdin;
}

/** The process's standard output. Node opens it on first use. */
export function standardOutput(): Writable {
  return process.stdout;
}
