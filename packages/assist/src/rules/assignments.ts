// Assignments as other languages write them.
import type { CheckedLine, Finding } from "@keyline/edit";
import type { Word } from "@keyline/syntax";
import { unknownCommands } from "./commands.ts";
import type { Say } from "./messages.ts";
import { type Check, callsTo, matchesIn, operandsOf, replacing, wordsAfter } from "./reading.ts";

const NAME = /^[A-Za-z_]\w*(\[.+\])?$/;
const DECLARATIONS = /^(export|local|declare|typeset|readonly|alias)$/;

/** The finding for `name`, where `rest` are the words after it and the first of them starts with `=`. */
function spaced({ text }: CheckedLine, say: Say, name: Word, rest: readonly Word[]): Finding | undefined {
  const [first, ...more] = rest;
  const operator = first && /^\+?=(?![=~])/.exec(first.text)?.[0];
  if (!first || !operator || !NAME.test(name.text)) return undefined;
  const range = { from: name.from, to: (more.at(-1) ?? first).to };
  const value = text.slice(first.from + operator.length, range.to).trimStart();
  const several = more.length > (first.text === operator ? 1 : 0);
  // Unquoted, the second word of the value would be run as a command.
  if (/\S/.test(text.slice(name.to, first.from)) || (several && !/^[\w ./:,+@%-]+$/.test(value)))
    return { text: say("spacedAssignment", { operator }), range };
  const meant = name.text + operator + (several ? `'${value}'` : value);
  return { text: say("spacedAssignmentFix", { operator, meant }), range, fix: replacing(range, meant) };
}

/** `x= 1`, in which Bash takes `word` for a command. */
function spacedValue(line: CheckedLine, say: Say, word: Word): Finding | undefined {
  const before = line.syntax.words.findLast(({ to }) => to < word.from);
  if (before?.role !== "assignment" || !/^\w+\+?=[ \t]+$/.test(line.text.slice(before.from, word.from)))
    return undefined;
  // `IFS= rea` is on its way to a command, but no command starts with a digit or a quote.
  if (wordsAfter(line, word).length > 0 || (line.typingAt === word.to && /^[a-z_]/i.test(word.text)))
    return undefined;
  const [range, meant] = [{ from: before.from, to: word.to }, before.text + word.text];
  return { text: say("spacedAssignmentFix", { operator: "=", meant }), range, fix: replacing(range, meant) };
}

/** `x = 1`, `x =1`, `x= 1` and `export x = 1`. */
export const spacedAssignment: Check = async (line, say) => {
  for (const { call } of await unknownCommands(line)) {
    const { name, args, wrapper } = call;
    const finding = wrapper ? undefined : (spacedValue(line, say, name) ?? spaced(line, say, name, args));
    if (finding) return finding;
  }
  for (const { args } of callsTo(line, DECLARATIONS)) {
    const [name, ...rest] = args.slice(
      Math.max(
        0,
        args.findIndex(({ text }) => text[0] !== "-"),
      ),
    );
    const finding = name && spaced(line, say, name, rest);
    if (finding) return finding;
  }
  return undefined;
};

/** `$x=1`, `for $x in` and `read $x`. */
export const dollarOnName: Check = async (line, say) => {
  const named = [
    ...callsTo(line, /^(export|local|declare)$/).flatMap(operandsOf),
    ...callsTo(line, /^read$/).flatMap(({ args }) =>
      /^-\w*[adinNptu]$/.test(args.at(-2)?.text ?? "") ? [] : args.slice(-1),
    ),
  ];
  for (const word of line.syntax.words) {
    const [, name, equals] = /^\$([A-Za-z_]\w*)(?:(=)|$)/.exec(word.text) ?? [];
    if (!name) continue;
    // A variable that holds the name of another is meant to be expanded.
    const variable =
      named.includes(word) && (equals || word.command?.text === "read")
        ? await line.variable(name, word.from)
        : undefined;
    const wrong =
      word.role === "for-variable" ||
      (word.role === "command" && equals) ||
      (variable && !NAME.test(variable.value ?? ""));
    const range = { from: word.from, to: word.from + 1 };
    if (wrong) return { text: say("dollarOnName", { name }), range, fix: replacing(range, "") };
  }
  return undefined;
};

/** `files=ls -l`, and `name=John Smith`. */
export const valueAsCommand: Check = async (line, say) => {
  for (const { call, name } of await unknownCommands(line)) {
    const given = line.syntax.words.find(({ assigns, to }) => assigns && to === call.name.from - 1);
    if (!given || call.wrapper || !given.value) continue;
    const isProse =
      /^[a-z]+=[A-Za-z]+$/.test(given.text) &&
      /^[A-Za-z]+$/.test(name) &&
      (call.name.to !== line.typingAt || /^[A-Z]/.test(name));
    if (name[0] === "-" || isProse)
      return { text: say("valueAsCommand", { assignment: given.text, name }), range: call.name };
  }
  return undefined;
};

/** `list=(a, b, c)`. */
export const arrayCommas: Check = ({ syntax: { words } }, say) => {
  for (const array of words.filter(({ text, assigns }) => assigns && text.endsWith(")"))) {
    const elements = words.filter(
      ({ role, from, to }) => role === "array-element" && from > array.from && to < array.to,
    );
    const commas = elements.slice(0, -1).flatMap(({ text, from }) => matchesIn(text, /(?<=[^\\]),$/g, from));
    const [first] = commas;
    if (first && commas.length === elements.length - 1)
      return { text: say("arrayCommas"), range: first, fix: commas.map((comma) => replacing(comma, "")) };
  }
  return undefined;
};
