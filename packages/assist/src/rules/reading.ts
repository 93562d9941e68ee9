// What the rules share: ways to look at a line, and to write a fix.
import type { Change, CheckedLine, Finding, Range } from "@keyline/edit";
import type { Call, Face, Word, WordPart } from "@keyline/syntax";
import type { Say } from "./messages.ts";

/** A built-in rule's check. */
export type Check = (line: CheckedLine, say: Say) => Finding | undefined | Promise<Finding | undefined>;

/** The face of a hint about something that destroys data. */
export const GRAVE = "syntax_hint_error";

/** Commands whose operands are paths, and that expand nothing in them by themselves. */
export const FILE_COMMANDS =
  /^(cd|pushd|ls|cat|less|more|head|tail|wc|cp|mv|rm|rmdir|mkdir|touch|ln|chmod|chown|chgrp|stat|file|du|diff|source|\.|tee|shred|realpath)$/;

/** Commands whose first operand is a pattern or a program, unless an option gave that. */
const SCRIPTED = /^([efz]?grep|rg|sed|[gmn]?awk|jq)$/;

/** The name of the program that `call` runs, without its folder, and through an alias. */
export function programOf({ editor }: CheckedLine, { name, aliased }: Call): string {
  const alias = aliased ? editor.shell.facts.aliases.get(name.text) : undefined;
  return (alias?.trim().split(/\s/, 1)[0] ?? name.value ?? "").replace(/^.*\//s, "");
}

/** The calls of programs whose names match `names`. */
export function callsTo(line: CheckedLine, names: RegExp): Call[] {
  return line.calls.filter((call) => names.test(programOf(line, call)));
}

/** The arguments of `call` that are no options. */
export function operandsOf({ args }: Call): Word[] {
  const end = args.findIndex(({ text }) => text === "--");
  return args.filter(({ text }, at) => text[0] !== "-" || (end >= 0 && at > end));
}

/** The pattern or program of a call of `grep`, `sed`, `awk` or `jq`, if it stands as an operand. */
export function scriptOf(line: CheckedLine, call: Call): Word | undefined {
  const program = programOf(line, call);
  if (!SCRIPTED.test(program)) return undefined;
  const valued = program.endsWith("awk")
    ? /^-[Fv]$/
    : /grep|rg/.test(program)
      ? /^(-[ABCdgmt]|--(in|ex)clude(-dir)?)$/
      : /^--indent$/;
  const { args } = call;
  const given =
    program === "jq" ? /^(-\w*f|--from-file)$/ : /^(-[a-zA-Z]*[ef]$|-[ef]|--(regexp|file|expression)\b)/;
  if (args.some(({ text }) => given.test(text))) return undefined;
  return args.find(
    ({ text }, at) =>
      text[0] !== "-" &&
      !valued.test(args[at - 1]?.text ?? "") &&
      !args
        .slice(Math.max(0, at - 2), at)
        .some((each) => /^--(arg|argjson|slurpfile|rawfile)$/.test(each.text)),
  );
}

/** The words that are paths on this machine: the operands of `FILE_COMMANDS`, and the files of redirections. */
export function pathWords(line: CheckedLine): Word[] {
  const operands = callsTo(line, FILE_COMMANDS).flatMap((call) => (call.moved ? [] : operandsOf(call)));
  return [
    ...operands,
    ...line.syntax.words.filter(({ role, operator }) => role === "redirection" && operator !== "<<<"),
  ];
}

/** The words of the line, without those that name things on another machine. */
export function localWords({ syntax, remote }: CheckedLine): Word[] {
  return syntax.words.filter((word) => !remote.has(word));
}

/** The words after the command name `name`, without redirections, and whichever wrapper they belong to. */
export function wordsAfter({ syntax }: CheckedLine, name: Word): Word[] {
  return syntax.words.filter(
    ({ role, command, from }) =>
      command === name && from > name.from && role !== "redirection" && role !== "here-delimiter",
  );
}

/** The one word that Bash makes of `word`, if that is known. */
export async function soleValue(line: CheckedLine, word: Word): Promise<string | undefined> {
  const words = word.value === undefined ? await line.expand(word) : [word.value];
  return words?.length === 1 ? words[0] : undefined;
}

/** Whether `word` names a file that exists. */
export async function namesFile(line: CheckedLine, word: Word): Promise<boolean> {
  const path = await soleValue(line, word);
  return path !== undefined && ((await line.file(path, word.from)) ?? "missing") !== "missing";
}

/** A match in the line. */
export interface Match extends Range {
  readonly text: string;
}

/** The matches of the global `pattern` in `text`, which starts at `offset` of the line. */
export function matchesIn(text: string, pattern: RegExp, offset = 0): Match[] {
  return Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({
    text: found,
    from: offset + index,
    to: offset + index + found.length,
  }));
}

/** The matches of the global `pattern` in the unquoted plain text of `word`. */
export function bareMatches(word: Word, pattern: RegExp): Match[] {
  return word.parts.flatMap((part) =>
    part.kind === "literal" && !part.quoted ? matchesIn(part.value, pattern, part.from) : [],
  );
}

/** The face of the syntax at `offset`, which tells code from quotations and comments. */
export function faceAt({ syntax }: CheckedLine, offset: number): Face | undefined {
  return syntax.spans.find(({ from, to }) => from <= offset && offset < to)?.face;
}

/** The text of `range`. */
export function written({ text }: CheckedLine, { from, to }: Range): string {
  return text.slice(from, to);
}

/** Whether `part` is a `$(…)` or stands in backquotes. */
export function isSubstitution(part: WordPart): boolean {
  return part.kind === "unsafe" && part.reason === "command";
}

/** The change that puts `insert` in place of `range`. */
export function replacing({ from, to }: Range, insert: string): Change {
  return { from, to, insert };
}

/** The change that adds `insert` at `offset`. */
export function inserting(offset: number, insert: string): Change {
  return { from: offset, to: offset, insert };
}
