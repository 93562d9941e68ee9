import {
  Order,
  type Plugin,
  SceneOrder,
  type SuggestedLines,
  sceneFilters,
  suggestionFilters,
  suggestionSources,
  typingModes,
  winner,
  winnersByName,
} from "@keyline/edit";
import { recallMessages } from "../messages.ts";
import { fingerprint } from "../record/format.ts";
import { recalls } from "../record/recall.ts";
import { fits } from "./fit.ts";
import { rank } from "./rank.ts";

const SOURCE = "recall";

/** Orders the history's suggestions by directory and previous command, and skips those that cannot work. */
export const fittingSuggestionsPlugin: Plugin = {
  name: "fitting-suggestions",
  setup(api) {
    const { editor, shell } = api;
    const ranks = api.option({
      name: "complete_auto_history_rank",
      type: "flag",
      default: "1",
      description:
        "Whether suggestions prefer what you ran in this directory and after the same command. Otherwise the most recent entry is suggested.",
    });
    const checks = api.option({
      name: "complete_auto_history_check",
      type: "flag",
      default: "1",
      description: "Whether suggestions skip commands that were not found, or whose files are missing.",
    });

    api.contribute(
      suggestionSources,
      {
        name: SOURCE,
        suggest(request) {
          const recall = winner(editor, recalls);
          if (!ranks.value || !recall || recall.runs.empty) return undefined;
          const situation = { directory: shell.facts.directory, previous: recall.previous };
          const order = (lines: SuggestedLines): SuggestedLines =>
            lines && rank(typeof lines === "string" ? [lines] : lines, recall.runs, situation);
          const history = winnersByName(editor, suggestionSources).find(({ name }) => name === "history");
          const lines = history?.suggest(request);
          return lines instanceof Promise ? lines.then(order) : order(lines);
        },
      },
      Order.normal - 1,
    );

    /** What has been found out about lines, while the facts that it rests on stay the same. */
    let verdicts = { facts: shell.facts, lines: new Map<string, boolean | Promise<boolean>>() };
    api.on("prompt", () => verdicts.lines.clear());
    api.contribute(suggestionFilters, (line, source) => {
      if (source !== SOURCE && source !== "history") return true;
      const runs = winner(editor, recalls)?.runs;
      const command = fingerprint(line);
      if (runs?.isForgotten(command)) return false;
      if (!checks.value) return true;
      if (verdicts.facts !== shell.facts) verdicts = { facts: shell.facts, lines: new Map() };
      const { lines } = verdicts;
      const verdict = lines.get(line) ?? fits(editor, line, runs?.latest(command));
      if (!(verdict instanceof Promise)) return verdict;
      lines.set(line, verdict);
      return verdict.then((settled) => {
        if (lines.get(line) === verdict) lines.set(line, settled);
        return settled;
      });
    });

    let shown: { readonly text: string; readonly addition: string } | undefined;
    api.contribute(
      sceneFilters,
      (scene, { state }) => {
        shown = scene.ghost && { text: state.text, addition: scene.ghost.text };
        return scene;
      },
      SceneOrder.finished,
    );
    api.widget(
      "auto_complete/forget",
      "Stops the suggested history entry from being offered, until it is run again.",
      async () => {
        const recall = winner(editor, recalls);
        if (!recall || shown?.text !== editor.state.text) return false;
        const line = shown.text + shown.addition;
        if (!shell.history.entries.includes(line)) return false;
        recall.forget(line);
        editor.message(api.messages(recallMessages)("forgotten"));
        await editor.call("auto_complete/cancel");
        return editor.call("auto-complete-enter");
      },
    );
    api.bind("auto_complete", { "S-delete": "auto_complete/forget" });
    for (const mode of typingModes(api.editor)) api.bind(mode, { "C-x k": "auto_complete/forget" });
  },
};
