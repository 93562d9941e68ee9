// Bash's history file, as text of one character a byte.

import { execFile } from "node:child_process";
import { constants } from "node:fs";
import { access, open, realpath, stat } from "node:fs/promises";
import { absolutePath, UserError } from "@keyline/edit";
import { complaint, type Setting } from "./setting.ts";

/** Bash writes its list beside the file, and then renames it. As one entry, the text keeps every byte. */
const WRITE = 'text=$(command -p cat) && { [[ -z $text ]] || history -s -- "$text"; } && history -w -- "$1"';

/** A line that Bash takes for the time of the next. */
export const STAMP = /^#\d+\r?$/;

/** The path of the history file, or undefined when the shell has none. */
export function historyPath({ variables, directory, inShell }: Setting): string | undefined {
  const home = inShell ? undefined : variables.get("HOME");
  const name = variables.get("HISTFILE") ?? (home && `${home}/.bash_history`);
  return name && name !== "/dev/null" ? absolutePath(directory, name) : undefined;
}

/** `text` of one character a byte, as the shell reads it. */
export const decode = ({ charset }: Setting, text: string): string =>
  charset.decode(Buffer.from(text, "latin1"));

function writeByBash({ variables }: Setting, path: string, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const env = { PATH: variables.get("PATH"), LC_ALL: "C" };
    const args = ["--norc", "--noprofile", "-c", WRITE, "bash", path];
    const child = execFile(variables.get("BASH") ?? "bash", args, { env, cwd: "/" }, (error, _, stderr) =>
      error ? reject(new Error(stderr.trim().split(": ").at(-1) || `bash: ${error.code}`)) : resolve(),
    );
    child.stdin?.on("error", () => {}).end(text, "latin1");
  });
}

/**
 * Has a Bash replace the file at `path` by what `revise` makes of its text, unless that is undefined. A missing
 * file counts as empty. What other shells append meanwhile is kept.
 */
export async function reviseHistory(
  setting: Setting,
  path: string,
  revise: (text: string) => string | undefined,
): Promise<void> {
  const [unreadable, unwritable] = [
    complaint(setting, "cannotRead", path),
    complaint(setting, "cannotWrite", path),
  ];
  const found = await stat(path).catch((error) => (error.code === "ENOENT" ? undefined : unreadable(error)));
  if (found && !found.isFile()) throw new UserError(setting.say("notAFile", { path }));
  const old = found && (await open(path).catch(unreadable));
  try {
    const text = revise((await old?.readFile("latin1")) ?? "");
    if (text === undefined) return;
    const target = old ? await realpath(path) : path;
    if (old) await access(target, constants.W_OK).catch(unwritable);
    await writeByBash(setting, target, text).catch(unwritable);
    const replaced = old && (await stat(target)).ino !== found.ino;
    const late = replaced && (await old.readFile("latin1"));
    if (late) await reviseHistory(setting, path, (current) => current + late);
  } finally {
    await old?.close();
  }
}
