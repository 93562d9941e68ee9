import type { StructureWord } from "@keyline/edit";
import { argumentsOf, type CheckContext, type Finding, written } from "./check-context.ts";

const NAME = /^[A-Za-z_]\w*(\[.+\])?$/;
const DECLARATIONS = /^(export|local|declare|typeset|readonly|alias)$/;

/** The finding for `name`, where `rest` are the words after it and the first of them starts with `=`. */
function spaced(
  context: CheckContext,
  name: StructureWord,
  rest: readonly StructureWord[],
): Finding | undefined {
  const { say, text } = context;
  const [first, ...more] = rest;
  const operator = first && /^\+?=(?![=~])/.exec(written(context, first))?.[0];
  if (!first || !operator || !NAME.test(written(context, name))) return undefined;
  const to = (more.at(-1) ?? first).to;
  const value = text.slice(first.from + operator.length, to).trimStart();
  const several = more.length > (written(context, first) === operator ? 1 : 0);
  // Unquoted, the second word of the value would be run as a command.
  if (/\S/.test(text.slice(name.to, first.from)) || (several && !/^[\w ./:,+@%-]+$/.test(value))) {
    return { hint: { text: say("spacedAssignment", { operator }) } };
  }
  const meant = written(context, name) + operator + (several ? `'${value}'` : value);
  return {
    hint: { text: say("spacedAssignmentFix", { operator, meant }) },
    fix: { from: name.from, to, insert: meant },
  };
}

/** Finds `x = 1`, `x =1` and `x= 1`, in which Bash takes `word` for a command that it does not have. */
export function spacedAssignment(context: CheckContext, word: StructureWord): Finding | undefined {
  const { parts, say, text, typingAt } = context;
  const rest = argumentsOf(context, word);
  const before = parts.words.findLast(({ to }) => to < word.from);
  const follows = before?.role === "assignment" && /^\w+\+?=[ \t]+$/.test(text.slice(before.from, word.from));
  // `IFS= rea` is on its way to a command, but no command starts with a digit or a quote.
  const unfinished = typingAt === word.to && /^[a-z_]/i.test(written(context, word));
  if (!follows || rest.length > 0 || unfinished) return spaced(context, word, rest);
  const meant = written(context, before) + written(context, word);
  return {
    hint: { text: say("spacedAssignmentFix", { operator: "=", meant }) },
    fix: { from: before.from, to: word.to, insert: meant },
  };
}

/** Finds `export x = 1` and its like. */
export function spacedDeclaration(context: CheckContext): Finding | undefined {
  for (const word of context.parts.words) {
    if (word.role !== "command" || !DECLARATIONS.test(word.value ?? "")) continue;
    const [name, ...rest] = argumentsOf(context, word).filter(
      (_, at, all) => !all.slice(0, at + 1).every(({ value }) => value?.startsWith("-")),
    );
    const finding = name && spaced(context, name, rest);
    if (finding) return finding;
  }
  return undefined;
}
