import { escapeGlob, expandGlob, files } from "@keyline/edit";
import { expandBraces, type WordPart } from "@keyline/syntax";
import { readAccounts } from "../platform.ts";
import { LONGEST_VALUE } from "./lookups.ts";
import type { WordContext } from "./word-context.ts";

/** The most patterns that one word's braces may have matched against files. */
const MOST_GLOBS = 4;

/** What a word stands for. */
export interface Expansion {
  readonly values: readonly string[];
  /** Whether a pattern in it matches nothing. */
  readonly unmatched: boolean;
}

async function homeOf(user: string, { facts }: WordContext): Promise<string | undefined> {
  if (user === "+") return facts.directory;
  if (user === "" || user === "-") return facts.variables.get(user ? "OLDPWD" : "HOME");
  // Asking the shell could block it on a directory service.
  const accounts = await readAccounts();
  return accounts
    .split("\n")
    .find((line) => line.startsWith(`${user}:`))
    ?.split(":")[5];
}

async function textOf(part: WordPart, context: WordContext): Promise<string | undefined> {
  if (part.kind === "literal") return part.value;
  if (part.kind === "glob") return part.pattern;
  if (part.kind === "tilde") return homeOf(part.user, context);
  if (part.kind !== "variable" || !/^[A-Za-z_]\w*$/.test(part.name)) return undefined;
  const { attributes = "", value = "" } = (await context.lookups.variable(part.name)) ?? {};
  if (attributes.includes("n") || value.length >= LONGEST_VALUE) return undefined;
  return part.quoted || !/[\s*?[]/.test(value) ? value : undefined;
}

/**
 * Expands braces, `~`, plain variables and wildcards in `parts`. Undefined when the result cannot be known
 * without running code, splitting a value or going past the budget.
 */
export async function expand(
  parts: readonly WordPart[],
  context: WordContext,
): Promise<Expansion | undefined> {
  const { facts, request, wordLimit } = context;
  const values: string[] = [];
  let unmatched = false;
  let globs = 0;
  for (const word of expandBraces(parts, wordLimit).words) {
    const texts = await Promise.all(word.map((part) => textOf(part, context)));
    if (texts.includes(undefined)) return undefined;
    const value = texts.join("");
    if (value.length >= LONGEST_VALUE) return undefined;
    if (facts.options.has("noglob") || !word.some(({ kind }) => kind === "glob")) {
      values.push(value);
      continue;
    }
    if (++globs > MOST_GLOBS) break;
    const pattern = texts
      .map((text = "", n) => (word[n]?.kind === "glob" ? text : escapeGlob(text)))
      .join("");
    const { directory, options } = facts;
    const { paths, truncated } = await expandGlob(pattern, {
      ...request,
      directory,
      options,
      limit: wordLimit,
      access: files.seenBy(facts),
    });
    if (paths.length === 0 && truncated) return undefined;
    unmatched ||= paths.length === 0;
    values.push(...(paths.length > 0 ? paths : [value]));
  }
  return { values, unmatched };
}
