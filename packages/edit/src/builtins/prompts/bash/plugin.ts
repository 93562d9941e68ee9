import { importerOf, importers } from "../../../core/plugins/imports.ts";
import type { Plugin } from "../../../core/plugins/plugin.ts";
import { elapsedPlugin, vimModePlugin } from "./imports.ts";
import { setUpIntegration } from "./integration.ts";
import { setUpMarks } from "./marks.ts";
import { setUpShellSegments } from "./segments.ts";
import { Stopwatch } from "./stopwatch.ts";

/** What prompts need of Bash: segments that are functions, marks after a command, and terminal integration. */
export const bashPromptsPlugin: Plugin = {
  name: "shell-prompts",
  essential: true,
  setup(api) {
    const stopwatch = new Stopwatch(api);
    setUpShellSegments(api);
    setUpMarks(api, stopwatch);
    setUpIntegration(api);
    api.contribute(
      importers,
      importerOf({
        "prompt-vim-mode": () => vimModePlugin,
        "prompt-elapsed": () => elapsedPlugin(stopwatch),
      }),
    );
  },
};
