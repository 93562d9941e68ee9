import { nextGrapheme } from "@keyline/canvas";
import { historyOf } from "../../contracts/history.ts";
import { modeRole } from "../../contracts/keymap-roles.ts";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Range } from "../../core/state/change.ts";
import { lineEnd, lineStart } from "../../core/state/lines.ts";
import type { EditorState } from "../../core/state/state.ts";
import { ask } from "../../core/view/question.ts";
import type { WidgetCall } from "../../core/widgets.ts";
import { followsBlesh } from "../emacs/dialect.ts";
import type { Browser, HistoryDirection } from "./browser.ts";
import { refreshHistory } from "./load.ts";
import { historyMessages } from "./messages.ts";
import type { SearchDisplay } from "./search-display.ts";

/** A search widget's argument: words such as `substr` and pairs such as `point=end`, joined by colons. */
type Flags = ReadonlyMap<string, string>;

interface Search {
  readonly query: string;
  readonly flags: Flags;
  readonly origin: { readonly position: number; readonly state: EditorState };
  /** Where the match that is shown was found. */
  position: number;
  /** Whether the commands of other shells are left out. */
  readonly own: boolean;
}

/** Keys that stay with this shell's commands, also when they are bound to a search. */
const STEPPING_KEYS = /^(?:up|down|C-[pn]|[kj])$/;
/** How Up searches in fish. */
const AS_TYPED = "substr:whole:smart-case:unique:own:passive:hide-status:point=end";

/** The widgets, each with the flags that it adds to those of its binding. */
const WIDGETS: readonly (readonly [name: string, flags: string, description: string])[] = [
  [
    "history-search-WAY",
    "",
    "Searches the history WAY for lines that start with the text before the cursor.",
  ],
  ["history-substring-search-WAY", "substr", "Searches the history WAY for the text before the cursor."],
  ["history-nsearch-WAY", "input:substr", "Asks for a text, and searches the history WAY for it."],
  ["history-nsearch-WAY-again", "again:substr", "Searches the history WAY for the text last asked for."],
];

function parseFlags(args: readonly string[]): Flags {
  const words = args.flatMap((arg) => arg.split(":"));
  return new Map(words.map((word) => [word.split("=")[0] ?? "", word.split("=")[1] ?? ""]));
}

/** Where `text` holds what `search` looks for, or -1. */
function placeIn(text: string, { query, flags }: Search): number {
  const lower = flags.has("smart-case") && query === query.toLowerCase() ? text.toLowerCase() : text;
  const subject = lower.length === text.length ? lower : text;
  const backward = flags.has("readline") && !flags.has("forward");
  if (flags.has("substr")) return backward ? subject.lastIndexOf(query) : subject.indexOf(query);
  return subject.startsWith(query) ? 0 : -1;
}

/** The part of `state` that a match replaces under `action`, and what goes after it. */
function destination({ text, cursor }: EditorState, action: string): Range & { readonly suffix: string } {
  const start = lineStart(text, cursor);
  if (action === "insert") return { from: cursor, to: cursor, suffix: "" };
  if (action === "insert-line") return { from: start, to: start, suffix: "\n" };
  if (action === "load") return { from: 0, to: text.length, suffix: "" };
  return { from: start, to: lineEnd(text, cursor), suffix: "" };
}

