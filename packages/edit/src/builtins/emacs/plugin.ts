import type { Plugin } from "../../core/plugins/plugin.ts";
import { setUpArgument } from "./argument.ts";
import { setUpCharacters, setUpTyping } from "./characters.ts";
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
import { setUpSpelling } from "./spelling.ts";
import { setUpUndo } from "./undo.ts";
import { setUpWords } from "./words.ts";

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
    bindEmacsKeys(api);
  },
};
