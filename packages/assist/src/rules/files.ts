// Mistakes that show in the files which are here now.
import type { Word } from "@keyline/syntax";
import {
  type Check,
  callsTo,
  GRAVE,
  inserting,
  isSubstitution,
  operandsOf,
  programOf,
  replacing,
  soleValue,
  written,
} from "./reading.ts";

/** Arguments of one line that are looked for on the disk, and the words that one name may have. */
const MOST_ARGUMENTS = 20;
const LONGEST_NAME = 6;

const hasGlob = ({ parts }: Word): boolean => parts.some(({ kind }) => kind === "glob");

/** `cd My Documents`. */
export const unquotedPath: Check = async (line, say) => {
  const calls = line.calls.filter(
    (call) => !call.moved && !/^(echo|printf|mkdir|touch)$/.test(programOf(line, call)),
  );
  const runs = calls.flatMap(({ args }) =>
    args.slice(0, -1).map((_, at) => args.slice(at, at + LONGEST_NAME)),
  );
  for (const [first, ...rest] of runs.slice(0, MOST_ARGUMENTS)) {
    const start =
      first && first.text[0] !== "-" && !hasGlob(first) ? await soleValue(line, first) : undefined;
    if (!first || !start) continue;
    let [path, last] = [start, first];
    for (const [at, word] of rest.entries()) {
      if (word.value === undefined || line.text.slice(last.to, word.from) !== " ") break;
      [path, last] = [`${path} ${word.value}`, word];
      if (((await line.file(path, first.from)) ?? "missing") === "missing") continue;
      const kinds = [await line.file(start, first.from), await line.file(word.value, first.from)];
      if (!kinds.includes("missing")) continue;
      const fix = rest.slice(0, at + 1).map(({ from }) => inserting(from - 1, "\\"));
      return {
        text: say("unquotedPath", { path, count: at + 2 }),
        range: { from: first.from, to: word.to },
        fix,
      };
    }
  }
  return undefined;
};

/** `rm *` beside a file called `-rf`, and `rm -notes` for a file of that name. */
export const fileAsOption: Check = async (line, say) => {
  for (const call of line.calls) {
    const program = programOf(line, call);
    const end = call.args.findIndex(({ text }) => text === "--");
    if (/^(echo|printf)$/.test(program)) continue;
    for (const word of call.args.slice(0, end < 0 ? MOST_ARGUMENTS : end)) {
      const named =
        /^(rm|mv|cat)$/.test(program) && /^-[\w.-]{4,}$/.test(word.text) && !word.text.startsWith("--");
      const file = named
        ? (await line.file(word.text, word.from)) === "file" && word.text
        : word.parts[0]?.kind === "glob" && (await line.expand(word))?.find((name) => /^-./.test(name));
      if (file)
        return { text: say("fileAsOption", { file, program }), range: word, fix: inserting(word.from, "./") };
    }
  }
  return undefined;
};

/** `rm -rf / tmp/x`, `rm -r build/ *` and `rm * .o`. */
export const strayBlank: Check = async (line, say) => {
  for (const call of callsTo(line, /^rm$/)) {
    const operands = operandsOf(call);
    const recursive = call.args.some(({ text }) => /^(-[a-z]*r|--recursive)/i.test(text));
    for (const [at, word] of operands.entries()) {
      const [before, after] = [operands[at - 1]?.text, operands[at + 1]?.text];
      const top = recursive && /^(\/|~\/?|"?\$HOME\/?"?)$/.test(word.text) && (before ?? after) !== undefined;
      const suffix = /^\.\w+$/.test(after ?? "") && (await line.file(after ?? "", word.from)) === "missing";
      if (top || (word.text === "*" && (suffix || before?.endsWith("/"))))
        return {
          text: say(top ? "strayBlankTop" : "strayBlankAll", { word: word.text }),
          face: GRAVE,
          range: word,
        };
    }
  }
  return undefined;
};

/** `mv *.txt *.bak`, which renames files in other systems. */
export const patternAsTarget: Check = (line, say) => {
  for (const call of callsTo(line, /^(cp|mv)$/)) {
    const [source, target, more] = operandsOf(call);
    if (!source || !target || more || call.args.some(({ text }) => /^(-\w*t|--target)/.test(text))) continue;
    if (hasGlob(source) && /^\*\.\w+$/.test(target.text))
      return {
        text: say("patternAsTarget", { pattern: target.text, program: programOf(line, call) }),
        range: target,
      };
  }
  return undefined;
};

/** `cd missing; rm *`. */
export const failingCd: Check = async (line, say) => {
  const [call, next] = line.calls;
  const [folder] = call?.name.text === "cd" ? operandsOf(call) : [];
  const end = folder && /^[ \t]*[;\n]/.exec(line.text.slice(folder.to))?.[0];
  const { variables, options } = line.editor.shell.facts;
  if (
    !folder ||
    !end ||
    !next ||
    variables.get("CDPATH") ||
    options.has("cdspell") ||
    options.has("cdable_vars")
  )
    return undefined;
  const path = await soleValue(line, folder);
  if (!path || (await line.file(path, folder.from)) !== "missing") return undefined;
  const fix = replacing({ from: folder.to, to: folder.to + end.length }, end.endsWith(";") ? " &&" : " &&\n");
  return { text: say("failingCd", { path, next: next.name.text }), face: GRAVE, range: folder, fix };
};

/** `for f in $(ls)`, where a name here holds a blank. */
export const loopOverLs: Check = async (line, say) => {
  for (const word of line.syntax.words) {
    const [part] = word.parts;
    if (word.role !== "for-item" || !part || !isSubstitution(part)) continue;
    const [found, pattern = "*"] =
      /^(?:\$\(|`)ls(?: +-1)?(?: +([\w./-]*\*[\w./*-]*))? *[)`]$/.exec(word.text) ?? [];
    const file = found && (await line.glob(pattern, word.from))?.find((name) => /\s/.test(name));
    if (file)
      return {
        text: say("loopOverLs", { text: written(line, part), file }),
        range: word,
        fix: replacing(word, pattern),
      };
  }
  return undefined;
};