/** The searches for a fixed text: by prefix, by substring, or for an answer that is asked for. */
export function setUpSearch(api: PluginApi, browser: Browser, display: SearchDisplay): void {
  const { editor } = api;
  const say = api.messages(historyMessages);
  let search: Search | undefined;
  let lastAsked = "";
  api.keep("search", {
    save: () => ({ lastAsked }),
    restore: (saved) => {
      ({ lastAsked } = saved);
    },
  });

  const finish = (): void => {
    search = display.status = display.match = undefined;
  };

  const restore = ({ origin }: Search): void => {
    browser.goTo(origin.position);
    editor.setState(origin.state);
  };

  const present = (current: Search, position: number, text: string): void => {
    const { query, flags } = current;
    const action = flags.get("action") ?? "goto";
    let base = 0;
    if (action === "goto") {
      browser.goTo(position);
    } else {
      const { from, to, suffix } = destination(current.origin.state, action);
      restore(current);
      editor.dispatch({ changes: { from, to, insert: text + suffix } });
      base = from;
    }
    const from = base + placeIn(text, current);
    const match = { from, to: from + query.length };
    const plain = flags.has("readline") || flags.get("empty") === "emulate-readline";
    const usual = plain && (query === "" || flags.has("substr")) ? "end" : "match-end";
    const points = { begin: base, end: base + text.length, "match-begin": match.from, "match-end": match.to };
    const cursor = points[(flags.get("point") ?? usual) as keyof typeof points] ?? match.to;
    editor.dispatch({ cursor, mark: base + text.length });
    current.position = position;
    display.match = flags.has("readline") ? undefined : match;
  };

  /** The next match in `direction`. With `unique`, a text counts only at its newest place. */
  const nextMatch = async (current: Search, direction: HistoryDirection): Promise<number | undefined> => {
    const { flags, origin, position, own } = current;
    const shown = position === origin.position ? undefined : browser.textAt(position);
    const matches = (text: string): boolean => text !== shown && placeIn(text, current) >= 0;
    if (!flags.has("unique")) return browser.find(position + direction, direction, matches, own);
    const seen = new Set([origin.state.text]);
    let newer: number | undefined;
    for (let at: number | undefined = origin.position; ; ) {
      at = await browser.find(at + 1, 1, (text) => matches(text) && seen.size < seen.add(text).size, own);
      if (at === undefined || at > position) return direction === 1 ? at : newer;
      newer = at;
    }
  };

  const step = async (current: Search, way: HistoryDirection, count = 1): Promise<void> => {
    const { query, flags, origin } = current;
    const direction = count < 0 === (way === 1) ? -1 : 1;
    let failed = false;
    for (let left = Math.abs(count); left > 0 && !failed; left--) {
      const shown = current.position === origin.position ? undefined : browser.textAt(current.position);
      const position = await nextMatch(current, direction);
      if (
        position === origin.position ||
        (position === undefined && direction === -1 && shown !== undefined)
      ) {
        restore(current);
        current.position = origin.position;
        display.match = undefined;
      } else if (position === undefined) {
        failed = true;
        editor.bell();
      } else {
        present(current, position, browser.textAt(position) ?? "");
      }
    }
    const quiet = query === "" && /^(hide-status|emulate-readline)$/.test(flags.get("empty") ?? "");
    const hidden = quiet || flags.has("hide-status") || flags.has("readline");
    display.status = hidden ? undefined : say(failed ? "searchFailed" : "search", { query });
  };

  const queryFor = async (flags: Flags): Promise<string | undefined> => {
    if (flags.has("again")) return lastAsked || undefined;
    if (!flags.has("input")) {
      const { text, cursor } = editor.state;
      if (flags.has("whole")) return text;
      // In Vim's normal mode the cursor is on the last character typed, not after it.
      const typed = text.slice(0, modeRole(editor) === "normal" ? nextGrapheme(text, cursor) : cursor);
      return typed === "" && flags.get("empty") === "previous-search" ? lastAsked : typed;
    }
    const answer = await ask(api, say("ask"));
    if (answer === undefined) return undefined;
    lastAsked = answer || lastAsked;
    return lastAsked || undefined;
  };

  const start = async (flags: Flags, { count, keys }: WidgetCall): Promise<void> => {
    const direction = flags.has("forward") ? -1 : 1;
    if (search && !flags.has("input")) return step(search, direction, count);
    finish();
    const query = await queryFor(flags);
    if (query === undefined) return editor.bell();
    if (query === "" && flags.get("empty") === "history-move") {
      await editor.call(direction === 1 ? "history-prev" : "history-next", { count });
      return editor.dispatch({ cursor: 0 });
    }
    const own = flags.has("own") || (keys.length === 1 && STEPPING_KEYS.test(keys[0]?.key ?? ""));
    if (!own) await refreshHistory(editor);
    const { position } = browser;
    search = { query, flags, origin: { position, state: editor.state }, position, own };
    // In the text that Readline asks for, a leading ^ stands for the start of the line.
    if (flags.has("readline") && (flags.has("input") || flags.has("again")) && query.startsWith("^")) {
      const anchored = new Map([...flags].filter(([flag]) => flag !== "substr"));
      search = { ...search, query: query.slice(1), flags: anchored };
    }
    // Going forward, ble.sh finds a text that was asked for in the line itself.
    const asked = flags.has("input") || flags.has("again");
    if (asked && direction === -1 && followsBlesh(editor) && editor.state.text.includes(query))
      return present(search, position, editor.state.text);
    return step(search, direction, count);
  };

  api.widget(
    "history-search",
    "Searches the history as its argument says, such as `backward:substr:point=end`.",
    (call) => start(parseFlags(call.args), call),
  );
  for (const [way, direction] of [
    ["backward", 1],
    ["forward", -1],
  ] as const) {
    for (const [name, flags, description] of WIDGETS) {
      api.widget(name.replace("WAY", way), description.replace("WAY", way), (call) =>
        start(parseFlags([way, flags, ...call.args]), call),
      );
    }
    api.widget(
      `history-search-${way}-or-line`,
      `Searches this shell's history ${way} for the whole text, anywhere in an entry. Inside a text of several lines, and with nothing typed, it leaves the key to its next binding.`,
      (call) => {
        const { text, cursor } = editor.state;
        const inside = (direction === 1 ? text.slice(0, cursor) : text.slice(cursor)).includes("\n");
        const entry = historyOf(editor).entries.at(-browser.position);
        const typed = browser.position === 0 ? text !== "" : text !== entry;
        if (!search && (direction === -1 || inside || !typed || editor.state.selecting)) return false;
        return start(parseFlags([way, AS_TYPED]), call);
      },
    );
    api.widget(`nsearch/${way}`, `Finds the next match ${way}.`, ({ count }) =>
      search ? step(search, direction, count) : false,
    );
  }
  api.widget("nsearch/exit", "Ends the search at the match, and runs it after `immediate-accept`.", () => {
    const runs = search?.flags.has("immediate-accept");
    finish();
    return runs ? editor.call("accept-single-line-or-newline") : true;
  });
  api.widget("nsearch/accept-line", "Ends the search, and runs the line.", () => {
    finish();
    return editor.call("accept-line");
  });
  api.widget("nsearch/cancel", "Ends the search, and returns to where it began.", () => {
    if (!search) return false;
    restore(search);
    return finish();
  });
  api.widget("nsearch/exit-default", "Ends the search, and lets the key do what it does otherwise.", () => {
    finish();
    return false;
  });

  // A search goes on for as long as the keys run search widgets, whichever keymap binds them.
  const searching = /^(nsearch\/|history-(n|substring-)?search)/;
  api.on("beforeWidget", ({ action }) => {
    if (search && !searching.test(action.widget) && !editor.widgets.spec(action.widget)?.transparent)
      finish();
  });
  api.on("prompt", finish);
  api.on("subprompt", finish);
  api.keymap({
    name: "nsearch",
    description:
      "During a history search for a fixed text, unless it was started with `readline` or `passive`.",
    active: () => search !== undefined && !search.flags.has("readline") && !search.flags.has("passive"),
    order: KeymapOrder.search,
  });
  api.keymap({
    name: "nsearch_passive",
    description: "During a history search that leaves the other keys alone, as that of fish's Up does.",
    active: () => search?.flags.has("passive") === true,
    order: KeymapOrder.followUp,
  });
  api.bind("nsearch_passive", {
    "C-g": "nsearch/cancel",
    next: "nsearch/cancel",
    ESC: "nsearch/cancel-outside-vim",
  });
  api.widget(
    "nsearch/cancel-outside-vim",
    "Does `nsearch/cancel`, but leaves Escape to the Vim mode.",
    () => {
      if (modeRole(editor) === undefined) return editor.call("nsearch/cancel");
      finish();
      return false;
    },
  );
  const older = "nsearch/backward";
  const newer = "nsearch/forward";
  api.bind("nsearch", {
    ...{ "C-r": older, "C-p": older, up: older, prior: older },
    ...{ "C-s": newer, "C-n": newer, down: newer, next: newer },
    RET: "nsearch/exit",
    "C-RET": "nsearch/accept-line",
    "C-j": "nsearch/accept-line",
    "C-g": "nsearch/cancel",
    "C-x C-g": "nsearch/cancel",
    "M-C-g": "nsearch/cancel",
  });
  api.bind(DEFAULT_MODE, {
    prior: { widget: "history-search-backward", args: ["readline"] },
    next: { widget: "history-search-forward", args: ["readline"] },
    "M-p": { widget: "history-nsearch-backward", args: ["readline:point=match-begin"] },
    "M-n": { widget: "history-nsearch-forward", args: ["readline:point=match-begin"] },
    "C-x C-p": "history-search-backward",
    "C-x up": "history-search-backward",
    "C-x C-n": "history-search-forward",
    "C-x down": "history-search-forward",
    "C-x p": "history-substring-search-backward",
    "C-x n": "history-substring-search-forward",
    "C-x <": "history-nsearch-backward",
    "C-x >": "history-nsearch-forward",
    "C-x ,": "history-nsearch-backward-again",
    "C-x .": "history-nsearch-forward-again",
  });
}
