import { setMaxListeners } from "node:events";
import { type PluginApi, type SuggestionRequest, suggestionFlag } from "@keyline/edit";
import { gather } from "./gather.ts";
import { choose, spell } from "./insertion.ts";
import type { Matches } from "./matches.ts";
import { Place } from "./place.ts";
import type { Settings } from "./settings.ts";

/** Lines offered to the suggestion filters. */
const MOST_LINES = 50;

/** The candidates for a word that has been begun, when no key asked for them; undefined past `limit`. */
export async function gatherUnasked(
  api: PluginApi,
  settings: Settings,
  signal: AbortSignal,
  limit: number | undefined,
): Promise<{ place: Place; matches: Matches } | undefined> {
  if (signal.aborted) return undefined;
  const search = new AbortController();
  setMaxListeners(0, search.signal);
  const giveUp = (): void => search.abort();
  const place = new Place(api.editor, settings, "auto", search.signal);
  if (place.typed().name === "") return undefined;
  signal.addEventListener("abort", giveUp);
  const timeout = settings.autoTimeout.value;
  const timer = timeout === undefined ? undefined : api.after(timeout, giveUp);
  try {
    const matches = await gather(place);
    const count = matches?.items.length ?? 0;
    return matches && count > 0 && count <= (limit ?? count) ? { place, matches } : undefined;
  } finally {
    timer?.dispose();
  }
}

/** The lines that completing the word at the cursor would give. */
export async function suggestCompletions(
  api: PluginApi,
  settings: Settings,
  { text, cursor, signal }: SuggestionRequest,
): Promise<string[] | undefined> {
  const found = await gatherUnasked(api, settings, signal, settings.autoLimit.value ?? settings.limit.value);
  if (!found) return undefined;
  const { place, matches } = found;
  if (matches.items.length > 1 && suggestionFlag(api.editor, "syntax-unique")) return undefined;
  const items = matches.items.slice(0, MOST_LINES);
  const heads = items.map((item) => text.slice(0, item.group.from) + spell(place, item));
  const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
  // A word that is complete as it stands needs no longer one proposed.
  const typed = heads.findIndex((head) => head.trimEnd() === before);
  const best = typed >= 0 ? typed : heads.findIndex((head) => head.startsWith(before));
  const item = items[best];
  if (!item) return undefined;
  // It ends as Tab would end it. But how a variable ends depends on its value, which typing does not ask for.
  const slash = item.candidate.kind === "directory" && after[0] !== "/" ? "/" : "";
  const chosen = after === "" && item.candidate.kind !== "variable" ? await choose(place, item) : undefined;
  const line = chosen?.text.startsWith(before) ? chosen.text : heads[best] + slash + after;
  if (typed >= 0) return line.trimEnd() === text.trimEnd() ? undefined : [line];
  return [line, ...heads.slice(best + 1).map((head) => head + after)];
}
