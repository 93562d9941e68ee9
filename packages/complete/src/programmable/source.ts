import {
  type Candidate,
  type CompletionRequest,
  type CompletionResult,
  requireBash,
  type StandardCompletion,
} from "@keyline/edit";
import { completionStart, literalValue, parseWord } from "@keyline/syntax";
import { candidatesOf } from "./candidates.ts";
import { type CommandLine, commandLineOf, withAlias } from "./command-line.ts";
import type { Invocation, Outcome, Runner } from "./run.ts";
import { parseSpecification, type Specification } from "./specification.ts";

/** The status with which a completer says that it has registered another. */
const RETRY = 124;
/** Loaders that one Tab may go through. */
const MOST_RETRIES = 8;
/** What bash-completion registers for a command that it has nothing for. */
const PLACEHOLDER = /^_(?:comp_complete_)?minimal$/;
const FALLBACKS: Readonly<Record<string, StandardCompletion>> = {
  dirnames: "directories",
  bashdefault: "shell",
  default: "files",
};

/** The names under which a specification for `line` may be registered, best first. */
function namesOf({ name }: CommandLine): [string, string, string] {
  const plain = literalValue(parseWord(name)) ?? name;
  return [name, plain, plain.slice(plain.lastIndexOf("/") + 1)];
}

/** The command as typed, and then as each of its aliases in turn makes it. */
function readingsOf(request: CompletionRequest): CommandLine[] {
  const { aliases } = request.editor.shell.facts;
  const lines: CommandLine[] = [];
  let line: CommandLine | undefined = commandLineOf(request);
  while (line) {
    const name: string = line.name;
    const value: string | undefined = lines.some((seen) => seen.name === name)
      ? undefined
      : aliases.get(name);
    lines.push(line);
    line = value === undefined || request.context.index < 1 ? undefined : withAlias(line, value);
  }
  return lines;
}

/** Where the shell word at the cursor starts. */
function startOf({ context }: CompletionRequest): number {
  return context.words[context.index]?.from ?? context.from;
}

/** Finds the specification that counts at the cursor, and what to call it with. */
async function look(
  request: CompletionRequest,
  lines: readonly CommandLine[],
): Promise<Invocation | undefined> {
  const { editor, context, text, cursor, signal } = request;
  const bash = requireBash(editor.shell);
  const { wordBreaks: breaks, printed } = await bash.specifications(lines.flatMap(namesOf), signal);
  const [fallback, empty, initial, ...named] = printed.map(parseSpecification);
  const word = text.slice(completionStart(text, startOf(request), cursor, breaks), cursor);
  const use = (
    specification: Specification | undefined,
    line: CommandLine | undefined,
  ): Invocation | undefined => specification && line && { specification, line, word, breaks };
  if (context.index < 1) {
    const line = commandLineOf(request);
    const whenEmpty = text === "" ? use(empty, { ...line, name: "_EmptycmD_" }) : undefined;
    return whenEmpty ?? use(initial, { ...line, name: line.name || "_InitialWorD_" });
  }
  for (const [n, line] of lines.entries()) {
    const own = named.slice(3 * n, 3 * n + 3).find(Boolean);
    if (own && !(PLACEHOLDER.test(own.function) && n + 1 < lines.length)) return use(own, line);
  }
  return use(fallback, lines.at(-1));
}

/** `invocation` for a word of which only the folder or the leading dashes are typed. */
function shortened(invocation: Invocation): Invocation {
  const { line, word } = invocation;
  const kept = /^(?:.*\/|--?|)/s.exec(word)?.[0] ?? "";
  const point = line.point - word.length + kept.length;
  const text = line.text.slice(0, point) + line.text.slice(line.point);
  return { ...invocation, word: kept, line: { ...line, text, point } };
}

function resultOf(
  runner: Runner,
  request: CompletionRequest,
  invocation: Invocation,
  outcome: Outcome,
): CompletionResult {
  const { word } = invocation;
  const { options } = outcome;
  const caseless = request.editor.shell.facts.options.has("nocasematch");
  const candidates = candidatesOf(invocation, outcome, caseless);
  const wider = shortened(invocation);
  const from = request.cursor - word.length;
  // After `host:`, a candidate that starts so again is meant for the whole word.
  const lead = request.text.slice(startOf(request), from);
  const widen = async (): Promise<Candidate[]> =>
    candidatesOf(wider, await runner.run(request, wider, true), caseless).filter(
      ({ text }) => lead === "" || !text.startsWith(lead),
    );
  return {
    candidates,
    from,
    matched: true,
    exclusive: true,
    nosort: options.has("nosort"),
    also: options.has("plusdirs") ? ["directories"] : [],
    fallback: Object.entries(FALLBACKS).flatMap(([name, list]) => (options.has(name) ? [list] : [])),
    suffix: options.has("nospace") ? "" : undefined,
    widen: outcome.interactive || wider.word === word ? undefined : widen,
  };
}

/**
 * Completes as Bash's `complete` specifications say. Undefined when none applies, or when no key asked and
 * `allowed` accepts none of the command's names.
 */
export async function completeProgrammably(
  runner: Runner,
  request: CompletionRequest,
  allowed: (name: string) => boolean,
): Promise<CompletionResult | undefined> {
  const lines = readingsOf(request);
  const unasked = request.purpose === "auto";
  if (unasked && !lines.flatMap(namesOf).some(allowed)) return undefined;
  await runner.adopting;
  let invocation = await look(request, lines);
  for (let retries = 0; invocation; retries++) {
    // Such a command has no completer, so its place is left to the other sources.
    if (PLACEHOLDER.test(invocation.specification.function)) return undefined;
    const outcome = await runner.run(request, invocation, unasked);
    if (outcome.status !== RETRY) return resultOf(runner, request, invocation, outcome);
    await runner.adopting;
    const next = await look(request, lines);
    const same = next?.specification.function === invocation.specification.function;
    // A loader that registered nothing leaves only its options. One may also have redefined itself.
    if (same && retries > 0)
      return resultOf(runner, request, invocation, { ...outcome, texts: [], interactive: true });
    invocation = retries < MOST_RETRIES ? next : undefined;
  }
  return undefined;
}
