import type { PluginApi } from "../../core/plugins/plugin.ts";
import { correctPath } from "../../system/files/spelling.ts";
import { replace } from "./editing.ts";
import { shellTokens } from "./shell-words.ts";

/** Bash's correction of a mistyped path. */
export function setUpSpelling(api: PluginApi): void {
  const { editor, shell } = api;
  api.widget("spell-correct-word", "Corrects the path at the cursor, as `cdspell` would.", async () => {
    const { text, cursor } = editor.state;
    const word = shellTokens(text).findLast(({ from }) => from <= cursor);
    if (!word) return;
    const typed = text.slice(word.from, word.to);
    const path = await editor.interruptible((signal) =>
      correctPath(shell.facts.directory, typed, { signal }),
    );
    if (path === undefined) editor.bell();
    else if (path !== typed) {
      const quoted = /^[\w./+,:@%\x80-\uffff-]*$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
      replace(editor, word.from, word.to, quoted);
    }
  });
}
