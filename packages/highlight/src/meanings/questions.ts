import { type Range, type ShellFacts, syntaxOptions } from "@keyline/edit";
import { type Analysis, callsIn, isTemplate, remoteWords, type Variable, type Word } from "@keyline/syntax";
import type { FaceName } from "../colours/faces.ts";
import { rejectedArguments } from "./builtins.ts";
import { LONGEST_VALUE } from "./lookups.ts";
import type { Mark, WordContext } from "./word-context.ts";
import { wordMarks } from "./words.ts";

const BY_ATTRIBUTE: readonly [RegExp, FaceName][] = [
  [/a/, "varname_array"],
  [/A/, "varname_hash"],
  [/r/, "varname_readonly"],
  [/i/, "varname_number"],
  [/[luc]/, "varname_transform"],
];

/** The face of a `use` of a variable. `operator` is what follows its name in braces, such as `:-`. */
async function variableFace(use: Variable, operator: string, context: WordContext): Promise<FaceName> {
  const { lookups, facts } = context;
  if (use.subscriptOf && (await lookups.variable(use.subscriptOf))?.attributes.includes("A")) {
    return "syntax_quoted";
  }
  const { attributes = "", value } = (await lookups.variable(use.name)) ?? {};
  if (value === undefined && !/[aA]/.test(attributes)) {
    if (use.assigned) return "varname_new";
    const fails = operator.endsWith("?") || (facts.options.has("nounset") && operator === "");
    return fails ? "syntax_error" : "varname_unset";
  }
  if (use.arithmetic && value && !/^-?\d+(?:#[\w@]*)?$/.test(value)) return "varname_expr";
  if (value !== undefined && attributes.includes("x")) return "varname_export";
  const face = BY_ATTRIBUTE.find(([letters]) => letters.test(attributes))?.[1];
  if (face || value) return face ?? "syntax_varname";
  return operator === ":?" ? "syntax_error" : "varname_empty";
}

/** A word or variable name whose look depends on more than the syntax. */
export interface Question extends Range {
  /** A word's role, or `variable`. */
  readonly role: string;
  /** Equal for questions that have one answer. */
  readonly key: string;
  /** Whether something earlier in the line may mend what is an error now. */
  readonly lenient?: boolean;
  /** The marks, or the way to find them. */
  readonly answer: readonly Mark[] | ((context: WordContext) => Promise<readonly Mark[]>);
}

const FILE_ROLES = new Set([
  "argument",
  "assignment",
  "array-element",
  "redirection",
  "condition",
  "for-item",
]);
/** Commands after which a relative path means another file. */
const MOVING = new Set(["cd", "pushd", "popd"]);
/** Commands that may define any other. */
const DEFINING = new Set(["source", ".", "eval"]);

const whole = (face: FaceName): Mark[] => [{ from: 0, look: { face } }];

/** The names that `above`, text that was not analyzed, seems to define as functions. */
function functionsIn(above: string): string[] {
  return [...above.matchAll(/^[ \t]*(?:function +([\w:./-]+)|([\w:./-]+) ?\(\))/gm)].map(
    (m) => m[1] ?? m[2] ?? "",
  );
}

/** Where each variable is first given a value. */
function assignments({ variables }: Analysis): Map<string, number> {
  const first = new Map<string, number>();
  for (const { name, assigned, from } of variables) if (assigned && !first.has(name)) first.set(name, from);
  return first;
}

function namesFile({ role, text, operator }: Word): boolean {
  if (!FILE_ROLES.has(role) || operator === "<<<" || operator === "=~") return false;
  return role === "redirection" || text[0] !== "-" || text.includes("=");
}

/** The words of its command before `word`, if that command changes the directory. */
function wordsBefore(word: Word, { words }: Analysis): string[] {
  const { command } = word;
  if (!command || !/^(?:cd|pushd|builtin|command)$/.test(command.value ?? "")) return [];
  const own = words.filter(
    (other) => other.command === command && other.role === "argument" && other.to <= word.from,
  );
  return [command, ...own].map(({ text, value }) => value ?? text);
}

/** The questions about the words of `analysis`. `above` is the text before the part that it covers. */
export function wordQuestions(analysis: Analysis, above: string, facts: ShellFacts): Question[] {
  const functions = new Set(functionsIn(above));
  const assigned = assignments(analysis);
  const rejected = rejectedArguments(analysis.words);
  const questions: Question[] = [];
  const written = new Set<string>();
  const { aliases } = syntaxOptions(facts);
  const calls = callsIn(analysis.words, { aliases });
  const remote = remoteWords(calls, { aliases });
  const wrappedCalls = new Map(
    calls.filter((call) => call.wrapper && !isTemplate(call)).map((call) => [call.name, call]),
  );
  let moved = false;
  let defined = false;
  for (const word of analysis.words) {
    if (remote.has(word)) continue;
    const { from, to, text, value = "" } = word;
    const wrapped = wrappedCalls.get(word);
    const role = wrapped ? "command" : word.role;
    const path = role !== "command" || text.includes("/");
    const lenient = defined || (path && (moved || written.has(text)));
    const command = role === "argument" && text.includes("..") ? wordsBefore(word, analysis) : [];
    const how = wrapped ? [wrapped.lookup, wrapped.path, wrapped.moved] : command;
    const key = `${role} ${word.operator ?? how.join(" ")} ${text}`;
    const add = (answer: Question["answer"]): void => {
      questions.push({ from, to, role, key, lenient, answer });
    };
    if (role === "function-name") functions.add(text);
    if (role === "redirection" && word.operator?.includes(">")) written.add(text);
    moved ||= role === "command" && MOVING.has(value);
    defined ||= (role === "command" && DEFINING.has(value)) || word.assigns?.name === "PATH";
    const changed = word.parts.some(
      (part) => part.kind === "variable" && (assigned.get(part.name) ?? from) < from,
    );
    if (changed || text.length > LONGEST_VALUE || word.partialKeyword) continue;
    if (rejected.has(word)) add(whole("argument_error"));
    else if (role === "command" && wrapped?.aliased !== false && aliases?.has(text))
      add(whole("command_alias"));
    else if (word.role === "command" && functions.has(value)) add(whole("command_function"));
    else if (role === "command" || namesFile(word))
      add((context) => wordMarks(word, context, command, wrapped));
  }
  return questions;
}

/** The questions about the variables that `analysis` found in `text`. */
export function variableQuestions(analysis: Analysis, text: string): Question[] {
  const assigned = assignments(analysis);
  return analysis.variables.flatMap((use): Question[] => {
    const { from, to, name } = use;
    if (!/^[A-Za-z_]/.test(name)) return [];
    const operator = text[from - 1] === "{" ? (/^:?[-+?=]/.exec(text.slice(to, to + 2))?.[0] ?? "") : "";
    const given = !use.assigned && (assigned.get(name) ?? from) < from;
    const key = ["variable", name, operator, use.arithmetic, use.assigned, use.subscriptOf, given].join(" ");
    const answer = async (context: WordContext): Promise<Mark[]> => {
      const face = await variableFace(use, operator, context);
      return whole(given && /^(syntax_error|varname_(unset|empty))$/.test(face) ? "syntax_varname" : face);
    };
    return [{ from, to, role: "variable", key, answer }];
  });
}
