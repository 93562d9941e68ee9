// Corners of Bash's manual, in which the screen must be that of plain Bash.
import { expect, test } from "vitest";
import { asleep } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

/** Has `use` work in both shells, and compares what it returns. */
async function compare(use) {
  const [plain, ours] = await Promise.all([startBash, startKeyline].map(async (start) => use(await start())));
  expect(ours).toEqual(plain);
}

test.for([
  [
    "a RETURN trap that a function left",
    ["f() { trap 'n+=x' RETURN; }; f", "echo $n", ". /dev/null; echo $n"],
  ],
  ["other history characters", ["histchars='@%#'", "echo @nope", "%nope%b"]],
  ["an exported hook that ends in a backslash", ["export PROMPT_COMMAND=': \\'", "echo a", "echo b"]],
])("%s", ([, lines]) =>
  compare(async (bash) => {
    const shown = [];
    for (const line of lines) shown.push(await bash.run(line));
    return shown;
  }),
);

test("Ctrl-C keeps $_", () =>
  compare(async (bash) => {
    await bash.run("echo kept");
    bash.send("dropped");
    await bash.waitFor("dropped");
    await asleep(bash);
    bash.send("\x03");
    await bash.waitFor(() => bash.beforeCursor() === "$ ");
    return bash.run("echo $_");
  }));

test("in POSIX mode, ! in the prompt is the history number", () =>
  compare(async (bash) => {
    bash.send("set -o posix; PS1='<! !! \\!> '\r");
    await bash.waitFor(() => /^<\d+ ! \d+> $/.test(bash.beforeCursor()));
    return bash.beforeCursor();
  }));

test("a closed standard error does not end the shell", async () => {
  const bash = await startKeyline();
  bash.send("exec 2>&-\recho one$((1))\rexec 2>&1\r");
  await bash.waitFor("one1");
  await bash.waitForPrompt();
  expect(await bash.run("echo two")).toBe("two");
});

test("a read-only size does not cost the line that was edited during a resize", async () => {
  const bash = await startKeyline({ rc: "shopt -u checkwinsize" });
  await bash.run("readonly COLUMNS");
  bash.resize(60);
  bash.send("echo one$((1))\r");
  await bash.waitFor("one1");
  expect(bash.text()).not.toContain("keyline");
});
