import {
  type BashFunctions,
  type Candidate,
  type CompletionRequest,
  type CompletionResult,
  requireBash,
  type ShellFacts,
  type StandardCompletion,
} from "@keyline/edit";
import { commandAt, completionStart, literalValue, parseWord } from "@keyline/syntax";
import { TypedWord } from "../words/typed.ts";
import { candidatesOf } from "./candidates.ts";
import { completeByCmdinfo, isCmdinfo } from "./cmdinfo.ts";
import { type CommandLine, commandLineOf, withAlias, wrappedIn } from "./command-line.ts";
import type { Invocation, Outcome, Runner } from "./run.ts";
import { listsFiles, parseSpecification, type Specification } from "./specification.ts";
import { withoutRunning } from "./unasked.ts";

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

/** For each command that the cursor is in, innermost first: as it is typed, and as each of its aliases makes it. */
function readingsOf(request: CompletionRequest): CommandLine[][] {
  const { aliases } = request.editor.shell.facts;
  const whole = commandLineOf(request);
  if (request.context.index < 1) return [[whole]];
  const seen = new Set<string>();
  const read = (typed: CommandLine, aliased: boolean): CommandLine[][] => {
    const lines: CommandLine[] = [];
    for (let line: CommandLine | undefined = typed; line; ) {
      lines.push(line);
      const inner = wrappedIn(line, aliases);
      if (inner) return [...read(inner.line, inner.aliased), lines];
      const value: string | undefined = aliased && !seen.has(line.name) ? aliases.get(line.name) : undefined;
      if (value !== undefined) seen.add(line.name);
      line = value === undefined ? undefined : withAlias(line, value);
    }
    return [lines];
  };
  return read(whole, true);
}

/** Whether the cursor is in the name of a command that a wrapper such as `env` runs on this machine. */
function isWrappedName({ context: { words, index }, editor }: CompletionRequest): boolean {
  const { start, remote } = commandAt(words, index, { aliases: editor.shell.facts.aliases });
  return index > 0 && start === index && !remote;
}

/** Where the shell word at the cursor starts. */
function startOf({ context }: CompletionRequest): number {
  return context.words[context.index]?.from ?? context.from;
}

type Printed = Awaited<ReturnType<BashFunctions["specifications"]>>;

/**
 * What Bash has printed for lists of names. It holds as long as the line and the shell's facts stay the same, for
 * those are renewed whenever code has run in the shell.
 */
const printedUnder = new WeakMap<ShellFacts, { line: AbortSignal; answers: Map<string, Promise<Printed>> }>();

/** The specifications for `names`. */
function printedFor(
  { editor: { shell, signal } }: CompletionRequest,
  names: readonly string[],
): Promise<Printed> {
  const earlier = printedUnder.get(shell.facts);
  const answers = earlier?.line === signal ? earlier.answers : new Map<string, Promise<Printed>>();
  const key = names.join("\0");
  const printed = answers.get(key) ?? requireBash(shell).specifications(names, signal);
  printedUnder.set(shell.facts, { line: signal, answers: answers.set(key, printed) });
  return printed;
}

/** Finds the specification that counts at the cursor, and what to call it with. */
async function look(
  request: CompletionRequest,
  commands: readonly (readonly CommandLine[])[],
): Promise<Invocation | undefined> {
  const { context, text, cursor } = request;
  const { wordBreaks: breaks, printed } = await printedFor(request, commands.flat().flatMap(namesOf));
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
  for (const lines of commands) {
    for (const line of lines) {
      const own = named.splice(0, 3).find(Boolean);
      if (own && !(PLACEHOLDER.test(own.function) && line !== lines.at(-1))) return use(own, line);
    }
    const general = use(fallback, lines.at(-1));
    if (general) return { ...general, general: true };
  }
  return undefined;
}

/** `invocation` for a word of which only the folder or the leading dashes are typed. */
function shortened(invocation: Invocation): Invocation {
  const { line, word } = invocation;
  const kept = /^(?:.*\/|--?|)/s.exec(word)?.[0] ?? "";
  const point = line.point - word.length + kept.length;
  const text = line.text.slice(0, point) + line.text.slice(line.point);
  return { ...invocation, word: kept, line: { ...line, text, point } };
}

/**
 * Where the text starts that `candidates` replace. Readline's word starts after an open quote, as in `dir/"a`, but
 * most completers answer for what stands before that too.
 */
function startOfReplaced(
  request: CompletionRequest,
  { word, breaks }: Invocation,
  candidates: readonly Candidate[],
): number {
  const { text, cursor, context } = request;
  const start = cursor - word.length;
  if (!context.quote) return start;
  const opener = start - context.quote.length;
  const whole = completionStart(text, startOf(request), opener, breaks);
  const { name } = new TypedWord(text.slice(whole, opener), whole);
  return name !== "" && candidates.every((candidate) => candidate.text.startsWith(name)) ? whole : start;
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
  const from = startOfReplaced(request, invocation, candidates);
  // After `host:`, a candidate that starts so again is meant for the whole word.
  const lead = request.text.slice(startOf(request), from);
  const widen = async (): Promise<Candidate[]> =>
    candidatesOf(wider, await runner.run(request, wider, true), caseless).filter(
      ({ text }) => lead === "" || !text.startsWith(lead),
    );
  const fallback = Object.entries(FALLBACKS).flatMap(([name, list]) => (options.has(name) ? [list] : []));
  // Completers lose their way in a folder with such a character in its name.
  const odd = /['"\\$`].*\//s.test(request.prefix.replace(/^\$\{?\w+/, ""));
  return {
    candidates,
    from,
    matched: true,
    exclusive: true,
    nosort: options.has("nosort"),
    also: options.has("plusdirs") ? ["directories"] : [],
    fallback: [...fallback, ...(odd ? (["default"] as const) : [])],
    suffix: options.has("nospace") ? "" : undefined,
    widen: outcome.interactive || wider.word === word ? undefined : widen,
  };
}

/**
 * Completes as Bash's `complete` specifications say. Undefined when none applies. When no key asked, code
 * runs only if `allowed` accepts one of the command's names.
 */
export async function completeProgrammably(
  runner: Runner,
  request: CompletionRequest,
  allowed: (name: string) => boolean,
): Promise<CompletionResult | undefined> {
  const lines = readingsOf(request);
  const unasked = request.purpose === "auto";
  const mayRun = !unasked || (lines[0] ?? []).flatMap(namesOf).some(allowed);
  if (!mayRun && request.context.index < 1) return undefined;
  await runner.adopting;
  let invocation = await look(request, lines);
  // What `-D` registers is a loader as a rule, and says nothing about the command.
  if (!mayRun) return invocation && !invocation.general ? withoutRunning(request, invocation) : undefined;
  if (invocation && isCmdinfo(invocation)) return completeByCmdinfo(runner, request, invocation);
  for (let retries = 0; invocation; retries++) {
    // Such a command has no completer, so its place is left to the other sources.
    if (PLACEHOLDER.test(invocation.specification.function)) return undefined;
    if (isWrappedName(request) && listsFiles(invocation.specification)) return undefined;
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
