import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type Action,
  CompletionOrder,
  completionSources,
  DEFAULT_MODE,
  type Disposable,
  isTyping,
  LayerOrder,
  layers,
  Order,
  PanelOrder,
  type Plugin,
  type PluginApi,
  panels,
  suggestionFlag,
  suggestionSources,
  typingModes,
  type WidgetCall,
} from "@keyline/edit";
import { setUpMenuKeys } from "../menu/keys.ts";
import { declareMenuSettings } from "../menu/settings.ts";
import type { Completer } from "./completer.ts";
import { declareSettings } from "./settings.ts";

/** Bash's key for each kind of name: after Meta it completes, and after `C-x` it lists. */
const CONTEXT_KEYS = { "/": "filename", "~": "username", $: "variable", "@": "hostname", "!": "command" };

const complete = (wishes: string): Action => ({ widget: "complete", args: [wishes] });

/** The longest line that is scanned for a suggestion, in code units. */
const LONGEST_SUGGESTED = 100_000;

/** Tab and its relatives, the menu, and suggestions of commands and files. The work is loaded on first use. */
export const completionPlugin: Plugin = {
  name: "complete",
  setup(api) {
    const { editor } = api;
    const settings = declareSettings(api);
    const menuSettings = declareMenuSettings(api);
    let completer: Completer | undefined;
    const load = async (): Promise<Completer> => {
      const { Completer } = await import("./completer.ts");
      completer ??= new Completer(api, settings, menuSettings);
      return completer;
    };

    const run = async ({ args, count, keys }: WidgetCall, ...more: string[]): Promise<void> => {
      const disabled = settings.isOn("disable-completion") && keys.length === 1;
      if (disabled) editor.insert(keys[0]?.text ?? "\t");
      else await (await load()).complete({ args: [...more, ...args], count });
    };
    for (const mode of ["", "vi_imap/"]) {
      api.widget(
        `${mode}complete`,
        "Completes the word at the cursor. Takes `show_menu`, `enter_menu`, `insert_all`, `insert_braces`, `context=NAME` and `menu-style=NAME`, joined by colons.",
        (call) => run(call),
      );
      api.widget(
        `${mode}menu-complete`,
        "Selects the first candidate, or with `backward` the last. Takes the arguments of `complete`.",
        (call) => run(call, "enter_menu"),
      );
    }
    api.widget(
      "vi-complete",
      "Completes as Readline's Vi mode does: `*` inserts all, and `=` lists.",
      (call) => run(call, { "*": "insert_all", "=": "show_menu" }[call.keys.at(-1)?.text ?? ""] ?? ""),
    );
    bindKeys(api);
    setUpMenuKeys(api, () => completer);

    api.contribute(
      completionSources,
      {
        name: "expansions",
        automatic: true,
        complete: ({ context: { role } }) =>
          role === "variable" || role === "subscript"
            ? { candidates: [], also: ["default"], exclusive: true }
            : undefined,
      },
      CompletionOrder.expansions,
    );
    api.contribute(
      completionSources,
      { name: "default", automatic: true, complete: () => ({ candidates: [], also: ["default"] }) },
      CompletionOrder.fallback,
    );
    api.contribute(
      suggestionSources,
      {
        name: "syntax",
        async suggest(request) {
          if (suggestionFlag(api.editor, "syntax-disabled") || completer?.menu) return undefined;
          if (request.text.length > LONGEST_SUGGESTED) return undefined;
          // The echo goes first.
          await nextTurn();
          return (await import("./automatic.ts")).suggestCompletions(api, settings, request);
        },
      },
      Order.late,
    );

    let waiting: Disposable | undefined;
    const openSoon = (delay: number): void => {
      const search = new AbortController();
      const timer = api.after(delay, async () => {
        const { gatherUnasked } = await import("./automatic.ts");
        const found = await gatherUnasked(api, settings, search.signal, menuSettings.autoLimit.value);
        const loaded = await load();
        if (found && !search.signal.aborted) loaded.offer(found.place, found.matches);
      });
      waiting = {
        dispose() {
          timer.dispose();
          search.abort();
        },
      };
    };
    let before = "";
    api.on("beforeWidget", () => {
      before = editor.state.text;
      waiting?.dispose();
    });
    const follow = (): void => {
      if (completer?.menu && !completer.selection && !(isTyping(api.editor) && completer.menu.follow()))
        completer.close();
    };
    api.on("afterWidget", ({ keys, action }) => {
      const delay = menuSettings.autoDelay.value;
      if (!action.widget.endsWith("complete")) follow();
      const typed = keys.at(-1)?.text !== undefined && editor.state.text !== before;
      if (delay !== undefined && delay > 0 && typed && !completer?.menu && isTyping(api.editor))
        openSoon(delay);
    });
    const stop = (): void => {
      waiting?.dispose();
      completer?.close();
    };
    api.on("ending", stop);
    api.onDispose(stop);
    api.contribute(
      panels,
      (rows) =>
        completer && { lines: completer.lines(rows), click: (row, column) => completer?.pick(row, column) },
      PanelOrder.menu,
    );
    api.contribute(layers, () => completer?.ranges() ?? [], LayerOrder.completion);
  },
};

function bindKeys(api: PluginApi): void {
  const contexts = Object.entries(CONTEXT_KEYS);
  for (const mode of typingModes(api.editor)) {
    api.bind(mode, {
      TAB: "complete",
      "C-TAB": "menu-complete",
      "S-TAB": { widget: "menu-complete", args: ["backward"] },
      "C-x *": complete("insert_all:context=glob"),
      "C-x g": complete("show_menu:context=glob"),
      ...Object.fromEntries(
        contexts.map(([key, name]) => [`C-x ${key}`, complete(`show_menu:context=${name}`)]),
      ),
    });
  }
  // In Vim's insert mode a Meta key is Escape and a command, so these are for Emacs alone.
  api.bind(DEFAULT_MODE, {
    "M-ESC": "complete",
    "M-?": complete("show_menu"),
    "M-=": complete("show_menu"),
    "M-*": complete("insert_all"),
    "M-{": complete("insert_braces"),
    "M-g": complete("context=glob"),
    "M-TAB": complete("context=dynamic-history"),
    ...Object.fromEntries(contexts.map(([key, name]) => [`M-${key}`, complete(`context=${name}`)])),
  });
}
