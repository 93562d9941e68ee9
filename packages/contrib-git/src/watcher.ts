import { files, type PluginApi } from "@keyline/edit";
import { findRepository, type Repository } from "./repository.ts";
import { readStatus, type Status } from "./status.ts";

/** Milliseconds after which Git is given up on. */
const TIME_LIMIT = 60_000;

/** All that is known of the repository at the prompt. */
export interface Snapshot extends Status {
  readonly root: string;
  /** The current directory, from the root on. */
  readonly path: string;
  /** Whether Git has answered, so that a missing `hash` means that there is no commit. */
  readonly settled: boolean;
}

/** Keeps a {@link Snapshot} fresh, once for each line in which it is looked at. */
export class Watcher {
  readonly #api: PluginApi;
  #line: unknown;
  #directory: string | undefined;
  #repository: Repository | undefined;
  /** The directory for which that was found. */
  #foundFrom: string | undefined;
  #status: Status | undefined;
  /** One Git runs at a time, and one more run waits. */
  #running: AbortController | undefined;
  #again = false;

  constructor(api: PluginApi) {
    this.#api = api;
    api.onDispose(() => this.#running?.abort());
  }

  /** What is known now. Until Git has answered, the marks are those of the last prompt. */
  look(): Snapshot | undefined {
    const { editor, shell } = this.#api;
    const { directory } = shell.facts;
    if (this.#line !== editor.request || this.#directory !== directory) {
      this.#line = editor.request;
      this.#directory = directory;
      this.#api.after(0, () => this.#locate(directory));
    }
    if (!this.#repository) return undefined;
    const { root, head } = this.#repository;
    const current = directory === this.#foundFrom;
    if (!current && !`${directory}/`.startsWith(root.replace(/\/?$/, "/"))) return undefined;
    const path = current ? this.#repository.path : directory.slice(root === "/" ? 0 : root.length);
    const operation = this.#repository.operation ?? this.#status?.operation;
    // A repository that keeps its references in a table has a placeholder in HEAD.
    const branch = /^ref: refs\/heads\/(?!\.invalid$)(.+)/.exec(head)?.[1];
    const hash = /^[\da-f]{40,64}$/.exec(head)?.[0];
    const early = { branch, hash, tag: undefined, change: undefined, ahead: 0, behind: 0 };
    return { root, path, settled: this.#status !== undefined, ...(this.#status ?? early), operation };
  }

  async #locate(directory: string): Promise<void> {
    const access = files.seenBy(this.#api.shell.facts);
    const found = await findRepository(access, directory).catch(() => undefined);
    if (directory !== this.#directory) return;
    if (found?.root !== this.#repository?.root || found?.head !== this.#repository?.head) {
      this.#running?.abort();
      this.#running = this.#status = undefined;
    }
    this.#repository = found;
    this.#foundFrom = directory;
    this.#api.editor.redraw();
    if (found) await this.#ask(found);
  }

  async #ask(repository: Repository): Promise<void> {
    this.#again = true;
    if (this.#running) return;
    const running = new AbortController();
    this.#running = running;
    const limit = this.#api.after(TIME_LIMIT, () => running.abort());
    try {
      while (this.#again) {
        this.#again = false;
        const status = await readStatus(this.#api.shell, repository, running.signal);
        running.signal.throwIfAborted();
        this.#status = status;
        this.#api.editor.redraw();
      }
    } finally {
      limit.dispose();
      if (this.#running === running) this.#running = undefined;
    }
  }
}
