import {
  type EditorHandle,
  type Line,
  manuals,
  optionsIn,
  syntaxOptions,
  winner,
  wrapText,
} from "@keyline/edit";
import { commandAt, contextAt } from "@keyline/syntax";
import type { Say } from "../messages.ts";

/** The name and arguments of the real command at the cursor, up to the word that is asked about. */
function wordsAtCursor({ state: { text, cursor }, shell }: EditorHandle): string[] {
  const options = syntaxOptions(shell.facts);
  const { words } = contextAt(text, cursor, { ...options, aliases: undefined });
  const before = words.filter(({ from, to }) => from <= cursor && to > from);
  const { start } = commandAt(before, before.length - 1, options);
  return before.slice(start).map((word) => word.value ?? word.text);
}

async function sentences(editor: EditorHandle, say: Say, signal: AbortSignal): Promise<string[]> {
  const { shell } = editor;
  const [name, ...args] = wordsAtCursor(editor);
  if (name === undefined) return [say("nothingToExplain")];
  const last = args.at(-1);
  const option = last && /^-./.test(last) && !args.slice(0, -1).includes("--") ? last : undefined;
  const alias = shell.facts.aliases.get(name);
  const words = [...(alias?.trim().split(/\s+/) ?? [name]), ...args];
  const [command = name] = words;
  const about = alias !== undefined && !option ? [say("alias", { name, text: alias })] : [];
  const [kind] = await shell.commandKinds([command], signal);
  if (kind === "builtin") {
    // A page of the same name is about another program, or a system call.
    const { output } = await shell.capture('builtin help -- "$1" 2>/dev/null', [command], { signal });
    const flags = option ? [...option.slice(1)].flatMap((letter) => builtinFlag(output, letter)) : [];
    const summary = output.split("\n")[1]?.trim();
    if (flags.length > 0) return flags;
    if (summary) return [...about, `${command}: ${summary}`];
  }
  const manual = await winner(editor, manuals)?.lookUp(words, signal);
  if (kind === "function" && !option) about.push(say("function", { name: command }));
  if (!manual) return about.length > 0 ? about : [say("noManual", { name: command })];
  if (!option) return [...about, manual.summary ? `${manual.name}: ${manual.summary}` : manual.name];
  const found = optionsIn(manual, option).map((each) => `${each.name}${each.argument}: ${each.description}`);
  return found.length > 0 ? found : [say("noOption", { name: manual.name, option })];
}

/** What `help` says of a builtin's flag: its line, and those that are indented under it. */
function builtinFlag(help: string, letter: string): string[] {
  const entry =
    /\w/.test(letter) && new RegExp(`^ {6}(-${letter}(?: \\w+)?)\\s+(.*(?:\\n {4}\\t.*)*)`, "m").exec(help);
  return entry ? [`${entry[1]}: ${entry[2]?.replace(/\s+/g, " ")}`] : [];
}

/** The rows that explain the option at the cursor, or else its command. The command itself is never run. */
export async function explain(editor: EditorHandle, say: Say, signal: AbortSignal): Promise<Line[]> {
  const { size, widths } = editor.display;
  const style = editor.faces.style("syntax_hint");
  const rows = (await sentences(editor, say, signal)).flatMap((text) => wrapText(text, size.columns, widths));
  return rows.map((text) => [{ text, style }]);
}
