// Keywords, braces and numbers that Bash reads otherwise than they look.
import type { CheckedLine } from "@keyline/edit";
import {
  bareMatches,
  type Check,
  faceAt,
  inserting,
  type Match,
  matchesIn,
  replacing,
  written,
} from "./reading.ts";

/** The keywords that need a `;` before them, and those that each one answers. */
const OPENERS = new Map([
  ["then", /^(if|elif)$/],
  ["do", /^(for|while|until|select)$/],
  ["fi", /^if$/],
  ["done", /^do$/],
  ["}", /^\{$/],
]);

/** `if [ -f x ] then`, and `{ echo a }`. */
export const missingSemicolon: Check = (line, say) => {
  const { status, words, pairs } = line.syntax;
  if (status === "complete") return undefined;
  const keywords = pairs.flatMap(({ ranges }) =>
    ranges.map((range) => ({ ...range, text: written(line, range) })),
  );
  for (const word of words) {
    const opener = /^(argument|for-item)$/.test(word.role) ? OPENERS.get(word.text) : undefined;
    if (!opener) continue;
    const opened = keywords.filter(({ text, from }) => opener.test(text) && from < word.from).length;
    const answered = keywords.filter(({ text }) => text === word.text).length;
    const end = line.text.slice(0, word.from).trimEnd().length;
    // `echo done` is no more than it seems.
    const printed = word.command?.text === "echo" && word.command.to === end && word.text !== "}";
    const closes = !/^(then|do)$/.test(word.text);
    if (opened > answered && !printed && !(closes && /^[ \t]+[\w"'$-]/.test(line.text.slice(word.to))))
      return { text: say("missingSemicolon", { keyword: word.text }), range: word, fix: inserting(end, ";") };
  }
  return undefined;
};

/** `elseif` and `elsif`. */
export const elseIf: Check = ({ syntax }, say) => {
  const word = syntax.words.find(({ role, text }) => role === "command" && /^else?if$/.test(text));
  return word && { text: say("elseIf", { word: word.text }), range: word, fix: replacing(word, "elif") };
};

/** `{1..$n}`. */
export const variableInBraces: Check = (line, say) => {
  for (const word of line.syntax.words) {
    if (!/^(argument|for-item|array-element)$/.test(word.role) || word.command?.text === "eval") continue;
    for (const { from } of bareMatches(word, /\{/g)) {
      const [text, first, last] =
        /^\{(\d+|\$\w+|\$\{\w+\})\.\.(\d+|\$\w+|\$\{\w+\})\}/.exec(line.text.slice(from, word.to)) ?? [];
      if (!text?.includes("$")) continue;
      const range = { from, to: from + text.length };
      const fix = text === word.text ? replacing(range, `$(seq ${first} ${last})`) : undefined;
      return { text: say("variableInBraces", { text }), range, fix };
    }
  }
  return undefined;
};

/** `touch {a, b}.txt`. */
export const blankInBraces: Check = (line, say) => {
  for (const word of line.syntax.words) {
    const open = /^(argument|for-item)$/.test(word.role)
      ? bareMatches(word, /\{(?=[^{}]*,$)/g)[0]
      : undefined;
    const list = open && /^\{[\w./-]+(?:, *[\w./-]+)+\}/.exec(line.text.slice(open.from))?.[0];
    if (!open || !list) continue;
    const range = { from: open.from, to: open.from + list.length };
    return { text: say("blankInBraces"), range, fix: replacing(range, list.replaceAll(" ", "")) };
  }
  return undefined;
};

/** The numbers in arithmetic that match `pattern`. A subscript may be a key, and is left out. */
function inArithmetic(line: CheckedLine, pattern: RegExp): Match[] {
  return matchesIn(line.text, pattern).filter(
    ({ from }) => line.text[from - 1] !== "[" && faceAt(line, from) === "varname_number",
  );
}

/** `$((1.5 * 2))`. */
export const decimalArithmetic: Check = (line, say) => {
  const [number] = inArithmetic(line, /(?<![\w.])\d+\.\d+(?![\w.\]])/g);
  return number && { text: say("decimalArithmetic", { number: number.text }), range: number };
};

/** `$((08 + 1))`, also where a variable holds the `08`. */
export const octalNumber: Check = async (line, say) => {
  const [number] = inArithmetic(line, /(?<![\w#.])0\d*[89]\d*(?![\w#.])/g);
  if (number)
    return {
      text: say("octalNumber", { number: number.text }),
      range: number,
      fix: replacing(number, number.text.replace(/^0+/, "")),
    };
  for (const use of line.syntax.variables.filter(
    ({ arithmetic, assigned, subscriptOf }) => arithmetic && !assigned && !subscriptOf,
  )) {
    const value = (await line.variable(use.name, use.from))?.value ?? "";
    const before = line.text.slice(0, use.from);
    if (!/^0\d*[89]\d*$/.test(value) || /#\$?\{?$|\{$/.test(before)) continue;
    const fix = replacing({ from: use.from - Number(before.endsWith("$")), to: use.to }, `10#$${use.name}`);
    return { text: say("octalNumber", { number: value }), range: use, fix };
  }
  return undefined;
};
