import {
  type CommandResult,
  historyBrowsers,
  LineOrder,
  Order,
  type Plugin,
  type PluginApi,
  winner,
} from "@keyline/edit";
import { WATCHED } from "../record/kept.ts";
import { recalls } from "../record/recall.ts";
import { writtenHistories } from "../written/history.ts";
import type { HistoryShare } from "./share.ts";

/** The widgets that start to go back through the history. */
const LOOKS_BACK = [
  "history-prev",
  "history-isearch-backward",
  "history-nsearch-backward",
  "history-search",
  "history-search-backward",
  "history-search-backward-or-line",
  "history-substring-search-backward",
  "history-word-search-backward",
  "readline/vi-history",
  "vi-command/backward-line",
];

/** Gives a way to reach the sharing, which is undefined while that is off. */
function setUpHistoryShare(api: PluginApi): () => Promise<HistoryShare> | undefined {
  const { editor, shell } = api;
  const wanted = api.option({
    name: "history_share",
    type: "text",
    default: "",
    description:
      "Shares the history between shells: each command is appended to `HISTFILE` when it starts, and searches and suggestions see those of other shells. With `search`, Up and `!!` stay with this shell's commands. With `1`, Bash takes the others into its own list, at each prompt, before each command, and as you start to go back.",
  });
  shell.watch(WATCHED);
  let loading: Promise<HistoryShare> | undefined;
  const share = (): Promise<HistoryShare> | undefined => {
    if (!wanted.value) return undefined;
    loading ??= import("./share.ts").then(({ HistoryShare }) => new HistoryShare(api));
    return loading;
  };
  const exchange = (own: number): Promise<void> | undefined => share()?.then((it) => it.exchange(own));
  // The record tells which of the others' commands have failed.
  const look = async (it: HistoryShare): Promise<void> => {
    await Promise.all([it.look(), winner(editor, recalls)?.catchUp?.()]);
  };
  const merges = (): boolean => wanted.value !== "" && wanted.value !== "search";
  /** The most entries that the last line can have added. */
  let added = 0;
  api.keep("added", {
    save: () => added,
    restore: (saved) => {
      added = saved;
    },
  });

  api.on(
    "prompt",
    ({ resumed }) => {
      const view = winner(editor, writtenHistories)?.view;
      if (view) view.refresh = () => share()?.then(look);
      return resumed ? undefined : exchange(added);
    },
    LineOrder.history,
  );
  for (const widget of LOOKS_BACK) {
    api.advise(widget, (_call, proceed) =>
      merges() && !winner(editor, historyBrowsers)?.position ? exchange(0)?.then(() => proceed()) : proceed(),
    );
  }
  api.on("ended", (result) => {
    const text = result.kind === "line" ? result.text : editor.state.text;
    added = text.trim() ? text.split("\n").length : 0;
    // History expansion must find the list that the user saw.
    const expands = /[!^]|\b(fc|history)\b/.test(text);
    return merges() && result.kind === "line" && added > 0 && !expands ? exchange(0) : undefined;
  });
  api.on(
    "ended",
    (result) =>
      result.kind === "line" && added > 0 ? share()?.then((it) => it.saveEarly(result.text)) : undefined,
    Order.late + 1,
  );
  return share;
}

/** The command through which the shell's `keyline` function passes on `keyline history`. */
function setUpHistoryCommand(api: PluginApi, share: () => Promise<HistoryShare> | undefined): void {
  let repeated: (readonly string[])[] = [];
  const answer = async (args: readonly string[]): Promise<CommandResult> =>
    (await import("../manage/in-shell.ts")).manageInShell(api, args, {
      rewritten: () => share()?.then((it) => it.restart()),
      repeat: () => void repeated.push(args),
    });
  api.command("keyline-history", ({ args }) => answer(args));
  api.keep("repeated", { busy: () => repeated.length > 0 });
  const repeat = async (): Promise<void> => {
    const calls = repeated;
    repeated = [];
    for (const args of calls) await answer(args);
  };
  api.on("prompt", () => (repeated.length > 0 ? repeat() : undefined), Order.first + 1);
}

function setUpHistoryLimit(api: PluginApi): void {
  const limit = api.option({
    name: "history_limit_length",
    type: "integer",
    default: "0",
    description: "Keeps a line of more characters than this out of the history. 0 is no limit.",
  });
  api.on("ended", (result) => {
    const most = limit.value ?? 0;
    if (most <= 0 || result.kind !== "line" || [...result.text].length <= most) return undefined;
    return api.shell.bash?.skipHistory();
  });
}

/** What reaches `HISTFILE`, and when: `history_share`, `history_limit_length` and `keyline history`. Bash alone writes the file. */
export const historyFilePlugin: Plugin = {
  name: "history-file",
  essential: true,
  setup(api) {
    setUpHistoryCommand(api, setUpHistoryShare(api));
    setUpHistoryLimit(api);
  },
};
