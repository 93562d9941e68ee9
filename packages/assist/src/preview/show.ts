import type { PluginApi } from "@keyline/edit";
import { quoteWord, type Word } from "@keyline/syntax";
import type { Expansion } from "../expansion/expand-word.ts";
import { type Paragraph, showReport } from "../report.ts";
import { previewMessages, type Say } from "./messages.ts";
import { type Preview, type PreviewedWord, previewOf } from "./preview.ts";

/** The words of one expansion that the line shows, and that its own row shows. */
const IN_LINE = 8;
const IN_ROW = 40;
/** Characters of one word that are shown. */
const LONGEST_WORD = 400;

function listed({ words, truncated }: Expansion, most: number): string {
  const shown = words.slice(0, most).map((word) => {
    const quoted = /^[\p{L}\p{N}_%+,./:=@-]+$/u.test(word) ? word : quoteWord(word.slice(0, LONGEST_WORD));
    return word.length > LONGEST_WORD ? `${quoted.slice(0, LONGEST_WORD)}...` : quoted;
  });
  return [...shown, ...(truncated || words.length > most ? ["..."] : [])].join(" ");
}

/** Where the part of `word` that is expanded starts. */
const valueStart = (word: Word): number => word.assigns?.valueFrom ?? word.from;

/** The line with each word that is known in place of what it comes from. */
function resultOf({ text, words }: Preview): string {
  let [result, done] = ["", 0];
  for (const { word, outcome } of words) {
    if (word.value !== undefined || typeof outcome === "string") continue;
    result += text.slice(done, valueStart(word)) + listed(outcome, IN_LINE);
    done = word.to;
  }
  return result + text.slice(done);
}

function describe({ word, outcome }: PreviewedWord, say: Say): string {
  if (typeof outcome === "string") return say(outcome);
  const { words, files, unmatched, split, truncated } = outcome;
  const params = {
    count: truncated ? say("atLeast", { count: words.length }) : words.length,
    list: listed(outcome, IN_ROW),
  };
  if (word.role === "redirection" && words.length !== 1) return say("ambiguous", params);
  if (words.length === 0) return say(unmatched > 0 ? "dropped" : "vanishes");
  if (files === words.length && !split) return say(files === 1 && !truncated ? "oneFile" : "files", params);
  if (words.length === 1) return unmatched > 0 ? say("noMatch", params) : params.list;
  return say(split ? "split" : "words", params);
}

/** How many arguments each command gets, where that is known. */
function argumentCounts({ words }: Preview, say: Say): string[] {
  return words.flatMap(({ word: name }) => {
    if (name.role !== "command") return [];
    const own = words.filter(
      ({ word }) =>
        word === name || (word.command === name && word.from > name.from && word.role !== "redirection"),
    );
    const known = own.flatMap(({ outcome }) =>
      typeof outcome === "string" || outcome.truncated ? [] : [outcome.words],
    );
    const [command, ...args] = known.flat();
    if (
      known.length < own.length ||
      command === undefined ||
      /^(declare|local|export|readonly|typeset)$/.test(command)
    )
      return [];
    return say(args.length === 1 ? "oneArgument" : "arguments", {
      command: quoteWord(command),
      count: args.length,
    });
  });
}

/** Shows what the line will become, and then each word that changes. */
export async function showPreview(api: PluginApi): Promise<void> {
  const { editor, shell } = api;
  const say = api.messages(previewMessages);
  const line = editor.state.text;
  if (line.trim() === "") return editor.bell(say("empty"));
  const preview = await editor.interruptible((signal) => previewOf(editor, line, say, signal));
  if (!preview) return;
  const notes = [
    ...(preview.recalled === undefined ? [] : [say("history", { text: preview.recalled })]),
    ...preview.aliases.map((name) => say("alias", { name, text: shell.facts.aliases.get(name) ?? "" })),
    ...preview.words.flatMap((each) =>
      each.word.value === undefined
        ? `${preview.text.slice(valueStart(each.word), each.word.to)}: ${describe(each, say)}`
        : [],
    ),
  ];
  const rows: Paragraph[] = resultOf(preview)
    .split("\n")
    .map((text) => ({ text, face: "syntax_default" }));
  for (const text of [...new Set(notes.length > 0 ? notes : [say("plain")]), ...argumentCounts(preview, say)])
    rows.push({ text });
  showReport(editor, rows);
}
