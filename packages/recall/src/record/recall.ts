import { definePoint } from "@keyline/edit";
import type { Fingerprint } from "./format.ts";
import type { Runs } from "./runs.ts";

/** What is remembered of the commands in the history. */
export interface Recall {
  /** This shell's runs, and those that have been read from the record so far. */
  readonly runs: Runs;
  /** The last command that this shell ran and kept. */
  readonly previous: Fingerprint | undefined;
  /** Resolves once the record has been read up to its present end, or could not be. */
  refresh(): Promise<void>;
  /** Whether the record has been read once, or there is none. */
  readonly loaded?: boolean;
  /** Reads what other shells have recorded, and writes nothing. */
  catchUp?(): Promise<void>;
  /** Keeps the command `text` from being offered, in every shell, until it is run again. */
  forget(text: string): void;
  /** Drops the runs of `commands`, here and in the record. */
  erase?(commands: ReadonlySet<Fingerprint>): Promise<void>;
}

/** Holds the editor's one {@link Recall}. */
export const recalls = definePoint<Recall>("recalls", { fixed: true });
