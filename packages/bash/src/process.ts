// The one file of this package that touches the process that it runs in.
import type { Environment } from "@keyline/edit";

/** The environment that this process inherited from the shell that started it. */
export function inheritedEnvironment(): Environment {
  return process.env;
}

/** Sends `signal` to the process group `group`, if any of its processes is left. */
export function signalGroup(group: number, signal: "SIGTERM" | "SIGKILL"): void {
  try {
    if (group > 1) process.kill(-group, signal);
  } catch {
    // All of its processes have ended.
  }
}
