import { exportedVariables, type ProgramResult, runProgram, type Shell } from "@keyline/edit";
import type { Repository } from "./repository.ts";

/** The most urgent kind of change in a working tree. */
export type Change = "unstaged" | "staged" | "untracked";

/** What Git says of a working tree. */
export interface Status {
  readonly branch: string | undefined;
  /** Undefined before the first commit. */
  readonly hash: string | undefined;
  /** A tag at a detached head. */
  readonly tag: string | undefined;
  readonly change: Change | undefined;
  /** What is under way, if only Git can tell. */
  readonly operation: string | undefined;
  readonly ahead: number;
  readonly behind: number;
}

// A repository's config can name programs. Each setting below closes one way from `git status` to them.
const GUARDS = [
  "--no-pager",
  // The index is not written, so no hook is due and the user's own Git finds no lock.
  "--no-optional-locks",
  "-c",
  "core.hooksPath=/dev/null",
  // Empty, because older versions take `false` for the name of a program.
  "-c",
  "core.fsmonitor=",
];
const GUARD_VARIABLES = {
  // A partial clone would fetch a missing object, through a transport that its config names.
  GIT_ALLOW_PROTOCOL: "",
  GIT_NO_LAZY_FETCH: "1",
  // It would make `git config` read another file than `git status` does.
  GIT_CONFIG: undefined,
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};
// Looking into a submodule would run Git there, under that repository's config.
const STATUS = ["status", "--porcelain=v2", "--branch", "--no-renames", "--ignore-submodules=dirty"];

/** The arguments that switch off the filters among the config's `keys`; undefined when one cannot be named. */
function withoutFilters(keys: readonly string[]): string[] | undefined {
  const filters = new Set(
    keys.filter((key) => key.startsWith("filter.")).map((key) => key.replace(/\.[^.]*$/, "")),
  );
  if ([...filters].some((filter) => /[=\udc80-\udcff]/u.test(filter))) return undefined;
  return [...filters].flatMap((filter) =>
    ["clean=", "smudge=", "process=", "required=false"].flatMap((setting) => ["-c", `${filter}.${setting}`]),
  );
}

function changeIn(report: string): Change | undefined {
  if (/^(u |[12] .[^.])/m.test(report)) return "unstaged";
  if (/^[12] /m.test(report)) return "staged";
  return /^\? /m.test(report) ? "untracked" : undefined;
}

type Git = (...args: string[]) => Promise<ProgramResult>;

/** A line for a submodule that has other commits than the index says: what is staged, the middle, and its path. */
const MOVED_SUBMODULE = /^1 (.)M (S(?:\S+ ){6})(.*)\n/gm;

/** `report` without the new commits of submodules that the user ignores, a setting that our own flag overrides. */
async function withoutIgnored(report: string, git: Git): Promise<string> {
  if (report.search(MOVED_SUBMODULE) < 0) return report;
  const settings = new Map<string, string>();
  for (const source of [["--file", ".gitmodules", "--no-includes"], []]) {
    const { output } = await git(
      "config",
      ...source,
      "-z",
      "--get-regexp",
      "^(submodule\\.|diff\\.ignoresubmodules)",
    );
    for (const [, key = "", value = ""] of output.matchAll(/([^\0\n]+)\n([^\0]*)\0/g))
      settings.set(key, value);
  }
  return report.replace(MOVED_SUBMODULE, (line, staged: string, middle: string, path: string) => {
    const key = [...settings].find(([name, value]) => name.endsWith(".path") && value === path)?.[0] ?? "";
    const ignore = settings.get(key.replace(/path$/, "ignore")) ?? settings.get("diff.ignoresubmodules");
    if (ignore !== "all") return line;
    return staged === "." ? "" : `1 ${staged}. ${middle}${path}\n`;
  });
}

/** A repository that keeps its references in a table has no file for these two operations. */
async function operationInTable(git: Git): Promise<string | undefined> {
  const has = async (name: string): Promise<boolean> =>
    (await git("rev-parse", "-q", "--verify", name)).status === 0;
  if (await has("CHERRY_PICK_HEAD")) return "CHERRY-PICKING";
  return (await has("REVERT_HEAD")) ? "REVERTING" : undefined;
}

/** Asks Git about a working tree. Undefined when Git is missing, or refuses the repository. */
export async function readStatus(
  shell: Shell,
  { root, head }: Repository,
  signal: AbortSignal,
): Promise<Status | undefined> {
  const environment = { ...(await exportedVariables(shell)), ...GUARD_VARIABLES };
  const git: Git = (...args) =>
    runProgram(shell, "git", [...GUARDS, ...args], { directory: root, environment, signal });
  const config = await git("config", "--list", "--includes", "--name-only", "-z");
  const unfiltered = config.status === 0 ? withoutFilters(config.output.split("\0")) : undefined;
  if (!unfiltered) return undefined;
  const { status, output } = await git(...unfiltered, "-c", "core.quotePath=false", ...STATUS);
  if (status !== 0) return undefined;
  const branch = /^# branch\.head (?!\(detached\)$)(.+)/m.exec(output)?.[1];
  const hash = /^# branch\.oid ([\da-f]+)/m.exec(output)?.[1];
  const [, ahead = 0, behind = 0] = /^# branch\.ab \+(\d+) -(\d+)/m.exec(output) ?? [];
  const tags = branch
    ? undefined
    : await git("for-each-ref", "--count=1", "--points-at=HEAD", "--format=%(refname:strip=2)", "refs/tags");
  const tag = tags?.output.trim() || undefined;
  const change = changeIn(await withoutIgnored(output, git));
  const operation = head === "ref: refs/heads/.invalid" ? await operationInTable(git) : undefined;
  return { branch, hash, tag, change, operation, ahead: Number(ahead), behind: Number(behind) };
}
