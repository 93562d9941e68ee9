// Mistakes in text that was copied from a web page, a document or a chat.
import { type Change, type CheckedLine, manuals, optionsIn, winner } from "@keyline/edit";
import type { Word } from "@keyline/syntax";
import {
  bareMatches,
  type Check,
  faceAt,
  type Match,
  matchesIn,
  namesFile,
  programOf,
  replacing,
} from "./reading.ts";

const SPACES = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g;
const UNSEEN = /[\r\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const CURLY = /[\u2018-\u201f]/g;
const DASHES = /^[-\u2010-\u2015\u2212\uff0d]+/;
/** Those that stand for one hyphen wherever they are. */
const HYPHENS = /[\u2010\u2011\u2212\uff0d]/g;
const ONE_DASH_PROGRAMS =
  /^(find|java|javac|go|g?cc|[gc]\+\+|clang|ffmpeg|ffprobe|openssl|terraform|keytool|convert|magick|xcodebuild|qemu-.*|ps|ss|netstat)$/;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** What `find` gives for each word, unless the word is the name of a file. */
async function outsideFileNames(line: CheckedLine, find: (word: Word) => Match[]): Promise<Match[]> {
  const found = new Map<number, Match>();
  for (const word of line.syntax.words) {
    const matches = find(word);
    if (matches.length > 0 && !(await namesFile(line, word)))
      for (const each of matches) found.set(each.from, each);
  }
  return [...found.values()].sort((a, b) => a.from - b.from);
}

/** A no-break space, or a character that takes no room. */
export const oddSpace: Check = async (line, say) => {
  const inProse = ({ from, to }: Match): boolean =>
    /^[^\0-\x7f]\u3000[^\0-\x7f]$/.test(line.text.slice(from - 1, to + 1));
  const found = await outsideFileNames(line, (word) => [
    ...bareMatches(word, SPACES).filter((match) => !inProse(match)),
    ...bareMatches(word, UNSEEN),
    ...matchesIn(word.text, /[\u200b\u2060\ufeff]/g, word.from),
  ]);
  const [first] = found;
  if (!first) return undefined;
  const isSpace = ({ text }: Match): boolean => text.search(SPACES) === 0;
  const code = `U+${first.text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  const key = first.text === "\u00a0" ? "noBreakSpace" : isSpace(first) ? "oddSpace" : "unseenCharacter";
  return {
    text: say(key, { code }),
    range: first,
    fix: found.map((each) => replacing(each, isSpace(each) ? " " : "")),
  };
};

/** `“a b”`, and a straight quote that a curly one was meant to close. */
export const curlyQuotes: Check = async (line, say) => {
  const { text, syntax } = line;
  const isApostrophe = ({ from, to }: Match): boolean =>
    /^[\p{L}\d]\u2019$/u.test(text.slice(from - 1, to)) && !/(^|\s)-\w$/.test(text.slice(0, from));
  const found = await outsideFileNames(line, (word) =>
    bareMatches(word, CURLY).filter((each) => !isApostrophe(each)),
  );
  const fix: Change[] = [];
  let certain = true;
  for (const opener of found) {
    if (opener.from < (fix.at(-1)?.to ?? 0)) continue;
    const double = opener.text >= "\u201c";
    const closers = double ? /["\u201c-\u201f\u2033]/g : /['\u2032]|[\u2018-\u201b](?!(?<=\p{L}.)\p{L})/gu;
    const [closer] = matchesIn(text.slice(opener.to), closers, opener.to);
    certain &&= closer !== undefined;
    if (closer) fix.push(...[opener, closer].map((each) => replacing(each, double ? '"' : "'")));
  }
  const [first] = found;
  if (first)
    return { text: say("curlyQuote", { quote: first.text }), range: first, fix: certain ? fix : undefined };
  const open = syntax.unclosed.find(({ kind }) => kind === "double-quote" || kind === "single-quote");
  if (!open) return undefined;
  const [last, ...more] = matchesIn(
    text.slice(open.from),
    open.closer === '"' ? /[\u201c\u201d]/g : /\u2018|\u2019(?!\p{L})/gu,
    open.from,
  );
  if (!last || more.length > 0 || !/^(\s|$)/.test(text.slice(last.to))) return undefined;
  return { text: say("curlyQuote", { quote: last.text }), range: last, fix: replacing(last, open.closer) };
};

/** Whether a long dash before `name` stood for one hyphen or two: editors make an en dash of both. */
async function hyphensFor(line: CheckedLine, word: Word, dash: string, name: string): Promise<string> {
  if (dash.length > 1) return "--";
  if (dash.search(HYPHENS) === 0 || /^(\w\b|\d|[A-Z])/.test(name)) return "-";
  const call = line.calls.find(({ args }) => args.includes(word));
  const program = call ? programOf(line, call) : "";
  const words = [
    program,
    ...(call?.args.flatMap(({ value, from }) => (from < word.from && value) || []) ?? []),
  ];
  const manual = call && (await winner(line.editor, manuals)?.lookUp(words, line.signal));
  if (manual && optionsIn(manual, `--${name}`).length > 0) return "--";
  if (ONE_DASH_PROGRAMS.test(program)) return "-";
  if (/^(help|version)$|^[a-z]{2,}[-=]/.test(name)) return "--";
  const letters = manual ? optionsIn(manual, `-${name}`) : [];
  if (letters.length === name.length || letters[0]?.name === `-${name}`) return "-";
  const isWord =
    /^(?=.*[aeiouy])[a-z]{4,}$|^(all|dev|env|raw|tag|yes)$/.test(name) && !/^(ls|tar|rsync)$/.test(program);
  return isWord || dash >= "\u2014" ? "--" : "-";
}

/** `–force` with an en dash, and `apt‑get` with a hyphen that does not break. */
export const longDash: Check = async (line, say) => {
  const fix: Change[] = [];
  for (const word of line.syntax.words) {
    if (!/^(argument|command)$/.test(word.role) || /^(echo|printf)$/.test(word.command?.text ?? "")) continue;
    const dash = DASHES.exec(word.text)?.[0] ?? "";
    const name = word.text.slice(dash.length).replace(HYPHENS, "-");
    const leads = /[^-]/.test(dash) && /^(\w|$)/.test(name) && (name !== "" || word.to !== line.typingAt);
    const inner =
      dash !== "" || word.role === "command"
        ? bareMatches(word, HYPHENS).filter(({ from }) => from >= word.from + dash.length)
        : [];
    if ((!leads && inner.length === 0) || (await namesFile(line, word))) continue;
    const range = { from: word.from, to: word.from + dash.length };
    if (leads && name === "" && dash.length === 1) {
      if (fix.length === 0) return { text: say("longDashAlone", { dash }), range };
    } else if (leads) fix.push(replacing(range, await hyphensFor(line, word, dash, name)));
    fix.push(...inner.map((each) => replacing(each, "-")));
  }
  const [first] = fix;
  if (!first) return undefined;
  return {
    text: say("longDash", { dash: line.text.slice(first.from, first.to), meant: first.insert }),
    range: first,
    fix,
  };
};

/** `ls ｜ wc` with the full-width character of an input method. */
export const wideOperator: Check = ({ syntax }, say) => {
  const found = syntax.words.filter(({ text }) => /^[\uff06\uff1b\uff1c\uff1e\uff5c]{1,2}$/.test(text));
  const fix = found.map((word) => replacing(word, word.text.normalize("NFKC")));
  const [first] = found;
  return (
    first && {
      text: say("wideOperator", { wide: first.text, meant: first.text.normalize("NFKC") }),
      range: first,
      fix,
    }
  );
};

/** `$ make`, copied with its prompt. */
export const copiedPrompt: Check = async (line, say) => {
  const prompts = matchesIn(line.text, /(?<=^[ \t]*)(?:[\w.-]+@[\w.-]+:\S*[$#]|[$\u276f]) +(?=\S)/gm).filter(
    ({ from }) => line.syntax.words.some((word) => word.role === "command" && word.from === from),
  );
  const [first] = prompts;
  const prompt = first?.text.trim() ?? "";
  if (!first || (await line.editor.shell.commandKinds([prompt], line.signal))[0]) return undefined;
  return {
    text: say("copiedPrompt", { prompt }),
    range: first,
    fix: prompts.map((each) => replacing(each, "")),
  };
};

/** `a &amp;&amp; b`, from a page that was escaped twice. */
export const htmlEntity: Check = (line, say) => {
  const all = matchesIn(line.text, /&(?:amp|lt|gt|quot);/g);
  const first = all.find(({ from }) => /^syntax_(delimiter|error)$/.test(faceAt(line, from) ?? ""));
  const meaning = ({ text }: Match): string => ENTITIES[text.slice(1, -1)] ?? text;
  const fix = all.map((each) => replacing(each, meaning(each)));
  return (
    first && { text: say("htmlEntity", { entity: first.text, meant: meaning(first) }), range: first, fix }
  );
};

/** `git clone <url>`, with the place for a value left as it was. */
export const placeholder: Check = async (line, say) => {
  for (const match of matchesIn(line.text, /<[A-Za-z](?:[\w./-]| (?=\w))*>/g)) {
    const word = line.syntax.words.find(({ from, operator }) => from === match.from + 1 && operator === "<");
    if (word?.role === "redirection" && !(await namesFile(line, word)))
      return { text: say("placeholder", { text: match.text }), range: match };
  }
  return undefined;
};
