import {
  absolutePath,
  type EditorHandle,
  files,
  operandPath,
  pathCommands,
  SlowFileError,
  structure,
  winner,
} from "@keyline/edit";
import type { Run } from "../record/format.ts";
import { evidentFileWords, PATIENCE, pathOf } from "./file-words.ts";
import type { Borrowed } from "./parts.ts";

/** Bash's status for a command that it did not find. */
export const NOT_FOUND = 127;

/** Whether `line`, last run as `run`, could work here and now. It is a promise only when the disk is asked. */
export function fits(
  editor: EditorHandle,
  line: string,
  run: Pick<Run, "status" | "files"> | undefined,
): boolean | Promise<boolean> {
  const { facts } = editor.shell;
  const command = /^[^;&|\n]{0,200}/.exec(line.trimStart())?.[0].split(/\s+/) ?? [];
  const recorded = (run?.files ?? []).map(([from, to]) => line.slice(from, to));
  const checks = [...new Set([...evidentFileWords(line, editor), ...recorded])]
    .flatMap((word) => pathOf(word, facts.variables.get("HOME")) ?? [])
    .map(
      async (path) =>
        (await files.seenBy(facts).lstat(await operandPath(facts, command, path, PATIENCE), PATIENCE)) !==
        undefined,
    );
  if (run?.status === NOT_FOUND) checks.push(commandsExist(editor, line));
  if (checks.length === 0) return true;
  return Promise.all(checks.map((check) => check.catch(unlessSlow))).then((all) => all.every(Boolean));
}

/** Whether the part that a line has borrowed from an entry, last run as `run`, could work in that line. */
export async function partFits(
  editor: EditorHandle,
  borrowed: Borrowed,
  run: Run | undefined,
): Promise<boolean> {
  const { shell, signal } = editor;
  const { line, from, shift, command } = borrowed;
  const { at, layer } = command;
  if (run?.status === NOT_FOUND) return false;
  if (layer?.remote) return true;
  const own = line.slice(at);
  if (layer?.lookup === "program" && from === at) {
    // `sudo` cannot run `cd`, an alias or a function.
    const name = /^\S*/.exec(own)?.[0] ?? "";
    const [kind] = await shell.commandKinds([name], signal);
    const runs = kind === undefined || (kind === "alias" && layer.aliased);
    if (!runs && !(await pathCommands.find(name, shell.facts, PATIENCE).catch(unlessSlow))) return false;
  }
  // The commands before it may have changed the directory, or made its files.
  if (layer?.moved || /[;&\n]/.test(line.slice(0, at))) return true;
  const files = run?.files
    ?.filter(([start, end]) => start + shift >= from && end + shift <= line.length)
    .map(([start, end]) => [start + shift - at, end + shift - at] as const);
  return fits(editor, own, { status: 0, files });
}

function unlessSlow(error: unknown): true {
  if (error instanceof SlowFileError) return true;
  throw error;
}

/** Whether what was not found has been installed or defined since. */
async function commandsExist(editor: EditorHandle, line: string): Promise<boolean> {
  const { shell, signal } = editor;
  const { words = [] } = (await winner(editor, structure)?.read(line)) ?? {};
  const names = words.filter(({ role }) => role === "command").map(({ value }) => value ?? "");
  if (names.length === 0 || names.includes("")) return false;
  const programs = await Promise.all(
    names.map((name) =>
      name.includes("/")
        ? files.seenBy(shell.facts).stat(absolutePath(shell.facts.directory, name), PATIENCE)
        : pathCommands.find(name, shell.facts, PATIENCE),
    ),
  );
  const others = names.filter((_, index) => !programs[index]);
  return others.length === 0 || (await shell.commandKinds(others, signal)).every(Boolean);
}
