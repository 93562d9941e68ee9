import { type EditorHandle, syntaxOptions, UserError } from "@keyline/edit";
import type { Analysis, Word } from "@keyline/syntax";
import { type Expansion, expandWord } from "../expansion/expand-word.ts";
import { LineScope } from "../expansion/line-scope.ts";
import { LiveShell } from "../expansion/live-shell.ts";
import { parseOf } from "../expansion/parse.ts";
import { type Obstacle, Unexpandable } from "../expansion/surroundings.ts";
import { expandAliases } from "./aliases.ts";
import type { Say } from "./messages.ts";

/** A word, with what it becomes or why that is not known. */
export interface PreviewedWord {
  readonly word: Word;
  readonly outcome: Expansion | Obstacle;
}

/** What a line will become. */
export interface Preview {
  /** The line after history expansion, if that changes it. */
  readonly recalled: string | undefined;
  /** The aliases that are replaced. */
  readonly aliases: readonly string[];
  /** The line after both. The words have their offsets in it. */
  readonly text: string;
  readonly words: readonly PreviewedWord[];
}

/** The words that Bash expands into text, without patterns, and without those inside a substitution. */
function expandedWords({ words }: Analysis): Word[] {
  let end = 0;
  return words.filter(({ role, from, to, operator = "", parts }) => {
    // The elements of an array are words of their own.
    if (from < end || parts.some((part) => part.kind === "unsafe" && part.reason === "array")) return false;
    end = to;
    if (role === "condition") return !/^(==?|!=|=~)$/.test(operator);
    return /^(command|argument|assignment|array-element|redirection|for-item|case-subject)$/.test(role);
  });
}

async function recall({ shell }: EditorHandle, text: string, syntax: Analysis, say: Say): Promise<string> {
  if (!syntax.spans.some(({ face }) => face === "syntax_history_expansion")) return text;
  const result = (await shell.bash?.expandHistory(text)) ?? { text };
  if ("error" in result) throw new UserError(say("badHistory", { error: result.error.trim() }));
  return result.text;
}

/** What Bash will make of `line`. None of it is run. Throws a `UserError` when Bash would reject the line. */
export async function previewOf(
  editor: EditorHandle,
  line: string,
  say: Say,
  signal: AbortSignal,
): Promise<Preview> {
  const { shell } = editor;
  const parse = async (text: string): Promise<Analysis> => {
    const syntax = await parseOf(editor, text);
    if (!syntax || syntax.limited) throw new UserError(say("tooLong"));
    return syntax;
  };
  const recalled = await recall(editor, line, await parse(line), say);
  const { text, names } = await expandAliases(
    recalled,
    syntaxOptions(shell.facts).aliases ?? new Map(),
    parse,
  );
  const syntax = await parse(text);
  if (syntax.status === "error") throw new UserError(say("syntaxError"));
  const scope = await LineScope.of(shell, new LiveShell(shell, signal, true), text, syntax, signal);
  const words: PreviewedWord[] = [];
  for (const word of expandedWords(syntax)) {
    signal.throwIfAborted();
    const outcome = await expandWord(word, text, scope.at(word.from)).catch((error: unknown) => {
      if (error instanceof Unexpandable) return error.obstacle;
      throw error;
    });
    words.push({ word, outcome });
  }
  return { recalled: recalled === line ? undefined : recalled, aliases: names, text, words };
}
