// Mistakes in `[ ]` and `[[ ]]`.
import type { Change, CheckedLine } from "@keyline/edit";
import type { Word } from "@keyline/syntax";
import { bareMatches, type Check, callsTo, inserting, replacing, soleValue, wordsAfter } from "./reading.ts";

const NUMERIC: Readonly<Record<string, string>> = { ">": "-gt", "<": "-lt", ">=": "-ge", "<=": "-le" };

/** The operands and operators of each `[` and `test`. */
function testsIn(line: CheckedLine): Word[][] {
  return callsTo(line, /^(\[|test)$/).map(({ args }) => args.filter(({ text }) => text !== "]"));
}

const conditionWords = ({ syntax }: CheckedLine): Word[] =>
  syntax.words.filter(({ role }) => role === "condition");

/** `[$x = 1]`. */
export const bracketSpacing: Check = (line, say) => {
  const fix: Change[] = [];
  for (const { name, wrapper } of line.calls) {
    const [head, keyword, opener = ""] = /^(if|while|!)?(\[\[?)/.exec(name.text) ?? [];
    const last = wordsAfter(line, name).at(-1) ?? name;
    const closer = "]".repeat(opener.length);
    if (!head || wrapper || !last.text.endsWith(closer) || (last === name && !/[$=]/.test(name.text)))
      continue;
    if (keyword) fix.push(inserting(name.from + keyword.length, " "));
    if (name.text !== head) fix.push(inserting(name.from + head.length, " "));
    const unfinished = last.to === line.typingAt && last.text.includes("[", 1);
    if (last.text !== closer && !unfinished) fix.push(inserting(last.to - closer.length, " "));
  }
  if (line.syntax.status !== "complete" && fix.length === 0) {
    const last = conditionWords(line).find(({ text }) => /^[^[]+\]\]$/.test(text));
    if (last) fix.push(inserting(last.to - 2, " "));
  }
  const [first] = fix;
  return first && { text: say("bracketSpacing"), range: { from: first.from - 1, to: first.to + 1 }, fix };
};

/** `[ $a=$b ]`. */
export const gluedComparison: Check = (line, say) => {
  const alone = conditionWords(line).filter(
    ({ operator, to }) => operator === undefined && /^\s+(\]\]|&&|\|\|)/.test(line.text.slice(to)),
  );
  const closed = callsTo(line, /^\[$/).flatMap(({ args }) =>
    args.length === 2 && args[1]?.text === "]" ? (args[0] ?? []) : [],
  );
  for (const word of [...closed, ...alone]) {
    const [operator] = bareMatches(word, /!=|=[=~]?/g).filter(
      ({ from, to }) => from > word.from && to < word.to,
    );
    if (operator)
      return {
        text: say("gluedComparison", { text: word.text }),
        range: word,
        fix: replacing(operator, ` ${operator.text} `),
      };
  }
  return undefined;
};

/** `[ $a > 5 ]`, which writes a file, and `[[ $a > 5 ]]`, which compares text. */
export const angleComparison: Check = (line, say) => {
  const { words } = line.syntax;
  for (const [at, word] of words.entries()) {
    if (word.operator !== ">" && word.operator !== "<") continue;
    const from = line.text.lastIndexOf(word.operator, word.from);
    const orEqual = word.text === "=" && word.from === from + 1;
    const range = { from, to: from + 1 + Number(orEqual) };
    const operator = line.text.slice(range.from, range.to);
    const numeric = [words[at - 1], words[at + 1 - Number(!orEqual)]].some((each) =>
      /^"?(\d{1,7}|\$[#?])"?$/.test(each?.text ?? ""),
    );
    const meant = NUMERIC[operator] ?? "";
    const fix =
      numeric && /^\s.{1,2}\s$/.test(line.text.slice(from - 1, range.to + 1))
        ? replacing(range, meant)
        : undefined;
    if (word.role === "condition" && numeric)
      return { text: say("textComparison", { operator, meant }), range, fix };
    const inside =
      word.command?.text === "[" &&
      wordsAfter(line, word.command).some((each) => each.text === "]" && each.from > word.from);
    if (word.role === "redirection" && inside)
      return { text: say("angleComparison", { operator, meant }), range, fix };
  }
  return undefined;
};

/** `[ a && b ]`, and `[ a =~ b ]`. */
export const needsDoubleBrackets: Check = (line, say) => {
  for (const { name, args } of callsTo(line, /^\[$/)) {
    const last = args.at(-1) ?? name;
    const regex = args.find(
      ({ text }, at) =>
        text === "=~" || (/^(==?|!=)$/.test(args[at - 1]?.text ?? "") && /^\*[\w.]|[\w.]\*$/.test(text)),
    );
    if (regex && last.text === "]")
      return {
        text: say("needsDoubleBrackets", { text: regex.text }),
        range: regex,
        fix: [replacing(name, "[["), replacing(last, "]]")],
      };
    const [, blanks = "", operator] =
      /^(\s*)(&&|\|\|)[^[;\n]*\s\](?!\S*\])/.exec(line.text.slice(last.to)) ?? [];
    if (!operator || last.text.endsWith("]")) continue;
    const range = { from: last.to + blanks.length, to: last.to + blanks.length + 2 };
    return {
      text: say("joinerInTest", { operator }),
      range,
      fix: replacing(range, `${blanks ? "" : " "}] ${operator} [`),
    };
  }
  return undefined;
};

/** `[ "$answer" -eq yes ]`. */
export const textAsNumber: Check = async (line, say) => {
  for (const words of testsIn(line)) {
    for (const [at, operator] of words.entries()) {
      if (!/^-(eq|ne|[lg][te])$/.test(operator.text)) continue;
      for (const operand of [words[at - 1], words[at + 1]]) {
        const value = operand && (await soleValue(line, operand));
        if (!value || /^\s*[-+]?\d*\s*$/.test(value)) continue;
        const meant = /\d/.test(value) ? undefined : { "-eq": "=", "-ne": "!=" }[operator.text];
        return {
          text: say("textAsNumber", { operator: operator.text, value }),
          range: operand,
          fix: meant ? replacing(operator, meant) : undefined,
        };
      }
    }
  }
  return undefined;
};

/** `[ -n $empty ]`, `[ $empty = x ]`, and `[ -e *.log ]` with several such files. */
export const testOperandCount: Check = async (line, say) => {
  for (const words of testsIn(line)) {
    for (const [at, word] of words.entries()) {
      if (
        word.value !== undefined ||
        word.to === line.typingAt ||
        words.length < 2 ||
        words[at - 1]?.text === "-z"
      )
        continue;
      const count = (await line.expand(word))?.length;
      if (count === 0 && /^\$\{?\w+\}?$/.test(word.text))
        return {
          text: say("vanishingOperand", { text: word.text }),
          range: word,
          fix: replacing(word, `"${word.text}"`),
        };
      if (count && count > 1 && word.parts.some(({ kind }) => kind === "glob"))
        return { text: say("patternInTest", { pattern: word.text }), range: word };
    }
  }
  return undefined;
};

/** `[[ $x =~ "^a+" ]]` and `[[ $x == "*.txt" ]]`. */
export const quotedMatch: Check = (line, say) => {
  for (const word of conditionWords(line)) {
    const { operator = "", value = "" } = word;
    const special =
      operator === "=~"
        ? /^\^|.\$$|\.[*+]|\][*+]|\[\w-\w/
        : /^(==?|!=)$/.test(operator)
          ? /^\*[\w.]|[\w./]\*$/
          : undefined;
    if (!special?.test(value) || !/^(["']).*\1$/.test(word.text)) continue;
    const fix = /[\s;&<>"'`#!]|\$./.test(value) ? undefined : replacing(word, value);
    return { text: say("quotedMatch", { text: word.text }), range: word, fix };
  }
  return undefined;
};
