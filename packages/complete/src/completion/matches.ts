import type { Candidate, Offset } from "@keyline/edit";
import { lowerCase, matcher, TIERS, type Tier } from "../words/matching.ts";
import type { Place } from "./place.ts";

/** Candidates for one range of the line. */
export interface Group {
  readonly from: Offset;
  /** How much of the text after the cursor they replace. */
  readonly beyond?: number;
  readonly candidates: readonly Candidate[];
  /** Whether all of them are offered for the text that they were made for. */
  readonly matched?: boolean;
  readonly nosort?: boolean;
  readonly whole?: boolean;
  readonly tentative?: boolean;
  /** Replaces the space after a candidate. */
  readonly suffix?: string;
  /** Characters that have to be escaped in them, besides the usual ones. */
  readonly breaks?: string;
  /** The directory as it was typed, when that is a pattern or a short form of theirs. */
  readonly directory?: string;
  widen?(): Promise<readonly Candidate[]>;
}

/** A candidate that is offered. */
export interface Match {
  readonly candidate: Candidate;
  readonly group: Group;
}

/** The candidates that fit the typed text, in the order to show them, and how well they fit. */
export interface Matches {
  readonly items: readonly Match[];
  readonly tier: Tier;
}

/** Whether `candidate` names something in the file system. */
export function isFile({ kind }: Candidate): boolean {
  return kind === "file" || kind === "directory";
}

/** `path` through its last slash. */
export function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** What has been typed of the candidate of `match`. */
export function queryOf(place: Place, { candidate, group }: Match): string {
  const typed = place.typed(group.from);
  return candidate.raw ? typed.source : typed.name;
}

/** The tiers that may be tried at `place`. */
export function tiersAt(place: Place): readonly Tier[] {
  // `-r` is an option of its own, and no hint at `-R` or `--regexp`.
  const exact = place.purpose === "auto" || /^-[^-]$/.test(place.typed().name);
  return place.settings.ambiguous.value && !exact ? TIERS : ["prefix"];
}

/** Tests the candidates of `group` at `tier`. A directory that was typed is no part of the comparison. */
export function testFor(place: Place, group: Group, tier: Tier): (candidate: Candidate) => boolean {
  const { source, name } = place.typed(group.from);
  const directory = tier === "prefix" ? "" : directoryOf(name);
  if (group.directory === directoryOf(name)) {
    const fits = matcher(name.slice(group.directory.length), tier, place.fold);
    return ({ text }) => fits(text.slice(directoryOf(text).length));
  }
  if (tier === "prefix" && !place.settings.isOn("completion-ignore-case"))
    return (candidate) => candidate.text.startsWith(candidate.raw ? source : name);
  const raw = matcher(source, tier, place.fold);
  const whole = matcher(name, tier, place.fold);
  const last = matcher(name.slice(directory.length), tier, place.fold);
  // An option that is being typed must not turn into a file that merely has a dash in it.
  const option = tier !== "prefix" && name.startsWith("-");
  // Nor are the letters of `-rn` those of a long option.
  const letters = option && !name.startsWith("--");
  return (candidate) => {
    const { text } = candidate;
    if ((option && isFile(candidate)) || (letters && text.startsWith("--"))) return false;
    if (candidate.raw) return raw(text);
    return directory && text.startsWith(directory) ? last(text.slice(directory.length)) : whole(text);
  };
}

/** The candidates of `groups` that match at `tier`, sorted and each once. */
export function matchGroups(place: Place, groups: readonly Group[], tier: Tier): Match[] {
  let items: Match[] = [];
  for (const group of groups) {
    const fitting = group.matched ? group.candidates : group.candidates.filter(testFor(place, group, tier));
    items = items.concat(fitting.map((candidate) => ({ candidate, group })));
  }
  const kept = withoutIgnored(place, items);
  if (!groups.some(({ nosort }) => nosort)) {
    if (isInOrder(place, kept)) return kept;
    return sorted(place, kept).filter((item, index, all) => !isSame(item, all[index - 1]));
  }
  const seen = new Set<string>();
  return kept.filter(({ candidate, group }) => seen.size < seen.add(`${group.from} ${candidate.text}`).size);
}

/** Those of `items` that fit what is typed at `place` now, at the strictest tier that has any. */
export function refilter(place: Place, items: readonly Match[]): Matches {
  for (const tier of tiersAt(place)) {
    const tests = new Map<Group, (candidate: Candidate) => boolean>();
    const kept = items.filter(({ candidate, group }) => {
      if (!tests.has(group)) tests.set(group, testFor(place, group, tier));
      return tests.get(group)?.(candidate);
    });
    if (kept.length > 0) return { items: kept, tier };
  }
  return { items: [], tier: "prefix" };
}

function isSame(one: Match, other: Match | undefined): boolean {
  return one.candidate.text === other?.candidate.text && one.group.from === other.group.from;
}

/** As in Bash, `FIGNORE` applies to what is inserted and not to what is listed. */
function withoutIgnored(place: Place, items: Match[]): Match[] {
  const suffixes = place.settings.variable("FIGNORE")?.split(":").filter(Boolean) ?? [];
  if (suffixes.length === 0 || place.purpose === "list") return items;
  const kept = items.filter(
    ({ candidate }) =>
      !isFile(candidate) ||
      !suffixes.some((suffix) => candidate.text.length > suffix.length && candidate.text.endsWith(suffix)),
  );
  return kept.length > 0 || place.settings.shopt("force_fignore") ? kept : items;
}

/** The locale that says how names are sorted; undefined for the order of their characters' codes. */
function sortingLocale({ settings }: Place): string | undefined {
  const locale = settings.variable("LC_ALL") || settings.variable("LC_COLLATE") || settings.variable("LANG");
  return /^(C|POSIX)(\.|$)/.test(locale || "C") ? undefined : locale;
}

/** Whether `items` are sorted already, and all differ. The names of a directory often come so. */
function isInOrder(place: Place, items: readonly Match[]): boolean {
  if (sortingLocale(place) === undefined) {
    let last = "";
    for (let at = 0; at < items.length; at++) {
      const { text } = (items[at] as Match).candidate;
      if (text <= last) return false;
      last = text;
    }
    return true;
  }
  const all = items.map(({ candidate }) => candidate.text).join("\0");
  if (/[^\0-\x7f]/.test(all)) return false;
  return all
    .toLowerCase()
    .split("\0")
    .every((key, at, keys) => at === 0 || (keys[at - 1] as string) < key);
}

function sorted(place: Place, items: Match[]): Match[] {
  const locale = sortingLocale(place);
  const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  if (locale === undefined) {
    return items.sort((a, b) => compare(a.candidate.text, b.candidate.text));
  }
  // A collator is slow to make and to use, and ASCII names come out much the same without one.
  if (items.some(({ candidate }) => /[^\0-\x7f]/.test(candidate.text))) {
    const collate = collatorFor(locale).compare;
    return items.sort(
      ({ candidate: a }, { candidate: b }) => collate(a.text, b.text) || compare(a.text, b.text),
    );
  }
  return items
    .map((item) => ({ item, key: lowerCase(item.candidate.text) }))
    .sort((a, b) => compare(a.key, b.key) || compare(b.item.candidate.text, a.item.candidate.text))
    .map(({ item }) => item);
}

/** The order of a locale such as `sv_SE.UTF-8`. */
function collatorFor(locale: string): Intl.Collator {
  return new Intl.Collator(/^[a-z]{2,3}(?:_[A-Z]{2})?(?![^.@])/.exec(locale)?.[0].replace("_", "-") ?? "en");
}
