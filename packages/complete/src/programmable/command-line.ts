import type { CompletionRequest } from "@keyline/edit";
import { commandAt, contextAt } from "@keyline/syntax";

/** A simple command as a completer gets it. */
export interface CommandLine {
  /** `COMP_LINE` */
  readonly text: string;
  /** The cursor's place in it. */
  readonly point: number;
  /** The command's name as written. */
  readonly name: string;
}

/** The command at the cursor, without its leading assignments. */
export function commandLineOf({ context, text, cursor }: CompletionRequest): CommandLine {
  const [first] = context.words;
  const from = Math.min(first?.from ?? cursor, cursor);
  const end = Math.max(context.command?.to ?? cursor, cursor);
  const blanks = /^[ \t]*/.exec(text.slice(end))?.[0] ?? "";
  return { text: text.slice(from, end) + blanks, point: cursor - from, name: first?.text ?? "" };
}

/**
 * The command that a wrapper in `line`, such as `sudo`, runs on this machine, if the cursor is among its arguments.
 * `aliased` tells whether its name may be an alias.
 */
export function wrappedIn(
  line: CommandLine,
  aliases: ReadonlyMap<string, string>,
): { line: CommandLine; aliased: boolean } | undefined {
  const { words, index } = contextAt(line.text, line.point, { extglob: true });
  const { start, end, remote, aliased } = commandAt(words, index, { aliases });
  const first = words[start];
  if (!first || start === 0 || start >= index || remote) return undefined;
  const text = line.text.slice(first.from, words[end]?.from);
  return { line: { text, point: line.point - first.from, name: first.text }, aliased };
}

/** `line` with its name replaced by the last command of the alias text `value`, if that names one. */
export function withAlias(line: CommandLine, value: string): CommandLine | undefined {
  const { words, index } = contextAt(`${value} `, value.length + 1);
  const [first] = words;
  if (!first || index < 1) return undefined;
  const head = value.slice(first.from).trimEnd();
  const text = head + line.text.slice(line.name.length);
  return { text, point: line.point + head.length - line.name.length, name: first.text };
}
