import { type Candidate, compileGlob, escapeGlob, expandGlob, files, type Offset } from "@keyline/edit";
import type { Place } from "../completion/place.ts";
import { lowerCase } from "../words/matching.ts";
import type { TypedWord } from "../words/typed.ts";
import { expandPart } from "./expand.ts";

/** The files that the pattern typed from `from` on matches, with `tail` added to it. */
export async function globMatches(place: Place, typed: TypedWord, tail: string): Promise<Candidate[]> {
  let pattern = "";
  for (const part of typed.parts) {
    const value = await expandPart(place, part);
    if (value === undefined) return [];
    pattern += part.kind === "glob" ? value : escapeGlob(value);
  }
  const { directory, options } = place.editor.shell.facts;
  // A key asked for all of them, and another can call that off.
  const unbounded = { limit: Infinity, budget: Infinity, timeout: Infinity };
  const whole = pattern.endsWith("*") ? pattern : pattern + tail;
  const { paths } = await expandGlob(whole, {
    directory,
    options,
    access: files.seenBy(place.editor.shell.facts),
    signal: place.signal,
    ...unbounded,
  });
  return paths.map((text) => ({ text, kind: "file", path: text }));
}

/** Those of `candidates` that the word typed from `from` on matches as a pattern; none if it is no pattern. */
export function matchingPattern(place: Place, from: Offset, candidates: readonly Candidate[]): Candidate[] {
  const typed = place.typed(from);
  if (!typed.isPattern) return [];
  // Candidates keep `~` and `$NAME` as they were written, so those are compared as text.
  const written = (typed.opening ?? "") + typed.source;
  const pattern = typed.parts.map((part) => {
    if (part.kind === "glob") return part.pattern;
    return escapeGlob(part.kind === "literal" ? part.value : written.slice(part.from, part.to));
  });
  const fold = place.settings.shopt("nocaseglob") ? lowerCase : (text: string) => text;
  const glob = compileGlob(fold(pattern.join("")));
  const isHidden = (path: string): boolean => /(?:^|\/)\.[^/]*$/.test(path);
  const dots = place.settings.shopt("dotglob") || isHidden(typed.name);
  return candidates.filter(({ text, kind, raw }) => {
    // A completer such as Git's appends the space itself.
    const name = raw ? text.trimEnd() : text;
    return glob.test(fold(name)) && (dots || kind !== "file" || !isHidden(name));
  });
}
