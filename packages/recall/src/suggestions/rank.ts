import { type Fingerprint, fingerprint } from "../record/format.ts";
import type { KnownRun, Runs } from "../record/runs.ts";

/** Where the user is. */
export interface Situation {
  readonly directory: string;
  /** The command that was run last. */
  readonly previous: Fingerprint | undefined;
}

/** How many of the newest lines are weighed, and how many runs of each. They bound the work for a key. */
const MOST_LINES = 200;
const MOST_RUNS = 24;
/** How many times more a run counts in this directory, and after the same command. */
const SAME_DIRECTORY = 16;
const SAME_PREVIOUS = 8;

/** Each run of a command is a vote for it, which fades with the commands that were run since. */
function weigh(latest: KnownRun | undefined, now: number, { directory, previous }: Situation): number {
  let weight = 0;
  for (let run = latest, count = 0; run && count < MOST_RUNS; run = run.earlier, count++) {
    if (run.directory === "") continue;
    const place = run.directory === directory ? SAME_DIRECTORY : 1;
    const sequel = previous !== undefined && run.previous === previous ? SAME_PREVIOUS : 1;
    weight += (place * sequel) / (now - run.serial + 2);
  }
  return weight;
}

/** `lines`, which come newest first, with the likeliest in `situation` first. Unknown ones keep their order. */
export function* rank(lines: Iterable<string>, runs: Runs, situation: Situation): Generator<string> {
  const rest = lines[Symbol.iterator]();
  const weighed: { readonly line: string; readonly weight: number }[] = [];
  let next = rest.next();
  for (; !next.done && weighed.length < MOST_LINES; next = rest.next()) {
    const weight = weigh(runs.latest(fingerprint(next.value)), runs.next, situation);
    weighed.push({ line: next.value, weight });
  }
  for (const { line } of weighed.sort((a, b) => b.weight - a.weight)) yield line;
  for (; !next.done; next = rest.next()) yield next.value;
}
