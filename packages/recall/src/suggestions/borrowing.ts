import {
  definePoint,
  historyOf,
  Order,
  type PluginApi,
  type SuggestionRequest,
  suggestionFlag,
  suggestionSources,
  syntaxOptions,
  winner,
} from "@keyline/edit";
import { recalls } from "../record/recall.ts";
import type { HistoryIndex } from "./history-index.ts";
import type { Borrowed, Parts } from "./parts.ts";
import { rank } from "./rank.ts";

/** Code units of the longest line whose end is continued from a part of another. */
const LONGEST_LINE = 1000;

/** The lines that the last search has put together from parts of the history, for filters to judge. */
export const borrowedLines = definePoint<ReadonlyMap<string, Borrowed>>("borrowed-lines", { fixed: true });

/** The sources that suggest a part of an earlier command, where no whole one continues the line. */
export function setUpBorrowing(api: PluginApi, index: HistoryIndex): void {
  const { editor, shell } = api;
  const enabled = api.option({
    name: "complete_auto_history_parts",
    type: "flag",
    default: "1",
    description:
      "Whether the history also gives suggestions behind a wrapper such as `sudo`, after `|`, `;` and `&&`, and for one argument.",
  });
  const lines = new Map<string, Borrowed>();
  api.contribute(borrowedLines, lines);

  const starting = (typed: string): Iterable<string> => {
    const recall = editor.options.get("complete_auto_history_rank") ? winner(editor, recalls) : undefined;
    const matches = index.matches(typed);
    return recall
      ? rank(matches, recall.runs, { directory: shell.facts.directory, previous: recall.previous })
      : matches;
  };
  function* noting(found: readonly Iterable<Borrowed>[]): Generator<string> {
    for (const some of found) {
      for (const borrowed of some) {
        lines.set(borrowed.line, borrowed);
        yield borrowed.line;
      }
    }
  }
  const source = (name: string, order: number, find: (parts: Parts) => Iterable<Borrowed>[]): void => {
    const search = async ({ text, signal }: SuggestionRequest): Promise<Iterable<string> | undefined> => {
      // The echo goes first.
      const [{ Parts }] = await Promise.all([import("./parts.ts"), new Promise(setImmediate)]);
      if (signal.aborted) return undefined;
      lines.clear();
      return noting(find(new Parts(text, historyOf(editor).entries, syntaxOptions(shell.facts))));
    };
    const suggest = (request: SuggestionRequest): ReturnType<typeof search> | undefined => {
      const { text, cursor } = request;
      const on =
        enabled.value &&
        editor.options.get("complete_auto_history") &&
        !suggestionFlag(editor, "history-disabled");
      const fits = cursor === text.length && cursor <= LONGEST_LINE && /\S[\s|;&(]/.test(text);
      return on && fits && historyOf(editor).entries.length > 0 ? search(request) : undefined;
    };
    api.contribute(suggestionSources, { name, suggest }, order);
  };
  source("history-parts", Order.normal + 10, (parts) => [parts.commands(starting), parts.arguments(true)]);
  // A file that is here is likelier than a word of another command.
  source("history-words", Order.late + 10, (parts) => [parts.arguments(false)]);
}
