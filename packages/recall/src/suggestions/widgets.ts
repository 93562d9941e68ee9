import {
  type Action,
  type Binding,
  KeymapOrder,
  modeRole,
  type PluginApi,
  previousGrapheme,
} from "@keyline/edit";
import { type Suggester, shownPart } from "./suggester.ts";

/** By ble.sh's letter for a kind of word: its name, and a pattern for the first such word with what leads to it. */
const WORDS: Readonly<Record<string, readonly [name: string, pattern: string]>> = {
  c: ["word of letters and digits", "[^\\p{L}\\p{N}]*[\\p{L}\\p{N}\\p{M}]*"],
  e: ["identifier", "[^\\p{L}\\p{N}_]*[\\p{L}\\p{N}\\p{M}_]*"],
  u: ["blank-delimited word", "\\s*\\S*"],
  s: ["shell word", "[\\s|&;()<>]*[^\\s|&;()<>]*"],
  f: ["component of a path", "[\\s/]*[^\\s/]*"],
};

const atEnd = (widget: string): Action => ({ widget: "auto_complete/@end", args: [widget] });

/** The widgets that take a suggestion, and the keymaps that lie over the mode while one is showing. */
export function setUpSuggestionKeys(api: PluginApi, suggester: Suggester): void {
  const { editor } = api;
  const breaks = api.option({
    name: "complete_auto_wordbreaks",
    type: "text",
    default: " \t\n",
    description: "The characters that end a word for `auto_complete/insert-word`.",
  });

  const take = (length: (addition: string) => number = (addition) => addition.length): boolean => {
    const suggestion = suggester.current;
    if (!suggestion) return false;
    const { at, addition } = suggestion;
    const insert = addition.slice(0, length(addition));
    editor.dispatch({ changes: { from: at, to: at, insert }, cursor: at + insert.length });
    return true;
  };
  const widget: PluginApi["widget"] = (name, ...rest) => api.widget(`auto_complete/${name}`, ...rest);

  widget("insert", "Takes the suggestion.", () => take());
  widget(
    "@end",
    "At the end of the line, runs the `auto_complete` widget that its argument names.",
    ({ args: [name = "insert", ...args], keys }) =>
      (editor.state.text[editor.state.cursor] ?? "\n") === "\n" &&
      editor.call(`auto_complete/${name}`, { args, keys }),
  );
  widget("insert-on-end", "Takes the suggestion at the end of the line.", () =>
    editor.call("auto_complete/@end"),
  );
  widget("insert-word", "Takes the suggestion through the next of `complete_auto_wordbreaks`.", () =>
    take((addition) => {
      const isBreak = (at: number): boolean => (breaks.value || " \t\n").includes(addition.charAt(at));
      let end = 0;
      for (const wanted of [true, false, true])
        while (end < addition.length && isBreak(end) === wanted) end++;
      return end;
    }),
  );
  for (const [letter, [name, pattern]] of Object.entries(WORDS)) {
    widget(`insert-${letter}word`, `Takes the next ${name} of the suggestion.`, () =>
      take((addition) => new RegExp(pattern, "u").exec(addition)?.[0].length ?? 0),
    );
  }
  widget("accept-line", "Takes the suggestion, and runs the line if all of it was showing.", () => {
    const { cut } = shownPart(suggester.current?.addition ?? "", editor.display.size.columns);
    return take() && (cut || editor.call("accept-line"));
  });
  widget("cancel", "Hides the suggestion.", () => suggester.clear());
  widget("cancel-default", "Hides the suggestion, and then does what the key usually does.", () => {
    suggester.clear();
    return false;
  });
  widget(
    "self-insert",
    "Lets the character be typed as usual, and keeps the suggestion if it still fits.",
    () => false,
  );
  widget("insert-in-normal-mode", "Takes the suggestion, and stays on the last character.", () => {
    if (!take((addition) => addition.trimEnd().length)) return false;
    const { text } = editor.state;
    return editor.dispatch({ cursor: previousGrapheme(text, text.length) });
  });
  api.widget("auto-complete-enter", "Looks for a suggestion now.", () => suggester.renew(0));

  const prepare = (binding: Binding | undefined): Promise<void> | undefined => {
    if (!binding?.actions[0]?.widget.startsWith("auto_complete/cancel")) return suggester.settle();
    suggester.update();
    if (!suggester.current) suggester.clear();
    return undefined;
  };
  api.keymap({
    name: "auto_complete",
    prepare: (binding) => (modeRole(editor) === "normal" ? undefined : prepare(binding)),
    description: "While a suggestion is showing.",
    active: () => modeRole(editor) !== "normal" && suggester.current !== undefined,
    order: KeymapOrder.suggestion,
  });
  api.bind("auto_complete", {
    ...{ right: atEnd("insert"), "C-f": atEnd("insert"), end: atEnd("insert"), "C-e": atEnd("insert") },
    ...{ "M-f": atEnd("insert-cword"), "C-right": atEnd("insert-cword"), "M-right": atEnd("insert-word") },
    "S-RET": "auto_complete/insert",
    "C-RET": "auto_complete/accept-line",
    "C-g": "auto_complete/cancel",
    "M-C-g": "auto_complete/cancel",
    "C-x C-g": "auto_complete/cancel",
  });
  api.keymap({
    name: "auto_complete_nmap",
    prepare: (binding) => (modeRole(editor) === "normal" ? prepare(binding) : undefined),
    description: "While a suggestion is showing just after Vim's insert mode was left.",
    active: () => modeRole(editor) === "normal" && suggester.current !== undefined,
    order: KeymapOrder.suggestion,
  });
  api.bind("auto_complete_nmap", {
    l: "auto_complete/insert-in-normal-mode",
    right: "auto_complete/insert-in-normal-mode",
  });
}
