// Words that no source understands as they are typed. Each is read as a plainer word, which is completed instead.
import type { Candidate, Offset } from "@keyline/edit";
import { closerOf, quoteAfter, quoteRest } from "@keyline/syntax";
import { directoriesMeant } from "../sources/directories.ts";
import { expandedStart, pathOf } from "../sources/expand.ts";
import { throughBraces } from "../words/braces.ts";
import { TypedWord } from "../words/typed.ts";
import { type Group, isFile, type Match, type Matches, matchGroups } from "./matches.ts";
import type { Place } from "./place.ts";

/** The places where Bash expands braces. */
const BRACE_ROLES = new Set(["argument", "command", "for-item", "array-element"]);

/** What is typed between two offsets at `place`, without its quotes. */
function nameBetween(place: Place, from: Offset, to: Offset): string {
  return new TypedWord(place.text.slice(from, to), from, place.typed(from).opening).name;
}

/** The candidate of a match at `reading`, named from `from` on, if it is a file. */
function fileFrom(reading: Place, from: Offset, { candidate, group }: Match): Candidate | undefined {
  if (!isFile(candidate) || candidate.raw || group.from < from) return undefined;
  return { ...candidate, text: nameBetween(reading, from, group.from) + candidate.text };
}

/** The files for a path such as `src/comp/Bu` or `conf/?/a`. `find` completes it in one of `count` directories. */
export async function matchesInDirectories(
  place: Place,
  from: Offset,
  find: (reading: Place, count: number) => Promise<Matches>,
): Promise<Matches | undefined> {
  const typed = place.typed(from);
  const last = place.typed(from + typed.source.lastIndexOf("/") + 1);
  const directories = await directoriesMeant(place, from);
  const found = new Map<Matches["tier"], Candidate[]>();
  for (const directory of directories) {
    const code = typed.spell(directory, "=:@");
    const open = quoteAfter(code, typed.opening);
    const joint = open === last.opening ? "" : closerOf(open) + (last.opening ?? "");
    const reading = place.rewritten(from, code + joint + last.source);
    const { items, tier } = await find(reading, directories.length);
    const files = items
      .flatMap((item) => fileFrom(reading, from, item) ?? [])
      .map((file) => (directories.length > 1 ? { ...file, display: file.text } : file));
    if (files.length > 0) found.set(tier, (found.get(tier) ?? []).concat(files));
  }
  const tier = found.has("prefix") ? "prefix" : "other-case";
  const directory = nameBetween(place, from, last.from);
  const items = matchGroups(
    place,
    [{ from, candidates: found.get(tier) ?? [], matched: true, directory }],
    tier,
  );
  return items.length > 0 ? { items, tier } : undefined;
}

/** The files for a path with quotes, which `find` completes with backslashes instead. Completers know those best. */
export async function matchesWithoutQuotes(
  place: Place,
  find: (reading: Place) => Promise<Matches>,
): Promise<Matches | undefined> {
  const typed = place.typed();
  const { from, name, source, parts } = typed;
  const plain = parts.every(({ kind }) => kind === "literal" || kind === "tilde" || kind === "variable");
  const start = plain && /['"]/.test(source) ? await expandedStart(place, typed) : undefined;
  if (!start || !/^[\w~${}/.+-]*$/.test(start.name)) return undefined;
  const reading = place.rewritten(from, start.name + quoteRest(name, start.name.length, undefined, "=:@"));
  const { items, tier } = await find(reading);
  const candidates = items.flatMap((item) => fileFrom(reading, from, item) ?? []);
  const found = matchGroups(place, [{ from, candidates }], tier);
  return found.length > 0 ? { items: found, tier } : undefined;
}

/** The candidates for the end of a word such as `conf/{nginx,s` or `{a,b}/s`, which `find` completes as `conf/s` or `a/s`. */
export async function matchesAfterBraces(
  place: Place,
  find: (reading: Place) => Promise<Matches>,
): Promise<Matches | undefined> {
  const { from, role } = place.context;
  const braces = BRACE_ROLES.has(role) ? throughBraces(place.typed()) : undefined;
  if (!braces) return undefined;
  const start = from + braces.length;
  const reading = place.rewritten(from, braces.lead + place.text.slice(start, place.cursor));
  const leadEnd = from + braces.lead.length;
  const { items, tier } = await find(reading);
  const groups = new Map<Group, Group>();
  const moved: Match[] = [];
  for (const item of items) {
    const { candidate, group } = item;
    const own = Math.min(group.from, leadEnd);
    const lead = candidate.raw ? reading.text.slice(own, leadEnd) : nameBetween(reading, own, leadEnd);
    if (!candidate.text.startsWith(lead)) continue;
    const ours = groups.get(group) ?? {
      ...group,
      from: start + Math.max(0, group.from - leadEnd),
      breaks: braces.open ? ",}" : undefined,
    };
    groups.set(group, ours);
    const text = candidate.text.slice(lead.length);
    const file = isFile(candidate) && { kind: "file", path: await pathOf(reading, item) };
    // A space would end the word with its brace still open.
    const ending = braces.open && { suffix: "", text: candidate.raw ? text.replace(/(?<!\\) $/, "") : text };
    moved.push({ group: ours, candidate: { ...candidate, text, ...file, ...ending } });
  }
  return moved.length > 0 ? { items: moved, tier } : undefined;
}
