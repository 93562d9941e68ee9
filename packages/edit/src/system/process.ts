// What the editor takes from the process that it runs in.
import type { Environment, Shell } from "../core/host/shell.ts";

/** What the process has to offer where no shell or option says otherwise. */
export function processDefaults(): { pid: number; directory: string; environment: Environment } {
  return { pid: process.pid, directory: process.cwd(), environment: process.env };
}

/** The size of the pool that does Node's file calls. */
export function poolThreads(): number {
  return Number(process.env.UV_THREADPOOL_SIZE) || 4;
}

/** Ends a child that leads a process group, with all its children. */
export function killGroup(leader: number): void {
  try {
    // 0 would name our own group, and 1 every process.
    if (leader > 1) process.kill(-leader, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/**
 * The environment that a shell started with, which tells of its terminal. For what it exports now, see
 * `exportedVariables`.
 * @param shell The shell, as `api.shell` gives it.
 * @returns Its `environment`, or that of this process when it has none.
 */
export function environmentOf(shell: Pick<Shell, "environment">): Environment {
  return shell.environment ?? process.env;
}

/**
 * Where to put temporary files for a shell.
 * @param shell The shell, as `api.shell` gives it.
 * @returns The folder that `TMPDIR`, `TMP` or `TEMP` named when it started, or else `/tmp`.
 */
export function temporaryFolder(shell: Pick<Shell, "environment">): string {
  const { TMPDIR, TMP, TEMP } = environmentOf(shell);
  return TMPDIR || TMP || TEMP || "/tmp";
}
