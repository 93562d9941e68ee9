// The two shells of the comparison, and what tells that one of them has dealt with its keys.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type BashOptions, spawnBash, type TestBash } from "@keyline/testing";
import { keylineScript } from "../kit/keyline.ts";

/** The `ble.sh` to compare with. */
export const blesh = process.env.BLESH;

export type Side = "blesh" | "keyline";

/** ble.sh takes seconds to fill this, so all its shells share it. */
const CACHE = join(tmpdir(), "keyline-blesh-cache");

const HISTORY = ["echo first one", "ls alpha.txt", "echo second two three", ": last words"];
const FILES = {
  "work/alpha.txt": "",
  "work/alpine.tar": "",
  "work/beta.sh": "#!/bin/sh\n",
  "work/folder/": "",
};

/** Starts ble.sh, or keyline with ble.sh's manners, in the same small home. It does not wait for a prompt. */
export function start(side: Side, options: BashOptions): Promise<TestBash> {
  mkdirSync(CACHE, { recursive: true });
  return spawnBash({
    ...options,
    wait: false,
    keyline: side === "blesh" ? blesh : keylineScript,
    env: { USER: "user", ...(side === "blesh" && { XDG_CACHE_HOME: CACHE }), ...options.env },
    rc: `cd ~/work\n${options.rc ?? ""}`,
    blerc: `${side === "keyline" ? "bleopt edit_preset=blesh" : ":"}\n${options.blerc ?? ""}`,
    files: { ...FILES, ".bash_history": `${HISTORY.join("\n")}\n`, ...options.files },
  });
}

/** Whether a process, or one that it started, has work to do. */
function busy(pid: number | string): boolean {
  try {
    if (!/\) [SZ]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"))) return true;
    return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).some(busy);
  } catch {
    return false;
  }
}

/**
 * Waits until the shell has slept and written nothing for `calm` milliseconds. ble.sh gives no other sign, and
 * it treats keys that pile up differently from keys that are typed.
 */
export async function settle(shell: TestBash, calm = 15): Promise<void> {
  const helpers = helpersOf(shell);
  const deadline = Date.now() + 20_000;
  for (let quiet = 0, written = -1; quiet < calm && Date.now() < deadline; await sleep(5)) {
    const { length } = shell.outputBytes();
    quiet = length === written && ![shell.pid, ...helpers].some(busy) ? quiet + 5 : 0;
    written = length;
  }
}

/** keyline's helper is no child of its shell, so the `node` of `WATCHED` notes it. */
function helpersOf(shell: TestBash): string[] {
  const file = join(shell.home, ".helpers");
  return existsSync(file) ? readFileSync(file, "utf8").trim().split("\n") : [];
}

/** Options that let `settle` see keyline's helper. */
export const WATCHED = {
  files: { ".node": `#!/bin/sh\necho $$ >>"$HOME/.helpers"\nexec '${process.execPath}' "$@"\n` },
  rc: "KEYLINE_NODE=~/.node",
};

let answers: Map<string, string> | undefined;

/** What ble.sh makes of `question`. With `BLESH_ANSWERS`, that file keeps the answers for the next run. */
export async function remembered(question: unknown, ask: () => Promise<string>): Promise<string> {
  const file = process.env.BLESH_ANSWERS;
  if (!file) return ask();
  const lines = (): string[] => (existsSync(file) ? readFileSync(file, "utf8").split("\n") : []);
  answers ??= new Map(lines().flatMap((line) => (line ? [JSON.parse(line)] : [])));
  const key = createHash("sha1").update(JSON.stringify(question)).digest("hex");
  const answer = answers.get(key) ?? (await ask());
  if (!answers.has(key)) appendFileSync(file, `${JSON.stringify([key, answer])}\n`);
  answers.set(key, answer);
  return answer;
}
