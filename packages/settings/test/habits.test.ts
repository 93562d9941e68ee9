import fs from "node:fs";
import { loadVim } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";

const history = [
  "git log a.txt",
  "make Test",
  "git push >out",
  "echo 'one two' b.txt",
  "git push >out",
  "ls",
];

async function start(preset, buffer) {
  const options = { edit_preset: preset, history_share: "", complete_auto_complete: "" };
  const t = await startEditor({ plugins, history, buffer, options, variables: { PATH: "/nowhere" } });
  onTestFinished(() => t.close());
  await t.command("ble-sabbrev", "g=git", "--set-cursor", "gm=git commit -m '%'");
  return t;
}

describe("the fish preset", () => {
  test.each([
    ["|", "up up", "git push >out|"],
    ["g|it", "up up", "git log a.txt|"],
    ["git|", "up up down", "git push >out|"],
    ["g|it", "up up down down", "g|it"],
    ["git|", "up C-g", "git|"],
    ["test|", "up", "make Test|"],
    ["TEST|", "up", "TEST|"],
    ["a\nls|", "up", "a|\nls"],
    ["|", "C-r m k RET", "make Test|"],
    ["cat |", "M-up M-up M-up", "cat push|"],
    ["cat t|x x", "M-up M-up", "cat a.txt| x"],
    ["cat t|x x", "M-up M-up M-down M-down", "cat t|x x"],
    ["cat one|", "M-.", "cat 'one two'|"],
    ["m|ake", "M-s", "sudo m|ake"],
    [" doas m|ake", "M-s", " m|ake"],
    ["sudoedit|", "M-s M-s", "sudoedit|"],
    ["|", "M-s", "sudo ls|"],
    ["a| b; c", "M-p", "a| b |& less; c"],
    ["a && b; |", "M-p M-p", "a && b; |"],
    ["a\nb|", "M-#", "#a\n#b|"],
    ["#a|", "M-#", "a|"],
    ["scp me@host:/a/b/|", "C-w C-w", "scp me@host:/|"],
    ["scp me@host:/a|", "C-w C-w C-y", "scp me@host:/a|"],
    ["a b|", "M-left", "a |b"],
    ["|", "a C-z M-/", "a|"],
    ["g|", ";", "git;|"],
    ["g|", "C-@", "g |"],
    ["gm|", "SP x", "git commit -m 'x|'"],
    ["gm|", "RET x", "git commit -m 'x|'"],
  ])("%j, then %s, gives %j", async (before, keys, after) => {
    const t = await start("fish", before);
    await t.keys(keys);
    expect([t.buffer, t.accepted]).toEqual([after, []]);
  });

  test("Enter runs an abbreviation expanded, and the match of a search", async () => {
    const t = await start("fish");
    await t.keys("g RET l o g up RET");
    await t.waitFor(() => t.accepted.length === 2);
    expect(t.accepted).toEqual(["git", "git log a.txt"]);
  });

  test.each([
    ["|", "$ ls", "ls|"],
    ["|", "  $ cat <<E\r$ x\rE\r$ ls", "cat <<E\n$ x\nE\nls|"],
    ["|", "$HOME/x $ y", "$HOME/x $ y|"],
    ["echo |", "$ 5", "echo $ 5|"],
    ["echo '|", "it's", "echo 'it'\\''s|"],
  ])("in %j, a paste of %j gives %j", async (before, pasted, after) => {
    const t = await start("fish", before);
    await t.paste(pasted);
    await t.waitFor(() => t.buffer !== before);
    expect(t.buffer).toBe(after);
  });

  test("walks the directories, lists one, and edits the line in a real shell", async () => {
    const sh = await startKeyline({
      blerc: "bleopt edit_preset=fish",
      rc: `PROMPT_COMMAND='here=\${PWD##*/}'; EDITOR='sed -i s/old/new/'`,
      rcAfter: `PS1='$here$ '`,
      prompt: /^.*\$ ?$/,
      files: { "a/inside-a": "", "b/x": "", "c/x": "" },
    });
    for (const line of ["cd a", "cd ../b", "cd ../c", "rm -r ../b"]) await sh.run(line);
    sh.keys("M-left");
    await sh.waitFor("No such file");
    sh.keys("M-left M-l");
    await sh.waitFor(() => sh.text().includes("inside-a") && sh.line().trimEnd() === "a$");
    sh.keys("M-right");
    sh.send("echo old\x1be");
    await sh.waitFor(() => sh.line() === "c$ echo new");
  });
});

test("push-line parks lines, and gives them back last first", async () => {
  const t = await start("", "fir|st");
  await t.keys("M-q up M-q x RET");
  expect(t.buffer).toBe("ls|");
  await t.keys("C-c");
  expect([t.buffer, t.accepted]).toEqual(["fir|st", ["x"]]);
  await t.keys("RET");
  expect(t.buffer).toBe("|");
});

test("in Vim's Insert mode, the fish preset leaves Escape and a letter two keys", async () => {
  const t = await start("fish");
  await loadVim(t.editor);
  await t.editor.call("vi-editing-mode");
  await t.type("ab\x1bsc\x18s");
  await t.waitFor(() => t.buffer === "sudo ac|");
});

test("the readline preset's Vi keys give the lines that Bash's give", async () => {
  const cases = [
    ...[
      "cat\x1b_X",
      "cat\x1b2_X",
      "cat\x1b9_iX",
      "cat\x1b2_\x1biX",
      "cat x\x1bb_X",
      "ls ~/a\x1b&X",
      "a b c\x1bbbYP",
      "a b c\x1bb\x0bAX",
      "a b c\x1bb\x15iX",
    ],
    ...[
      "a b.cde\x1b\x17iX",
      "a b.c\x17X",
      "abc\x1bh\x14iX",
      "a b\x17\x1b\x19iX",
      "x\x1b--iX",
      "x\x1b--+iX",
      "\x1bGiX",
      "\x1b2GiX",
    ],
    ...[
      "\x1b/git\riX",
      "\x1b/git\rnniX",
      "\x1b/git\rnnNiX",
      "\x1b/^e\riX",
      "\x1b/l*txt\riX",
      "\x1b\x12make\niX",
      "cat al\x1b*X",
    ],
  ];
  const lines = [];
  for (const open of [startBash, startKeyline]) {
    const sh = await open({
      blerc: "bleopt edit_preset=readline complete_auto_complete=",
      files: { ".bash_history": `${history.join("\n")} -l x\n`, alpha: "" },
      rc: `HISTFILE=~/.bash_history HISTIGNORE='*'; set -o vi; bind 'set revert-all-at-newline on'
        keep() { printf '%s\\n' "\${READLINE_LINE//$HOME/HOME}" >>~/lines; READLINE_LINE=; }; bind -x '"\\C-o": keep'; bind -m vi-command -x '"\\C-o": keep'`,
    });
    const kept = () =>
      (fs.existsSync(`${sh.home}/lines`) ? fs.readFileSync(`${sh.home}/lines`, "utf8") : "")
        .split("\n")
        .slice(0, -1);
    for (const [n, keys] of cases.entries()) {
      sh.send(`${keys}\x0f\recho done $((${n}))\r`);
      await sh.waitFor(new RegExp(`^done ${n}$`, "m"));
      await sh.waitForPrompt();
    }
    lines.push(kept().map((line, n) => `${JSON.stringify(cases[n])} ${line}`));
  }
  expect(lines[0]).toHaveLength(cases.length);
  expect(lines[1]).toEqual(lines[0]);
});
