import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type Action,
  CompletionOrder,
  completionSources,
  DEFAULT_MODE,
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
import { AutoMenu } from "./auto-menu.ts";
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
      const disabled =
        settings.isOn("disable-completion") && keys.length === 1 && !args[0]?.includes("show_menu");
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
        "Selects the next candidate, or with `backward` the previous one. With `readline`, all other keys keep their usual meaning. Takes the arguments of `complete`.",
        (call) => run(call, "enter_menu"),
      );
    }
    api.widget(
      "vi-complete",
      "Completes as Readline's Vi mode does: `*` inserts all, and `=` lists.",
      (call) => run(call, { "*": "insert_all", "=": "show_menu" }[call.keys.at(-1)?.text ?? ""] ?? ""),
    );
    api.widget(
      "complete-insert",
      "If its first argument stands before the cursor, replaces that by the second and third.",
      ({ args: [original = "", insert = "", suffix = ""] }) => {
        const { text, cursor } = editor.state;
        if (!text.endsWith(original, cursor)) return;
        const from = cursor - original.length;
        const whole = text.startsWith(suffix, cursor) ? insert : insert + suffix;
        editor.dispatch({
          changes: { from, to: cursor, insert: whole },
          cursor: from + insert.length + suffix.length,
        });
      },
    );
    api.keep("menu", { busy: () => completer?.menu !== undefined });
    bindKeys(api);
    const autoMenu = new AutoMenu(api, settings, menuSettings, load);
    setUpMenuKeys(api, () => completer, autoMenu);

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
          const listed = completer?.menu && completer.menu.opened.purpose !== "auto";
          if (suggestionFlag(api.editor, "syntax-disabled") || listed) return undefined;
          if (request.text.length > LONGEST_SUGGESTED) return undefined;
          // The echo goes first.
          await nextTurn();
          return (await import("./automatic.ts")).suggestCompletions(api, settings, request);
        },
      },
      Order.late,
    );

    let before = editor.state;
    let wasDue = false;
    api.on("beforeWidget", () => {
      before = editor.state;
      wasDue = autoMenu.cancel() || wasDue;
    });
    api.on("afterWidget", ({ keys, action }) => {
      const completes = action.widget.endsWith("complete");
      if (!completes) completer?.follow();
      const { text, cursor } = editor.state;
      const typing = keys.at(-1)?.text !== undefined || action.widget.endsWith("delete-backward-char");
      const wanted = text === before.text ? wasDue && cursor === before.cursor : typing;
      wasDue = false;
      if (wanted && !editor.request?.reply && !completes && !completer?.menu && isTyping(editor))
        autoMenu.schedule();
    });
    const stop = (): void => {
      autoMenu.cancel();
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
