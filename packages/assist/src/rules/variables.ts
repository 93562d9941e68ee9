// Mistakes that show in the values which variables have now.
import { type CheckedLine, editDistance } from "@keyline/edit";
import type { Word, WordPart } from "@keyline/syntax";
import { isSplit } from "../expansion/expand-word.ts";
import {
  type Check,
  callsTo,
  GRAVE,
  inserting,
  localWords,
  operandsOf,
  pathWords,
  programOf,
  replacing,
  written,
} from "./reading.ts";

/** Variables of one line that are looked at. */
const MOST_USES = 40;
const DESTRUCTIVE = /^(rm|rmdir|shred|mv|rsync|chmod|chown|chgrp)$/;

interface Use {
  readonly word: Word;
  readonly part: WordPart & { kind: "variable" };
}

/** The plain variables in `words`. */
function usesIn(words: readonly Word[]): Use[] {
  return words
    .flatMap((word) => word.parts.flatMap((part) => (part.kind === "variable" ? { word, part } : [])))
    .slice(0, MOST_USES);
}

/** `rm -rf $NOPE/*`, and `cd $NOPE`. */
export const emptyVariable: Check = async (line, say) => {
  const { options } = line.editor.shell.facts;
  const endangered = new Set(callsTo(line, DESTRUCTIVE).flatMap(operandsOf));
  const moves = new Set(callsTo(line, /^cd$/).flatMap(operandsOf));
  for (const { word, part } of usesIn(localWords(line))) {
    const [before, after] = [line.text.slice(word.from, part.from), line.text.slice(part.to, word.to)];
    const startsPath = /^(\w+=)?"?$/.test(before) && /^"?\//.test(after);
    const alone = `${before}${after}`.replaceAll('"', "") === "";
    if (!startsPath && !(alone ? moves : endangered).has(word)) continue;
    const variable = await line.variable(part.name, word.from);
    // Under `set -u`, Bash refuses the command.
    if (!variable || variable.value || (variable.value === undefined && options.has("nounset"))) continue;
    // The name may not be finished yet.
    if (
      part.to === line.typingAt &&
      (await line.editor.shell.names("variable", part.name, line.signal)).some((name) => name !== part.name)
    )
      continue;
    const state = say(variable.value === undefined ? "isUnset" : "isEmpty", { name: part.name });
    const key = alone ? (part.quoted ? "cdStays" : "cdGoesHome") : "emptyVariable";
    const rest = `${before}${after}`.replaceAll('"', "");
    return {
      text: say(key, { state, word: word.text, rest }),
      range: part,
      ...(endangered.has(word) && { face: GRAVE }),
    };
  }
  return undefined;
};

/** `$HOEM`, and `$name_old` for `${name}_old`. */
export const mistypedVariable: Check = async (line, say) => {
  let names: string[] | undefined;
  for (const { word, part } of usesIn(localWords(line))) {
    const { name } = part;
    const variable = await line.variable(name, word.from);
    if (!variable || variable.value !== undefined || variable.attributes !== "") continue;
    names ??= await line.editor.shell.names("variable", "", line.signal);
    if (part.to === line.typingAt && names.some((each) => each.startsWith(name))) continue;
    const isMade = (offset: number): boolean =>
      (line.syntax.words.find(({ from }) => from === offset)?.to ?? offset) < part.from;
    const known = [
      ...new Set([
        ...names,
        ...line.syntax.variables.flatMap((each) => (each.assigned && isMade(each.from) ? each.name : [])),
      ]),
    ];
    const text = written(line, part);
    const stem = known.find((each) => /^[a-z]/.test(each) && text.startsWith(`$${each}_`));
    if (stem) {
      const meant = `\${${stem}}${name.slice(stem.length)}`;
      return { text: say("mistypedVariable", { name, meant }), range: part, fix: replacing(part, meant) };
    }
    // Names that differ in a digit, or by a letter at an end, are more often siblings than slips.
    const isSlip = (each: string): boolean =>
      each.toLowerCase() === name.toLowerCase() ||
      (editDistance(each, name) === 1 &&
        each[0] === name[0] &&
        !/\d/.test(each + name) &&
        !name.startsWith(each));
    const [near, other] =
      name.length < 4 || name === "path" ? [] : known.filter((each) => each !== name && isSlip(each));
    const meant = near && text.replace(name, near);
    if (meant && !other)
      return { text: say("mistypedVariable", { name, meant }), range: part, fix: replacing(part, meant) };
  }
  return undefined;
};

/** The values that the unquoted `part` of `word` may have: one, or in a loop, one for each round. */
async function valuesOf(line: CheckedLine, word: Word, part: WordPart): Promise<readonly string[]> {
  const text = written(line, part);
  if ((part.kind !== "variable" && part.kind !== "unsafe") || part.quoted) return [];
  const isDirectory =
    /^(\$\(pwd\)|`pwd`)$/.test(text) && line.text[part.from - 1] !== '"' && !/"/.test(word.text);
  const name = isDirectory ? "PWD" : /^\$\{?([A-Za-z_]\w*)(?:$|[}%^,]|:-)/.exec(text)?.[1];
  if (!name) return [];
  const variable = await line.variable(name, word.from);
  if (variable)
    return variable.value === undefined || /[aA]/.test(variable.attributes) ? [] : [variable.value];
  const { words } = line.syntax;
  const loop = words.findLastIndex(
    ({ role, text, from }) => role === "for-variable" && text === name && from < word.from,
  );
  const end = words.findIndex(({ role }, at) => at > loop && role !== "for-item");
  const patterns =
    loop < 0
      ? []
      : words.slice(loop + 1, end).filter(({ parts }) => parts.some(({ kind }) => kind === "glob"));
  return (await Promise.all(patterns.map((item) => line.expand(item)))).flatMap((each) => each ?? []);
}

