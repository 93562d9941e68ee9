import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { fingerprint } from "../src/index.ts";
import { recordIn, runsIn, scratch } from "./kit.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
const recorded = (home, texts) =>
  eventually(() => expect(runsIn(home).map(({ command }) => command)).toEqual(texts.map(fingerprint)));

test("records what Bash kept, privately, and nothing else", async () => {
  const sh = await startKeyline({ rc: "HISTCONTROL=ignoreboth HISTIGNORE='true*'" });
  const hidden = [" echo spaced", "true ignored", "set +o history", "echo off", "set -o history"];
  hidden.push("saved=$HISTFILE; unset HISTFILE", "echo unset", "HISTFILE=$saved");
  for (const line of [...hidden, "cd /", "(exit 3)", "(exit 3)", "echo !!:0"]) await sh.run(line);
  await recorded(sh.home, ["cd /", "(exit 3)", "(exit 3)", "echo ("]);
  const [first, second] = runsIn(sh.home);
  expect(first).toMatchObject({ directory: sh.home, status: 0, previous: undefined });
  expect(second).toMatchObject({ directory: "/", status: 3, previous: first.command });
  const mode = (path) => fs.statSync(recordIn(sh.home) + path).mode & 0o777;
  expect([mode(""), mode("/runs-1.jsonl")]).toEqual([0o700, 0o600]);
});

test("shells that run commands and exit at once lose none", async () => {
  const home = scratch();
  const rc = `XDG_STATE_HOME=${home}/.local/state`;
  const shells = await Promise.all([1, 2, 3].map(() => startKeyline({ rc })));
  const lines = shells.map((_, shell) => [1, 2, 3, 4, 5].map((n) => `: ${shell} ${n}`));
  for (const [n, sh] of shells.entries()) sh.send(`${lines[n].join("\r")}\rexit\r`);
  const expected = new Set(lines.flat().map(fingerprint));
  await eventually(() => expect(new Set(runsIn(home).map(({ command }) => command))).toEqual(expected));
});

test("history -d and -c take commands out of suggestions and the record", async () => {
  const sh = await startKeyline();
  const secrets = [1, 2, 3, 4, 5, 6].map((n) => `: secret ${n}`);
  for (const line of [": safe", ...secrets]) await sh.run(line);
  await recorded(sh.home, [": safe", ...secrets]);
  // From the fifth on, the newest entries and their numbers look as they did before.
  for (const _ of secrets) await sh.run("history -d 2");
  await recorded(sh.home, [": safe", ...secrets.map(() => "history -d 2")]);
  sh.send(": s");
  await sh.waitFor(() => sh.line().trimEnd() === "$ : safe");
  sh.send("\x15");
  await sh.run("history -c");
  await recorded(sh.home, []);
  expect(fs.readFileSync(`${recordIn(sh.home)}/runs-1.jsonl`, "utf8")).toMatch(/^\{"format".*\}\s*$/);
});

test("history -c on the line that exits erases too", async () => {
  const sh = await startKeyline();
  await sh.run(": secret");
  await recorded(sh.home, [": secret"]);
  sh.send("history -c && exit\r");
  await recorded(sh.home, []);
});

test.runIf(fs.existsSync("/dev/full"))(
  "a full disk costs one warning, and no run once it has room",
  async () => {
    const sh = await startKeyline({ columns: 200 });
    const file = `${recordIn(sh.home)}/runs-1.jsonl`;
    fs.mkdirSync(recordIn(sh.home), { recursive: true });
    fs.symlinkSync("/dev/full", file);
    await sh.run(": one");
    await sh.waitFor("no space left on device");
    await sh.run(": two");
    fs.unlinkSync(file);
    await sh.run(": three");
    await recorded(sh.home, [": one", ": two", ": three"]);
    expect(sh.text().match(/keyline: /g)).toHaveLength(1);
  },
);

test("skips what was not found, and prefers this directory", async () => {
  const sh = await startKeyline({ files: { "a/file": "", "b/file": "" } });
  for (const line of ["cd a", "echo in a", "cd ../b", "echo in b", "cd ../a", "echoo"]) await sh.run(line);
  sh.send("ech");
  await sh.waitFor(() => sh.line().trimEnd() === "$ echo in a");
});

test.each([
  ["emacs", "", "\x18r"],
  ["vi", "set -o vi", "\x18r"],
  ["C-r", "ble-bind -f C-r history-fuzzy-search", "\x12"],
])("the list (%s) gives Bash an old entry's bytes", async (_, blerc, keys) => {
  const filler = Array.from({ length: 3000 }, (_, n) => `#1700000000\n: ${n}\n`).join("");
  const sh = await startKeyline({
    blerc,
    rc: `HISTSIZE=9999 HISTFILESIZE=9999; { printf '#1600000000\\nprintf caf\\351 | od -An -tx1\\n'; cat ~/filler; } >"$HISTFILE"`,
    files: { filler },
  });
  sh.send(`${keys}cafod\r\r`);
  await sh.waitFor("63 61 66 e9");
  await recorded(sh.home, ["printf caf\udce9 | od -An -tx1"]);
});
