import type { PluginApi } from "@keyline/edit";
import { recallMessages } from "../messages.ts";
import { RecordFolder } from "./folder.ts";
import { type Entry, type Fingerprint, FormatError, formatEntry, parseEntry, type Run } from "./format.ts";
import type { Runs } from "./runs.ts";
import { canKeep, TrustedRuns } from "./saved.ts";
import { runLater, runNow, type Steps } from "./steps.ts";

/** Entries that wait for a disk that refuses them; older ones are dropped. */
const MOST_WAITING = 1000;

/** Keeps one folder and the runs in memory in step. A disk that fails costs one warning. */
export class RecordStore {
  readonly path: string;
  readonly trusted = new TrustedRuns();
  readonly #api: PluginApi;
  readonly #folder: RecordFolder;
  #waiting: Entry[] = [];
  /** Lines of ours that are in memory already, and must not count again when they are read back. */
  readonly #own = new Set<string>();
  /** The command of the last run that was left out, which the next run must not mention. */
  #leftOut: Fingerprint | undefined;
  #usable: boolean | undefined;
  #warned = false;
  #warning: string | undefined;

  constructor(api: PluginApi, path: string) {
    this.#api = api;
    this.path = path;
    this.#folder = new RecordFolder(path);
  }

  /** Queues `entry`, which is in memory, for the next write. */
  add(entry: Entry): void {
    const refused = this.#warned || this.#usable === false;
    if (this.#waiting.push(entry) > MOST_WAITING && refused) this.#waiting.shift();
  }

  /** Whether entries are queued. */
  get waiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** Writes what is queued. */
  write(): Promise<void> {
    return runLater(this.#guard("cannotWrite", this.#write()));
  }

  /** Writes what is queued, and blocks meanwhile. */
  writeNow(): void {
    if (this.#waiting.length > 0) runNow(this.#guard("cannotWrite", this.#write()));
  }

  /** Adds to `runs` what has not been read yet. */
  read(runs: Runs): Promise<void> {
    const take = (line: string): void => {
      const entry = this.#own.delete(line) ? undefined : parseEntry(line);
      if (entry) runs.add(entry);
    };
    return runLater(this.#guard("cannotRead", this.#folder.readNew(take)));
  }

  /** Takes all mention of `commands` out of the queue and the files. */
  erase(commands: ReadonlySet<Fingerprint>): Promise<void> {
    this.#waiting = this.#waiting
      .filter((entry) => "forget" in entry || !commands.has(entry.command))
      .map((entry) =>
        "forget" in entry || !commands.has(entry.previous ?? -1) ? entry : { ...entry, previous: undefined },
      );
    return runLater(this.#guard("cannotWrite", this.#folder.erase(commands)));
  }

  /** Takes all mention of `commands` out of the files, and blocks meanwhile. */
  eraseNow(commands: ReadonlySet<Fingerprint>): void {
    runNow(this.#guard("cannotWrite", this.#folder.erase(commands)));
  }

  /** Takes out this shell's runs of the commands that it has not saved, and blocks meanwhile. */
  eraseUnsaved(pid: number, saves: boolean): void {
    const commands = this.trusted.unsaved(pid, saves);
    const own = (run: Run): boolean => this.trusted.has(run);
    if (commands.size > 0) runNow(this.#guard("cannotWrite", this.#folder.erase(commands, own)));
  }

  /** Prints the warning if one is due, and no command has the terminal. */
  warn(): void {
    const { editor } = this.#api;
    if (!this.#warning || !editor.display.shown) return;
    editor.printAbove(this.#warning);
    this.#warning = undefined;
  }

  /** Those of `entries` whose commands Bash is able to save. */
  *#savable(entries: Iterable<Entry>): Steps<Entry[]> {
    const keeps = new Map<string, boolean>();
    const savable: Entry[] = [];
    for (const entry of entries) {
      if ("forget" in entry) {
        savable.push(entry);
        continue;
      }
      const files = this.trusted.filesOf(entry);
      for (const file of files) if (!keeps.has(file)) keeps.set(file, yield* canKeep(file));
      const kept = files.every((file) => keeps.get(file));
      if (kept) savable.push(entry.previous === this.#leftOut ? { ...entry, previous: undefined } : entry);
      else this.trusted.drop(entry);
      this.#leftOut = kept ? undefined : entry.command;
    }
    return savable;
  }

  *#write(): Steps<void> {
    for (const forgettings of [false, true]) {
      const batch = new Set(this.#waiting.filter((entry) => "forget" in entry === forgettings));
      const lines = (yield* this.#savable(batch)).map(formatEntry);
      if (lines.length > 0)
        yield* forgettings ? this.#folder.appendForgotten(lines) : this.#folder.appendRuns(lines);
      this.#waiting = this.#waiting.filter((entry) => !batch.has(entry));
      if (this.#own.size > MOST_WAITING) this.#own.clear();
      for (const line of lines) this.#own.add(line);
    }
  }

  *#guard(failure: "cannotRead" | "cannotWrite", steps: Steps<void>): Steps<void> {
    try {
      this.#usable ??= !(yield* this.#folder.isForeign());
      if (this.#usable) yield* steps;
    } catch (error) {
      if (error instanceof FormatError) this.#usable = false;
      if (this.#warned) return;
      this.#warned = true;
      const say = this.#api.messages(recallMessages);
      if (error instanceof FormatError) {
        const { path, version } = error;
        this.#warning = version === undefined ? say("foreign", { path }) : say("newer", { path, version });
      } else {
        const reason = (error as Error).message.replace(/^\w+: ([^,]*).*/s, "$1");
        this.#warning = say(failure, { path: this.path, reason });
      }
    }
  }
}
