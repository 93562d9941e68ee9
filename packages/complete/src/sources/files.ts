import { type Candidate, correctPath, type FolderEntry, type Offset } from "@keyline/edit";
import type { Place } from "../completion/place.ts";
import { matcher } from "../words/matching.ts";
import { sharedLength } from "../words/typed.ts";
import { filesAt, inspect, list, namesIfHuge } from "./disk.ts";
import { expand } from "./expand.ts";
import { names } from "./names.ts";

/** Which files are wanted. Directories are among all of them, since they lead to the others. */
export type FileChoice = "all" | "directories" | "executables";

/** The files of the directory that is typed from `from` on. A relative one is looked for `under` that, if given. */
export async function files(
  place: Place,
  from: Offset,
  choice: FileChoice,
  under?: string,
): Promise<Candidate[]> {
  const typed = place.typed(from);
  const path = await expand(place, typed);
  if (path === undefined) return [];
  const base = path.slice(path.lastIndexOf("/") + 1);
  const directory = (under ? `${under}/` : "") + path.slice(0, path.length - base.length);
  // When an expansion reaches into the last component, only the names that go on from it can be written.
  const literal = typed.name.endsWith(base);
  const lead = literal ? typed.name.slice(0, typed.name.length - base.length) : typed.name;
  const hides =
    !base.startsWith(".") && (place.purpose === "auto" || !place.settings.isOn("match-hidden-files"));
  const plain =
    choice === "all" && literal && !under && place.purpose !== "auto" && base !== "." && base !== "..";
  const many = plain ? await namesIfHuge(place, directory) : undefined;
  if (many) {
    const shown = hides ? many.filter((name) => !name.startsWith(".")) : many;
    return shown.map((name) => ({ text: lead + name, kind: "file" }));
  }
  let entries = await list(place, directory);
  if (base === "." || base === "..") {
    entries = [{ name: ".", type: "directory" }, { name: "..", type: "directory" }, ...entries];
  } else if (hides) {
    entries = entries.filter(({ name }) => !name.startsWith("."));
  }
  if (!literal) entries = entries.filter(({ name }) => name.startsWith(base));
  if (choice !== "all") {
    // Each may cost a look-up, so those that cannot match are dropped first.
    const possible = matcher(base, place.purpose === "auto" ? "prefix" : "fuzzy", place.fold);
    entries = await only(
      place,
      directory,
      choice,
      entries.filter(({ name }) => possible(name)),
    );
  }
  return entries.map(({ name, type }) => ({
    text: lead + (literal ? name : name.slice(base.length)),
    kind: type === "directory" ? "directory" : "file",
    path: under ? directory + name : undefined,
  }));
}

async function only(
  place: Place,
  directory: string,
  choice: FileChoice,
  entries: readonly FolderEntry[],
): Promise<FolderEntry[]> {
  const kept: FolderEntry[] = [];
  for (const entry of entries) {
    if (entry.type === "directory") kept.push(entry);
    else if (entry.type !== "file" || choice === "executables") {
      place.signal.throwIfAborted();
      const file = await inspect(place, directory + entry.name);
      if (file?.directory || (choice === "executables" && (file?.mode ?? 0) & 0o111)) kept.push(entry);
    }
  }
  return kept;
}

/** The directories that `cd` finds through `CDPATH`. */
export async function cdPathDirectories(place: Place, from: Offset): Promise<Candidate[]> {
  const path = await expand(place, place.typed(from));
  if (path === undefined || /^(\/|\.\.?(\/|$))/.test(path)) return [];
  const roots = (place.settings.variable("CDPATH") ?? "").split(":").filter((root) => root && root !== ".");
  return (await Promise.all(roots.map((root) => files(place, from, "directories", root)))).flat();
}

/** Under `dirspell`, the files that go on from the typed name once its misspelt directory is corrected. */
export async function respeltFiles(place: Place, from: Offset, choice: FileChoice): Promise<Candidate[]> {
  const { editor, settings, signal, purpose } = place;
  const typed = place.typed(from);
  const path = settings.shopt("dirspell") && purpose !== "auto" ? await expand(place, typed) : undefined;
  const wrong = path?.slice(0, path.lastIndexOf("/") + 1);
  if (!path || !wrong) return [];
  const right = await correctPath(editor.shell.facts.directory, wrong, { signal }, filesAt(place));
  if (right === undefined || right === wrong) return [];
  const same = sharedLength(wrong, right);
  // The mistake may be in the value of a variable, which is not ours to correct.
  if (!typed.name.endsWith(path.slice(same))) return [];
  const lead = typed.name.slice(0, same - path.length) + right.slice(same);
  const starts = matcher(path.slice(wrong.length), "prefix", place.fold);
  const entries = (await list(place, right)).filter(({ name }) => starts(name));
  return (choice === "all" ? entries : await only(place, right, choice, entries)).map(({ name, type }) => ({
    text: lead + name,
    kind: type === "directory" ? "directory" : "file",
    path: right + name,
  }));
}

/** Under `cdable_vars`, the variables that begin as typed and hold an absolute path. */
export async function cdableVariables(place: Place, from: Offset): Promise<Candidate[]> {
  const { name } = place.typed(from);
  if (!place.settings.shopt("cdable_vars") || !/^\w+$/.test(name)) return [];
  const all = (await names(place, "variable")).filter(({ text }) => text.startsWith(name));
  const values = await place.editor.shell.variables(
    all.map(({ text }) => text),
    { limit: 1, signal: place.signal },
  );
  return all.filter((_, index) => values[index]?.value?.startsWith("/"));
}
