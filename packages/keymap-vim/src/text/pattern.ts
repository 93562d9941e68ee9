import { runWithin } from "../platform.ts";
import { atLineEnd, atLineStart, next, snap } from "./characters.ts";

const KEYWORD = "[\\p{L}\\p{N}\\p{M}_\\p{Extended_Pictographic}]";
const SCRIPTS = [
  "\\p{Extended_Pictographic}",
  "[\\u3040-\\u309f]",
  "[\\u30a0-\\u30ff]",
  "\\p{Script=Han}",
  "[\\uac00-\\ud7a3]",
];
/** A word also ends where its script does. */
const WORD_CLASSES = [...SCRIPTS, `(?!${SCRIPTS.join("|")})${KEYWORD}`];

/** What a letter after a backslash matches. No class takes a newline. */
const ESCAPES: Readonly<Record<string, string>> = {
  ...{ s: "[ \\t]", S: "[^ \\t\\n]", d: "\\d", D: "[^\\d\\n]", w: "\\w", W: "[^\\w\\n]", a: "[A-Za-z]" },
  ...{ A: "[^A-Za-z\\n]", l: "[a-z]", L: "[^a-z\\n]", u: "[A-Z]", U: "[^A-Z\\n]", x: "[\\dA-Fa-f]" },
  ...{ X: "[^\\dA-Fa-f\\n]", o: "[0-7]", O: "[^0-7\\n]", h: "[A-Za-z_]", H: "[^A-Za-z_\\n]", k: KEYWORD },
  ...{
    i: KEYWORD,
    f: "[\\p{L}\\p{N}_/.+,#$%~=\\-]",
    p: "[^\\p{C}]",
    n: "\\n",
    t: "\\t",
    r: "\\r",
    e: "\\x1b",
  },
};

const NAMED: Readonly<Record<string, string>> = {
  ...{ alnum: "A-Za-z\\d", alpha: "A-Za-z", blank: " \\t", digit: "\\d", lower: "\\p{Ll}", upper: "\\p{Lu}" },
  ...{ space: " \\t\\v\\f\\r", xdigit: "\\dA-Fa-f", punct: "!-/:-@\\[-`\\{-~", print: " -~", graph: "!-~" },
};

/** What the characters that can be special turn into, where that takes no more thought. */
const SPECIAL: Readonly<Record<string, string>> = {
  ...{ ".": "[^\\n]", "*": "*", "+": "+", "?": "?", "=": "?", "(": "(", ")": ")", "|": "|" },
  "<": `(?:${WORD_CLASSES.map((kind) => `(?=${kind})(?<!${kind})`).join("|")})`,
  ">": `(?:${WORD_CLASSES.map((kind) => `(?<=${kind})(?!${kind})`).join("|")})`,
};

/** For each of `\v`, `\m`, `\M` and `\V`: the characters that are special without a backslash. */
const BARE: Readonly<Record<string, string>> = { v: "^$.*[+?=(){|<>%@", m: "^$.*[", M: "^$", V: "" };

function literal(character: string): string {
  return character.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&");
}

function collection(body: string): string {
  const negated = body.startsWith("^");
  const items = body
    .slice(negated ? 1 : 0)
    .replace(/\[:(\w+):\]|\\[\\\]^\-nter]|[\\[\]]/g, (item, name?: string) => {
      if (name) return NAMED[name] ?? "";
      return item.length === 1 ? `\\${item}` : item === "\\e" ? "\\x1b" : item;
    });
  return negated ? `[^${items}\\n]` : `[${items}]`;
}

/**
 * A pattern in Vim's syntax as a regular expression. Throws a `SyntaxError` for one that is wrong.
 * One for `ascii` text only is many times quicker to compile.
 */
