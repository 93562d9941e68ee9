import { type SegmentExpansion, segmentSources } from "../../../contracts/prompt-segments.ts";
import { importerOf, importers } from "../../../core/plugins/imports.ts";
import type { Plugin, PluginApi } from "../../../core/plugins/plugin.ts";
import { elapsedPlugin, vimModePlugin } from "./imports.ts";
import { setUpIntegration } from "./integration.ts";
import { setUpMarks } from "./marks.ts";
import { Stopwatch } from "./stopwatch.ts";

const MARK_SETTINGS = [
  "execmark",
  "github296-named-execmark",
  "github481-elapsed-mark-without-command",
  "github483-elapsed-mark-on-error",
];

/** Makes each shell function `ble/prompt/backslash:NAME` the segment `\q{NAME}`. */
function setUpShellSegments(api: PluginApi): void {
  const { editor, shell } = api;
  api.contribute(segmentSources, async (name, args) => {
    const said = await shell.bash?.promptSegment(name, args, editor.state, editor.mode);
    if (!said) return undefined;
    const parts: SegmentExpansion["parts"][number][] = [];
    let hashes = "";
    for (const { kind, value } of said) {
      if (kind === "hash") hashes += value;
      else parts.push(kind === "text" ? { text: value } : { template: value });
    }
    const follows = /_ble_edit_(str|ind|mark\b)/.test(hashes) ? "line" : undefined;
    return { parts, follows: follows ?? (hashes.includes("keymap") ? "mode" : undefined) };
  });
}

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
        ...Object.fromEntries(
          MARK_SETTINGS.map((name) => [
            `config/${name}`,
            async () => (await import("./execmark.ts")).execmarkPlugin(name, stopwatch),
          ]),
        ),
      }),
    );
  },
};
