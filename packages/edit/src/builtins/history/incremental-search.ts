import { previousGrapheme } from "@keyline/canvas";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Offset } from "../../core/state/change.ts";
import type { WidgetCall, WidgetResult } from "../../core/widgets.ts";
import { followsBlesh } from "../emacs/dialect.ts";
import type { Browser, HistoryDirection } from "./browser.ts";
import { refreshHistory } from "./load.ts";
import { historyMessages } from "./messages.ts";
import type { SearchDisplay } from "./search-display.ts";

interface Search {
  query: string;
  direction: HistoryDirection;
  failed: boolean;
  /** Where it stood before each key. In ble.sh's dialect, Backspace goes back there. */
  readonly steps: { query: string; direction: HistoryDirection; position: number; cursor: Offset }[];
  readonly origin: { readonly position: number; readonly cursor: Offset; readonly mark: Offset };
}

/** Widgets that have a meaning within a search, whichever key the user has bound to them. */
const IN_SEARCH: ReadonlyMap<string | undefined, string> = new Map([
  ["history-isearch-backward", "isearch/backward"],
  ["history-isearch-forward", "isearch/forward"],
  ["delete-backward-char", "isearch/prev"],
  ["abort", "isearch/cancel"],
]);

/** `C-r` and `C-s`: the search that goes on with each key, by Readline's rules. */
export function setUpIncrementalSearch(api: PluginApi, browser: Browser, display: SearchDisplay): void {
  const { editor } = api;
  const say = api.messages(historyMessages);
  let search: Search | undefined;
  let lastQuery = "";
  api.keep("incremental-search", {
    save: () => ({ lastQuery }),
    restore: (saved) => {
      ({ lastQuery } = saved);
    },
  });

  const show = ({ query, direction, failed }: Search): void => {
    const way = direction === 1 ? "backward" : "forward";
    display.status = say(failed ? `${way}Failed` : way, { query });
    const { text, cursor } = editor.state;
    display.match = text.startsWith(query, cursor) ? { from: cursor, to: cursor + query.length } : undefined;
  };

  /** Moves to the nearest match that lies `skip` characters or more from the cursor. */
  const seek = async (current: Search, skip: number): Promise<void> => {
    const { query, direction } = current;
    const { text, cursor } = editor.state;
    const locate = (line: string, from?: number): number =>
      direction === 1 ? line.lastIndexOf(query, from) : line.indexOf(query, from);
    const from = cursor - skip * direction;
    const here = from < 0 ? -1 : locate(text, from);
    if (here >= 0) {
      editor.dispatch({ cursor: here });
      current.failed = false;
    } else {
      const matches = (line: string): boolean => line.includes(query) && line !== text;
      const position = await browser.find(browser.position + direction, direction, matches);
      current.failed = position === undefined;
      if (position === undefined) editor.bell();
      else browser.goTo(position, locate(browser.textAt(position) ?? ""));
    }
    show(current);
  };

  const remember = (current: Search): void => {
    const { query, direction } = current;
    current.steps.push({ query, direction, position: browser.position, cursor: editor.state.cursor });
  };

  const extend = (current: Search, text: string): Promise<void> => {
    remember(current);
    current.query += text;
    return seek(current, 0);
  };

  const again = (current: Search, direction: HistoryDirection): Promise<void> | undefined => {
    const turned = current.direction !== direction;
    if (current.query !== "") remember(current);
    current.direction = direction;
    if (current.query !== "") return seek(current, turned ? 0 : 1);
    if (!turned && lastQuery !== "") return extend(current, lastQuery);
    show(current);
    return undefined;
  };

  const finish = (current: Search): void => {
    lastQuery = current.query || lastQuery;
    search = display.status = display.match = undefined;
  };

  const cancel = (current: Search): void => {
    finish(current);
    browser.goTo(current.origin.position, current.origin.cursor);
    editor.dispatch({ mark: current.origin.mark });
  };

  /** The text after the match. */
  const rest = ({ query }: Search): string => editor.state.text.slice(editor.state.cursor + query.length);

  const during = (
    name: string,
    description: string,
    run: (current: Search, call: WidgetCall) => WidgetResult,
  ): void => void api.widget(`isearch/${name}`, description, (call) => (search ? run(search, call) : false));

  for (const [way, direction] of [
    ["backward", 1],
    ["forward", -1],
  ] as const) {
    api.widget(
      `history-isearch-${way}`,
      `Searches the history ${way} as you type.`,
      async ({ count = 1 }) => {
        await refreshHistory(editor);
        const { cursor, mark } = editor.state;
        const origin = { position: browser.position, cursor, mark };
        search = {
          query: "",
          direction: count < 0 === (direction === 1) ? -1 : 1,
          failed: false,
          steps: [],
          origin,
        };
        editor.dispatch({ selecting: false });
        show(search);
      },
    );
    during(way, `Finds the next match ${way}; with no search text, repeats the last search.`, (current) =>
      again(current, direction),
    );
    during(`history-${way}`, `Finds the next history entry ${way} that has a match.`, (current) => {
      current.direction = direction;
      return current.query === "" ? again(current, direction) : seek(current, Infinity);
    });
  }
  during("self-insert", "Adds the typed or pasted text to the search.", (current, { keys }) =>
    extend(current, keys.at(-1)?.paste ?? keys.at(-1)?.text ?? ""),
  );
  during("history-self-insert", "The same as `isearch/self-insert`.", (_, call) =>
    editor.call("isearch/self-insert", call),
  );
  during("prev", "Removes the last character of the search text.", (current) => {
    if (current.query === "") return editor.bell();
    const step = followsBlesh(editor) ? current.steps.pop() : undefined;
    if (step) {
      browser.goTo(step.position, step.cursor);
      return show(Object.assign(current, { query: step.query, direction: step.direction, failed: false }));
    }
    current.query = current.query.slice(0, previousGrapheme(current.query, current.query.length));
    return seek(current, 0);
  });
  during("yank-word", "Adds the word after the match to the search.", (current) => {
    const word = /^(?:\w|[^\0-\x7f])+/.exec(rest(current))?.[0];
    return word ? extend(current, word) : editor.bell();
  });
  during("yank-line", "Adds the rest of the line to the search.", (current) =>
    extend(current, rest(current)),
  );
  during("cancel", "Ends the search, and returns to where it began.", cancel);
  during("exit", "Ends the search at the match.", finish);
  const select = (current: Search): void => {
    // After a failure, it is the longest start of the search text that still stands at the cursor.
    const { text, cursor: from } = editor.state;
    let { length } = current.query;
    while (!text.startsWith(current.query.slice(0, length), from)) length--;
    const match = { from, to: from + length };
    finish(current);
    if (length === 0) return;
    const [cursor, mark] = current.direction === 1 ? [match.from, match.to] : [match.to, match.from];
    editor.dispatch({ cursor, mark, selecting: true });
  };
  during("exit-with-region", "Ends the search with the match selected.", select);
  during(
    "exit-default",
    "Ends the search, and lets the key do what it does otherwise.",
    (current, { keys }) => {
      const [action] = editor.keymaps.get(editor.mode).get(keys.map(({ key }) => key))?.actions ?? [];
      const inSearch = IN_SEARCH.get(
        action?.widget === "delete-region-or" ? action.args?.[0] : action?.widget,
      );
      if (inSearch) return editor.call(inSearch);
      (followsBlesh(editor) ? select : finish)(current);
      return false;
    },
  );
  during(
    "exit-delete-forward-char",
    "Ends the search, and deletes the character at the cursor.",
    (current) => {
      finish(current);
      return editor.call("delete-forward-char");
    },
  );
  during("accept-line", "Ends the search, and runs the line.", (current) => {
    finish(current);
    return editor.call("accept-line");
  });

  const forgetLine = (): void => {
    search = undefined;
  };
  api.on("prompt", forgetLine);
  api.on("subprompt", forgetLine);
  api.keymap({
    name: "isearch",
    description: "During an incremental history search.",
    active: () => search !== undefined,
    order: KeymapOrder.search,
  });
  api.bind("isearch", {
    __defchar__: "isearch/self-insert",
    paste_begin: "isearch/self-insert",
    __default__: "isearch/exit-default",
    "C-r": "isearch/backward",
    "C-s": "isearch/forward",
    DEL: "isearch/prev",
    "C-h": "isearch/prev",
    "C-w": "isearch/yank-word",
    "C-y": "isearch/yank-line",
    "C-g": "isearch/cancel",
    "M-C-g": "isearch/cancel",
    ESC: "isearch/exit",
    "C-j": "isearch/exit",
    "C-RET": "isearch/accept-line",
  });
  api.bind(DEFAULT_MODE, { "C-r": "history-isearch-backward", "C-s": "history-isearch-forward" });
}
