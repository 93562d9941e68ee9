import { nextGrapheme } from "@keyline/canvas";
import { shellTokens } from "@keyline/syntax";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import { ask } from "../../core/view/question.ts";
import { compileGlob } from "../../system/files/pattern.ts";
import { type HistoryDirection, historyBrowsers } from "../history/browser.ts";
import { refreshHistory } from "../history/load.ts";

/** What Readline's `/` looks for: a shell pattern anywhere in an entry, or after `^` at its start. */
function matcher(query: string): (entry: string) => boolean {
  const anchored = query.startsWith("^");
  const text = query.slice(anchored ? 1 : 0);
  if (!/[*?[\\]/.test(text)) return (entry) => (anchored ? entry.startsWith(text) : entry.includes(text));
  const glob = compileGlob(`${anchored ? "" : "*"}${text}*`);
  return (entry) => glob.test(entry);
}

/** The functions of Readline's `vi-command` keymap for which Vim has no command. */
export function setUpViCommands(api: PluginApi): void {
  const { editor } = api;
  let last: { query: string; direction: HistoryDirection } = { query: "", direction: 1 };
  api.keep("vi-search", {
    save: () => last,
    restore: (saved) => {
      last = saved;
    },
  });

  /** Enters Insert mode by `widget`. A motion first uses up the count, which would repeat what is typed. */
  const startTyping = async (widget: string): Promise<void> => {
    const { cursor } = editor.state;
    await editor.call("vi-command/beginning-of-line");
    editor.dispatch({ cursor });
    await editor.call(widget);
  };

  api.widget(
    "readline/vi-yank-arg",
    "Appends a space and the previous command's last word, or the word that the count numbers from 1, and enters Insert mode.",
    async ({ count }) => {
      const browser = winner(editor, historyBrowsers);
      const position = await browser?.find(browser.position + 1, 1, () => true, true);
      const entry = position === undefined ? "" : (browser?.textAt(position) ?? "");
      const word = shellTokens(entry).at(count === undefined ? -1 : count - 1);
      if (!word) return editor.bell();
      await startTyping("vi_nmap/append-mode");
      editor.insert(` ${entry.slice(word.from, word.to)}`);
    },
  );
  api.widget(
    "readline/vi-tilde-expand",
    "Expands the tilde of the word at the cursor, and enters Insert mode.",
    async () => {
      await startTyping("vi_nmap/insert-mode");
      const { text, cursor } = editor.state;
      if (text[cursor] === "~") editor.dispatch({ cursor: nextGrapheme(text, cursor) });
      await editor.call("tilde-expand");
      if (editor.state.text === text) editor.dispatch({ cursor });
    },
  );
  api.widget(
    "readline/vi-eof-maybe",
    "Ends the input on an empty line, and otherwise does what Enter does.",
    ({ keys }) => editor.call(editor.state.text === "" ? "exit" : "accept-single-line-or-newline", { keys }),
  );
  api.widget(
    "readline/vi-history",
    "Runs the history widget in its argument, and moves to the start of the entry. With `passing` after it, only from an entry that you have not moved in.",
    async ({ args: [widget = "history-prev", only], count }) => {
      const browser = winner(editor, historyBrowsers);
      if (only === "passing" && !browser?.passing) return false;
      const from = browser?.position;
      await editor.call(widget, { count });
      return browser?.position === from || editor.dispatch({ cursor: 0 });
    },
  );
  api.widget(
    "readline/vi-search",
    "Searches only the history, as Bash's Vi mode does. Its argument is `backward`, `forward`, `again` or `reverse`.",
    async ({ args: [how] }) => {
      const browser = winner(editor, historyBrowsers);
      if (how === "backward" || how === "forward") {
        const answer = await ask(api, how === "backward" ? "/" : "?");
        if (answer === undefined) return;
        last = { query: answer || last.query, direction: how === "backward" ? 1 : -1 };
        await refreshHistory(editor);
      }
      const direction = (how === "reverse") === (last.direction === 1) ? -1 : 1;
      const position = last.query
        ? await browser?.find(browser.position + direction, direction, matcher(last.query))
        : 0;
      if (position) browser?.goTo(position, 0);
      else editor.bell();
    },
  );
}
