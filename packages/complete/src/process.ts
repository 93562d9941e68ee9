// The one file of this package that touches the process that it runs in.

/** Tells this process's files from those that other shells write at the same time. */
export function processId(): number {
  return process.pid;
}

/** The user who owns what this process writes; undefined where the system has no such number. */
export function userId(): number | undefined {
  return process.getuid?.();
}
