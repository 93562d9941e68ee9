import { charsetOf } from "../../core/host/charset.ts";
import type { Shell } from "../../core/host/shell.ts";

/** How {@link runProgram} runs a program. */
export interface ProgramOptions {
  /** Its working directory; the shell's by default. */
  readonly directory?: string;
  /** Its whole environment; {@link exportedVariables} by default. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Ends it with all its children, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Its standard input; empty by default. */
  readonly input?: string;
  /** Whether to gather its error output, which is dropped by default. */
  readonly keepErrors?: boolean;
  /** The most bytes to take of its output, and of its error output. More output ends it with all its children. */
  readonly limit?: number;
}

/** What a program printed, and how it ended. */
export interface ProgramResult {
  /** Its exit status: 127 when it could not be started, and 128 when a signal ended it. */
  readonly status: number;
  /** Its standard output. */
  readonly output: string;
  /** The end of its error output, with `keepErrors`. */
  readonly errors?: string;
  /** True when it printed more than `limit`, so that `output` is cut short. */
  readonly overflowed?: boolean;
}

/**
 * The variables that `shell` exports now. `process.env` has only those from when the shell started.
 * @param shell The shell to ask.
 * @returns Their values by name.
 */
export async function exportedVariables(shell: Shell): Promise<Record<string, string>> {
  const names = await shell.names("export");
  const variables = await shell.variables(names);
  return Object.fromEntries(
    names.flatMap((name, n) => (variables[n]?.value === undefined ? [] : [[name, variables[n].value]])),
  );
}

/**
 * Runs the program `name` with `args`, away from the terminal and without holding up `shell`. It is looked
 * for in the absolute folders of the shell's `PATH`, so never in the current directory by way of `.`.
 * @param shell Gives `PATH`, the directory and the environment.
 * @param name The program's name.
 * @param args Its arguments, which no shell reads.
 * @param options Its directory, environment and input, and what ends it.
 * @returns Its exit status and standard output.
 */
export async function runProgram(
  shell: Shell,
  name: string,
  args: readonly string[],
  { directory = shell.facts.directory, environment, ...options }: ProgramOptions = {},
): Promise<ProgramResult> {
  const { start } = await import("./child.ts");
  const env = { ...(environment ?? (await exportedVariables(shell))) };
  const folders = (shell.facts.variables.get("PATH") ?? "").split(":");
  env.PATH = folders.filter((folder) => folder.startsWith("/")).join(":") || "/usr/bin:/bin";
  options.signal?.throwIfAborted();
  return start(name, args, directory, env, charsetOf(shell), options);
}
