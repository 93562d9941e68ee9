// What the tests of faults share: finding the helper, and telling whether it edits the line.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";

/** A `node` that notes its process id. */
export const watched = {
  files: { node: `#!/bin/sh\necho $$ >>"$HOME/pids"\nexec '${process.execPath}' "$@"\n` },
  rc: "KEYLINE_NODE=~/node",
};

/** The helpers that a shell set up with `watched` has started. */
export const pids = (bash) => readFileSync(join(bash.home, "pids"), "utf8").trim().split("\n").map(Number);

/** One of the columns of `ps` for a process; empty when there is none. */
export function ps(column, pid) {
  try {
    return execFileSync("ps", ["-o", `${column}=`, "-p", String(pid)], { encoding: "utf8" }).trim();
  } catch {
    return "";
  }
}

/** Readline misses a Ctrl-C that comes between its echo of a key and its wait for the next. */
export const asleep = (bash) =>
  vi.waitFor(() => expect(ps("stat", bash.pid)).toMatch(/^[SI]/), { timeout: 40_000 });

export const ends = (pid) => vi.waitFor(() => expect(ps("stat", pid)).toMatch(/^$|Z/), { timeout: 40_000 });

/** Whether keyline edits the line: each of its prompts is a numbered conversation. */
export async function attached(bash) {
  const count = async () => Number(await bash.run("echo $_keyline_serial"));
  const before = await count();
  return before < (await count());
}

const versionScript = "echo $((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))";
/** The Bash under test, as 404 for 4.4. */
export const bashVersion = Number(
  execFileSync(process.env.KEYLINE_TEST_BASH || "bash", ["-c", versionScript]),
);
