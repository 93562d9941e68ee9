// An idle helper exits, and the next one goes on as if it had not.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnBash } from "@keyline/testing";
import { describe, expect, test as plainTest, vi } from "vitest";
import { ends, pids, ps, watched } from "../../../test/kit/faults.ts";
import { keylineScript } from "../../../test/kit/keyline.ts";

// These tests mostly wait, so they run side by side.
const test = plainTest.extend({
  start: async ({ onTestFinished }, use) =>
    use(async ({ settings = "", timeout = "1", files = {}, rc = "", ...options } = {}) => {
      const bash = await spawnBash({
        keyline: keylineScript,
        rc: `${watched.rc}\n${rc}`,
        files: {
          ...watched.files,
          ".bash_history": "echo first one\necho second two\necho third three\n",
          ".blerc": `bleopt helper_idle_timeout=${timeout}\n${settings}`,
          ...files,
        },
        ...options,
      });
      onTestFinished(() => bash.close());
      return bash;
    }),
});

const shows = (bash, text) => bash.waitFor(() => bash.beforeCursor() === text);

/** Resolves with the id of the newest helper, once that has gone. */
async function rests(bash) {
  const pid = await vi.waitFor(() => pids(bash).at(-1), { timeout: 30_000 });
  await ends(pid);
  return pid;
}

/** Sends `keys` to a resting shell, or calls them, and waits for the helper that this starts. */
async function wake(bash, keys) {
  const pid = await rests(bash);
  if (typeof keys === "string") bash.send(keys);
  else keys();
  await vi.waitFor(() => expect(pids(bash).at(-1)).not.toBe(pid), { timeout: 30_000 });
}

/** Types the parts of `keys` with a rest between each two. */
async function typeWithRests(bash, [first, ...later]) {
  await bash.run(":");
  bash.send(first);
  for (const keys of later) await wake(bash, keys);
}

describe.concurrent("a rest between keys changes nothing", () => {
  const vi = "set -o vi";
  test.for([
    ["the text and the cursor", ["echo ac\x02", "b"], "echo abc"],
    ["kills that join, and the ring", ["echo a b\x17", "\x17x \x19", "\x19"], "echo x a ba b"],
    ["yank-pop", ["one\x15two\x15echo \x19", "\x1by"], "echo one"],
    ["undo", ["echo a b\x17\x17c", "\x1f\x1fd"], "echo a d"],
    ["the place in the history, and edits", ["new\x10\x10 x\x10", "\x0e"], "echo third three x"],
    ["the walk of M-.", ["echo \x1b.\x1b.", "\x1b."], "echo two"],
    ["a macro that is being recorded", ["echo \x18(a", "b\x18)", "\x18e"], "echo abab"],
    ["the suggestion", ["echo sec", "\x1b[C"], "echo second two"],
    ["a paste, and text beyond ASCII", ["echo ", "\x1b[200~é\t日\x1b[201~", "語"], "echo é\t日語"],
    ["Vim's mode, registers and .", ['echo a b c d\x1b0w"qdw', '.$"qp'], "echo c db", vi],
    ["an insertion with a count", ["echo \x1b3ax", "y\x1b", "."], `echo ${"xy".repeat(6)}`, vi],
    ["one undo step for a change", ["echo old\x1bbcwn", "ew\x1bu"], "echo old", vi],
    ["a selection", ["echo a b c\x1b0wvw", "d"], "echo  c", vi],
  ])("%s", async ([, keys, line, rc], { start }) => {
    const bash = await start({ rc });
    await typeWithRests(bash, keys);
    bash.send("\r");
    await bash.waitFor(() => bash.lines().length >= 4 && bash.beforeCursor() === "$ ");
    expect(await bash.run("history 2 | head -n 1 | cut -c 8- | cat -T; :")).toBe(line.replace("\t", "^I"));
    expect(bash.text()).not.toContain("keyline");
  });
});

