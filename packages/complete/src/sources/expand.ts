import type { WordPart } from "@keyline/syntax";
import type { Match } from "../completion/matches.ts";
import type { Place } from "../completion/place.ts";
import type { TypedWord } from "../words/typed.ts";

/** As much of a place or a request as it takes to expand a word. */
type Asker = Pick<Place, "editor" | "purpose" | "signal">;

const expanded = new WeakMap<TypedWord, Promise<string | undefined>>();

/** What `typed` stands for, a pattern being taken as it is. Undefined when only running code could tell. */
export function expand(place: Asker, typed: TypedWord): Promise<string | undefined> {
  let value = expanded.get(typed);
  if (!value) {
    value = Promise.all(typed.parts.map((part) => expandPart(place, part))).then((values) =>
      values.includes(undefined) ? undefined : values.join(""),
    );
    expanded.set(typed, value);
  }
  return value;
}

/** The same for one part of a word. */
export async function expandPart(place: Asker, part: WordPart): Promise<string | undefined> {
  const { shell } = place.editor;
  switch (part.kind) {
    case "literal":
      return part.value;
    case "glob":
      return part.pattern;
    case "variable":
      return (await shell.variables([part.name], { limit: 4096, signal: place.signal }))[0]?.value ?? "";
    case "tilde":
      return (await homeOf(place, part.user)) ?? `~${part.user}`;
    default:
      return undefined;
  }
}

async function homeOf(place: Asker, user: string): Promise<string | undefined> {
  const { shell } = place.editor;
  if (user === "+") return shell.facts.directory;
  if (user === "" || user === "-") return shell.facts.variables.get(user ? "OLDPWD" : "HOME");
  // The name is checked because `eval` reads it. A user database can be remote, so typing does not ask it.
  if (place.purpose === "auto" || !/^[\w.+-]+$/.test(user)) return undefined;
  return (await shell.evaluate('builtin eval -- "reply=(~$1)"', [user], place.signal)).reply[0];
}

/** Where the file of `match` is: its name, with the expansions that were typed carried out. */
export async function pathOf(place: Place, { candidate, group }: Match): Promise<string | undefined> {
  if (candidate.path !== undefined) return candidate.path;
  const user = candidate.raw ? /^~([^/]+)$/.exec(candidate.text)?.[1] : undefined;
  if (user) return (await homeOf(place, user)) ?? candidate.text;
  const start = await expandedStart(place, place.typed(group.from));
  if (!start || !candidate.text.startsWith(start.name)) return candidate.text;
  return start.value + candidate.text.slice(start.name.length);
}

/** The start of `typed` through its last `~` or variable: as it stands in the name, and what it expands to. */
export async function expandedStart(
  place: Asker,
  typed: TypedWord,
): Promise<{ name: string; value: string } | undefined> {
  const last = typed.parts.findLastIndex(({ kind }) => kind === "variable" || kind === "tilde");
  if (last < 0) return { name: "", value: "" };
  const value = await expand(place, typed);
  if (value === undefined) return undefined;
  const rest = await Promise.all(typed.parts.slice(last + 1).map((part) => expandPart(place, part)));
  const { length } = rest.join("");
  return {
    name: typed.name.slice(0, typed.name.length - length),
    value: value.slice(0, value.length - length),
  };
}
