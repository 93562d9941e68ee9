import { historyOf, type Option, type PluginApi } from "@keyline/edit";
import { atExit } from "../process.ts";
import { findFileWords } from "../suggestions/file-words.ts";
import { type Entry, type Fingerprint, fingerprint, type Run } from "./format.ts";
import { historyFile, recordPath } from "./kept.ts";
import type { Recall } from "./recall.ts";
import { Runs } from "./runs.ts";
import type { TrustedRun } from "./saved.ts";
import { RecordStore } from "./store.ts";

/** Runs whose files are looked for at one time. Of a flood of commands, the earlier go without. */
const MOST_FRESH = 20;

/** The most entries outside the record, and runs that Bash has yet to save, of which the next helper learns. */
const MOST_KEPT = 1000;

interface SavedRecorder {
  readonly previous: Fingerprint | undefined;
  readonly previousIsSaved: boolean;
  readonly unwritten: readonly Entry[];
  readonly store: { readonly path: string; readonly trusted: [string, TrustedRun][] } | undefined;
}

/** Takes this shell's runs, and does the work on the disk when it is told to. */
export class Recorder implements Recall {
  runs = new Runs();
  previous: Fingerprint | undefined;
  /** How many entries `refresh` has yet to write. */
  behind = 0;
  readonly #api: PluginApi;
  readonly #enabled: Option<boolean>;
  #store: RecordStore | undefined;
  #atExit: ReturnType<typeof atExit> | undefined;
  #work: Promise<void> = Promise.resolve();
  /** This shell's entries until the record has been read, which they must follow in memory. */
  #early: Entry[] | undefined = [];
  #fresh: { readonly text: string; readonly run: Run }[] = [];
  /** The history lists from before the lines that may have deleted entries. */
  #listsBefore: (readonly string[])[] = [];
  #previousIsSaved = false;
  #clearing = false;
  /** The newest entries that only this shell knows. */
  readonly #unwritten: Entry[] = [];

  constructor(api: PluginApi, enabled: Option<boolean>) {
    this.#api = api;
    this.#enabled = enabled;
  }

