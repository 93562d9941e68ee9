// The one file of this package that touches the process that it runs in.
import type { Disposable } from "@keyline/edit";

/** Calls `save` when the process exits. Nothing asynchronous runs by then. */
export function atExit(save: () => void): Disposable {
  process.on("exit", save);
  return { dispose: () => void process.off("exit", save) };
}

/** The id of this process, which is also that of a `StandaloneShell`. */
export function processId(): number {
  return process.pid;
}

/** Whether this user has a process `pid`. It is sent no signal. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The user as whom this process opens files. Undefined on a system without user numbers. */
export function userId(): number | undefined {
  return process.geteuid?.();
}
