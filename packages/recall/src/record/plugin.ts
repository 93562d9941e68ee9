import { type Disposable, importerOf, importers, Order, type Plugin, winner } from "@keyline/edit";
import { writtenHistories } from "../written/history.ts";
import { CLEARS, historyFile, keptEntry, WATCHED } from "./kept.ts";
import { recalls } from "./recall.ts";
import { Recorder } from "./recorder.ts";

/** Milliseconds without a key after which the disk is used. */
const QUIET = 60;
/** Milliseconds into a command after which what is still unwritten is written. */
const INTO_COMMAND = 500;
/** Runs after which a flood of commands, which leaves no pause, is written all the same. */
const FLOOD = 200;
/** A line that may delete entries of the history list. */
const DELETES = /\bhistory\s+-\w*[cd]/;

/** A line that Bash is running. */
interface Running {
  readonly line: string;
  readonly directory: string;
  /** The history file before it ran. */
  readonly file: string | undefined;
  /** Whether the history was on. */
  readonly kept: boolean;
  readonly time: number;
  readonly newestBefore: string | undefined;
  appended: number;
}

/** Remembers where, when, for how long and with what status each command of the history was run. */
export const recordPlugin: Plugin = {
  name: "record",
  setup(api) {
    const { shell } = api;
    const enabled = api.option({
      name: "history_record",
      type: "flag",
      default: "1",
      description:
        "Whether the directory, status, duration and time of commands are kept under `XDG_STATE_HOME`. Without it, each shell remembers only its own.",
    });
    shell.watch(WATCHED);
    const recorder = new Recorder(api, enabled);
    api.contribute(recalls, recorder);
    api.contribute(
      importers,
      importerOf({ histdb: async () => (await import("../histdb/plugin.ts")).histdbPlugin }),
    );

    let running: Running | undefined;
    let due = true;
    let timer: Disposable | undefined;
    const postpone = (): void => {
      timer?.dispose();
      timer = undefined;
    };
    api.keep("runs", {
      save: () => ({ running, recorder: recorder.save() }),
      restore: (saved) => {
        running = saved.running;
        recorder.restore(saved.recorder);
      },
      busy: () => recorder.busy,
    });
    const watching = shell.history.onChange((change) => {
      if (running && change.kind === "append") running.appended += change.entries.length;
    });
    api.onDispose(() => {
      watching.dispose();
      recorder.close();
    });

    // Both lie inside the exchanges of `history_share`, whose entries are other shells' commands.
    api.on(
      "ended",
      (result) => {
        postpone();
        if (recorder.behind > 0) timer = api.after(INTO_COMMAND, () => recorder.refresh());
        if (result.kind !== "line" || result.text.trim() === "") return;
        const { facts, history } = shell;
        if (DELETES.test(result.text)) recorder.expectDeletion(CLEARS.test(result.text));
        const newestBefore = history.entries.at(-1);
        running = {
          line: result.text,
          directory: facts.directory,
          file: historyFile(facts),
          kept: facts.options.has("history"),
          time: Date.now(),
          newestBefore,
          appended: 0,
        };
      },
      Order.last,
    );
    api.on(
      "prompt",
      () => {
        postpone();
        due = true;
        if (!running) return;
        const { line, directory, file, kept, time } = running;
        const written = winner(api.editor, writtenHistories)?.last;
        const text = written?.text ?? keptEntry(line, { ...running, entries: shell.history.entries });
        running = undefined;
        if (text === undefined || !kept) return;
        const duration = Math.max(0, Date.now() - time);
        const outcome = { directory, status: shell.facts.status, time, duration };
        recorder.ran(text, outcome, [file, historyFile(shell.facts)], written?.kept);
      },
      Order.first,
    );
    api.on("key", postpone);
    api.on("drawn", () => {
      if (recorder.behind >= FLOOD) api.background(() => recorder.refresh());
      if (!due) return;
      timer ??= api.after(QUIET, () => {
        due = false;
        return recorder.refresh();
      });
    });
  },
};
