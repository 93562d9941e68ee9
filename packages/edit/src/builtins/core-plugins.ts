import type { Plugin } from "../core/plugins/plugin.ts";
import { acceptPlugin } from "./accept.ts";
import { bellPlugin } from "./bell/plugin.ts";
import { emacsPlugin } from "./emacs/plugin.ts";
import { historyPlugin } from "./history/plugin.ts";
import { promptsPlugin } from "./prompts/plugin.ts";
import { readlinePlugin } from "./readline/plugin.ts";
import { terminalPlugin } from "./terminal/plugin.ts";

/** The plug-ins that make an editor usable: Enter, the editing widgets, the Emacs keys and history. */
export const corePlugins: readonly Plugin[] = [
  terminalPlugin,
  acceptPlugin,
  emacsPlugin,
  readlinePlugin,
  historyPlugin,
  bellPlugin,
  promptsPlugin,
];
