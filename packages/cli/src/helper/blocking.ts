import { isatty } from "node:tty";

/** What we use of Node's handle for a pipe, which is the only way to change whether a descriptor blocks. */
interface Pipe {
  open(fd: number): number;
  setBlocking(blocking: boolean): number;
}

type Bindings = { binding(name: "pipe_wrap"): { Pipe: new (kind: number) => Pipe } };

/** A copy of the shell's standard input, with which it shares its flags. */
const SHELL_INPUT = 15;

let handle: Pipe | null | undefined;

/**
 * Makes the shell's standard input block again, as Readline does for every line. A program that crashes can leave
 * it non-blocking, and then every later one fails to read or write the terminal.
 */
export function makeInputBlock(): void {
  if (handle === undefined) {
    handle = null;
    try {
      const { Pipe } = (process as unknown as Bindings).binding("pipe_wrap");
      if (isatty(SHELL_INPUT)) handle = new Pipe(0);
      handle?.open(SHELL_INPUT);
    } catch {
      // This Node has no such handle.
    }
  }
  handle?.setBlocking(true);
}
