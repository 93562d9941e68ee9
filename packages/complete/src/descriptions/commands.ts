import type { Candidate } from "@keyline/edit";
import type { Inquiry } from "../knowledge/inquiry.ts";
import { firstSentence } from "../manuals/page.ts";
import { MOST_LOOKED_UP } from "./arguments.ts";

/** The line that `help -d` has for each builtin and keyword. */
async function builtinSummaries({ shell, request, mayRun }: Inquiry): Promise<Map<string, string>> {
  if (!mayRun) return new Map();
  const { output } = await shell.capture("builtin help -d '*' 2>/dev/null", [], { signal: request.signal });
  return new Map(
    Array.from(output.matchAll(/^(\S+) - (.*)/gm), ([, name = "", text = ""]) => [name, firstSentence(text)]),
  );
}

/** Describes the programs among `candidates` by their pages, builtins by their help, and aliases by their text. */
export async function describeCommands(
  inquiry: Inquiry,
  candidates: readonly Candidate[],
): Promise<(string | undefined)[] | undefined> {
  // So long a list is for finding a name in, which is easier in columns.
  if (candidates.length > MOST_LOOKED_UP) return undefined;
  const programs = candidates.filter(({ kind }) => kind === "command").map(({ text }) => text);
  const isBuiltin = ({ kind = "" }: Candidate): boolean => /^(?:builtin|keyword|helptopic)$/.test(kind);
  const builtins = candidates.some(isBuiltin) ? await builtinSummaries(inquiry) : undefined;
  const summaries = await inquiry.summaries(programs);
  return candidates.map((candidate) => {
    const { text, kind } = candidate;
    if (kind === "alias") return inquiry.shell.facts.aliases.get(text);
    if (kind === "command") return summaries[programs.indexOf(text)];
    return isBuiltin(candidate) ? builtins?.get(text) : undefined;
  });
}
