// Waits that are no hang: the helper has to outlast them, and the user has to be able to end them.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { pids, watched } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";

/** Seconds of silence that Bash allows twice, and milliseconds that outlast both. */
const PATIENCE = 2;
const TOO_LONG = 2500 * PATIENCE;

/** A shell whose history, but for the newest thousand entries, arrives only after `release`. */
async function startWithSlowHistory() {
  const bash = await startKeyline({
    files: { ...watched.files, ".bash_history": `echo oldest\n${": newer\n".repeat(1500)}` },
    rc: `${watched.rc}; HISTSIZE=-1 HISTFILESIZE=-1`,
    rcAfter: `eval "real$(declare -f _keyline_history)"
      _keyline_history() {
        (($#)) || until [[ -e ~/go || ! -d ~ ]]; do sleep 0.05; done
        real_keyline_history "$@"
      }`,
  });
  await bash.run(`_keyline_timeout=${PATIENCE}`);
  return { bash, release: () => writeFileSync(join(bash.home, "go"), "") };
}

test("a search waits for a history that is slow to load", async () => {
  const { bash, release } = await startWithSlowHistory();
  bash.send("\x12oldest\r");
  await sleep(TOO_LONG);
  release();
  await bash.waitFor(/^oldest$|restarted/m);
  expect(pids(bash)).toHaveLength(1);
});

test("Ctrl-C ends that wait, and the keys before it run nothing", async () => {
  const { bash } = await startWithSlowHistory();
  bash.send("\x1b<\x15touch ran\r\x03");
  await bash.waitFor(/\^C|restarted/);
  await bash.run("true");
  expect([pids(bash).length, existsSync(join(bash.home, "ran"))]).toEqual([1, false]);
});

test("a terminal that takes no output for a while costs neither the helper nor the line", async () => {
  const bash = await startKeyline(watched);
  await bash.run(`_keyline_timeout=${PATIENCE}`);
  const text = "x".repeat(300_000);
  bash.paste(`x=${text}; echo length \${#x}`);
  await bash.waitFor("{#x}");
  bash.pty.pause();
  bash.send("\r");
  await sleep(TOO_LONG);
  bash.pty.resume();
  await bash.waitFor(/^length 300000$|restarted/m);
  expect(pids(bash)).toHaveLength(1);
});
