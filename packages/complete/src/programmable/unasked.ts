// What a specification tells about a word while the user types, when its code may not run.
import type { CompletionRequest, CompletionResult, StandardCompletion } from "@keyline/edit";
import { commandWords, takesDirectories } from "../sources/arguments.ts";
import { candidatesOf } from "./candidates.ts";
import type { Invocation } from "./run.ts";
import { listsFiles } from "./specification.ts";

const LISTS: Readonly<Record<string, StandardCompletion>> = {
  "-f": "files",
  "-d": "directories",
  "-c": "commands",
  "-v": "variables",
  plusdirs: "directories",
};
/** A word of `-W` that is the same after expansion. */
const PLAIN = /^[\p{L}\p{N}_+%@=:,./-]+$/u;

/** The words of `-W`, if none of them has to be expanded by running code. */
function plainWords(generators: readonly string[]): string[] {
  const list = generators.includes("-W") ? (generators[generators.indexOf("-W") + 1] ?? "") : "";
  return /[`('"\\]|\$[{[]/.test(list) ? [] : list.split(/\s+/).filter((word) => PLAIN.test(word));
}

/** The candidates that `invocation` is known to give. Undefined where keyline's own are a fair guess. */
export function withoutRunning(
  request: CompletionRequest,
  invocation: Invocation,
): CompletionResult | undefined {
  const { specification, word } = invocation;
  const { options, generators, filter, prefix, suffix } = specification;
  const runs = specification.function !== "" || specification.command !== "";
  if (runs) {
    const takesFiles = options.has("default") || options.has("filenames") || listsFiles(specification);
    if (takesFiles || /^[.~]|\//.test(request.prefix) || takesDirectories(commandWords(request)))
      return undefined;
  }
  const texts = plainWords(generators).filter((text) => text.startsWith(word));
  const caseless = request.editor.shell.facts.options.has("nocasematch");
  const lists = filter || prefix || suffix ? [] : [...generators, ...options];
  return {
    candidates: candidatesOf(invocation, { status: 0, options, texts, interactive: false }, caseless),
    from: request.cursor - word.length,
    matched: true,
    exclusive: true,
    nosort: options.has("nosort"),
    also: lists.flatMap((name) => (Object.hasOwn(LISTS, name) ? (LISTS[name] ?? []) : [])),
    fallback: options.has("default") ? ["files"] : options.has("dirnames") ? ["directories"] : [],
    suffix: options.has("nospace") ? "" : undefined,
  };
}
