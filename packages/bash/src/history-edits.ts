import type { BashFunctions, Shell } from "@keyline/edit";
import { parseListing } from "./history.ts";

const LOAD = "_keyline_require entries;";

/** How many of `entries`, from the end, make up `text`, which `history -a` wrote. */
function countWritten(entries: readonly string[], text: string): number {
  let count = 0;
  for (let end = text.length; end > 0; count++) {
    const entry = entries.at(-1 - count);
    if (entry === undefined || !text.endsWith(`${entry}\n`, end)) break;
    end -= entry.length + 1;
    end -= /(?<=^|\n)#\d+\n$/.exec(text.slice(Math.max(0, end - 32), end))?.[0].length ?? 0;
  }
  return count;
}

type Edits = Pick<BashFunctions, "keepLines" | "addHistory" | "saveHistoryEarly" | "deleteHistory">;

/** The functions that change Bash's history list. `doubt` has the copy of that list read anew. */
export function historyEdits(shell: Shell, doubt: () => void): Edits {
  /** Adds `text`, and gives its number unless Bash refused it. */
  const offer = async (text: string): Promise<string | undefined> => {
    const { output } = await shell.capture(`${LOAD} _keyline_offer_history "$1"`, [text]);
    const [before, after = before] = output.split("\0");
    return after === before ? undefined : String(parseListing(after ?? "").first);
  };
  return {
    keepLines: async () => void (await shell.evaluate(`${LOAD} _keyline_keep_lines`)),
    addHistory: async (text) => void (await shell.evaluate(`${LOAD} _keyline_add_history "$1"`, [text])),

    async saveHistoryEarly(entry) {
      // Bash judges a command by its first line.
      const [first = ""] = entry.split("\n", 1);
      if (first !== entry) {
        const trial = await offer(first);
        if (trial === undefined) return false;
        await shell.capture('builtin history -d "$1"', [trial]);
      }
      const number = await offer(entry);
      if (number === undefined) return false;
      // This leaves the count of unsaved entries at -1, so the entry that Bash adds next is not saved again.
      await shell.capture('builtin history -a; builtin history -d "$1"', [number]);
      return true;
    },

    async deleteHistory(choose) {
      const { status, output } = await shell.capture(`${LOAD} _keyline_open_history`);
      if (status !== 0) return false;
      const [unsaved = "", listing = ""] = output.split("\0");
      const { first, entries } = parseListing(listing);
      const firstUnsaved = entries.length - countWritten(entries, unsaved);
      const chosen = [...choose(entries.slice(0, -1))].sort((a, b) => b - a);
      const saved = chosen.filter((index) => index < firstUnsaved).length;
      // The count gets back the unsaved entries, and what deleting saved ones wrongly takes off.
      const numbers = [entries.length - firstUnsaved + saved, ...chosen.map((index) => first + index)];
      doubt();
      await shell.evaluate('_keyline_delete_history "$@"', numbers.map(String));
      return true;
    },
  };
}
