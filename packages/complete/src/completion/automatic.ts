import { setMaxListeners } from "node:events";
import { type PluginApi, type SuggestionRequest, suggestionFlag } from "@keyline/edit";
import { gather } from "./gather.ts";
import { spell } from "./insertion.ts";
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
  const lines = matches.items.slice(0, MOST_LINES).map((item) => {
    const slash = item.candidate.kind === "directory" && text[cursor] !== "/" ? "/" : "";
    return text.slice(0, item.group.from) + spell(place, item) + slash + text.slice(cursor);
  });
  // A word that is complete as it stands needs no longer one proposed.
  return lines.includes(text) ? undefined : lines;
}
