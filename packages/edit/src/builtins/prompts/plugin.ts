import { lastPromptLine } from "@keyline/canvas";
import { isSubprompt } from "../../core/host/line.ts";
import { SceneOrder } from "../../core/plugins/orders.ts";
import type { Plugin } from "../../core/plugins/plugin.ts";
import { sceneFilters } from "../../core/view/parts.ts";
import { Expansions } from "./expansions.ts";
import { setUpEmacsIndicator, setUpInfoPlace } from "./info-pane.ts";
import { setUpSeparators } from "./separators.ts";
import { setUpStandardSegments } from "./standard-segments.ts";
import { setUpStatusLine } from "./status-line.ts";
import { setUpTitles } from "./titles.ts";

/** `\q{…}` and `\g{…}`, the right, final and transient prompts, the ruler, the status line and the titles. */
export const promptsPlugin: Plugin = {
  name: "prompts",
  // A segment that fails is its own plug-in's fault.
  essential: true,
  setup(api) {
    const { shell } = api;
    const expansions = new Expansions(api);
    const final = expansions.option(
      "prompt_ps1_final",
      "A prompt string that replaces `PS1` when the line is left. It is expanded at that moment.",
      "ending",
    );
    const transient = api.option({
      name: "prompt_ps1_transient",
      type: "text",
      default: "",
      description:
        "Removes `PS1` when the line is left, unless `prompt_ps1_final` replaces it. Fields, separated by colons: `always`; `trim` keeps the last line; `same-dir` leaves the first prompt in a new directory whole.",
    });
    const right = expansions.option(
      "prompt_rps1",
      "A prompt string for the right end of the line. It is hidden while the text comes near it.",
    );
    const rightFinal = expansions.option(
      "prompt_rps1_final",
      "A prompt string that replaces the right prompt when the line is left.",
      "ending",
    );
    const rightTransient = api.option({
      name: "prompt_rps1_transient",
      type: "flag",
      default: "",
      description: "Removes the right prompt when the line is left, unless `prompt_rps1_final` replaces it.",
    });

    let lastDirectory: string | undefined;
    api.keep("last-directory", {
      save: () => ({ lastDirectory }),
      restore: (saved) => {
        ({ lastDirectory } = saved);
      },
    });
    api.on("ended", () => {
      lastDirectory = shell.facts.directory;
    });
    /** The prompt that stays in the scrollback. */
    const leftBehind = (prompt: string, replacement: string | undefined): string => {
      const fields = transient.value.split(":");
      if (replacement !== undefined || !transient.value) return replacement ?? prompt;
      if (fields.includes("same-dir") && lastDirectory !== shell.facts.directory) return prompt;
      return fields.includes("trim") ? lastPromptLine(prompt) : "";
    };

    let shown = "";
    api.contribute(
      sceneFilters,
      (scene, drawing) => {
        if (isSubprompt(api.editor.request)) return scene;
        shown = expansions.main(drawing) ?? scene.prompt;
        if (!drawing.result) return { ...scene, prompt: shown, rightPrompt: right.render(drawing) };
        return {
          ...scene,
          prompt: drawing.result.kind === "eof" ? shown : leftBehind(shown, final.render(drawing)),
          rightPrompt:
            rightFinal.render(drawing) ?? (rightTransient.value ? undefined : right.render(drawing)),
        };
      },
      SceneOrder.prompts,
    );
    setUpStandardSegments(api, () => shown);
    setUpStatusLine(api, expansions);
    setUpTitles(api, expansions);
    setUpSeparators(api);
    setUpEmacsIndicator(api, expansions);
    setUpInfoPlace(api);
  },
};
