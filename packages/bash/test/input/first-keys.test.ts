import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

/** A shell at its first prompt, whose helper starts only when `release` is called. */
async function startHeld(rc = "") {
  const node = `#!/bin/sh\nuntil [ -e "$HOME/go" ]; do sleep 0.05; done\nexec '${process.execPath}' "$@"\n`;
  const bash = await startKeyline({
    files: { node },
    rc: `KEYLINE_NODE=~/node; echo motd; ${rc}`,
    wait: false,
  });
  return { bash, release: () => writeFileSync(join(bash.home, "go"), "") };
}

test("what follows a line that was typed before the helper is up reaches the command", async () => {
  const { bash, release } = await startHeld();
  await bash.waitFor(() => bash.beforeCursor() === "$ ");
  bash.send("read x; echo got $x\r");
  release();
  bash.send("more\n");
  await bash.waitFor(/got more\n\$/);
  expect(bash.lines()[0]).toBe("motd");
  expect(bash.lines().at(-2)).toBe("got more");
});

test("a line typed before the helper is up shows once", async () => {
  const { bash, release } = await startHeld();
  await bash.waitFor(() => bash.beforeCursor() === "$ ");
  bash.send("echo one\r");
  release();
  await bash.waitFor(/^one\n\$/m);
  expect(bash.lines()).toEqual(["motd", "$ echo one", "one", "$"]);
});

test("a line typed while the rc file runs costs no row of its output", async () => {
  const { bash, release } = await startHeld("until read -t 0; do sleep 0.05; done; echo last");
  await bash.waitFor("motd");
  bash.send("echo one\r");
  await bash.waitFor("last");
  release();
  await bash.waitFor(/^one\n\$/m);
  expect(bash.lines()).toEqual(["motd", "echo one", "last", "$ echo one", "one", "$"]);
});

test("Ctrl-D typed before the helper is up ends the shell", async () => {
  const { bash, release } = await startHeld();
  await bash.waitFor(() => bash.beforeCursor() === "$ ");
  bash.send("\x04");
  release();
  expect((await bash.waitForExit()).code).toBe(0);
});

test("keys after a paste and Enter reach the command, wherever the paste's end falls", async () => {
  const bash = await startKeyline();
  for (let length = 0; length < 7; length++) {
    bash.send(`\x1b[200~read x; echo "<$x>" #${"p".repeat(600 + length)}\x1b[201~\rafter ${length}\n`);
    await bash.waitFor(`<after ${length}>`);
    await bash.waitForPrompt();
  }
  expect(await bash.run("history | grep -c after")).toBe("1");
});

test.for([
  ["wraps", 90, "echo one"],
  ["wraps, and a line", 90, "echo one\r"],
  ["fills its row", 78, "echo one"],
])("keys typed before the helper is up leave one copy of a prompt that %s", async ([, length, keys]) => {
  const { bash, release } = await startHeld(`PS1='${"p".repeat(length)}$ '`);
  await bash.waitFor("p$");
  bash.send(keys);
  release();
  if (!keys.endsWith("\r")) bash.send("\r");
  await bash.waitFor(/^one$/m);
  const before = bash.lines().slice(0, bash.lines().indexOf("one"));
  expect(before.join("").replace("$ ", "$")).toBe(`motd${"p".repeat(length)}$echo one`);
});
