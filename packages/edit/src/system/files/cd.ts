import type { ShellFacts } from "../../core/host/shell.ts";
import { normalize } from "../platform.ts";
import { absolutePath, type FileRequest, files } from "./access.ts";

/** Whether the command `words` takes `..` off the name of the directory, and so goes back over a link. */
function movesLogically(words: readonly string[], { options }: ShellFacts): boolean {
  const start = words.findIndex((word) => word !== "builtin" && word !== "command");
  const [name = "", ...rest] = words.slice(Math.max(0, start));
  if (!/^\\?(?:cd|pushd)$/.test(name)) return false;
  const flag = rest
    .filter((word) => /^-[LPe@]+$/.test(word))
    .join("")
    .match(/[LP]/g);
  return flag ? flag.at(-1) === "L" : !options.has("physical");
}

/**
 * The file that a command means by `path`. `cd` and `pushd` read `..` against the name by which the directory
 * was reached, unless `-P` or `set -P` is in force, or nothing is there. All other commands leave it to the system.
 * @param facts The shell's directory and options.
 * @param words The command's name and any of its arguments.
 * @param path A relative or absolute path; `~` is not expanded.
 * @param request How long to wait, and what calls it off.
 * @returns An absolute path.
 */
export async function operandPath(
  facts: ShellFacts,
  words: readonly string[],
  path: string,
  request?: FileRequest,
): Promise<string> {
  const physical = absolutePath(facts.directory, path);
  if (!/(?:^|\/)\.\.(?:\/|$)/.test(path) || !movesLogically(words, facts)) return physical;
  const logical = normalize(physical);
  return (await files.seenBy(facts).stat(logical, request))?.isDirectory() ? logical : physical;
}
