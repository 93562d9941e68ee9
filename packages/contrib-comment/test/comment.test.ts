import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEditor } from "@keyline/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ends, pids, watched } from "../../../test/kit/faults.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { commentPlugin } from "../src/plugin.ts";
import { commandIn, commentIn } from "../src/text.ts";

async function start(program, buffer = "# largest files|", options = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-comment-")));
  const editor = await startEditor({
    plugins: [commentPlugin],
    options: { comment_to_command_program: program, ...options },
    facts: { directory },
    buffer,
  });
  onTestFinished(() => {
    editor.close();
    fs.rmSync(directory, { recursive: true });
  });
  return Object.assign(editor, { pathOf: (name) => join(directory, name) });
}

test.each([
  ["# a b", "a b"],
  ["  ##a # b ", "a # b"],
  ["# a\n\n # b", "a\n\nb"],
  ["ls # a", undefined],
  ["# a\nls", undefined],
  ["# ", undefined],
  ["", undefined],
])("the comment in %j is %j", (line, comment) => expect(commentIn(line)).toBe(comment));

test.each([
  ["ls -S\n", "ls -S"],
  ["\x1b[1m$ ls\x1b[0m\r\npwd\r\n", "ls\npwd"],
  ["Try:\n```bash\nls\n```\nor\n```\ndu\n```\n", "ls"],
  ["`ls -S`\n", "ls -S"],
  ["echo `date` `id`", "echo `date` `id`"],
  ["```\n```", ""],
  ["rm x\rls", undefined],
  ["ls\0", undefined],
  ["ls \u202egol", undefined],
])("the command in %j is %j", (output, command) => expect(commandIn(output)).toBe(command));

describe("C-x #", () => {
  test("gives the program the comment as text, and marks the answer until it is changed", async () => {
    const comment = `-n $(touch ran) \`touch ran\` 'a" 日本`;
    const editor = await start("cat >asked; echo ls -S", `# ${comment}|`);
    await editor.keys("C-x #");
    expect(editor.buffer).toBe("ls -S|");
    expect(fs.readdirSync(editor.pathOf(""))).toEqual(["asked"]);
    expect(fs.readFileSync(editor.pathOf("asked"), "utf8")).toBe(`${comment}\n`);
    await editor.type(" x");
    expect([2, 6, 8].map((column) => editor.styleAt(0, column).underline)).toEqual([true, true, false]);
    await editor.keys("DEL DEL DEL l");
    expect(editor.styleAt(0, 2).underline).toBe(false);
    await editor.keys("RET");
    expect(editor.accepted).toEqual(["ls -l"]);
  });

  test("is one step of undo", async () => {
    const editor = await start("echo files", "|");
    await editor.type("# largest files\x18#\x1f");
    expect(editor.buffer).toBe("# largest files|");
    expect(editor.styleAt(0, 13).underline).toBe(false);
  });

  test.each([
    ["\r\r\r", "ls|", []],
    ["\n\x0fn", "ls|", []],
    ["\r -l\rn", "ls -l|", []],
    ["\r\ry", "|", ["ls"]],
    ["\ryls\r", "|", ["ls", "ls"]],
  ])("followed by %j leaves %j and runs %j, at any speed", async (keys, buffer, accepted) => {
    for (const parts of [[`\x18#${keys}`], ["\x18#", ...keys]]) {
      const editor = await start("sleep 0.05; echo ls");
      for (const part of parts) await editor.type(part);
      expect([editor.buffer, editor.accepted]).toEqual([buffer, accepted]);
    }
  });

  test("leaves the question out when that is turned off", async () => {
    const editor = await start("echo ls", "# list|", { comment_to_command_confirm: "" });
    await editor.keys("C-x #");
    expect(editor.accepted).toEqual([]);
    await editor.keys("RET");
    expect(editor.accepted).toEqual(["ls"]);
  });

  test.each([
    ["", "# a|", "Name a program first"],
    ["echo ls", "ls # a|", "Write a comment first"],
    ["no-such-program", "# a|", /status 127.*no-such-program/],
    ["echo ls; echo busy >&2; echo no key >&2; exit 3", "# a|", "status 3. no key"],
    ["true", "# a|", "no answer"],
    ["yes", "# a|", "more than 65536 bytes"],
    ["printf 'a\\bb'", "# a|", "control characters"],
  ])("with the program %j keeps %j, and says why", async (program, buffer, message) => {
    const editor = await start(program, buffer);
    await editor.keys("C-x #");
    expect(editor.text()).toMatch(message);
    expect([editor.buffer, editor.accepted]).toEqual([buffer, []]);
  });
});

test("in Bash it is off until imported; C-g ends the program, and the mark outlasts a rest", async () => {
  const bash = await startKeyline({
    rc: watched.rc,
    files: {
      ...watched.files,
      suggest: `#!/bin/sh\nread -r words\n[ "$words" = slow ] && echo $$ >pid && exec sleep 100\necho "echo \\$((6 * 7)) $MINE"`,
    },
  });
  expect(await bash.run("bleopt comment_to_command_confirm")).toContain("unknown option");
  await bash.run("ble-import integration/comment-to-command; export MINE=mine");
  await bash.run("clear; bleopt comment_to_command_program='~/suggest'");
  bash.send("# slow\x18#");
  const pid = await vi.waitUntil(
    () => fs.existsSync(join(bash.home, "pid")) && Number(fs.readFileSync(join(bash.home, "pid"), "utf8")),
    { timeout: 30_000 },
  );
  bash.keys("C-g");
  await ends(pid);
  bash.keys("RET");
  await bash.waitFor(/^\$ # slow\n\$$/m);
  await bash.run("clear; bleopt helper_idle_timeout=1");
  bash.send("# sum\x18#\x05");
  await bash.waitFor("$ echo $((6 * 7)) mine");
  await ends(pids(bash).at(-1));
  bash.keys("RET");
  await bash.waitFor("(y/n)");
  expect(bash.styleAt(bash.cursor().row, 2).underline).toBe(true);
  bash.type("y");
  await bash.waitFor(/^42 mine$/m);
});
