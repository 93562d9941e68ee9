import { shellTokens, singleQuoted } from "@keyline/syntax";
import type { Plugin, PluginApi } from "../../core/plugins/plugin.ts";
import { files } from "../../system/files/access.ts";
import { correctPath } from "../../system/files/spelling.ts";
import { setUpArgument } from "./argument.ts";
import { setUpCharacters, setUpTyping } from "./characters.ts";
import { setUpDialect } from "./dialect.ts";
import { replace } from "./editing.ts";
import { setUpExpansion } from "./expansion.ts";
import { bindEmacsKeys } from "./keys.ts";
import { setUpKillRing } from "./kill-ring.ts";
import { setUpLastArgument } from "./last-argument.ts";
import { setUpLineLimit } from "./line-limit.ts";
import { setUpLines } from "./lines.ts";
import { setUpMacros } from "./macros.ts";
import { setUpPrograms } from "./programs.ts";
import { setUpRegion } from "./region.ts";
import { setUpScreen } from "./screen.ts";
import { setUpUndo } from "./undo.ts";
import { setUpWords } from "./words.ts";

/** Bash's correction of a mistyped path. */
function setUpSpelling(api: PluginApi): void {
  const { editor, shell } = api;
  api.widget("spell-correct-word", "Corrects the path at the cursor, as `cdspell` would.", async () => {
    const { text, cursor } = editor.state;
    const word = shellTokens(text).findLast(({ from }) => from <= cursor);
    if (!word) return;
    const typed = text.slice(word.from, word.to);
    const path = await editor.interruptible((signal) =>
      correctPath(shell.facts.directory, typed, { signal }, files.seenBy(shell.facts)),
    );
    if (path === undefined) editor.bell();
    else if (path !== typed) {
      const quoted = /^[\w./+,:@%\x80-\uffff-]*$/.test(path) ? path : singleQuoted(path);
      replace(editor, word.from, word.to, quoted);
    }
  });
}

/** The editing widgets and the Emacs keys. */
export const emacsPlugin: Plugin = {
  name: "emacs",
  essential: true,
  setup(api) {
    const kills = setUpKillRing(api);
    setUpTyping(api);
    setUpCharacters(api, kills);
    setUpWords(api, kills);
    setUpLines(api, kills);
    setUpRegion(api, kills);
    setUpUndo(api);
    setUpArgument(api);
    setUpMacros(api);
    setUpLastArgument(api);
    setUpScreen(api);
    setUpExpansion(api);
    setUpSpelling(api);
    setUpPrograms(api);
    setUpLineLimit(api);
    setUpDialect(api);
    bindEmacsKeys(api);
  },
};
