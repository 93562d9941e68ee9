import type { Candidate, CompletionResult } from "@keyline/edit";
import { commandAt } from "@keyline/syntax";
import { completerOf, skimsHelp } from "./completer.ts";
import type { Inquiry } from "./inquiry.ts";
import { kindsAt, oneLine } from "./live.ts";
import { type Position, positionOf } from "./position.ts";
import { merged, type OptionCandidate, optionsOf, subcommandsAt, valuesAt } from "./vocabulary.ts";

const isShort = (text: string): boolean => /^-[^-]/.test(text);

/** Where the value after `--option=` starts in the line, or else the word. */
function startOf({ request }: Inquiry, { typed }: Position): number {
  const { text, context, prefix } = request;
  return typed === prefix ? context.from : text.indexOf("=", context.from) + 1;
}

/** The subcommands and values at `position`, and whether a file could stand there too. */
async function wordsAt(
  inquiry: Inquiry,
  position: Position,
): Promise<{ candidates: Candidate[]; files: boolean }> {
  const kinds = kindsAt(inquiry, position).filter((kind) => kind.use(position) !== "describe");
  const lists = await Promise.all(kinds.map((kind) => kind.list(inquiry, position)));
  // A name that a file has supplied must not become an option of the command.
  const live = lists
    .flat()
    .flatMap(({ text, description, suffix }): Candidate[] =>
      /^[^-]/.test(text)
        ? [{ text, suffix, description: typeof description === "string" ? oneLine(description) : undefined }]
        : [],
    );
  const fixed = valuesAt(position);
  const candidates = merged(subcommandsAt(position), live, kinds.length > 0 ? [] : fixed);
  const { argument, option, placeholder } = position;
  const open =
    option === undefined ? argument?.takes !== undefined : /file|path|dir|folder/i.test(placeholder);
  return {
    candidates,
    files: kinds.length > 0 ? kinds.some((kind) => kind.use(position) === "beside") : open,
  };
}

/** What is known of the cursor's word, for a command that has no completer. */
async function standAlone(inquiry: Inquiry, position: Position): Promise<CompletionResult | undefined> {
  if (position.inOption) return { candidates: optionsOf(position).offered };
  const { candidates, files } = await wordsAt(inquiry, position);
  const from = startOf(inquiry, position);
  if (candidates.length === 0) {
    const folders =
      position.option !== undefined &&
      position.argument?.takes === "folders" &&
      !/file/i.test(position.placeholder);
    return folders
      ? { candidates, from, exclusive: true, also: ["directories"], fallback: ["default"] }
      : undefined;
  }
  return files ? { candidates, from } : { candidates, from, exclusive: true, fallback: ["default"] };
}

/** The options that go with the long ones of a completer which knows the command. */
async function shortOptions(
  fitting: readonly OptionCandidate[],
  joined: CompletionResult,
): Promise<readonly Candidate[]> {
  const all = joined.candidates.length > 0 ? joined.candidates : ((await joined.widen?.()) ?? []);
  const valid = new Set(
    all.map(({ text }) => text.replace(/[ =]$/, "")).filter((text) => text.startsWith("-")),
  );
  if ([...valid].some(isShort)) return [];
  // The short form of a long option that the completer has left out is left out too.
  return fitting.filter(({ text, synonyms }) => {
    const long = synonyms.filter((name) => name.startsWith("--"));
    return isShort(text) && (valid.size === 0 || long.length === 0 || long.some((name) => valid.has(name)));
  });
}

/**
 * What a completer has had no say on. Most list only long options, and few list the values of options. One
 * with `-o default` hands over when it has nothing.
 */
async function addTo(
  inquiry: Inquiry,
  position: Position,
  joined: CompletionResult,
): Promise<CompletionResult | undefined> {
  const { context, editor } = inquiry.request;
  // Behind a wrapper, the command's completer may have been loaded just now, and not yet be in the shell.
  const wrapped = commandAt(context.words, context.index, editor.shell.facts).start > 0;
  const completer = wrapped ? undefined : await completerOf(inquiry, position.words[0] ?? "");
  // A list of words, or a program, has said all that there is.
  if (completer?.name === "") return undefined;
  if (position.inOption) {
    const fitting = optionsOf(position).offered.filter(({ text }) => text.startsWith(position.typed));
    if (completer && skimsHelp(completer)) return { candidates: fitting };
    return fitting.some(({ text }) => isShort(text))
      ? { candidates: await shortOptions(fitting, joined) }
      : undefined;
  }
  const handsOver = joined.candidates.length === 0 && joined.fallback?.includes("files");
  if (!handsOver && position.option === undefined) return undefined;
  const { candidates, files } = await wordsAt(inquiry, position);
  return files ? undefined : { candidates, from: startOf(inquiry, position) };
}

/** Completes an argument from manuals, specifications and live values. `joined` is what a completer gave. */
export async function completeFromKnowledge(
  inquiry: Inquiry,
  joined: CompletionResult | undefined,
): Promise<CompletionResult | undefined> {
  const position = await positionOf(inquiry);
  if (!position || !joined) return position && standAlone(inquiry, position);
  // The completer has not vouched for these, so Tab leaves the line as it would in Bash.
  const added = await addTo(inquiry, position, joined);
  return added && { ...added, tentative: true };
}
