// The second promise: what the released commit stored for its users opens, whole.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { keylineBin, keylineScript, startBash } from "../kit/keyline.ts";
import stored from "./fixtures/home.json";

const RUNS = ".local/state/keyline/record/runs-1.jsonl";
const CACHE = ".cache/keyline/code";
const oldCaches = fileURLToPath(new URL("fixtures/code", import.meta.url));
const [oldCache] = fs.readdirSync(oldCaches);

/** A plain Bash in the stored home, where this build has taken the place of the released one. */
async function upgradedHome() {
  const bash = await startBash({ rc: "unset HISTFILE" });
  const path = (name) => join(bash.home, name);
  const original = (name) => stored[name].replaceAll("@HOME@", bash.home);
  for (const name of Object.keys(stored)) {
    fs.mkdirSync(dirname(path(name)), { recursive: true, mode: 0o700 });
    fs.writeFileSync(path(name), original(name), { mode: 0o600 });
  }
  fs.mkdirSync(path("opt/keyline"), { recursive: true });
  fs.symlinkSync(dirname(keylineScript), path("opt/keyline/dist"));
  fs.symlinkSync(process.execPath, path("opt/node"));
  return Object.assign(bash, {
    path,
    original,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    keyline: (...args) =>
      execFileSync(process.execPath, [keylineBin, ...args], { env: { HOME: bash.home }, encoding: "utf8" }),
    /** Starts the shell that the stored `.bashrc` sets up. */
    async start() {
      expect(await bash.run("exec bash")).toBe("");
      expect(await bash.run(" echo $BLE_ATTACHED")).toBe("1");
    },
  });
}

test("the installed line loads this build, with the settings and the plug-ins, and no file changes", async () => {
  const bash = await upgradedHome();
  await bash.start();
  expect(
    await bash.run(" bleopt indent_offset edit_mouse; ble-face --color=never syntax_{comment,quoted}"),
  ).toBe(
    "bleopt indent_offset=6\nbleopt edit_mouse=1\nble-face syntax_comment=fg=100\nble-face syntax_quoted=fg=123",
  );
  expect(await bash.run(" packed-plugin; local-module; own-module; type -t on-import")).toBe(
    "packed-plugin is loaded\nlocal-module is loaded\nown-module is loaded",
  );
  expect(await bash.run(" ble-import on-import; on-import")).toBe("on-import is loaded");
  bash.type(" hi ");
  bash.keys("C-t RET");
  await bash.waitFor(/^hello there bound$/m);
  bash.type(" exit\r");
  await bash.waitForExit();
  for (const name of Object.keys(stored)) expect(bash.read(name), name).toBe(bash.original(name));
});

test("the record of runs orders the suggestions, and keeps its runs when more are added", async () => {
  const bash = await upgradedHome();
  await bash.start();
  await bash.run(" cd /usr");
  // Without the record, each of these would be continued by a newer entry of the history.
  for (const [typed, suggested] of [
    ["echo r", "echo run in usr"],
    ["echo 日", "echo 日本語 in usr"],
    ["printf ", "printf kept >/dev/null"],
  ]) {
    // The record is read in a pause between keys, and counts from the next key on.
    await expect
      .poll(
        () => {
          const shown = bash.line();
          bash.type(`\x15${typed}`);
          return shown;
        },
        { interval: 200, timeout: 30_000 },
      )
      .toBe(`$ ${suggested}`);
  }
  bash.type("\x15(exit 42)\r");
  await bash.waitFor(() => bash.read(RUNS).includes('"status":42'));
  expect(bash.read(RUNS).slice(0, stored[RUNS].length)).toBe(stored[RUNS]);
});

test("the keyline command knows the installed line and the list of plug-ins as its own", async () => {
  const bash = await upgradedHome();
  expect(bash.keyline("plugin", "list").match(/^\S+/gm)).toEqual([
    "packed-plugin",
    "local-module",
    "on-import",
  ]);
  bash.keyline("uninstall");
  expect(bash.read(".bashrc")).toBe(stored[".bashrc.keyline-backup"]);

  fs.writeFileSync(bash.path(".bashrc"), stored[".bashrc"]);
  bash.keyline("install");
  expect(bash.read(".bashrc").match(/source \S*keyline\.bash\S*/g)).toHaveLength(1);
});

test("the release's code cache is left for its shells, and is not run even under this build's name", async () => {
  const bash = await upgradedHome();
  const old = fs.readFileSync(join(oldCaches, oldCache));
  const cache = (name) => join(bash.path(CACHE), name);
  fs.mkdirSync(bash.path(CACHE), { recursive: true, mode: 0o700 });
  fs.writeFileSync(cache(oldCache), old, { mode: 0o600 });
  await bash.start();
  const ours = () =>
    fs.readdirSync(bash.path(CACHE)).find((name) => name !== oldCache && !/\.\d+$/.test(name));
  await bash.waitFor(() => ours() !== undefined);
  expect(fs.readFileSync(cache(oldCache))).toEqual(old);

  fs.writeFileSync(cache(ours()), old);
  await bash.start();
  await bash.waitFor(() => fs.statSync(cache(ours())).size > old.length);
});