/** Whether `value` looks like a list of words that is split on purpose: of options, numbers or files. */
async function isList(line: CheckedLine, name: string, value: string, offset: number): Promise<boolean> {
  const pieces = value.trim().split(/\s+/);
  const exists = async (path: string): Promise<boolean> =>
    ((await line.file(path, offset)) ?? "missing") !== "missing";
  if (await exists(value)) return false;
  if (pieces.some((piece) => /^--?\w/.test(piece)) || pieces.every((piece) => /^\d+$/.test(piece)))
    return true;
  if (
    /(flags|opts|options|args|list|files|dirs|names|pkgs|packages|hosts|ids|libs|cmd|command)\W*$/i.test(name)
  )
    return true;
  return (await Promise.all(pieces.slice(0, 10).map(exists))).every(Boolean);
}

/** `rm $file`, where the value holds a blank. */
export const splitVariable: Check = async (line, say) => {
  const separators = await line.variable("IFS", line.text.length);
  if (
    separators?.value?.includes(" ") === false ||
    line.syntax.words.some(({ assigns, command }) => assigns?.name === "IFS" && command?.text !== "read")
  )
    return undefined;
  const paths = new Set(pathWords(line));
  const joining = new Set(
    line.calls.flatMap((call) => (/^(echo|eval|set|export|:)$/.test(programOf(line, call)) ? call.args : [])),
  );
  const words = localWords(line).filter(
    (word) => isSplit(word) && word.text.search(/[$`]/) >= 0 && !joining.has(word),
  );
  for (const word of words.slice(0, MOST_USES)) {
    for (const part of word.parts) {
      const text = written(line, part);
      const value = (await valuesOf(line, word, part)).find((each) => /\S[ \t]+\S/.test(each));
      if (
        value === undefined ||
        (word.role !== "redirection" && (await isList(line, text, value, word.from)))
      )
        continue;
      // A command, a loop's items and an array are what people split a value for.
      const wantsOne = word.role === "argument" || paths.has(word) || value[0] === "/";
      if (!wantsOne) continue;
      const range =
        /^[\w${}/.:=-]+$/.test(word.text) && !word.parts.some(({ kind }) => kind === "sequence")
          ? word
          : part;
      const fix = replacing(range, `"${written(line, range)}"`);
      return {
        text: say(word.role === "redirection" ? "splitRedirection" : "splitVariable", { text, value }),
        range: part,
        fix,
      };
    }
  }
  return undefined;
};

/** `$list[1]`, and `$list` for all of an array. */
export const arrayWithoutBraces: Check = async (line, say) => {
  for (const { word, part } of usesIn(localWords(line))) {
    const { name } = part;
    const made = line.syntax.words.some(({ text, to }) => text.startsWith(`${name}=(`) && to < word.from);
    if (!made && !(await line.variable(name, word.from))?.attributes.includes("a")) continue;
    const subscript = /^\[[\w@*$-]+\]/.exec(line.text.slice(part.to, word.to))?.[0];
    if (subscript && line.text[part.to - 1] !== "}") {
      const range = { from: part.from, to: part.to + subscript.length };
      const meant = `\${${name}${subscript}}`;
      return { text: say("arraySubscript", { name, subscript, meant }), range, fix: replacing(range, meant) };
    }
    const meant = `"\${${name}[@]}"`;
    const whole = word.parts.length === 1 && /^(argument|for-item)$/.test(word.role);
    if (whole && part.to !== line.typingAt)
      return { text: say("arrayFirst", { name, meant }), range: word, fix: replacing(word, meant) };
  }
  return undefined;
};

/** `x=1 echo $x`. */
export const assignedTooLate: Check = (line, say) => {
  const { words } = line.syntax;
  for (const { word, part } of usesIn(words)) {
    const { command } = word;
    if (word.role !== "argument" || !command) continue;
    const given = words.find(
      (each) => each.command === command && each.from < command.from && each.assigns?.name === part.name,
    );
    if (given && !given.text.includes("$"))
      return {
        text: say("assignedTooLate", { text: written(line, part), assignment: given.text }),
        range: part,
      };
  }
  return undefined;
};

/** `export PATH=/opt/bin`. */
export const pathReplaced: Check = async (line, say) => {
  for (const word of line.syntax.words) {
    if (
      word.assigns?.name !== "PATH" ||
      !/^PATH=./.test(word.text) ||
      (word.command?.text ?? "export") !== "export"
    )
      continue;
    const [value] = (await line.expand(word)) ?? [];
    if (value === undefined || /\$\{?PATH\b/.test(word.text) || /(^|:)(\/usr)?\/bin\/?(:|$)/.test(value))
      continue;
    if (!value.endsWith(":"))
      return { text: say("pathReplaced"), range: word, fix: inserting(word.to, ":$PATH") };
  }
  return undefined;
};
