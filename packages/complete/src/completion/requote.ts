import { closerOf, commandAt, literalValue, parseWord, type Quote, quoteAfter } from "@keyline/syntax";
import { inspect } from "../sources/disk.ts";
import { expand } from "../sources/expand.ts";
import { TypedWord } from "../words/typed.ts";
import { directoryOf } from "./matches.ts";
import type { Place } from "./place.ts";

const HOME = /^~[\w.+-]*$/;
const WITH_VARIABLE = /^[\w.-]*\$(?:\w+|\{\w+\})[\w.-]*$/;

/** The component `source` in quotes, if it has a variable whose value Bash would split or take as a pattern. */
async function unsplit(place: Place, source: string, quote: Quote): Promise<string | undefined> {
  if (quote || !WITH_VARIABLE.test(source) || place.context.role === "assignment") return undefined;
  return /[\s*?[]/.test((await expand(place, new TypedWord(source, 0))) ?? "") ? `"${source}"` : undefined;
}

/** The component `source`, which starts inside `quote`, written so that a quoted `~` or variable in it expands. */
function unquoted(source: string, quote: Quote, first: boolean): string | undefined {
  const name = literalValue(parseWord(`${quote ?? ""}${source}/`))?.slice(0, -1) ?? "";
  if (first && HOME.test(name)) return name;
  return WITH_VARIABLE.test(name) ? `"${name}"` : undefined;
}

/**
 * `place` with its path quoted so that it leads where it seems to: `"~/a` becomes `~/"a`, and `$DIR/a` gets quotes
 * if the value would be split. Undefined when the path is right as it is.
 */
export async function requoted(place: Place): Promise<Place | undefined> {
  const { words, index } = place.context;
  const { source, parts, from } = place.typed();
  if (!/[~$].*\//s.test(source) || parts.some(({ kind }) => kind === "unsafe")) return undefined;
  if (index > 0 && commandAt(words, index).remote) return undefined;
  const path = await expand(place, place.typed());
  const exists = path !== undefined && (await inspect(place, directoryOf(path))) !== undefined;
  const components = source.split("/");
  const last = components.pop();
  let code = "";
  let quote: Quote;
  for (const [at, component] of components.entries()) {
    const after = quoteAfter(component, quote);
    const better =
      (await unsplit(place, component, quote)) ?? (exists ? undefined : unquoted(component, quote, at === 0));
    code += better === undefined ? `${component}/` : `${closerOf(quote)}${better}/${after ?? ""}`;
    quote = after;
  }
  return code + last === source ? undefined : place.rewritten(from, code + last);
}
