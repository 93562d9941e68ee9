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

const isCommon = (word: string): boolean =>
  COMMON.has(word) || COMMON.has(word.replace(/(?<=\w{3}[^s])s$/, ""));

/** For each of `words`, the words that follow it in those of `entries` that have not only failed. */
function followers(words: readonly string[], entries: readonly string[], runs: Runs) {
  /** With whether an entry that has it is known to have worked. */
  const found = new Map(words.map((word) => [word, new Map<string, boolean>()]));
  const [name = ""] = words;
  for (const entry of entries.slice(-RECENT)) {
    if (name !== "sudo" && !entry.includes(name)) continue;
    const run = runs.latest(fingerprint(entry));
    const recorded = run !== undefined;
    if (onlyFailed(run)) continue;
    const others = wordsOf(entry);
    for (const [at, word] of others.entries()) {
      // Any command may follow `sudo`.
      const next = found.get(others[at - 1] ?? "sudo");
      next?.set(word, recorded || next.get(word) === true);
    }
  }
  return found;
}

/**
 * Whether `line`, which has only ever failed and last as `run`, did so because of a slip. One of its words is then
 * nearly a common one, or nearly one that other `entries` have after the same word.
 */
export function isTypo(line: string, run: KnownRun, entries: readonly string[], runs: Runs): boolean {
  const words = wordsOf(line);
  const name = words[0] === "sudo" ? 1 : 0;
  if (run.duration > QUICK || ASKING.test(words[name] ?? "")) return false;
  if (USAGE.includes(run.status)) return true;
  const known = followers(words, entries, runs);
  return words.some((word, at) => {
    const usual = known.get(words[at - 1] ?? "");
    const bare = word.replace(/^--/, "");
    if (!usual || usual.get(word) || bare.length < 3 || isCommon(bare)) return false;
    if ([...usual.keys()].some((meant) => isSlipFor(word, meant))) return true;
    const keyword = bare !== word || at === name + 1 || (at === name + 2 && word.length > 4);
    return keyword && /^[a-z-]+$/.test(bare) && [...COMMON].some((meant) => isSlipFor(bare, meant));
  });
}
