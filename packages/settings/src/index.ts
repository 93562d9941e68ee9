import { bashPromptsPlugin, type Plugin } from "@keyline/edit";
import { historyFilePlugin } from "@keyline/recall";

export { quote } from "./commands/quote.ts";
export { missingImports } from "./imports/missing.ts";
export {
  type InertSettings,
  inertFaces,
  inertFunctions,
  inertKeymaps,
  inertOption,
  inertOptions,
} from "./options/inert.ts";
export { retiredOptions } from "./options/retired.ts";
export { settingsPlugin } from "./plugin.ts";
export type { Preset } from "./presets/preset.ts";
export { presets } from "./presets/table.ts";

/** @deprecated Use `bashPromptsPlugin` from `@keyline/edit` and `historyFilePlugin` from `@keyline/recall`. */
export const shellPromptsPlugin: Plugin = {
  name: "shell-prompts",
  essential: true,
  setup(api) {
    bashPromptsPlugin.setup(api);
    historyFilePlugin.setup(api);
  },
};
