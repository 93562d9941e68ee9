import {
  DEFAULT_MODE,
  type Plugin,
  type PluginApi,
  panels,
  previousGrapheme,
  refreshHistory,
  type WidgetCall,
  type WidgetResult,
} from "@keyline/edit";
import { recallMessages } from "../messages.ts";
import { AbandonedLines, isPrivate, PRIVACY_VARIABLES } from "./abandoned.ts";
import type { drawList, HistoryList } from "./engine.ts";
import type { ListFaces } from "./rows.ts";

const KEYMAP = "history_fuzzy";
/** Code units of a query. A longer line starts the list with none. */
const LONGEST_QUERY = 200;

/** The keys of the open list, by the widget that they run. */
const KEYS: Readonly<Record<string, readonly string[]>> = {
  "self-insert": ["__defchar__", "paste_begin"],
  "delete-char": ["DEL", "C-h"],
  "delete-word": ["C-w", "M-DEL"],
  "delete-all": ["C-u"],
  next: ["down", "C-n", "C-r"],
  previous: ["up", "C-p", "C-s"],
  "next-page": ["next"],
  "previous-page": ["prior"],
  "toggle-directory": ["C-t"],
  forget: ["S-delete", "C-x k"],
  accept: ["RET", "C-j", "TAB"],
  cancel: ["ESC", "C-g", "C-c", "C-d"],
};

/** Puts `text` in place of the line, as one step to undo. */
function replaceLine({ editor }: PluginApi, text: string): void {
  const changes = { from: 0, to: editor.state.text.length, insert: text };
  editor.dispatch({ changes, cursor: text.length, selecting: false });
}

function declareFaces(api: PluginApi): ListFaces {
  const face = (name: string, style: string, description: string) =>
    api.face({ name: `history_fuzzy_${name}`, default: style, description });
  return {
    match: face("match", "bold,underline", "The matched characters in the history list."),
    selected: face("selected", "reverse", "The margin of the chosen row in the history list."),
    note: face("note", "fg=244", "Ages and labels in the history list."),
    failed: face("failed", "fg=167", "A status other than 0 in the history list."),
  };
}

/** The widget `history-fuzzy-search`, and the way back to lines that were abandoned with Ctrl-C. */
export const historyListPlugin: Plugin = {
  name: "history-list",
  setup(api) {
    const { editor, shell } = api;
    const enabled = api.option({
      name: "history_fuzzy",
      type: "flag",
      default: "1",
      description: "Whether the fuzzy history list opens, and abandoned lines are remembered for it.",
    });
    const height = api.option({
      name: "history_fuzzy_lines",
      type: "integer",
      default: "10",
      description: "The most commands that the fuzzy history list shows at once. Empty fills the screen.",
    });
    const faces = declareFaces(api);
    const abandoned = new AbandonedLines();
    shell.watch(PRIVACY_VARIABLES);
    let open: { readonly list: HistoryList; readonly draw: typeof drawList } | undefined;
    const close = (): void => {
      open?.list.close();
      open = undefined;
    };
    api.onDispose(close);
    api.on("ending", (result) => {
      close();
      if (editor.request?.reply) return;
      const { text } = editor.state;
      if (result.kind === "line") {
        if (/\bhistory\s+(?:-\w*c|forget)/.test(text)) abandoned.clear();
        abandoned.delete(text);
      } else if (enabled.value && text.trim() !== "" && !isPrivate(text, shell.facts))
        abandoned.add(text, shell.facts.directory);
    });

    api.widget(
      "history-fuzzy-search",
      "Lists the history by fuzzy match, starting from the line. With the argument `here`, only this directory's.",
      async ({ args }) => {
        if (!enabled.value) return false;
        if (editor.display.dumb) return editor.call("history-isearch-backward");
        const [engine] = await Promise.all([import("./engine.ts"), refreshHistory(editor)]);
        const { text } = editor.state;
        const query = text.length > LONGEST_QUERY || text.includes("\n") ? "" : text;
        close();
        open = {
          list: new engine.HistoryList(api, abandoned, query, args[0] === "here"),
          draw: engine.drawList,
        };
        return true;
      },
    );
    api.widget(
      "history-restore-abandoned",
      "Brings back the last line that was abandoned with Ctrl-C; when repeated, the ones before it.",
      () => {
        if (!enabled.value) return false;
        const lines = [...abandoned.keys()];
        const text = lines.at(Math.max(lines.indexOf(editor.state.text), 0) - 1);
        return text === undefined
          ? editor.bell(api.messages(recallMessages)("nothingAbandoned"))
          : replaceLine(api, text);
      },
    );
    for (const mode of [DEFAULT_MODE, "vi_imap"]) {
      api.bind(mode, { "C-x r": "history-fuzzy-search", "C-x z": "history-restore-abandoned" });
    }

    const during = (
      name: string,
      description: string,
      run: (list: HistoryList, call: WidgetCall) => WidgetResult,
    ): void => {
      const widget = `history-fuzzy/${name}`;
      api.widget(widget, description, (call) => (open ? run(open.list, call) : false));
      api.bind(KEYMAP, Object.fromEntries((KEYS[name] ?? []).map((key) => [key, widget])));
    };
    const retype = (name: string, description: string, change: (query: string, call: WidgetCall) => string) =>
      during(name, description, (list, call) => {
        list.query = change(list.query, call).slice(0, LONGEST_QUERY);
      });
    const onMatches = (name: string, description: string, run: (list: HistoryList) => void): void =>
      during(name, description, async (list) => {
        if (await editor.interruptible((signal) => list.finish(signal))) run(list);
      });
    api.keymap({
      name: KEYMAP,
      description: "While the fuzzy history list is open.",
      active: () => open !== undefined,
      order: -100,
    });
    api.bind(KEYMAP, { __default__: "nop" });
    retype("self-insert", "Adds the typed or pasted text to the query.", (query, { keys }) => {
      const key = keys.at(-1);
      return query + (key?.paste ?? key?.text ?? "").replace(/\s+/g, " ");
    });
    retype("delete-char", "Removes the last character of the query.", (query) =>
      query.slice(0, previousGrapheme(query, query.length)),
    );
    retype("delete-word", "Removes the last word of the query.", (query) => query.replace(/\S*\s*$/, ""));
    retype("delete-all", "Empties the query.", () => "");
    onMatches("next", "Chooses the next match.", (list) => list.move(1));
    onMatches("previous", "Chooses the previous match.", (list) => list.move(-1));
    onMatches("next-page", "Goes down a page.", (list) => list.move(list.page));
    onMatches("previous-page", "Goes up a page.", (list) => list.move(-list.page));
    during("toggle-directory", "Switches between this directory's commands and all.", (list) => {
      list.here = !list.here;
    });
    onMatches("forget", "Stops the chosen entry from being offered, until it is run again.", (list) => {
      if (!list.forget()) editor.bell();
    });
    onMatches("accept", "Puts the chosen command on the line.", ({ choice: text }) => {
      if (text === undefined) return editor.bell();
      close();
      replaceLine(api, text);
    });
    during("cancel", "Closes the list, and leaves the line as it was.", close);
    api.contribute(panels, (rows) =>
      open?.draw(api, faces, open.list, Math.min(rows, Math.max(1, height.value ?? rows) + 1)),
    );
  },
};
