import type { Offset } from "@keyline/edit";
import type { Place } from "../completion/place.ts";
import { matcher } from "../words/matching.ts";
import { TypedWord } from "../words/typed.ts";
import { inspect, list } from "./disk.ts";
import { expand, expandedStart } from "./expand.ts";
import { globMatches } from "./globs.ts";

/** The directories that `path` leads to when each name that does not exist stands for those that start with it. */
async function unabbreviated(place: Place, path: string): Promise<string[]> {
  let found = [""];
  for (const component of path.split("/").slice(0, -1)) {
    const next: string[] = [];
    for (const parent of found) {
      const names = await directoriesFor(place, parent, component);
      next.push(...names.map((name) => `${parent}${name}/`));
    }
    found = next;
  }
  return found;
}

async function directoriesFor(place: Place, parent: string, start: string): Promise<string[]> {
  const isDirectory = async (name: string) => (await inspect(place, parent + name))?.directory;
  if (start === "" || (await isDirectory(start))) return [start];
  const entries = await list(place, parent);
  for (const tier of ["prefix", "other-case"] as const) {
    const fits = matcher(start, tier, place.fold);
    const names: string[] = [];
    for (const { name, type } of entries) {
      if (fits(name) && (type === "directory" || (type !== "file" && (await isDirectory(name)))))
        names.push(name);
    }
    if (names.length > 0) return names;
  }
  return [];
}

/**
 * The directories that the path typed from `from` on may mean, if its own is a pattern or is shortened. Only
 * those count that hold something for its last component. Each ends in a slash, and keeps a typed `~` or variable.
 */
export async function directoriesMeant(place: Place, from: Offset): Promise<string[]> {
  const typed = place.typed(from);
  const length = typed.source.lastIndexOf("/") + 1;
  const directory = new TypedWord(typed.source.slice(0, length), from, typed.opening);
  const path = length > 0 ? await expand(place, directory) : undefined;
  const start = await expandedStart(place, directory);
  if (path === undefined || !start) return [];
  const paths = directory.isPattern
    ? (await globMatches(place, directory, "")).map(({ text }) => text.replace(/\/?$/, "/"))
    : (await unabbreviated(place, path)).filter((found) => found !== path);
  const last = place.typed(from + length);
  const fits = last.isPattern ? () => true : matcher(last.name, "other-case", place.fold);
  const meant: string[] = [];
  for (const found of paths) {
    if (found.startsWith(start.value) && (await list(place, found)).some(({ name }) => fits(name)))
      meant.push(start.name + found.slice(start.value.length));
  }
  return meant;
}
