import { absolutePath, type ShellFacts, xdgFolder } from "@keyline/edit";

/** The history list around one line. */
export interface ListChange {
  /** The newest entry before the line ran. */
  readonly newestBefore: string | undefined;
  /** The entries afterwards. */
  readonly entries: readonly string[];
  /** How many were seen to be appended. */
  readonly appended: number;
}

/** Entries that may follow ours when `PROMPT_COMMAND` reads the history file again. */
const LOOK_BACK = 4;

/** The entry that Bash has for `line`, or undefined when it did not keep one. Of several, the last. */
export function keptEntry(line: string, { newestBefore, entries, appended }: ListChange): string | undefined {
  const newest = entries.at(-1);
  // Under `ignoredups` the entry that is already there stands for this run too.
  if (newest === line) return line;
  if (newest === undefined || (appended === 0 && newest === newestBefore)) return undefined;
  if (entries.slice(-(appended || LOOK_BACK)).includes(line)) return line;
  // Bash joins the lines of a compound command, and keeps a line as history expansion left it.
  if (line.includes("\n") && line.includes(newest.trimStart().split(/[\s;]/, 1)[0] ?? "")) return newest;
  return appended > 0 && /^(?:\^|(?! ).*!)/.test(line) ? newest : undefined;
}

/** A line that clears the history list. */
export const CLEARS = /(?:^|[;&|])\s*history\s+-\w*c/;

/** The variables that {@link historyFile} and {@link recordPath} read. */
export const WATCHED: readonly string[] = ["HISTFILE", "HISTFILESIZE", "XDG_STATE_HOME"];

/** The file in which Bash, as it is set, would put a command; undefined when it would save none. */
export function historyFile({ options, variables, directory }: ShellFacts): string | undefined {
  const file = variables.get("HISTFILE");
  const none = ["HISTSIZE", "HISTFILESIZE"].some((name) => /^\s*[-+]?0+\s*$/.test(variables.get(name) ?? ""));
  return options.has("history") && file && !none ? absolutePath(directory, file) : undefined;
}

/** The record's folder, or undefined when the shell has no home. */
export function recordPath({ variables }: ShellFacts): string | undefined {
  return xdgFolder("state", variables)?.concat("/keyline/record");
}