  /**
   * Takes note, in memory only, that `text` was run. `files` are the history files from before and after it:
   * the run will be written only if Bash could save to both. `kept` is the text as Bash saves it.
   */
  ran(
    text: string,
    outcome: Omit<Run, "command">,
    files: readonly (string | undefined)[],
    kept = text,
  ): void {
    const named = files.filter((file) => file !== undefined);
    const saved = named.length === files.length;
    const previous = saved && !this.#previousIsSaved ? undefined : this.previous;
    const run: Run = { ...outcome, command: fingerprint(text), previous };
    this.previous = run.command;
    this.#previousIsSaved = saved;
    if (this.#fresh.push({ text, run }) > MOST_FRESH) this.#fresh.shift();
    this.#add(run, saved);
    if (saved) this.#store?.trusted.add(run, kept, named);
  }

  forget(text: string): void {
    this.#add({ forget: fingerprint(text), time: Date.now() }, true);
    this.#api.background(() => this.refresh());
  }

  /**
   * Has the next `refresh` erase the commands that are gone from the history list by then.
   * When the line `clears` it and the shell ends first, as with `history -c; exit`, they all are erased.
   */
  expectDeletion(clears: boolean): void {
    this.#clearing ||= clears;
    this.#currentStore();
    this.#listsBefore.push(this.#api.shell.history.entries, historyOf(this.#api.editor).entries);
  }

  /** Whether a deletion is still to be followed, or runs wait for a disk that refuses them. */
  get busy(): boolean {
    return this.#listsBefore.length > 0 || this.#store?.waiting === true;
  }

  /** What the record on the disk does not tell the next helper. */
  save(): SavedRecorder {
    const { previous } = this;
    const store = this.#store && {
      path: this.#store.path,
      trusted: [...this.#store.trusted.runs].slice(-MOST_KEPT),
    };
    return { previous, previousIsSaved: this.#previousIsSaved, unwritten: this.#unwritten, store };
  }

  /** Takes back what {@link save} gave. */
  restore({ previous, previousIsSaved, unwritten, store }: SavedRecorder): void {
    this.previous = previous;
    this.#previousIsSaved = previousIsSaved;
    for (const entry of unwritten) this.#add(entry, false);
    if (store) for (const [key, run] of store.trusted) this.#storeAt(store.path).trusted.runs.set(key, run);
  }

  refresh(): Promise<void> {
    this.behind = 0;
    return this.#inTurn(() => this.#refresh());
  }

  get loaded(): boolean {
    return this.#early === undefined || !this.#enabled.value;
  }

  catchUp(): Promise<void> {
    return this.#inTurn(() => this.#read(this.#currentStore()));
  }

  erase(commands: ReadonlySet<Fingerprint>): Promise<void> {
    return this.#inTurn(() => this.#erase(commands, this.#currentStore()));
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    const work = this.#work.then(task);
    this.#work = work.catch(() => {});
    return work;
  }

  /** Writes what is left at once. The process's end calls it too, with its `status`. */
  readonly close = (status?: number): void => {
    this.#atExit?.dispose();
    if (!this.#enabled.value) return;
    this.#store?.writeNow();
    if (this.#clearing) this.#store?.eraseNow(new Set(this.#listsBefore.flat().map(fingerprint)));
    // With any other status the helper rests or has failed, and the shell lives on.
    const { facts } = this.#api.shell;
    if (status === 0) this.#store?.eraseUnsaved(facts.pid, historyFile(facts) !== undefined);
  };

  #add(entry: Entry, saved: boolean): void {
    this.runs.add(entry);
    this.#early?.push(entry);
    const store = saved ? this.#currentStore() : undefined;
    store?.add(entry);
    if (saved) this.behind++;
    if (!store && this.#unwritten.push(entry) > MOST_KEPT) this.#unwritten.shift();
  }

  #currentStore(): RecordStore | undefined {
    const path = this.#enabled.value ? recordPath(this.#api.shell.facts) : undefined;
    return path === undefined ? undefined : this.#storeAt(path);
  }

  #storeAt(path: string): RecordStore {
    if (this.#store?.path !== path) {
      this.close();
      this.#atExit = atExit(this.close);
      this.#store = new RecordStore(this.#api, path);
    }
    return this.#store;
  }

  async #refresh(): Promise<void> {
    const store = this.#currentStore();
    await this.#eraseDeleted(store);
    for (const { text, run } of this.#fresh.splice(0)) {
      run.files = await findFileWords(this.#api.editor, text, run);
      const known = this.runs.latest(run.command);
      if (known?.time === run.time) known.files = run.files;
    }
    await store?.write();
    await this.#read(store);
    store?.warn();
  }

  async #read(store: RecordStore | undefined): Promise<void> {
    const runs = this.#early ? new Runs() : this.runs;
    await store?.read(runs);
    for (const entry of this.#early ?? []) runs.add(entry);
    this.runs = runs;
    this.#early = undefined;
  }

  async #eraseDeleted(store: RecordStore | undefined): Promise<void> {
    const { history } = this.#api.shell;
    // The shell lists its history only while it waits for a line.
    if (this.#listsBefore.length === 0 || !(history.loaded || this.#api.editor.request)) return;
    const written = historyOf(this.#api.editor);
    await written.load();
    this.#clearing = false;
    const left = new Set(history.entries.concat(written.entries));
    const gone = new Set<Fingerprint>();
    for (const list of this.#listsBefore.splice(0)) {
      for (const text of list) if (!left.has(text)) gone.add(fingerprint(text));
    }
    if (gone.size > 0) await this.#erase(gone, store);
  }

  async #erase(gone: ReadonlySet<Fingerprint>, store: RecordStore | undefined): Promise<void> {
    if (gone.has(this.previous ?? -1)) this.previous = undefined;
    this.runs.erase(gone);
    this.#early &&= this.#early.filter((entry) => "forget" in entry || !gone.has(entry.command));
    await store?.erase(gone);
  }
}
