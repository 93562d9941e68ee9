import { editDistance } from "@keyline/edit";
import { fingerprint } from "../record/format.ts";
import type { KnownRun, Runs } from "../record/runs.ts";

/** The newest entries, from which the right spellings are taken. */
const RECENT = 2000;
/** Milliseconds within which a program refuses a word that it does not know. */
const QUICK = 10_000;
const LONGEST_LINE = 500;
/** Statuses that mean wrong usage and nothing else: that of sysexits.h, and Git's. */
const USAGE = [64, 129];
/** Programs whose failure is an answer, and whose operands are anybody's words. */
const ASKING = /^(?:[ef]?grep|rg|ag|pgrep|pkill|test|\[\[?|which|type|diff|cmp)$/;

/** Subcommands and long options that many programs have. */
const COMMON = new Set(
  `add amend apply attach audit bench bisect blame branch build cache check checkout cherry-pick clean clippy clone commit
  compose config configure container create delete deploy describe destroy dev diff disable doctor down download enable env
  exec export fetch fix fmt force format freeze generate get grep help image images import info init inspect install kill link
  lint list load lock log login logout logs merge migrate mod network new outdated pack patch plan pod pods prune publish pull
  purge push put quiet rebase recursive reflog release reload remote remove rename reset restart restore revert rollout run
  save scale search serve service set show stage start stash stat state stats status stop submodule switch sync tag test tidy
  top uninstall update upgrade use validate verbose verify version vet view volume watch worktree`.split(
    /\s+/,
  ),
);

const wordsOf = (line: string): string[] =>
  line
    .slice(0, LONGEST_LINE)
    .split(/[\s|;&()=]+/)
    .filter(Boolean);

/** Whether every run up to `latest` has failed by itself, and not by a signal. */
export function onlyFailed(latest: KnownRun | undefined): latest is KnownRun {
  for (let run = latest; run; run = run.earlier) {
    if (run.status === 0 || (run.status > 129 && run.status < 255)) return false;
  }
  return latest !== undefined;
}

function isSlipFor(word: string, meant: string): boolean {
  const most = word.length < 8 ? 1 : 2;
  if (Math.abs(word.length - meant.length) > most) return false;
  // `web1` and `web2` are two things.
  return word.replace(/\d/g, "") !== meant.replace(/\d/g, "") && editDistance(word, meant) <= most;
}

/**
 * Whether `line`, which has only ever failed and last as `run`, did so because of a slip. One of its words is then
 * nearly a common one, or nearly one that `entries` which have not failed have after the same word.
 */
export function isTypo(line: string, run: KnownRun, entries: readonly string[], runs: Runs): boolean {
  const words = wordsOf(line);
  if (run.duration > QUICK || ASKING.test(words[0] ?? "")) return false;
  if (USAGE.includes(run.status)) return true;
  const name = words[words[0] === "sudo" ? 1 : 0] ?? "";
  const names = new Set<string>();
  const followers = new Map(words.map((word) => [word, new Set<string>()]));
  for (const entry of entries.slice(-RECENT)) {
    if (entry === line || (!entry.includes(name) && words[0] !== "sudo")) continue;
    if (onlyFailed(runs.latest(fingerprint(entry)))) continue;
    const others = wordsOf(entry);
    names.add(others[0] ?? "");
    for (const [at, word] of others.entries()) followers.get(others[at - 1] ?? "")?.add(word);
  }
  return words.some((word, at) => {
    const before = words[at - 1] ?? "";
    const known = [...(followers.get(before) ?? []), ...(before === "sudo" ? names : [])];
    const bare = word.replace(/^--/, "");
    if (
      at === 0 ||
      bare.length < 3 ||
      known.includes(word) ||
      COMMON.has(bare.replace(/(?<=[^s]{4})s$/, "")) ||
      COMMON.has(bare)
    )
      return false;
    if (known.some((meant) => isSlipFor(word, meant))) return true;
    const distance = at - words.lastIndexOf(name, at - 1);
    const keyword =
      bare !== word || (word !== name && (distance === 1 || (distance === 2 && word.length > 4)));
    return keyword && /^[a-z-]+$/.test(bare) && [...COMMON].some((meant) => isSlipFor(bare, meant));
  });
}
