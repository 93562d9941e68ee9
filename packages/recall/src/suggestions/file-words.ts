import { absolutePath, type EditorHandle, files, structure, winner } from "@keyline/edit";
import { literalValue, parseWord } from "@keyline/syntax";
import type { Run, Span } from "../record/format.ts";

/** Milliseconds after which a file that has not answered is given the benefit of the doubt. */
export const PATIENCE = { timeout: 150 };
const MOST_FILES = 8;
const LONGEST_LINE = 2000;
/** Milliseconds by which a file's time stamp may lag behind the clock. */
const STAMP_GRAIN = 10;

/** Commands after which a relative path means another file. */
const MOVING = /^(?:cd|pushd|popd)$/;
/** Commands whose arguments need not exist, whatever they happen to name. */
const INDIFFERENT = /^(?:echo|printf|mkdir|touch|tee|test|\[|ssh)$/;
/** A plain or quoted word, with the blanks before it. Anything more involved ends the search. */
const WORD = /\s*((?:[^\s'"\\;&|<>()`$#]|\\.|'[^']*'|"[^"\\$`]*")+)(?=[\s;&|]|$)/gy;

/** Commands whose operands all have to exist, each with the options that do not change that. */
const READERS: Readonly<Record<string, RegExp>> = {
  cd: /^-[LP]$/,
  pushd: /^$/,
  cat: /^-[AbEnsTv]+$/,
  less: /^-[FNRSXir]+$/,
  more: /^$/,
  ls: /^-[1AFRSadhilrst]+$/,
  rm: /^-[Rdirv]+$/,
  rmdir: /^-[pv]+$/,
  cp: /^-[Rafiprv]+$/,
  mv: /^-[finv]+$/,
};

/** The path that the shell word `word` names, or undefined when only the shell could tell. */
export function pathOf(word: string, home: string | undefined): string | undefined {
  if (!/^~(?:\/|$)/.test(word)) return literalValue(parseWord(word)) || undefined;
  const rest = word.length > 1 ? literalValue(parseWord(word.slice(1))) : "";
  return home === undefined || rest === undefined ? undefined : home + rest;
}

/** The words of the first command in `line` that must name files, to judge by that command alone. */
export function evidentFileWords(line: string, { shell }: EditorHandle): string[] {
  const first = line.slice(0, LONGEST_LINE).split("\n", 1)[0] ?? "";
  const [name = "", ...rest] = Array.from(first.matchAll(WORD), (match) => match[1] ?? "");
  if (name.includes("/")) return name.includes("=") ? [] : [name];
  if (name === "source" || name === ".") return rest.slice(0, 1).filter((word) => word.includes("/"));
  const harmless = Object.hasOwn(READERS, name) ? READERS[name] : undefined;
  if (!harmless || rest.some((word) => /^[-+]/.test(word) && !harmless.test(word))) return [];
  const { aliases, variables, options } = shell.facts;
  if (!(aliases.get(name) ?? name).startsWith(name)) return [];
  const searches = variables.get("CDPATH") || options.has("cdable_vars") || options.has("cdspell");
  if (MOVING.test(name) && searches) return [];
  const operands = rest.filter((word) => !word.startsWith("-"));
  return (name === "cp" || name === "mv" ? operands.slice(0, -1) : operands).slice(0, MOST_FILES);
}

/** The words of `text`, which has just been run, that name files which it did not make itself. */
export async function findFileWords(editor: EditorHandle, text: string, run: Run): Promise<Span[]> {
  // A line of one word has no arguments, and is not worth loading the parser for.
  if (text.length > LONGEST_LINE || !/\S\s+\S/.test(text)) return [];
  const { words = [] } = (await winner(editor, structure)?.read(text)) ?? {};
  const moved = words.findIndex(({ role, value }) => role === "command" && MOVING.test(value ?? ""));
  const home = editor.shell.facts.variables.get("HOME");
  const checks = words.slice(0, moved < 0 ? 64 : moved).map(async ({ role, from, to, command }) => {
    const before = text.slice(0, from);
    const argument = role === "argument" && !INDIFFERENT.test(command?.value ?? "");
    const input = role === "redirection" && /(?<!<)<\s*$/.test(before);
    if (!(argument || input) || /\s(?:-[oO]|--output)\s+$/.test(before)) return [];
    const path = pathOf(text.slice(from, to), home);
    if (path === undefined || path.startsWith("-")) return [];
    const stats = await files
      .seenBy(editor.shell.facts)
      .lstat(absolutePath(run.directory, path), PATIENCE)
      .catch(() => undefined);
    if (!stats || (stats.birthtimeMs || stats.ctimeMs) >= run.time - STAMP_GRAIN) return [];
    // In `make test`, it is by chance that there is a folder of that name.
    return stats.isDirectory() && !/[./]/.test(path) ? [] : [[from, to] as const];
  });
  return (await Promise.all(checks)).flat().slice(0, MOST_FILES);
}
