// What Bash can save, and what it has saved, as the history file itself tells.

import { constants } from "node:fs";
import { dirname } from "node:path";
import { files } from "@keyline/edit";
import { isRunning, processId } from "../process.ts";
import { disk, OpenFile, unlessMissing } from "./disk.ts";
import { type Fingerprint, fingerprint, type Run } from "./format.ts";
import { runNow, type Steps } from "./steps.ts";

/** Bytes at the end of a history file in which this shell's commands are looked for. */
const TAIL = 8 * 2 ** 20;
/** Milliseconds that a shell which was hung up together with us gets to save its history, and between looks. */
const SAVING = { wait: 2000, step: 20 };

/** Runs of one shell that are checked at its end; older ones stay in the record. */
const MOST_RUNS = 10_000;

/** Whether what is written to `path` would be kept: it is, or can become, a regular file that we may write. */
export function* canKeep(path: string): Steps<boolean> {
  try {
    const stats = yield* unlessMissing(disk.stat(path));
    if (stats && !stats.isFile()) return false;
    yield* disk.access(stats ? path : dirname(path), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The fingerprints of the last lines of the file at `path`; none when it cannot be read. */
function* linesOf(path: string): Steps<Fingerprint[]> {
  try {
    return yield* OpenFile.with(path, constants.O_RDONLY, function* (file, stats) {
      if (!stats.isFile()) return [];
      const bytes = yield* file.read(Math.max(0, stats.size - TAIL), Math.min(stats.size, TAIL));
      return files.charset.decode(bytes).split("\n").map(fingerprint);
    });
  } catch {
    return [];
  }
}

/** Blocks until the process `pid` has ended. False when it lives on, as after `exec`. */
function awaitEnd(pid: number): boolean {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; pid !== processId() && waited < SAVING.wait; waited += SAVING.step) {
    if (!isRunning(pid)) return true;
    Atomics.wait(never, 0, 0, SAVING.step);
  }
  return false;
}

export interface TrustedRun {
  readonly command: Fingerprint;
  /** The lines that a history file has to hold. */
  readonly lines: readonly Fingerprint[];
  readonly files: readonly string[];
}

const keyOf = ({ time, command }: Run): string => `${time} ${command}`;

/** The runs that this shell has put in the record, trusting that Bash will save their commands. */
export class TrustedRuns {
  /** By the time at which each began, and its command. */
  readonly runs = new Map<string, TrustedRun>();

  /** Notes `run` of the command `text`, which Bash may save to one of `files`. */
  add(run: Run, text: string, files: readonly string[]): void {
    this.runs.set(keyOf(run), { command: run.command, lines: text.split("\n").map(fingerprint), files });
    const [oldest = ""] = this.runs.keys();
    if (this.runs.size > MOST_RUNS) this.runs.delete(oldest);
  }

  /** Expects nothing more of `run`, which is not going to be written. */
  drop(run: Run): void {
    this.runs.set(keyOf(run), { command: run.command, lines: [], files: this.filesOf(run) });
  }

  /** Whether `run`, perhaps read back from the record, is one of them. */
  has(run: Run): boolean {
    return this.runs.has(keyOf(run));
  }

  /** The history files of `run`. */
  filesOf(run: Run): readonly string[] {
    return this.runs.get(keyOf(run))?.files ?? [];
  }

  /**
   * The commands that are in none of the files, now that the shell `pid` has let go of us. It blocks.
   * A shell that lives on is trusted further if it still `saves`.
   */
  unsaved(pid: number, saves: boolean): Set<Fingerprint> {
    const missing = this.#missing();
    if (missing.size === 0) return missing;
    return awaitEnd(pid) || !saves ? this.#missing() : new Set();
  }

  #missing(): Set<Fingerprint> {
    const runs = [...this.runs.values()];
    const paths = new Set(runs.flatMap(({ files }) => files));
    const saved = new Set([...paths].flatMap((path) => runNow(linesOf(path))));
    const missing = runs.filter(({ lines }) => !lines.every((line) => saved.has(line)));
    return new Set(missing.map(({ command }) => command));
  }
}
