import type { CommandKind, Job, Shell, Variable } from "@keyline/edit";
import { nextTurn } from "../platform.ts";

/** No path is longer, so no more of a value is needed. */
export const LONGEST_VALUE = 4096;

/** Gives a look-up that remembers its answers, and asks `fetch` once for all names wanted in one turn. */
function batched<T>(fetch: (names: string[]) => Promise<T[]>): (name: string) => Promise<T | undefined> {
  const answers = new Map<string, Promise<T | undefined>>();
  let batch: { names: string[]; values: Promise<T[]> } | undefined;
  return (name) => {
    let answer = answers.get(name);
    if (answer) return answer;
    if (!batch) {
      const names: string[] = [];
      const values = nextTurn().then(() => {
        batch = undefined;
        return fetch(names);
      });
      batch = { names, values };
    }
    const index = batch.names.push(name) - 1;
    answer = batch.values.then((values) => values[index]);
    answers.set(name, answer);
    return answer;
  };
}

/** What the shell has said during one prompt. */
export class Lookups {
  readonly kind: (name: string) => Promise<CommandKind | undefined>;
  readonly variable: (name: string) => Promise<Variable | undefined>;
  readonly #shell: Shell;
  #jobs: Promise<Job[]> | undefined;

  /** `signal` ends the requests with the line. */
  constructor(shell: Shell, signal: AbortSignal) {
    this.#shell = shell;
    this.kind = batched((names) => shell.commandKinds(names, signal));
    const read = batched((names) => shell.variables(names, { limit: LONGEST_VALUE, signal, onlySet: true }));
    // Reading RANDOM would move a seeded sequence on.
    this.variable = async (name) => (name === "RANDOM" ? { attributes: "i", value: "0" } : read(name));
  }

  jobs(): Promise<Job[]> {
    this.#jobs ??= this.#shell.jobs();
    return this.#jobs;
  }
}
