import { METACHARACTERS, quotedEnd, shellTokens } from "@keyline/syntax";
import { requireBash } from "../../core/host/bash.ts";
import { UserError } from "../../core/messages/user-error.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Offset } from "../../core/state/change.ts";
import { moveTo, replace } from "./editing.ts";
import { emacsMessages } from "./messages.ts";

const EXPAND_TILDE = `builtin eval "reply=($1)"`;
/** The subshell keeps a failing expansion from ending the hand-over; the dot says that none failed. */
const EXPAND_WORDS = `READLINE_LINE=$(builtin set -f +u; builtin eval "builtin set -- $1" && IFS=' ' && builtin printf %s. "$*")`;

const BEFORE_COMMAND = /^(?:[;&|({!]|&&|\|\||if|then|elif|else|while|until|do|time|[A-Za-z_]\w*\+?=.*)$/s;

/** `text` with each alias in the place of a command replaced, once. */
function expandAliases(text: string, aliases: ReadonlyMap<string, string>): string {
  let result = "";
  let done = 0;
  let command = true;
  for (const { from, to } of shellTokens(text)) {
    const gap = text.slice(done, from);
    const word = text.slice(from, to);
    command ||= gap.includes("\n");
    const value: string | undefined = command ? aliases.get(word) : undefined;
    result += gap + (value ?? word);
    done = to;
    command =
      value === undefined
        ? BEFORE_COMMAND.test(word) && (command || /^[;&|(]/.test(word))
        : /[ \t]$/.test(value);
  }
  return result + text.slice(done);
}

/** `text` as one shell word: its quotes and substitutions keep their meaning, its operators lose theirs. */
function asOneWord(text: string): string {
  let word = "";
  for (let at = 0; at < text.length; ) {
    const end = quotedEnd(text, at);
    const character = text.charAt(at);
    if (end > at) word += text.slice(at, end);
    else if (character === "#" && text[at - 1] === "$") word += character;
    else word += `${METACHARACTERS}{}#`.includes(character) ? `'${character}'` : character;
    at = Math.max(end, at + 1);
  }
  return word;
}

/** The widgets that expand the line as the shell would. */
export function setUpExpansion(api: PluginApi): void {
  const { editor, shell } = api;
  const say = api.messages(emacsMessages);

  const expandHistory = async (text: string): Promise<string> => {
    const [event = "!", quick = "^"] = shell.facts.variables.get("histchars") ?? "";
    if (!text.includes(event) && !text.startsWith(quick)) return text;
    const expanded = await requireBash(shell).expandHistory(text);
    if ("text" in expanded) return expanded.text;
    throw new UserError(expanded.error || say("badExpansion"));
  };

  /** Shows `expanded`, with the cursor where Bash puts it: at the end, or after the word at its old offset. */
  const show = async (expanded: string, undo?: "step"): Promise<void> => {
    const { text, cursor } = editor.state;
    if (expanded !== text) editor.dispatch({ changes: { from: 0, to: text.length, insert: expanded }, undo });
    moveTo(editor, cursor === text.length ? expanded.length : cursor);
    if (/[^ \t]/.test(expanded.charAt(editor.state.cursor))) await editor.call("forward-eword");
  };

  api.widget("history-expand-line", "Expands the history references in the line.", async () =>
    show(await expandHistory(editor.state.text)),
  );
  api.widget(
    "history-expand-backward-line",
    "Expands the history references before the cursor.",
    async () => {
      const before = editor.state.text.slice(0, editor.state.cursor);
      const expanded = await expandHistory(before);
      if (expanded !== before) replace(editor, 0, before.length, expanded);
    },
  );
  api.widget("alias-expand-line", "Expands the aliases in the line.", () =>
    show(expandAliases(editor.state.text, shell.facts.aliases)),
  );
  api.widget("history-and-alias-expand-line", "Expands the history references, then the aliases.", async () =>
    show(expandAliases(await expandHistory(editor.state.text), shell.facts.aliases)),
  );
  api.widget(
    "shell-expand-line",
    "Expands history references, aliases, variables and substitutions, and removes quotes.",
    async () => {
      const text = expandAliases(await expandHistory(editor.state.text), shell.facts.aliases);
      if (!/[$`~'"\\]/.test(text)) return show(text);
      const line = { text: "", cursor: 0, mark: 0 };
      const result = await editor.borrowTerminal(
        () => shell.runBinding(EXPAND_WORDS, line, [asOneWord(text)]),
        "erase",
        { raw: true },
      );
      if (!result.text.endsWith(".")) throw new UserError(say("badExpansion"));
      return show(result.text.slice(0, -1));
    },
  );
  api.widget("tilde-expand", "Expands the tilde that starts the word at the cursor.", async () => {
    const { text, cursor } = editor.state;
    let from: Offset = cursor;
    while (from > 0 && !" \t\n".includes(text.charAt(from - 1))) from--;
    const prefix = /^~[\w.+-]*(?=[/\s]|$)/.exec(text.slice(from))?.[0];
    if (prefix === undefined) return;
    const home = prefix === "~" ? shell.facts.variables.get("HOME") : undefined;
    const folder = home ?? (await shell.evaluate(EXPAND_TILDE, [prefix])).reply[0] ?? prefix;
    const rest = /^\S*/.exec(text.slice(from + prefix.length))?.[0] ?? "";
    replace(editor, from, from + prefix.length + rest.length, folder + rest);
  });
}
