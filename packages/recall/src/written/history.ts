import { definePoint, loadNewest, type PluginApi, syntaxOptions } from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";
import { isPrivate } from "../list/abandoned.ts";
import { RecordFolder } from "../record/folder.ts";
import { historyFile, recordPath } from "../record/kept.ts";
import { LayoutFile } from "./file.ts";
import { type Exception, type Layout, layoutOf, linesOf, lineTag, type Written } from "./layout.ts";
import { exceptionAt } from "./layouts.ts";
import { View } from "./view.ts";

/** Milliseconds after which the history is shown without the layouts of a disk that does not answer. */
const PATIENCE = 1000;
/** Comment lines of one text that are checked for standing inside a command. */
const MOST_COMMENTS = 20;
/** Code units of the longest text whose layout is worked out before it runs. */
const LONGEST_FORESEEN = 20_000;
/** Layouts outside the record of which the next helper learns. */
const MOST_UNSAVED = 200;

/** A text that Bash has been given. */
interface Entered {
  readonly text: string;
  readonly newestBefore: string | undefined;
  appended: number;
  /** What went to the history file as it started. */
  saved?: string;
}

/** Learns how each command was written, and keeps the {@link View} that shows it so. */
export class WrittenHistory {
  readonly view: View;
  /** The last command, if it had several lines. `kept` is what the history file gets. */
  last: Pick<Written, "text" | "kept"> | undefined;
  readonly #api: PluginApi;
  #file: LayoutFile | undefined;
  #entered: Entered | undefined;
  /** The layouts that only this shell knows. */
  #unsaved: (Layout | Exception)[] = [];

  constructor(api: PluginApi) {
    this.#api = api;
    this.view = new View(api.shell, () => this.#read());
    const watching = api.shell.history.onChange((change) => {
      if (this.#entered && change.kind === "append") this.#entered.appended += change.entries.length;
      this.view.follow(change);
    });
    api.onDispose(() => watching.dispose());
    api.keep("written", {
      save: () => ({ entered: this.#entered, foreign: this.view.foreign, unsaved: this.#unsaved }),
      restore: ({ entered, foreign, unsaved }) => {
        this.#entered = entered;
        this.view.foreign = foreign;
        this.#unsaved = unsaved;
        for (const entry of unsaved) this.view.layouts.add(entry);
      },
    });
  }

  /** Whether a later shell will put together lines that Bash saves one by one. */
  get lasting(): boolean {
    return this.#currentFile() !== undefined;
  }

  /** Takes note that Bash is about to get `text`. */
  entered(text: string): void {
    this.#entered = { text, newestBefore: this.#api.shell.history.entries.at(-1), appended: 0 };
    this.view.hold(true);
  }

  /** Whether `text` has a comment line inside a command, which Bash keeps only with `lithist`. */
  losesComments(text: string): boolean {
    const { facts } = this.#api.shell;
    if (facts.options.has("lithist") || text.includes("lithist") || !this.lasting) return false;
    return [...text.matchAll(/\n[ \t]*#/g)]
      .slice(0, MOST_COMMENTS)
      .some(({ index }) => scanStatus(text.slice(0, index), syntaxOptions(facts)) === "incomplete");
  }

  /**
   * Saves the layout that the entered text has if Bash keeps the lines of `given` as they are. No prompt may
   * follow to tell, as after `exec bash`.
   */
  foresee(given: string): Promise<void> | undefined {
    const { facts } = this.#api.shell;
    const text = this.#entered?.text ?? "";
    if (!text.includes("\n") || text.length > LONGEST_FORESEEN || !this.lasting) return undefined;
    const hidden = given.split("\n").some((line) => isPrivate(line, facts));
    const written = hidden ? undefined : layoutOf(text, [given]);
    return written && this.learn([written.layout]);
  }

  /** Takes note that the history file has got the entered text as `entry`, with its lines apart. */
  savedVerbatim(entry: string): Promise<void> | undefined {
    if (!this.#entered) return undefined;
    this.#entered.saved = entry;
    const written = layoutOf(this.#entered.text, [entry]);
    return written && this.learn([written.layout]);
  }

  /** Looks at what Bash has made of the entered text. It gives a promise when the list must be fetched for that. */
  settle(): Promise<void> | undefined {
    const { history } = this.#api.shell;
    const entered = this.#entered;
    const finish = (): undefined => {
      this.#entered = undefined;
      this.last = entered && this.#compare(entered);
      this.view.hold(false);
    };
    const lines = entered?.text.split("\n").length ?? 0;
    const enough = lines < 2 || history.loaded || history.entries.length > lines;
    return enough ? finish() : loadNewest(history, lines + 1).then(finish, finish);
  }

  /** Adds `entries` to the known layouts, and saves those that are new. */
  learn(entries: readonly (Layout | Exception)[]): Promise<void> | undefined {
    const fresh = entries.filter((entry) => this.view.layouts.add(entry));
    const file = historyFile(this.#api.shell.facts);
    if (!file || !this.lasting) this.#unsaved = this.#unsaved.concat(fresh).slice(-MOST_UNSAVED);
    return fresh.length > 0 && file ? this.#currentFile()?.write(fresh, file) : undefined;
  }

  #compare({ text, newestBefore, appended, saved }: Entered): WrittenHistory["last"] {
    const { entries } = this.#api.shell.history;
    const written = text.includes("\n") ? layoutOf(text, entries, appended) : undefined;
    const newest = entries.at(-1);
    const added = appended > 0 || newest !== newestBefore;
    if (written && (added || written.text === text)) {
      let start = entries.length;
      for (let left = written.layout.lines; left > 0 && start > 0; )
        left -= linesOf(entries[--start] ?? "").length;
      this.learn([written.layout, { ...exceptionAt(entries, start, written.layout), plain: false }]);
      return saved ? { text: written.text, kept: linesOf(saved).join("\n") } : written;
    }
    // The same commands were once written together, but not this time.
    const match = added && newest && this.view.layouts.match(entries, entries.length - 1, lineTag(newest));
    if (match) this.learn([match.exception]);
    return undefined;
  }

  #read(): Promise<void> | undefined {
    const reading = this.#currentFile()?.read();
    if (!reading) return undefined;
    return new Promise((resolve) => {
      const timer = this.#api.after(PATIENCE, resolve);
      reading.then(() => timer.dispose()).then(resolve);
    });
  }

  #currentFile(): LayoutFile | undefined {
    const { editor, shell } = this.#api;
    const path = editor.options.get("history_record") ? recordPath(shell.facts) : undefined;
    if (path === undefined) return undefined;
    if (this.#file?.folder.path !== path)
      this.#file = new LayoutFile(new RecordFolder(path), this.view.layouts);
    return this.#file;
  }
}

/** Holds the editor's one {@link WrittenHistory}. */
export const writtenHistories = definePoint<WrittenHistory>("written-histories", { fixed: true });
