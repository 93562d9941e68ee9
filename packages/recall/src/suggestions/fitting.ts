import {
  historyOf,
  Order,
  type Plugin,
  type SuggestedLines,
  type SuggestionRequest,
  suggestionFilters,
  suggestionSources,
  syntaxOptions,
  typingModes,
  winner,
  winnersByName,
} from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";
import { recallMessages } from "../messages.ts";
import { fingerprint } from "../record/format.ts";
import { type Recall, recalls } from "../record/recall.ts";
import { borrowedLines } from "./borrowing.ts";
import { fits, NOT_FOUND, partFits } from "./fit.ts";
import { rank } from "./rank.ts";
import { suggesters } from "./suggester.ts";
import { isTypo, onlyFailed } from "./typos.ts";

const SOURCE = "recall";
/** Code units of the longest entry that is checked for being unfinished. */
const LONGEST_SCANNED = 1000;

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
      description:
        "Whether suggestions skip commands that were not found, failed as a typo or were left unfinished, or whose files are missing.",
    });

    const ranked = (request: SuggestionRequest, recall: Recall): SuggestedLines | Promise<SuggestedLines> => {
      if (!ranks.value || recall.runs.empty || request.signal.aborted) return undefined;
      const situation = { directory: shell.facts.directory, previous: recall.previous };
      const order = (lines: SuggestedLines): SuggestedLines =>
        lines && rank(typeof lines === "string" ? [lines] : lines, recall.runs, situation);
      const history = winnersByName(editor, suggestionSources).find(({ name }) => name === "history");
      const lines = history?.suggest(request);
      return lines instanceof Promise ? lines.then(order) : order(lines);
    };
    /** The first reading of the record. Without waiting for it, a quick hand would get another suggestion. */
    let reading: Promise<void> | undefined;
    api.contribute(
      suggestionSources,
      {
        name: SOURCE,
        suggest(request) {
          const recall = winner(editor, recalls);
          if (recall?.loaded !== false) return recall && ranked(request, recall);
          reading ??= recall.catchUp?.();
          return reading?.then(() => ranked(request, recall));
        },
      },
      Order.normal - 1,
    );

    const isUnfinished = (entry: string): boolean =>
      entry.length <= LONGEST_SCANNED &&
      /['"`({\\]|[|&]\s*$|\b(?:do|then|in)\b/.test(entry) &&
      scanStatus(entry, syntaxOptions(shell.facts)) === "incomplete";

    /** What has been found out about lines, while the facts that it rests on stay the same. */
    let verdicts = { facts: shell.facts, lines: new Map<string, boolean | Promise<boolean>>() };
    api.on("prompt", () => verdicts.lines.clear());
    api.contribute(suggestionFilters, (line, source) => {
      const borrowed = source.startsWith("history-") ? winner(editor, borrowedLines)?.get(line) : undefined;
      if (source !== SOURCE && source !== "history" && !borrowed) return true;
      const runs = winner(editor, recalls)?.runs;
      const entry = borrowed?.entry ?? line;
      const command = fingerprint(entry);
      if (runs?.isForgotten(command) || (borrowed && runs?.isForgotten(fingerprint(line)))) return false;
      if (!checks.value) return true;
      if (verdicts.facts !== shell.facts) verdicts = { facts: shell.facts, lines: new Map() };
      const { lines } = verdicts;
      const judge = (): boolean | Promise<boolean> => {
        const run = runs?.latest(command);
        if (!run && isUnfinished(entry)) return false;
        const suspect = runs && onlyFailed(run) && run.status !== NOT_FOUND;
        if (suspect && isTypo(entry, run, historyOf(editor).entries, runs)) return false;
        return borrowed ? partFits(editor, borrowed, run) : fits(editor, line, run);
      };
      const key = borrowed ? `${line}\0${entry}` : line;
      const verdict = lines.get(key) ?? judge();
      if (verdict === true) return true;
      lines.set(key, verdict);
      if (verdict === false) return false;
      return verdict.then((settled) => {
        if (lines.get(key) === verdict) lines.set(key, settled);
        return settled;
      });
    });

    api.widget(
      "auto_complete/forget",
      "Stops the suggested history entry from being offered, until it is run again.",
      async () => {
        const recall = winner(editor, recalls);
        const suggester = winner(editor, suggesters);
        await suggester?.settle();
        const shown = suggester?.current;
        if (!recall || !shown) return false;
        const line = shown.text + shown.addition;
        if (!winner(editor, borrowedLines)?.has(line) && !historyOf(editor).entries.includes(line))
          return false;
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
