import { ask, type PluginApi } from "@keyline/edit";
import { promptCommands } from "../command-line/prompt.ts";
import type { Vim } from "../engine/vim.ts";

/** The editor's widgets that only edit text, wherever that is. */
const EDITING = new RegExp(
  [
    "^(@(no)?marked|complete|newline|sabbrev-expand|overwrite-mode|set-mark|exchange-point-and-mark|zap-to-char)$",
    "^(undo|redo|revert|yank|yank-pop|tab-insert|insert-(string|(last|nth)-argument))$",
    "^(kill|copy|delete|transpose|upcase|downcase|capitalize|character-search|forward|backward)-",
    "^(non-space-)?(beginning|end)-of-",
  ].join("|"),
);

/** Has the editor's own widgets work on the command line, when they are bound in `vi_cmap`. */
export function setUpCommandLine(api: PluginApi, vim: Vim): void {
  const { editor } = api;
  /** Whether the command line stands in for the editor's line. */
  let swapped = false;
  const own = Object.keys(promptCommands).map((name) => name.replace("vi_cmap/", ""));
  for (const name of own) {
    api.advise(name, (call, proceed) =>
      vim.prompt && !swapped ? editor.call(`vi_cmap/${name}`, call) : proceed(),
    );
  }
  let asked = "";
  for (const [way, recall] of [
    ["backward", "prev"],
    ["forward", "next"],
  ]) {
    for (const name of [`history-isearch-${way}`, `history-nsearch-${way}`, `history-nsearch-${way}-again`]) {
      api.advise(name, (_, proceed) => {
        if (!vim.prompt) return proceed();
        const answer = name.endsWith("again") ? Promise.resolve(asked) : ask(api, vim.host.say("searchFor"));
        return answer.then(async (text) => {
          if (!text) return;
          asked = text;
          await editor.call(`vi_cmap/history-${recall}`, { args: ["substr", text] });
        });
      });
    }
  }
  for (const name of editor.widgets.names().filter((each) => EDITING.test(each))) {
    // That one also keeps what it takes.
    if (own.includes(name) && name !== "kill-backward-line") continue;
    api.advise(name, (call, proceed) => {
      const { prompt } = vim;
      if (!prompt || swapped) return proceed();
      // The history that these would go on into is the shell's.
      if (call.args.includes("history"))
        return editor.call(name.startsWith("back") ? "history-prev" : "history-next");
      const line = editor.state;
      const pause = editor.display.pause();
      swapped = vim.busy = true;
      editor.setState(prompt.line);
      return (async () => proceed())().finally(() => {
        prompt.line = editor.state;
        prompt.recalled = undefined;
        editor.setState(line);
        swapped = vim.busy = false;
        pause.dispose();
      });
    });
  }
}
