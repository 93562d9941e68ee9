// The record holds only what Bash itself has saved.
import fs from "node:fs";
import { expect, test } from "vitest";
import { ends, pids, watched } from "../../../test/kit/faults.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { fingerprint } from "../src/index.ts";
import { recordIn, runsIn } from "./kit.ts";

const SECRET = ": secret";
const start = (rc = "") => startKeyline({ ...watched, rc: `${watched.rc}; ${rc}` });
const written = (sh, text) =>
  expect.poll(() => runsIn(sh.home).at(-1)?.command, { timeout: 30_000 }).toBe(fingerprint(text));
const mentions = (sh) => runsIn(sh.home).flatMap(({ command, previous }) => [command, previous]);

test.for([
  ["a link to /dev/null", "ln -s /dev/null $HISTFILE"],
  ["/dev/null by another name", "HISTFILE=/dev/../dev//null"],
  ["a folder", "HISTFILE=~"],
  ["in a missing folder", "HISTFILE=~/missing/history"],
  ["cut to no lines", "HISTFILESIZE=00"],
  ["given no entries", "HISTSIZE=0"],
])("nothing is written while the history file is %s", async ([, rc]) => {
  const sh = await start(rc);
  for (const line of [SECRET, "HISTFILE=~/real HISTSIZE=9 HISTFILESIZE=9", ": public"]) await sh.run(line);
  await written(sh, ": public");
  expect(runsIn(sh.home)).toMatchObject([{ command: fingerprint(": public"), previous: undefined }]);
});

test.for([
  ["unset HISTFILE\rexit", false],
  ["unset HISTFILE; exit", false],
  ["HISTFILE=/dev/null\r\x04", false],
  ["HISTSIZE=0; exit", false],
  ["wipe; exit", false],
  ["kill -KILL $$", false],
  ["unset HISTFILE\rexec sh", false],
  ["history -a; unset HISTFILE; exit", true],
  ["exit", true],
  ["exec sh", true],
  ["kill -HUP $$", true],
])("after %j, the record agrees with the history file", async ([ending, saved]) => {
  const sh = await start("wipe() { history -c; }");
  await sh.run(SECRET);
  await written(sh, SECRET);
  sh.send(`${ending}\r`);
  await ends(pids(sh)[0]);
  const file = `${sh.home}/.bash_history`;
  expect(fs.existsSync(file) && fs.readFileSync(file, "utf8").includes(SECRET)).toBe(saved);
  expect(mentions(sh).includes(fingerprint(SECRET))).toBe(saved);
});

test("a closed terminal keeps the runs, also those of several lines", async () => {
  const sh = await start();
  for (const line of ["for n in 1\ndo :\ndone", "echo 'a\nb'", SECRET]) await sh.run(line);
  await written(sh, SECRET);
  for (const pid of [pids(sh)[0], sh.pid]) process.kill(pid, "SIGHUP");
  await ends(pids(sh)[0]);
  expect(runsIn(sh.home)).toHaveLength(3);
});

test("other shells' runs of an unsaved command stay", async () => {
  const sh = await start();
  await sh.run(SECRET);
  await written(sh, SECRET);
  const file = `${recordIn(sh.home)}/runs-1.jsonl`;
  const run = fs
    .readFileSync(file, "utf8")
    .split("\n")[1]
    .replace(/"time":\d+/, '"time":1');
  fs.appendFileSync(file, `${run}\n`);
  sh.send("unset HISTFILE; exit\r");
  await ends(pids(sh)[0]);
  expect(runsIn(sh.home)).toMatchObject([{ time: 1 }]);
});
