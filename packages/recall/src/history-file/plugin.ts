import { historyBrowsers, LineOrder, type Plugin, type PluginApi, winner } from "@keyline/edit";
import type { HistoryShare } from "./share.ts";

/** The widgets that start to go back through the history. */
const LOOKS_BACK = [
  "history-prev",
  "history-isearch-backward",
  "history-nsearch-backward",
  "history-search",
  "history-search-backward",
  "history-substring-search-backward",
];

function setUpHistoryShare(api: PluginApi): void {
  const wanted = api.option({
    name: "history_share",
    type: "flag",
    default: "",
    description:
      "Appends each command to `HISTFILE` when it ends, and takes in those of other shells at each prompt, before each command, and as you start to go back through the history.",
  });
  let share: HistoryShare | undefined;
  /** The most entries that the last line can have added. */
  let added = 0;
  const exchange = async (own: number): Promise<void> => {
    share ??= new (await import("./share.ts")).HistoryShare(api);
    await share.exchange(own);
  };
  api.on("prompt", () => (wanted.value ? exchange(added) : undefined), LineOrder.history);
  for (const widget of LOOKS_BACK) {
    api.advise(widget, (_call, proceed) =>
      wanted.value && !winner(api.editor, historyBrowsers)?.position
        ? exchange(0).then(() => proceed())
        : proceed(),
    );
  }
  api.on("ended", (result) => {
    added = result.kind === "line" && result.text.trim() ? result.text.split("\n").length : 0;
    // History expansion must find the list that the user saw.
    const expands = result.kind === "line" && /[!^]|\b(fc|history)\b/.test(result.text);
    return wanted.value && added > 0 && !expands ? exchange(0) : undefined;
  });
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

/** What reaches `HISTFILE`, and when: `history_share` and `history_limit_length`. Bash alone writes the file. */
export const historyFilePlugin: Plugin = {
  name: "history-file",
  essential: true,
  setup(api) {
    setUpHistoryShare(api);
    setUpHistoryLimit(api);
  },
};
