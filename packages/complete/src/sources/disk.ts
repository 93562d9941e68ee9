import {
  type FileAccess,
  type FolderEntry,
  files,
  operandPath,
  pathCommands,
  SlowFileError,
} from "@keyline/edit";
import type { Place } from "../completion/place.ts";
import { matcher } from "../words/matching.ts";

/** Milliseconds to wait for something that completion can do without. */
const PATIENCE = 1000;
/** A directory's own size in bytes, past which it has too many entries to be read while somebody types. */
const HUGE_DIRECTORY = 128 * 1024;
/** So many commands are checked for being executable before a suggestion. */
const FEW_COMMANDS = 8;

/** What a file is. Except for `link`, it describes a link's target. */
export interface FileFacts {
  readonly directory: boolean;
  readonly link: boolean;
  /** `st_mode`; 0 for a link that leads nowhere. */
  readonly mode: number;
}

function unlessSlow(error: unknown): undefined {
  if (error instanceof SlowFileError) return undefined;
  throw error;
}

/** The file system, with names as the shell has them. */
export function filesAt({ editor }: Place): FileAccess {
  return files.seenBy(editor.shell.facts);
}

/** Where `path` leads for the command that is being completed. */
function locate({ editor, context, signal }: Place, path: string): Promise<string | undefined> {
  const words =
    context.role === "argument" ? context.words.slice(0, context.index).map(({ text }) => text) : [];
  return operandPath(editor.shell.facts, words, path, { signal, timeout: PATIENCE }).catch(unlessSlow);
}

/** The file at `path`, which is relative to the shell's directory; undefined when it is missing or slow. */
export async function inspect(place: Place, path: string): Promise<FileFacts | undefined> {
  const whole = await locate(place, path);
  if (whole === undefined) return undefined;
  const request = { signal: place.signal, timeout: PATIENCE };
  const own = await filesAt(place).lstat(whole, request).catch(unlessSlow);
  if (!own) return undefined;
  const link = own.isSymbolicLink();
  const target = link ? await filesAt(place).stat(whole, request).catch(unlessSlow) : own;
  return { directory: target?.isDirectory() ?? false, link, mode: target?.mode ?? 0 };
}

/** The entries of the directory `path`; none when it cannot be read. Only the place's signal ends the wait. */
export async function list(place: Place, path: string): Promise<readonly FolderEntry[]> {
  const { signal, purpose } = place;
  const whole = await locate(place, path);
  if (whole === undefined) return [];
  const request = { signal, timeout: Infinity };
  if (purpose === "auto") {
    const stats = await filesAt(place).stat(whole, request).catch(unlessSlow);
    if (!stats || stats.size > HUGE_DIRECTORY) return [];
  }
  return (await filesAt(place).readdir(whole, request).catch(unlessSlow)) ?? [];
}

/** The names in the directory `path`, if it is so large that their types should be looked up only when they show. */
export async function namesIfHuge(place: Place, path: string): Promise<readonly string[] | undefined> {
  const whole = await locate(place, path);
  if (whole === undefined) return undefined;
  const request = { signal: place.signal, timeout: Infinity };
  const stats = await filesAt(place).stat(whole, request).catch(unlessSlow);
  return stats && stats.size > HUGE_DIRECTORY
    ? filesAt(place).names(whole, request).catch(unlessSlow)
    : undefined;
}

/** The names of the programs in `PATH`. A file that cannot be run is left out where it would be in the way of `typed`. */
export async function programNames(place: Place, typed: string): Promise<readonly string[]> {
  const { editor, signal, purpose, fold } = place;
  const { facts } = editor.shell;
  const request = { signal, timeout: PATIENCE };
  const names = await pathCommands.list(facts, request);
  let likely = names.filter(matcher(typed, "prefix", fold));
  // A suggestion is the first of them, and typing should not set off a look at hundreds of files.
  if (purpose === "auto") likely = likely.sort().slice(0, FEW_COMMANDS);
  const idle = await pathCommands.idle(likely, facts, request);
  if (purpose !== "auto" && idle.size === likely.length) {
    const loose = names.filter(matcher(typed, "fuzzy", fold));
    for (const name of await pathCommands.idle(loose, facts, request)) idle.add(name);
  }
  return idle.size > 0 ? names.filter((name) => !idle.has(name)) : names;
}
