import { type CommandResult, isUserError, UserError } from "@keyline/edit";
import { Forgetting } from "./forget.ts";
import { importHistory } from "./import.ts";
import type { Setting } from "./setting.ts";

const USAGE_STATUS = 2;

/** What only the shell that ran the command can do. */
export interface LiveHistory {
  /** A search for `pattern` that knows this shell's layouts. */
  forgetting(pattern: string): Forgetting;
  /** Finds the commands in the shell's list and in its memory, and unless `dry` removes them. */
  forget(forgetting: Forgetting, dry: boolean): Promise<void>;
  /** Follows a change of the file, and gives the code that has the shell read it anew. */
  rewritten(): Promise<NonNullable<CommandResult["run"]>>;
}

/** `text` with its control characters in caret form, and its further lines indented. */
const printable = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n\t]/gu, (control) => `^${String.fromCharCode((control.charCodeAt(0) & 0x7f) ^ 64)}`)
    .replaceAll("\n", "\n  ");

const linesOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");

/** Removes the commands that hold `pattern`. A place that fails does not keep the others from being cleaned. */
async function forget(
  setting: Setting,
  pattern: string,
  dry: boolean,
  live?: LiveHistory,
): Promise<CommandResult> {
  const { say } = setting;
  if (!/[^*\s]/.test(pattern)) throw new UserError(say("vague"));
  const forgetting = live?.forgetting(pattern) ?? new Forgetting(setting, pattern);
  const failures: string[] = [];
  const attempt = (work: Promise<unknown> | undefined): Promise<unknown> | undefined =>
    work?.catch((error: Error) => failures.push(`keyline: ${error.message}`));
  await forgetting.prepare();
  await attempt(forgetting.inFile(dry));
  await attempt(live?.forget(forgetting, dry));
  if (!dry) await attempt(forgetting.inRecord());

  const found = [...forgetting.commands].filter((text) => !/\bhistory\s+forget\b/.test(text));
  const report = dry
    ? found.map(printable)
    : failures.length > 0
      ? []
      : [say("forgot", { count: found.length })];
  return {
    status: failures.length > 0 || found.length === 0 ? 1 : 0,
    stdout: linesOf(found.length > 0 ? report : [say("noMatch")]),
    stderr: linesOf(live || dry ? failures : [...failures, say("outside")]),
  };
}

async function run(
  setting: Setting,
  [action, ...args]: readonly string[],
  live?: LiveHistory,
): Promise<CommandResult> {
  const { say } = setting;
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const isOption = (word: string, at: number): boolean => at < end && word.startsWith("-");
  const options = args.filter(isOption);
  const operands = args.filter((word, at) => at !== end && !isOption(word, at));
  if ([action, ...options].some((word) => word === "--help" || word === "-h"))
    return { stdout: `${say("help")}\n` };

  const [first] = operands;
  if (
    action === "forget" &&
    first !== undefined &&
    operands.length === 1 &&
    options.every((word) => /^(?:-n|--dry-run)$/.test(word))
  ) {
    return forget(setting, first, options.length > 0, live);
  }
  const shell = first === "zsh" || first === "fish" ? first : undefined;
  const files = operands.slice(shell ? 1 : 0);
  if (action !== "import" || options.length > 0 || files.length > 1) {
    return { status: USAGE_STATUS, stderr: linesOf([`keyline: ${say("wrong")}`, say("help")]) };
  }
  const { report, added, left } = await importHistory(setting, shell, files[0]);
  return {
    status: left > 0 ? 1 : 0,
    stdout: linesOf(report),
    run: added > 0 ? await live?.rewritten() : undefined,
  };
}

/** Answers `keyline history ARGS`. */
export async function manageHistory(
  setting: Setting,
  args: readonly string[],
  live?: LiveHistory,
): Promise<CommandResult> {
  try {
    return await run(setting, args, live);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { status: 1, stderr: `keyline: ${error.message}\n` };
  }
}
