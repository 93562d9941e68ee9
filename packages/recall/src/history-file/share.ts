import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { charsetOf, decodeText, isAbort, type PluginApi, requireBash, temporaryFolder } from "@keyline/edit";
import { recallMessages } from "../messages.ts";
import { HistoryFile, withoutEntries } from "./follower.ts";

/** Writes this shell's new entries, and gives the file's name unless history is off. */
const APPEND = '[[ -o history && -n ${HISTFILE-} ]] && builtin history -a && reply=("$HISTFILE")';

/** Shares the history between shells. Bash alone writes the file; we find what the others added to it. */
export class HistoryShare {
  readonly #api: PluginApi;
  #file: HistoryFile | undefined;
  #warned = false;

  constructor(api: PluginApi) {
    this.#api = api;
  }

  /**
   * Has the shell append its new entries, of which there are at most `own`, and read those of others.
   * `history -n` cannot do that: it counts lines, and so repeats or skips some when shells take turns.
   */
  async exchange(own: number): Promise<void> {
    const { shell, editor } = this.#api;
    const [name] = (await shell.evaluate(APPEND)).reply;
    if (!name) return;
    // Node writes a path in UTF-8.
    const path = decodeText(charsetOf(shell).encode(resolve(shell.facts.directory, name)));
    if (this.#file?.path !== path) this.#file = new HistoryFile(path);
    try {
      const news = await this.#file.news();
      const known = own > 0 ? shell.history.entries.slice(-own) : [];
      const bytes = known.map((entry) => Buffer.from(charsetOf(shell).encode(entry)).toString("latin1"));
      const foreign = withoutEntries(news, bytes);
      if (foreign) await this.#takeIn(foreign);
    } catch (error) {
      if (isAbort(error) || this.#warned) return;
      this.#warned = true;
      const reason = error instanceof Error ? error.message : String(error);
      editor.printAbove(this.#api.messages(recallMessages)("cannotShare", { reason }));
    }
  }

  /** `history -r` keeps timestamps and does not count its entries as new, but it needs a real file. */
  async #takeIn(lines: string): Promise<void> {
    const { shell } = this.#api;
    const folder = await mkdtemp(join(temporaryFolder(shell), "keyline-"));
    try {
      const file = join(folder, "history");
      await writeFile(file, lines, { encoding: "latin1", mode: 0o600 });
      await requireBash(shell).readHistory(file, lines.split("\n").length);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
