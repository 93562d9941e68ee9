import { compileGlob, files, type Manual, pathCommands, type Shell } from "@keyline/edit";
import { parseHelp } from "../manuals/help.ts";
import type { Inquiry } from "./inquiry.ts";

/** Characters of a help text that are read. */
const LONGEST_HELP = 256 * 1024;

/** What each shell's programs have said, by their file and its age. */
const known = new WeakMap<Shell, Map<string, Manual>>();

/** Whether the user lets Tab run `program` for its help. */
export function allowsHelp({ permissions }: Inquiry, program: string): boolean {
  return permissions.help.split(":").some((pattern) => pattern !== "" && compileGlob(pattern).test(program));
}

/** What `program` says to `--help` after the subcommands `path`. It is run by the words `launch`, or else from `PATH`. */
export async function programHelp(
  inquiry: Inquiry,
  program: string,
  path: readonly string[],
  launch?: readonly string[],
): Promise<Manual | undefined> {
  const { shell } = inquiry;
  const file = launch?.at(-1) ?? (await pathCommands.find(program, shell.facts).catch(() => undefined));
  const facts =
    file &&
    (await files
      .seenBy(shell.facts)
      .stat(file)
      .catch(() => undefined));
  if (!file || (!facts && !launch)) return undefined;
  const answers = known.get(shell) ?? new Map<string, Manual>();
  known.set(shell, answers);
  const key = [file, facts ? facts.mtimeMs : "", ...path].join("\0");
  if (!answers.has(key) && inquiry.mayRun) {
    const code = `"$0" "$@" 2>&1 | head -c ${LONGEST_HELP}`;
    const plain = { PAGER: "cat", MANPAGER: "cat", NO_COLOR: "1", COLUMNS: "200" };
    const output = await inquiry.run(
      "/bin/sh",
      ["-c", code, ...(launch ?? [file]), ...path, "--help"],
      plain,
    );
    if (output) answers.set(key, parseHelp(output, [program, ...path]));
  }
  return answers.get(key);
}

/** What Bash's `help` says of the builtin `name`. */
export async function builtinHelp(
  { shell, request, mayRun }: Inquiry,
  name: string,
): Promise<Manual | undefined> {
  if (!mayRun) return undefined;
  const { output } = await shell.capture('builtin help -- "$1" 2>/dev/null', [name], {
    signal: request.signal,
  });
  // All of it is indented, and a tab follows each option.
  return parseHelp(output.replace(/^ {4}/gm, ""), [name]);
}
