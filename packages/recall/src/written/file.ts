import type { RecordFolder } from "../record/folder.ts";
import { canKeep } from "../record/saved.ts";
import { runLater, runNow, type Steps } from "../record/steps.ts";
import { type Exception, formatLayout, type Layout, parseLayout } from "./layout.ts";
import type { Layouts } from "./layouts.ts";

/** Keeps the layouts in memory and those in the record in step. The record of runs warns of a disk that fails. */
export class LayoutFile {
  readonly folder: RecordFolder;
  readonly #layouts: Layouts;
  #asked = false;
  #usable: boolean | undefined;
  #work: Promise<void> = Promise.resolve();

  constructor(folder: RecordFolder, layouts: Layouts) {
    this.folder = folder;
    this.#layouts = layouts;
  }

  /** Takes in what has been added since the last call. Without a file, the first call makes nobody wait. */
  read(): Promise<void> | undefined {
    const first = !this.#asked;
    this.#asked = true;
    try {
      if (first && !runNow(this.folder.hasLayouts())) return undefined;
    } catch {
      return undefined;
    }
    return this.#queue(
      this.folder.readLayouts((line) => {
        const entry = parseLayout(line);
        if (entry) this.#layouts.add(entry);
      }),
    );
  }

  /** Saves `entries`, if Bash is able to save their commands in `historyFile`. */
  write(entries: readonly (Layout | Exception)[], historyFile: string): Promise<void> {
    return this.#queue(this.#write(entries.map(formatLayout), historyFile));
  }

  *#write(lines: readonly string[], historyFile: string): Steps<void> {
    if (lines.length > 0 && (yield* canKeep(historyFile))) yield* this.folder.appendLayouts(lines);
  }

  #queue(steps: Steps<void>): Promise<void> {
    this.#work = this.#work
      .then(async () => {
        this.#usable ??= !(await runLater(this.folder.isForeign()));
        if (this.#usable) await runLater(steps);
      })
      .catch(() => {});
    return this.#work;
  }
}
