import {
  DEFAULT_MODE,
  type Disposable,
  KeymapOrder,
  keymapFor,
  LayerOrder,
  layers,
  type Offset,
  type Plugin,
} from "@keyline/edit";

/** One run through the history's words. */
interface Search {
  readonly from: Offset;
  /** What was typed, and then the words found so far. */
  readonly words: string[];
  readonly source: AsyncGenerator<string | undefined>;
  readonly undo: Disposable;
  shown: number;
}

/** `dabbrev-expand`: replaces the word at the cursor by one earlier word after another that starts with it. */
export const dabbrevPlugin: Plugin = {
  name: "dabbrev",
  setup(api) {
    const { editor } = api;
    let search: Search | undefined;

    const show = (current: Search, index: number): void => {
      const insert = current.words[index];
      if (insert === undefined) {
        editor.bell();
        return;
      }
      current.shown = index;
      editor.dispatch({ changes: { from: current.from, to: editor.state.cursor, insert } });
    };
    const older = async (current: Search): Promise<void> => {
      await editor.interruptible(async (signal) => {
        while (current.words.length <= current.shown + 1 && !signal.aborted) {
          const { value, done } = await current.source.next();
          if (done) return;
          if (value !== undefined) current.words.push(value);
        }
      });
      show(current, current.shown + 1);
    };
    const exit = (): void => {
      search?.undo.dispose();
      search = undefined;
    };

    api.widget(
      "dabbrev-expand",
      "Completes the word from the history, with an older word each time.",
      async () => {
        if (!search) {
          const { historyWords, wordStart } = await import("../sources/history-words.ts");
          const { text, cursor } = editor.state;
          const from = wordStart(text, cursor);
          const typed = text.slice(from, cursor);
          const source = historyWords(
            api.shell.history,
            typed,
            editor.options.get("edit_dialect") === "blesh",
          );
          search = { from, words: [typed], source, undo: editor.groupUndo(), shown: 0 };
        }
        await older(search);
        if (search?.shown === 0) exit();
      },
    );
    api.widget("dabbrev/next", "Shows an older word.", () => search !== undefined && older(search));
    api.widget(
      "dabbrev/prev",
      "Shows a newer word.",
      () => search !== undefined && show(search, search.shown - 1),
    );
    api.widget("dabbrev/exit", "Keeps the word.", exit);
    api.widget("dabbrev/exit-default", "Keeps the word, and then does what the key usually does.", () => {
      exit();
      return false;
    });
    api.widget("dabbrev/cancel", "Puts back what was typed.", () => {
      if (search) show(search, 0);
      exit();
    });
    api.widget("dabbrev/accept-line", "Keeps the word and runs the line.", () => editor.call("accept-line"));
    api.on("beforeWidget", ({ action }) => /^dabbrev[-/]/.test(action.widget) || exit());
    api.on("ending", exit);
    api.contribute(
      layers,
      () =>
        search
          ? [{ from: search.from, to: editor.state.cursor, style: editor.faces.style("region_insert") }]
          : [],
      LayerOrder.completion,
    );

    api.keymap({
      name: "dabbrev",
      description: "While `dabbrev-expand` goes through words. Any key that it does not bind ends that.",
      active: () => search !== undefined,
      order: KeymapOrder.choice,
    });
    api.bind("dabbrev", {
      ...{ "C-r": "dabbrev/next", "C-s": "dabbrev/prev", RET: "dabbrev/exit" },
      ...{ "C-g": "dabbrev/cancel", "M-C-g": "dabbrev/cancel", "C-RET": "dabbrev/accept-line" },
      ...{ "C-x C-g": "dabbrev/cancel", "C-j": "dabbrev/accept-line" },
    });
    api.bind(DEFAULT_MODE, { "C-x M-/": "dabbrev-expand" });
    api.bind(keymapFor(api.editor, "insert"), { "C-x C-r": "dabbrev-expand" });
  },
};
