import { stripVTControlCharacters } from "node:util";

/** Controls other than tab and newline, and the invisible marks that change the order in which text is read. */
const MISLEADING = /[^\P{Cc}\t\n]|\p{Bidi_Control}/u;
/** A block of code in Markdown. */
const FENCED = /^[ \t]*(`{3,})[^`\n]*\n(.*?)^[ \t]*\1[ \t]*$/ms;

/** The words of `line` without the comment signs, or undefined unless the line is nothing but a comment. */
export function commentIn(line: string): string | undefined {
  const rows = line.trim().split("\n");
  if (!rows.every((row) => /^\s*(#|$)/.test(row))) return undefined;
  const words = rows.map((row) => row.replace(/^\s*#*/, "").trim());
  return words.join("\n").trim() || undefined;
}

/** What a program printed, without colours and with Unix newlines. */
const plain = (output: string): string => stripVTControlCharacters(output).replaceAll("\r\n", "\n");

/** The command in a program's `output`: its first Markdown block or else all of it. Undefined if it could mislead. */
export function commandIn(output: string): string | undefined {
  const text = plain(output);
  const code = (FENCED.exec(text)?.[2] ?? text).trim();
  // A shell would run the text between backquotes, and then run what that prints.
  const command = (/^`([^`\n]+)`$/.exec(code)?.[1] ?? code).replace(/^\$ +/, "");
  return MISLEADING.test(command) ? undefined : command;
}

/** The last line of a program's `errors`, where most say what went wrong. */
export function reasonIn(errors: string): string {
  return (
    plain(errors)
      .trim()
      .split(/[\r\n]/)
      .at(-1) ?? ""
  ).slice(0, 300);
}
