import {
  type Candidate,
  type CompletionResult,
  type CompletionSource,
  completionSources,
  isAbort,
  type StandardCompletion,
  winnersByName,
} from "@keyline/edit";
import { matchingPattern } from "../sources/globs.ts";
import { forcedStages, type Stage, standardStages } from "../sources/standard.ts";
import { isLoose, type Tier } from "../words/matching.ts";
import { type Group, type Matches, matchGroups, tiersAt } from "./matches.ts";
import type { Place } from "./place.ts";
import { matchesAfterBraces, matchesInDirectories, matchesWithoutQuotes } from "./readings.ts";

const NO_MATCHES: Matches = { items: [], tier: "prefix" };
/** The directories of one shortened path for which the sources are asked. With more, keyline's own lists answer. */
const MOST_ASKED = 12;

/**
 * Asks the sources, or those of the context `only`, and matches their candidates. Every fallback is tried
 * with the typed text as a prefix before any list is matched more loosely. Undefined for an unknown context.
 */
export async function gather(place: Place, only?: string): Promise<Matches | undefined> {
  if (only === undefined && place.inHistoryExpansion) return NO_MATCHES;
  const { source, from } = place.typed();
  const inBraces = () =>
    matchesAfterBraces(place, async (reading) => (await gather(reading, only)) ?? NO_MATCHES);
  // Without a comma, a brace is more likely part of a name, as in `stash@{`.
  const alternatives = /\{.*,/s.test(source);
  const early = alternatives ? await inBraces() : undefined;
  if (early) return early;
  const stages = await stagesFor(place, only);
  if (!stages) return undefined;
  const match = matcherOf(place, stages);
  const exact = await match(["prefix"]);
  if (exact.items.length > 0 || place.purpose === "auto") return exact;
  const loosely = () => match(tiersAt(place).slice(1));
  // A picker that `**` has opened must not come up again.
  if (source.endsWith("**")) return loosely();
  const closely = async (reading: Place, count = 1): Promise<Matches> => {
    const own = count > MOST_ASKED && only === undefined;
    const stages = own ? standardStages(reading, "default", from) : await stagesFor(reading, only);
    return matcherOf(reading, stages ?? [])(tiersAt(reading).filter((tier) => !isLoose(tier)));
  };
  const tail = place.afterLast("=:", from);
  return (
    (await matchesWithoutQuotes(place, closely)) ??
    (alternatives ? undefined : await inBraces()) ??
    (await matchesInDirectories(place, from, closely)) ??
    (tail === undefined ? undefined : await matchesInDirectories(place, tail, closely)) ??
    loosely()
  );
}

/** Finds the first of some tiers at which one of `stages` has a match. Each stage is run at most once. */
function matcherOf(place: Place, stages: readonly Stage[]): (tiers: readonly Tier[]) => Promise<Matches> {
  const made: (readonly Group[])[] = [];
  return async (tiers) => {
    for (const tier of tiers) {
      for (const [index, stage] of stages.entries()) {
        let groups = made[index] ?? (await stage());
        if (tier !== "prefix") groups = await Promise.all(groups.map((group) => widened(place, group)));
        made[index] = groups;
        place.signal.throwIfAborted();
        const items = matchGroups(place, groups, tier);
        if (items.length > 0) return { items, tier };
      }
    }
    return NO_MATCHES;
  };
}

/** `group` with all that its source has for the place, or with those of them that a typed pattern matches. */
async function widened(place: Place, group: Group): Promise<Group> {
  if (!group.widen) return group;
  const all = await group.widen();
  const fitting = matchingPattern(place, group.from, all);
  const matched = fitting.length > 0;
  return { ...group, candidates: matched ? fitting : all, matched, widen: undefined };
}

/** What `result` adds to `winner`. A completer may have put the space or the `=` after a name itself. */
function additions(
  { candidates, from, to, matched, tentative }: CompletionResult,
  winner: CompletionResult,
): CompletionResult {
  const nameOf = ({ text }: Candidate): string => text.replace(/[ =]$/, "");
  const known = new Set(winner.candidates.map(nameOf));
  const added = candidates.filter((candidate) => !known.has(nameOf(candidate)));
  return { candidates: added, from, to, matched, tentative };
}

/** The results that count: those of all `sources`, or the first exclusive one and those that join it. */
async function ask(place: Place, sources: readonly CompletionSource[]): Promise<CompletionResult[]> {
  let results: CompletionResult[] = [];
  let winner: CompletionResult | undefined;
  for (const source of sources) {
    if (winner && !source.joins) continue;
    let result: CompletionResult | undefined;
    try {
      result = await source.complete(place.request, winner);
    } catch (error) {
      // A source that failed has been reported and switched off; the others still count.
      if (!isAbort(error)) throw error;
    }
    place.signal.throwIfAborted();
    if (!result) continue;
    if (winner) result = additions(result, winner);
    else if (result.exclusive) [winner, results] = [result, []];
    results.push(result);
  }
  return results;
}

async function stagesFor(place: Place, only: string | undefined): Promise<Stage[] | undefined> {
  const sources = winnersByName(place.editor, completionSources).filter(
    (source) => source.context === only && (place.purpose !== "auto" || source.automatic),
  );
  if (only !== undefined && sources.length === 0) return forcedStages(place, only);
  const results = await ask(place, sources);
  const first: Stage[] = [];
  const later: Stage[] = [];
  for (const result of results) {
    const {
      candidates,
      matched,
      nosort,
      whole,
      tentative,
      suffix,
      from = place.context.from,
      to = place.cursor,
    } = result;
    const beyond = Math.max(0, Math.min(to, place.text.length) - place.cursor);
    const range = { from: place.typed(from).from, beyond };
    const standard = (kind: StandardCompletion): Stage[] =>
      standardStages(place, kind, range.from).map(
        (stage) => async () => (await stage()).map((group) => ({ suffix, beyond, ...group })),
      );
    first.push(async () => [
      { ...range, candidates, matched, nosort, whole, tentative, widen: result.widen?.bind(result) },
    ]);
    for (const stages of (result.also ?? []).map(standard)) {
      first.push(...stages.slice(0, 1));
      later.push(...stages.slice(1));
    }
    later.push(...(result.fallback ?? []).flatMap(standard));
  }
  return [async () => (await Promise.all(first.map((stage) => stage()))).flat(), ...later];
}
