// The commands that need a shell, typed into plain Bash and into keyline.
import { expect, test } from "vitest";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

const rc = `alias ll='ls -l'; v='x  y'; show() { echo "[$READLINE_LINE] $READLINE_POINT"; READLINE_LINE=; }
bind -x '"\\C-xz": show'; bind '"\\C-xa": history-and-alias-expand-line'
bind -x '"\\C-xp": READLINE_POINT=$READLINE_LINE READLINE_LINE=changed'`;

test("expansions and bind -x give what Bash gives", async () => {
  const options = { rc, files: { ".bash_history": "echo one two\n", "folder/notes": "" } };
  const shells = await Promise.all([startBash(options), startKeyline(options)]);
  const typed = [
    "ll $v \"$v\" '$v' *  {a,b} | wc # c\x1b\x05",
    "echo $(echo a) `echo b` $((1+2)) ${none:-d} a\\ b;x\x1b\x05",
    "echo !! !$ !e:1\x1b^",
    "^one^1\x1b^",
    "ll !$ x\x01\x18a",
    "ls ~root/a\x1b&",
    ...["0x7fffffff", "-1", "99", "3", ""].map((point) => `${point}\x18p`),
  ];
  for (const keys of typed) {
    const shown = shells.map(async (shell) => {
      shell.clearOutput();
      shell.send(`${keys}\x18z`);
      await shell.waitFor(() => /\] \d+\r\n.*\$ /s.test(shell.output()));
      return /\[[^[\r]*\] \d+(?=\r)/.exec(shell.output())?.[0];
    });
    const [expected, actual] = await Promise.all(shown);
    expect(expected).toBeDefined();
    expect(actual, keys).toBe(expected);
  }
  expect(await shells[1].run("history")).toMatch(/1 +echo one two\n +2 +history/);
});

test("a failing expansion keeps the line", async () => {
  const shell = await startKeyline();
  shell.send("echo ${none?} !nothing\x1b^");
  await shell.waitFor(/!nothing.*(failed|not found)/);
  shell.send("\x17\x1b\x05");
  await shell.waitFor("cannot be expanded");
  expect(shell.line().trimEnd()).toBe("$ echo ${none?}");
});

test("C-x C-e runs what the editor saved, and nothing when it fails", async () => {
  const files = { edit: '#!/bin/sh\ngrep -q fail "$1" && exit 3\necho "x=\\$((6 * 7))" >"$1"\n' };
  const shell = await startKeyline({ files, rc: "EDITOR=~/edit" });
  shell.send("echo fail\x18\x05");
  await shell.waitFor("ended with status 3");
  shell.send("\x15old\x18\x05echo got $x\r");
  await shell.waitFor("got 42");
});

test("F1 shows help, C-x s mends a path, and C-z resumes a job", async () => {
  const shell = await startKeyline({ rc: "PAGER='head -n 1'", files: { "folder/notes": "" } });
  shell.send("true; pwd -P\x1bOP");
  await shell.waitFor(/pwd: pwd \[-LP\]\s*\$ true; pwd -P/);
  shell.send("\x15ls fodler/nots\x18s");
  await shell.waitFor("$ ls folder/notes");
  shell.send("\x15");
  await shell.waitFor(() => shell.line().trim() === "$");
  await shell.run("sh -c 'kill -STOP $$; echo resumed$((1 + 1))'");
  shell.send("\x1a");
  await shell.waitFor("resumed2");
  expect(await shell.run("echo fine")).toBe("fine");
});
