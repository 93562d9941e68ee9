import { applyTransaction, createState, type Offset } from "@keyline/edit";
import { readRegister } from "../commands/put.ts";
import { wordBefore } from "../commands/steps.ts";
import { type Call, type Commands, type Run, refuse } from "../engine/command.ts";
import { characterOf, rawOf, readDigraph, readLiteral } from "../engine/typed.ts";
import type { Prompt, Vim } from "../engine/vim.ts";
import { wordNear } from "../motions/search.ts";
import { next, previous } from "../text/characters.ts";

/** Answers that are kept for each kind of prompt. */
const KEPT_ANSWERS = 100;

type Place = (text: string, cursor: Offset) => Offset;

function onPrompt(run: (prompt: Prompt, vim: Vim, call: Call) => unknown): Run {
  return (vim, call) => run(vim.prompt ?? refuse(), vim, call);
}

function edit(prompt: Prompt, place: Place, insert = ""): void {
  const { text, cursor, mark, selecting, overwrite } = prompt.line;
  const other = selecting ? mark : overwrite && insert ? next(text, cursor) : place(text, cursor);
  const from = Math.min(cursor, other);
  prompt.line = applyTransaction(prompt.line, {
    changes: { from, to: Math.max(cursor, other), insert },
    cursor: from + insert.length,
    selecting: false,
  });
  prompt.recalled = undefined;
}

function typing(read: (vim: Vim, call: Call) => string | Promise<string>): Run {
  return onPrompt(async (prompt, vim, call) => edit(prompt, (_, cursor) => cursor, await read(vim, call)));
}

const erasing = (place: Place): Run => onPrompt((prompt) => edit(prompt, place));

function moving(place: Place): Run {
  return onPrompt((prompt) => {
    prompt.line = { ...prompt.line, cursor: place(prompt.line.text, prompt.line.cursor), selecting: false };
  });
}

function answersFor({ memory }: Vim, { label }: Prompt): string[] {
  const kind = label === "?" ? "/" : label;
  const answers = memory.answers.get(kind) ?? [];
  memory.answers.set(kind, answers);
  return answers;
}

/**
 * Shows the answer that is `way` older, among those that start with what was typed. With `any` or `line`, all
 * count, and past the last `line` moves to that end of the text. With `prefix`
 * or `substr` they start with, or hold, the next argument or else the text before the cursor, and the cursor follows that.
 */
function recalling(way: number): Run {
  return onPrompt((prompt, vim, { args: [kind, given] }) => {
    const { text, cursor } = prompt.line;
    const { typed = text, steps = 0 } = prompt.recalled ?? {};
    const searches = kind === "prefix" || kind === "substr";
    const query = searches ? (given ?? prompt.recalled?.query ?? text.slice(0, cursor)) : kind ? "" : typed;
    const fits = (answer: string): boolean =>
      kind === "substr" ? answer.includes(query) : answer.startsWith(query);
    const choices = [typed, ...answersFor(vim, prompt).filter(fits).reverse()];
    const reached = Number.isFinite(way) ? steps + way : way > 0 ? choices.length - 1 : 0;
    // A search for a given text that finds nothing newer may still find it in this line.
    const found = choices[reached] ?? (given && fits(text) ? text : undefined);
    if (found === undefined && kind === "line")
      prompt.line = { ...prompt.line, cursor: way > 0 ? 0 : text.length };
    if (reached === steps) return;
    const line = createState(found ?? refuse());
    prompt.line = searches ? { ...line, cursor: line.text.indexOf(query) + query.length } : line;
    prompt.recalled = { typed, steps: Math.max(0, reached), query: searches ? query : undefined };
  });
}

async function registerText(vim: Vim): Promise<string> {
  const name = await characterOf(vim.host, false);
  if (name !== "\x17") return (await readRegister(vim, name)).text.replace(/\n$/, "");
  const { from, to } = wordNear(vim.text, vim.cursor) ?? refuse();
  return vim.text.slice(from, to);
}

/** The keys of the line that `:`, `/` and `!` open. */
export const promptCommands: Commands = {
  "vi_cmap/accept": [
    "Enters the command line.",
    onPrompt((prompt, vim) => {
      const { text } = prompt.line;
      const answers = answersFor(vim, prompt);
      const others = answers.filter((answer) => answer !== text).slice(-KEPT_ANSWERS);
      if (text !== "") answers.splice(0, Infinity, ...others, text);
      return vim.answer(text);
    }),
  ],
  "vi_cmap/cancel": ["Abandons the command line.", (vim) => vim.answer(undefined)],
  "vi_cmap/self-insert": [
    "Types the key, or a paste, on the command line.",
    onPrompt((prompt, vim, { keys }) => {
      const typed = keys.map(rawOf).at(-1) ?? "";
      return typed === prompt.closer
        ? vim.answer(prompt.line.text)
        : edit(prompt, (_, cursor) => cursor, typed);
    }),
  ],
  "vi_cmap/quoted-insert": ["Types the next key as it is.", typing(({ host }) => readLiteral(host))],
  "vi_cmap/insert-digraph": [
    "Types the character that the next two stand for.",
    typing(({ host }) => readDigraph(host)),
  ],
  "vi_cmap/insert-register": [
    "Types the register typed next, or after `C-w` the word at the cursor.",
    typing(registerText),
  ],
  "vi_cmap/delete-backward-char": [
    "Deletes the character before the cursor, or abandons an empty command line.",
    onPrompt((prompt, vim) => (prompt.line.text === "" ? vim.answer(undefined) : edit(prompt, previous))),
  ],
  "vi_cmap/delete-forward-char": ["Deletes the character at the cursor.", erasing(next)],
  "vi_cmap/kill-backward-word": ["Deletes the word before the cursor.", erasing(wordBefore)],
  "vi_cmap/kill-backward-line": ["Deletes back to the start.", erasing(() => 0)],
  "vi_cmap/backward-char": ["Moves left.", moving(previous)],
  "vi_cmap/forward-char": ["Moves right.", moving(next)],
  "vi_cmap/beginning-of-line": ["Moves to the start.", moving(() => 0)],
  "vi_cmap/end-of-line": ["Moves to the end.", moving((text) => text.length)],
  "vi_cmap/history-prev": [
    "Recalls an older command line that starts with what was typed; with `any`, the one before. `prefix` and `substr` search for the text before the cursor.",
    recalling(1),
  ],
  "vi_cmap/history-beginning": ["Recalls the oldest such command line.", recalling(Infinity)],
  "vi_cmap/history-end": ["Returns to the command line that was typed.", recalling(-Infinity)],
  "vi_cmap/history-next": ["Recalls a newer command line.", recalling(-1)],
};
