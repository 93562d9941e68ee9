import { absolutePath, commandSuffixes, files, pathCommands, type StructureWord } from "@keyline/edit";
import { type CheckContext, written } from "./check-context.ts";

/** After these, there may be commands that the shell does not have yet. */
const DEFINERS = /^(source|\.|eval|alias|hash|enable|module|nvm|conda)$/;

async function isRunnable(
  { editor, signal, parts }: CheckContext,
  word: StructureWord,
  name: string,
): Promise<boolean> {
  const { shell } = editor;
  const { facts } = shell;
  if (await pathCommands.find(name, facts, { signal })) return true;
  if (editor.contributions(commandSuffixes).some((opens) => opens(name))) return true;
  if (facts.options.has("autocd")) {
    if (parts.words.some(({ value, from }) => from < word.from && /^(cd|pushd|popd)$/.test(value ?? "")))
      return true;
    for (const folder of ["", ...(facts.variables.get("CDPATH")?.split(":") ?? [])]) {
      const path = absolutePath(absolutePath(facts.directory, folder || "."), name);
      if ((await files.seenBy(facts).stat(path, { signal }))?.isDirectory()) return true;
    }
  }
  const [resumes] = await shell.variables(["auto_resume"], { signal });
  return resumes !== undefined && (await shell.jobs()).some(({ command }) => command.includes(name));
}

/** The command names in the line that Bash would certainly not find, from left to right. */
export async function unknownCommands(context: CheckContext): Promise<StructureWord[]> {
  const { editor, parts, signal } = context;
  const defined = new Set(
    parts.words.filter(({ role }) => role === "function-name").map(({ value }) => value),
  );
  const horizon = parts.words.find((word) =>
    word.role === "command" ? DEFINERS.test(word.value ?? "") : /^PATH\+?=/.test(written(context, word)),
  );
  const words = parts.words.filter(
    ({ role, value, from, partialKeyword }) =>
      role === "command" &&
      from < (horizon?.from ?? Infinity) &&
      /^[^%/][^/]*$/.test(value ?? "") &&
      !partialKeyword &&
      !defined.has(value),
  );
  const kinds = await editor.shell.commandKinds(
    words.map(({ value }) => value ?? ""),
    signal,
  );
  const unknown: StructureWord[] = [];
  for (const [index, word] of words.entries()) {
    if (!kinds[index] && !(await isRunnable(context, word, word.value ?? ""))) unknown.push(word);
  }
  return unknown;
}
