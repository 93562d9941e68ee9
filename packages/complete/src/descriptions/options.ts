import {
  type Candidate,
  type CompletionRequest,
  type CompletionResult,
  type Manual,
  manuals,
  optionsIn,
  winner,
} from "@keyline/edit";
import { commandWords } from "../sources/arguments.ts";

/** Subcommands that are looked up for one menu. Each costs a page. */
const MOST_SUBCOMMANDS = 40;

async function manualFor(request: CompletionRequest, ...more: string[]): Promise<Manual | undefined> {
  const words = [...commandWords(request), ...more].map((word) => word.replace(/^\\/, ""));
  return winner(request.editor, manuals)?.lookUp(words, request.signal);
}

/** The options in the manual page of the command at the cursor. */
export async function completeOptions(request: CompletionRequest): Promise<CompletionResult | undefined> {
  if (commandWords(request).includes("--")) return undefined;
  const manual = await manualFor(request);
  const candidates = manual?.options.map(({ name, argument, description }): Candidate => {
    const suffix = argument.startsWith("=") ? "=" : argument.startsWith("[") ? "" : " ";
    return { text: name, kind: "option", description, suffix };
  });
  return candidates && { candidates };
}

/** Describes the options among `candidates`, and the subcommands that have a page of their own. */
export async function describe(
  candidates: readonly Candidate[],
  request: CompletionRequest,
): Promise<(string | undefined)[]> {
  const manual = await manualFor(request);
  if (!manual) return [];
  const few = candidates.length <= MOST_SUBCOMMANDS;
  return Promise.all(
    candidates.map(async ({ text, kind, raw, description }) => {
      const word = text.trimEnd();
      if (description !== undefined || (kind && kind !== "option")) return undefined;
      if (word.startsWith("-")) {
        const [option, other] = optionsIn(manual, word);
        return other ? undefined : option?.description;
      }
      const own = raw && few ? await manualFor(request, word) : undefined;
      return own?.name === `${manual.name}-${word}` ? own.summary : undefined;
    }),
  );
}