describe.concurrent("a resting shell", () => {
  test("keeps its screen, its settings and the terminal's modes", async ({ start }) => {
    const bash = await start({
      rc: "PS1='top\\n$ '",
      settings: "bleopt prompt_ruler=- exec_errexit_mark='[%d]'",
    });
    const modes = await bash.run("stty -ixon intr ^X; stty -g; ble-bind -f C-t 'insert-string T'; false");
    bash.send("echo a");
    await shows(bash, "$ echo a");
    await rests(bash);
    const before = bash.text();
    await wake(bash, "\x14");
    await shows(bash, "$ echo aT");
    expect(bash.text()).toBe(before.replace(/echo a$/m, "echo aT"));
    await wake(bash, "\x15");
    await shows(bash, "$ ");
    expect((await bash.run("stty -g")).split("\n")[0]).toBe(modes.split("\n")[0]);
  });

  test("leaves the keys after Enter to the command", async ({ start }) => {
    const bash = await start();
    await typeWithRests(bash, ["", 'read -rn 3 x; echo "<$x>"\rabc']);
    await bash.waitFor("<abc>");
  });

  test("wakes for the focus, and for a new size", async ({ start }) => {
    const bash = await start({ columns: 40 });
    const line = `echo ${"x".repeat(50)}`;
    await typeWithRests(bash, [line, "\x1b[I"]);
    await wake(bash, () => bash.resize(30, 24));
    await rests(bash);
    expect(bash.lines().join("")).toBe(`$ :$ ${line}`);
  });

  test("times a command through which it has rested, and answers that command's calls", async ({ start }) => {
    const bash = await start({ settings: "bleopt exec_elapsed_enabled='real>=1000' tab_width=3" });
    await bash.run(":");
    bash.send("gone\x15read -r; echo $(bleopt tab_width); read -r\r");
    await wake(bash, "\r");
    await bash.waitFor("bleopt tab_width=3");
    await wake(bash, "\r");
    await bash.waitFor(/\[elapsed \d/);
    bash.send("\x19");
    await shows(bash, "$ gone");
  });

  test("leaves no process when it ends, and no run that Bash has not saved", async ({ start }) => {
    const bash = await start();
    await bash.run("echo unsaved");
    const supervisor = Number(await bash.run("echo $_keyline_supervisor_pid"));
    await rests(bash);
    const folder = join(bash.home, ".local/state/keyline");
    const runs = () =>
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"))
        .join("");
    expect(runs()).toContain(bash.home);
    process.kill(bash.pid, "SIGKILL");
    await ends(supervisor);
    expect(runs()).not.toContain(bash.home);
  });
});

describe.concurrent("the helper stays", () => {
  const plugin = (flag) => ({
    files: { "plugin.mjs": `export default { name: "mine", ${flag} setup() {} };` },
    settings: "ble-import ~/plugin.mjs",
  });
  test.for([
    ["without a time-out", { timeout: "" }, ""],
    ["for a status line", { settings: "bleopt prompt_status_line=here" }, ""],
    ["for a search", {}, "\x12sec"],
    ["for a menu", { files: { a1: "", a2: "" } }, "cat a\t\t"],
    ["for a numeric argument", {}, "\x1b3"],
    ["for half a key sequence", {}, "\x18"],
    ["for a plug-in that may have state", plugin(""), ""],
  ])("%s", async ([, options, keys], { start }) => {
    // The other shell shows how long a rest takes to begin on this machine.
    const [bash, other] = await Promise.all([start(options), start(plugin("restartable: true,"))]);
    await Promise.all([bash.run(":"), other.run(":")]);
    bash.send(keys);
    await wake(other, "x");
    await rests(other);
    expect(ps("stat", pids(bash).at(-1))).toMatch(/^[SRD]/);
  });
});

test("a crash keeps the kill ring and the undo history", async ({ start }) => {
  const bash = await start({ timeout: "" });
  await bash.run(":");
  bash.send("echo a b\x17c");
  await shows(bash, "$ echo a c");
  await sleep(1500);
  process.kill(pids(bash)[0], "SIGKILL");
  await bash.waitFor("restarted");
  bash.send("\x1f\x19\x19");
  await shows(bash, "$ echo a bb");
});
