import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import {
  charsetOf,
  decodeText,
  isAbort,
  type PluginApi,
  requireBash,
  syntaxOptions,
  temporaryFolder,
  winner,
} from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";
import { recallMessages } from "../messages.ts";
import { writtenHistories } from "../written/history.ts";
import { entriesIn, HistoryFile, type Place, withoutEntries } from "./follower.ts";

const APPEND = "[[ -o history && -n ${HISTFILE-} ]] && builtin history -a";
/** A line that may mean to stay out of the file. */
const MEDDLES = /\bhistory\b|\bHIST[A-Z]+/;
/** A history expansion that takes only from the previous command, whatever else the list holds. */
const OF_PREVIOUS = /![!$^*]/g;
/** Lines of a command that is saved when it starts. Each costs a scan of those above it. */
const MOST_LINES = 100;

/** Shares the history between shells. Bash alone writes the file; we find what the others added to it. */
export class HistoryShare {
  readonly #api: PluginApi;
  #file: HistoryFile | undefined;
  /** Lines of other shells that Bash is yet to take in, one character a byte. */
  #waiting = "";
  #work: Promise<void> = Promise.resolve();
  #warned = false;

  constructor(api: PluginApi) {
    this.#api = api;
    api.keep<{ place: Place | undefined; waiting: string }>("follower", {
      save: () => ({ place: this.#file?.place, waiting: this.#waiting }),
      restore: ({ place, waiting }) => {
        this.#file = place && new HistoryFile(place.path, place);
        this.#waiting = waiting;
      },
    });
  }

  /** Whether Bash's own list gets the commands of others. */
  get #merges(): boolean {
    return this.#api.editor.options.get("history_share") !== "search";
  }

  /** Shows searches and suggestions what others have added to the file. Bash's list stays as it is. */
  look(): Promise<void> {
    return this.#inTurn(() => this.#look([]));
  }

  /**
   * Has the shell append its new entries, of which there are at most `own`, and read those of others.
   * `history -n` cannot do that: it counts lines, and so repeats or skips some when shells take turns.
   */
  exchange(own: number): Promise<void> {
    const { shell } = this.#api;
    return this.#inTurn(async () => {
      if ((await shell.evaluate(APPEND)).status !== 0) return;
      await this.#look(own > 0 ? shell.history.entries.slice(-own) : []);
      if (this.#waiting) await this.#takeIn();
    });
  }

  /** Has the shell save `line`, which it is about to run, if it is sure what entry that will make. */
  saveEarly(line: string): Promise<void> {
    const { shell, editor } = this.#api;
    return this.#inTurn(async () => {
      const entry = await this.#entryFor(line);
      if (entry === undefined || entry === shell.history.entries.at(-1)) return;
      if (!(await requireBash(shell).saveHistoryEarly(entry))) return;
      await winner(editor, writtenHistories)?.savedVerbatim(entry);
      await this.#look([entry]);
    });
  }

  /** Takes the file as it is now for known, after it has been rewritten. */
  restart(): Promise<void> {
    return this.#inTurn(() => {
      this.#file = undefined;
      this.#waiting = "";
      return this.#look([]);
    });
  }

  async #entryFor(line: string): Promise<string | undefined> {
    const { shell, editor } = this.#api;
    const { options, variables } = shell.facts;
    const text = line.replace(/\n\s*$/, "");
    const lines = text.split("\n");
    if (
      MEDDLES.test(text) ||
      variables.has("histchars") ||
      /^\s*\+?0*[01]\s*$/.test(variables.get("HISTSIZE") ?? "")
    )
      return undefined;
    if (lines.length > 1) {
      const open = (_: string, count: number): boolean =>
        count === 0 ||
        scanStatus(lines.slice(0, count).join("\n"), syntaxOptions(shell.facts)) === "incomplete";
      const single = lines.length <= MOST_LINES && options.has("cmdhist") && lines.every(open);
      if (!single || !winner(editor, writtenHistories)?.lasting) return undefined;
    }
    if (!options.has("histexpand") || !/^\^|![^\s=]/.test(text)) return text;
    const expanded = await requireBash(shell).expandHistory(text);
    if (!("text" in expanded)) return undefined;
    if (expanded.text === text) return text;
    const safe =
      lines.length === 1 && !options.has("histverify") && !text.replace(OF_PREVIOUS, "").includes("!");
    return safe ? expanded.text : undefined;
  }

  /** Reads what is new in the file, but for `own`, which this shell has just saved. */
  async #look(own: readonly string[]): Promise<void> {
    const { shell, editor } = this.#api;
    const name = shell.facts.variables.get("HISTFILE");
    if (!name || !shell.facts.options.has("history")) return;
    const charset = charsetOf(shell);
    // Node writes a path in UTF-8.
    const path = decodeText(charset.encode(resolve(shell.facts.directory, name)));
    if (this.#file?.path !== path) this.#file = new HistoryFile(path);
    const bytes = own.map((entry) => Buffer.from(charset.encode(entry)).toString("latin1"));
    const foreign = withoutEntries(await this.#file.news(), bytes);
    if (!foreign) return;
    if (this.#merges) this.#waiting += foreign;
    const view = winner(editor, writtenHistories)?.view;
    await view?.readLayouts();
    view?.addForeign(entriesIn(charset.decode(Buffer.from(foreign, "latin1"))));
  }

  /** `history -r` keeps timestamps and does not count its entries as new, but it needs a real file. */
  async #takeIn(): Promise<void> {
    const { shell, editor } = this.#api;
    const lines = this.#waiting;
    this.#waiting = "";
    const folder = await mkdtemp(join(temporaryFolder(shell), "keyline-"));
    try {
      const file = join(folder, "history");
      await writeFile(file, lines, { encoding: "latin1", mode: 0o600 });
      await requireBash(shell).readHistory(file, lines.split("\n").length);
      winner(editor, writtenHistories)?.view.dropForeign();
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** A look between a save and its own look would take this shell's command for another's. */
  #inTurn(task: () => Promise<void>): Promise<void> {
    this.#work = this.#work.then(task).catch((error: unknown) => {
      if (isAbort(error) || this.#warned) return;
      this.#warned = true;
      const reason = error instanceof Error ? error.message : String(error);
      this.#api.editor.printAbove(this.#api.messages(recallMessages)("cannotShare", { reason }));
    });
    return this.#work;
  }
}
