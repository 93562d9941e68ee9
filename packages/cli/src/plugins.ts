import {
  actionListPlugin,
  clipboardPlugin,
  diagnosticsPlugin,
  habitsPlugin,
  linesPlugin,
  mousePlugin,
  pairsPlugin,
} from "@keyline/assist";
import {
  abbreviationsPlugin,
  completionPlugin,
  dabbrevPlugin,
  manualsPlugin,
  programmablePlugin,
  specificationsPlugin,
} from "@keyline/complete";
import { bashPromptsPlugin, corePlugins, jobsPlugin, type Plugin, replyPlugin } from "@keyline/edit";
import { highlightPlugin, languagePlugin } from "@keyline/highlight";
import { vimPlugin } from "@keyline/keymap-vim";
import {
  fittingSuggestionsPlugin,
  historyFilePlugin,
  historyListPlugin,
  recordPlugin,
  suggestionsPlugin,
  writtenHistoryPlugin,
} from "@keyline/recall";
import { settingsPlugin } from "@keyline/settings";
import { extensionsPlugin } from "./extensions/plugin.ts";
import { distPath, parserFiles } from "./installation.ts";
import { launchPlugin } from "./launch/plugin.ts";

/** The plug-ins of every keyline shell, in the order in which they are set up. */
export const plugins: readonly Plugin[] = [
  ...corePlugins,
  launchPlugin,
  vimPlugin,
  languagePlugin,
  highlightPlugin(parserFiles()),
  writtenHistoryPlugin,
  suggestionsPlugin,
  completionPlugin,
  programmablePlugin,
  manualsPlugin,
  specificationsPlugin(distPath("specifications.bin"), [
    { names: ["keyline"], help: [process.execPath, distPath("cli.js")] },
  ]),
  abbreviationsPlugin,
  recordPlugin,
  fittingSuggestionsPlugin,
  historyListPlugin,
  dabbrevPlugin,
  diagnosticsPlugin,
  linesPlugin,
  actionListPlugin,
  pairsPlugin,
  mousePlugin,
  clipboardPlugin,
  habitsPlugin,
  settingsPlugin,
  bashPromptsPlugin,
  historyFilePlugin,
  replyPlugin,
  jobsPlugin,
  extensionsPlugin,
];