export function compilePattern(pattern: string, ascii: boolean): RegExp {
  let [source, rest, bare, flags] = ["", pattern, BARE.m ?? "", "gmu"];
  let [atBranchStart, lookahead] = [true, false];
  const take = (form: RegExp): RegExpExecArray | null => {
    const found = form.exec(rest);
    rest = rest.slice(found?.[0].length ?? 0);
    return found;
  };
  const special = (character: string): string => {
    if (character === "^") return atBranchStart ? "(?<![^\\n])" : "\\^";
    if (character === "$") return /^($|\\?[|)]|\\n)/.test(rest) ? "(?![^\\n])" : "\\$";
    if (character === "*" && (atBranchStart || source.endsWith("(?<![^\\n])"))) return "\\*";
    if (character === "%" && take(/^\(/)) return "(?:";
    if (character === "[") {
      const body = take(/^(\^?\]?(?:\[:\w+:\]|\\.|[^\]])*)\]/su)?.[1];
      return body ? collection(body) : "\\[";
    }
    const bounds = character === "{" ? take(/^(-?)(\d*)(,?)(\d*)\\?\}/) : null;
    if (bounds) {
      const [, lazy, least, comma, most] = bounds;
      return `{${least || 0}${comma || !least ? `,${most}` : ""}}${lazy ? "?" : ""}`;
    }
    if (ascii && "<>".includes(character)) return character === "<" ? "\\b(?=\\w)" : "\\b(?<=\\w)";
    const known = SPECIAL[character];
    if (known === undefined) throw new SyntaxError(pattern);
    return known;
  };
  for (let token = take(/^(\\?)(.)/su); token; token = take(/^(\\?)(.)/su)) {
    const [, slash, character = ""] = token;
    const isSpecial = Boolean(BARE.v?.includes(character)) && bare.includes(character) !== Boolean(slash);
    if (slash && /[vmMVcC]/.test(character)) {
      bare = BARE[character] ?? bare;
      if (character === "c") flags = "gimu";
      continue;
    }
    if (slash && character === "z" && take(/^s/)) source = `(?<=${source})`;
    else if (slash && character === "z" && take(/^e/)) [source, lookahead] = [`${source}(?=`, true];
    else if (slash && /[1-9]/.test(character)) source += `\\${character}`;
    else if (slash && /[z_]/.test(character)) throw new SyntaxError(pattern);
    else {
      const atom = isSpecial ? special(character) : (slash && ESCAPES[character]) || literal(character);
      // A class takes a letter with its combining marks; a plain letter matches only without any.
      const isClass = /^(\[|\\[dw]$)/.test(atom);
      const bareAtom = ascii || (isSpecial && !isClass) || /^\p{M}/u.test(rest);
      source += bareAtom ? atom : `(?:${isClass ? `(?!\\p{M})${atom}\\p{M}*` : atom}(?!\\p{M}))`;
    }
    atBranchStart = (isSpecial && "(|%".includes(character)) || token[0] === "\\n";
  }
  return new RegExp(lookahead ? `${source})` : source, flags);
}

/** Milliseconds that a pattern with several repeats may take on one text before it is given up. */
const PATIENCE = 2000;

/** Whether `expression` repeats a group, or has many repeats, so that backtracking can take for ever. */
export function isRisky(expression: RegExp): boolean {
  return /\)[*+{]|([*+].*){4}/.test(expression.source);
}

/** Every match of `expression` in `text`; undefined when backtracking would hang the editor. */
export function allMatches(expression: RegExp, text: string, risky: boolean): RegExpExecArray[] | undefined {
  const find = (): RegExpExecArray[] =>
    [...text.matchAll(expression)].filter(({ index, 0: match }, number, all) => {
      if (snap(text, index) !== index) return false;
      // Once a match has used up a line's last character, Vim looks for none at its end.
      const before = all[number - 1];
      if (match !== "" || !before || !atLineEnd(text, index) || atLineStart(text, index)) return true;
      return (before[0] === "" ? next(text, before.index) : before.index + before[0].length) < index;
    });
  if (!risky) return find();
  try {
    return runWithin(PATIENCE, find);
  } catch {
    return undefined;
  }
}

/** Splits `text` at the first `delimiter` that is neither escaped nor, in a pattern, inside `[]`. */
export function splitAt(text: string, delimiter: string, isPattern: boolean): [string, string | undefined] {
  let head = "";
  for (const { 0: token, index } of text.matchAll(isPattern ? /\\.|\[\^?\]?[^\]]*\]|./gsu : /\\.|./gsu)) {
    if (token === delimiter) return [head, text.slice(index + 1)];
    head += token === `\\${delimiter}` && !".*[^$".includes(delimiter) ? delimiter : token;
  }
  return [head, undefined];
}
