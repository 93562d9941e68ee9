import {
  type CheckedLine,
  type EditorHandle,
  type EditorState,
  type Finding,
  type HintRule,
  syntaxOptions,
} from "@keyline/edit";
import { type Analysis, type Call, remoteWords } from "@keyline/syntax";
import { expandWord } from "../expansion/expand-word.ts";
import { LineScope } from "../expansion/line-scope.ts";
import { LiveShell } from "../expansion/live-shell.ts";
import { parseOf } from "../expansion/parse.ts";
import { orElse } from "../expansion/surroundings.ts";

/** Milliseconds of checking after which keys get their turn. */
const SLICE = 4;
/** Many rules compare each word with each other. In a longer text, only those for pasted mistakes are asked. */
const MOST_WORDS = 500;

async function checkedLine(
  editor: EditorHandle,
  { text, cursor }: EditorState,
  syntax: Analysis,
  signal: AbortSignal,
): Promise<CheckedLine> {
  const { shell } = editor;
  const live = new LiveShell(shell, signal, false);
  const scope = await LineScope.of(shell, live, text, syntax, signal);
  const onPath =
    <T>(ask: (path: string) => Promise<T>) =>
    async (path: string, offset: number): Promise<T | undefined> =>
      path[0] !== "/" && scope.hasMoved(offset) ? undefined : orElse(ask(path), undefined);
  const onSearch = async <T>(
    { name, path }: Call,
    ask: (system: boolean) => Promise<T>,
  ): Promise<T | undefined> =>
    path === "unknown" ||
    syntax.words.some(({ assigns, from }) => assigns?.name === "PATH" && from < name.from)
      ? undefined
      : orElse(ask(path === "system"), undefined);
  const remote = remoteWords(scope.calls, syntaxOptions(shell.facts));
  return {
    editor,
    text,
    syntax,
    signal,
    remote,
    typingAt: cursor,
    calls: scope.calls
      .filter((call) => !call.remote)
      .map((call) => ({ ...call, args: call.args.filter((word) => !remote.has(word)) })),
    expand: async (word) => (await orElse(expandWord(word, text, scope.at(word.from)), undefined))?.words,
    variable: (name, offset) => orElse(scope.variable(name, offset), undefined),
    glob: async (pattern, offset) => (await orElse(scope.at(offset).glob(pattern), undefined))?.paths,
    file: onPath((path) => live.file(path)),
    identity: onPath((path) => live.identity(path)),
    writable: onPath((path) => live.writable(path)),
    hasProgram: (name, call) => onSearch(call, (system) => live.hasProgram(name, system)),
    programs: (call) => onSearch(call, (system) => live.programs(system)),
  };
}

/** A finding, and the name of the rule that made it. */
export interface Diagnosis extends Finding {
  readonly name: string;
}

async function firstFinding(
  rules: readonly HintRule[],
  line: CheckedLine,
  fixable: boolean,
): Promise<Diagnosis | undefined> {
  let rested = performance.now();
  for (const rule of rules) {
    if (performance.now() - rested > SLICE) {
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    line.signal.throwIfAborted();
    const finding = await rule.check(line);
    if (finding && (finding.fix || !fixable)) return { ...finding, name: rule.name };
  }
  return undefined;
}

/**
 * The first likely mistake in `state`. Nothing of the text is run. For `syntax`, only what may have caused a
 * syntax error counts. For `fix`, a mistake that has a fix is sought even in the word that is being typed.
 */
export async function diagnose(
  editor: EditorHandle,
  rules: readonly HintRule[],
  state: EditorState,
  signal: AbortSignal,
  purpose: "syntax" | "hint" | "fix",
): Promise<Diagnosis | undefined> {
  const syntax = await parseOf(editor, state.text);
  if (!syntax || (purpose === "syntax" && syntax.diagnostics.length === 0)) return undefined;
  const early = rules.filter(({ beforeSyntax }) => beforeSyntax);
  const asked =
    purpose === "syntax" || syntax.words.length > MOST_WORDS
      ? early
      : [...early, ...rules.filter(({ beforeSyntax }) => !beforeSyntax)];
  const line = await checkedLine(editor, state, syntax, signal);
  // The key applies the fix that the hint offers, whether or not the hint has appeared yet.
  const shown = await firstFinding(asked, line, false);
  return purpose !== "fix" || shown?.fix
    ? shown
    : firstFinding(asked, { ...line, typingAt: undefined }, true);
}
