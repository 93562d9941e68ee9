import { exCommands } from "../command-line/ex.ts";
import { promptCommands } from "../command-line/prompt.ts";
import { characterCommands } from "../commands/characters.ts";
import { insertCommands } from "../commands/insert-mode.ts";
import { numberCommands } from "../commands/numbers.ts";
import { putCommands } from "../commands/put.ts";
import { repeatCommands } from "../commands/repeat.ts";
import { scrollCommands } from "../commands/scroll.ts";
import { undoCommands } from "../commands/undo.ts";
import { visualCommands } from "../commands/visual.ts";
import { horizontalMotions } from "../motions/horizontal.ts";
import { pairMotions } from "../motions/pairs.ts";
import { proseMotions } from "../motions/prose.ts";
import { searchMotions } from "../motions/search.ts";
import { verticalMotions } from "../motions/vertical.ts";
import { wordMotions, wordsForward } from "../motions/words.ts";
import { operatorCommands, shorthand } from "../operators/operators.ts";
import { objectCommands } from "../text-objects/objects.ts";
import { type Commands, refuse } from "./command.ts";
import { endSelection } from "./grammar.ts";

/** Every command of the engine. */
export const COMMANDS: Commands = {
  ...horizontalMotions,
  ...verticalMotions,
  ...scrollCommands,
  ...wordMotions,
  ...pairMotions,
  ...proseMotions,
  ...searchMotions,
  ...objectCommands,
  ...operatorCommands,
  ...insertCommands,
  ...characterCommands,
  ...numberCommands,
  ...putCommands,
  ...visualCommands,
  ...undoCommands,
  ...repeatCommands,
  ...promptCommands,
  ...exCommands,
  "vi-rlfunc/kill-word": ["Deletes through the end of the word.", shorthand("d", wordsForward(false, true))],
  "vi_omap/nop": [
    "Does nothing, and leaves the operator waiting.",
    (vim) => {
      vim.unfinished = true;
    },
  ],
  "vi_smap/@nomarked": [
    "Runs the motion in its arguments; if `keymap_vi_keymodel` has `stopsel`, ends the selection first.",
    (vim, { args: [name = "", ...args], keys }) => {
      if (vim.host.settings.stopSelect) endSelection(vim);
      return (COMMANDS[name] ?? refuse(vim.host.say("unknownMotion", { name })))[1](vim, { args, keys });
    },
  ],
};
