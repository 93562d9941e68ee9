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
import type { KnownRun } from "../record/runs.ts";
import { evidentFileWords, PATIENCE, pathOf } from "./file-words.ts";

/** Bash's status for a command that it did not find. */
export const NOT_FOUND = 127;

/** Whether `line`, last run as `run`, could work here and now. It is a promise only when the disk is asked. */
export function fits(
  editor: EditorHandle,
  line: string,
  run: KnownRun | undefined,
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
