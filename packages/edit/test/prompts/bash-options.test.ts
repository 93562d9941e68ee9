import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

const ANY = /^.*\$ $/;

test("by default only a missing newline is marked", async () => {
  const sh = await startKeyline();
  expect(await sh.run("printf abc; false")).toBe("abc[EOF]");
  expect(await sh.run("bleopt prompt_eol_mark=⏎; printf abc")).toBe("abc⏎");
  expect(await sh.run("bleopt prompt_eol_mark=; printf abc")).toBe("abc");
});

test("a failed command is marked once, after its output", async () => {
  const sh = await startKeyline({ blerc: String.raw`bleopt exec_errexit_mark=$'\e[91m[error %d]\e[m'` });
  expect(await sh.run("printf abc; (exit 3)")).toBe("abc[EOF]\n[error 3]");
  expect(sh.styleAt(2, 0).fg).toBe(9);
  expect(await sh.run("# nothing runs")).toBe("");
  expect(await sh.run("echo $?")).toBe("3");
});

test("edit_marker_error styles the status mark unless that is set", async () => {
  const sh = await startKeyline({ blerc: "bleopt edit_marker_error='<%s>'" });
  expect(await sh.run("false")).toBe("<exit 1>");
  expect(await sh.run("bleopt exec_errexit_mark=; false")).toBe("");
});

test("the elapsed mark follows its condition", async () => {
  const sh = await startKeyline({ blerc: "bleopt exec_elapsed_enabled='real>=20 && usr>=0'" });
  expect(await sh.run("sleep 0.05")).toMatch(/^\[elapsed [\d.]+m?s \(CPU \d+\.\d%\)\]$/);
  expect(await sh.run("bleopt exec_elapsed_mark='%s|%s %%'")).toMatch(/^([\d.]+m?s\|\d+\.\d %)?$/);
  expect(await sh.run("bleopt exec_elapsed_enabled='real>10**9'; sleep 0.05")).toBe("");
  expect(await sh.run("bleopt exec_elapsed_enabled='real>'")).toContain("takes an arithmetic expression");
});

test.each([["exit\r"], ["\x04"]])("%j prints the exit mark and runs the user's trap", async (keys) => {
  const sh = await startKeyline({
    blerc: "bleopt exec_exit_mark=[bye]",
    rcAfter: "trap 'echo trapped' EXIT",
  });
  await sh.run("true");
  await sh.send(keys);
  await sh.waitFor("[bye]\ntrapped");
});

test("the right prompt and the title are expanded at each prompt, the final prompt at Enter", async () => {
  const blerc = String.raw`bleopt prompt_rps1='$? \W' prompt_xterm_title='\W' prompt_ps1_final='$((++n))> '`;
  const sh = await startKeyline({ blerc, columns: 30 });
  await sh.send("cd /usr; false\r");
  await sh.waitFor("1 usr");
  expect(sh.lines().slice(0, 2)).toEqual([
    "1> cd /usr; false          0 ~",
    "$                        1 usr",
  ]);
  await sh.waitFor(() => sh.output().includes("\x1b]0;usr\x07"));
});

test("the status line leaves nothing in the output", async () => {
  const sh = await startKeyline({ blerc: "bleopt prompt_status_line=STATUS", rows: 5 });
  await sh.send("seq 6\r");
  await sh.waitFor("6\n$\nSTATUS");
  expect(
    sh
      .transcript()
      .join()
      .match(/STATUS/g),
  ).toHaveLength(1);
});

test("prompt-elapsed gives the last command's cost", async () => {
  const blerc = String.raw`ble-import contrib/prompt-elapsed; PS1='<\q{contrib/elapsed} \q{contrib/elapsed-cpu}>$ '`;
  const sh = await startKeyline({ blerc, prompt: ANY });
  expect(sh.line()).toBe("< >$");
  await sh.run("sleep 0.01");
  expect(sh.line()).toMatch(/^<[\d.]+m?sec \d+\.\d%>\$$/);
});

test("segments follow the Vim mode", async () => {
  const blerc = String.raw`set -o vi; ble-import contrib/prompt-vim-mode
    ble/prompt/backslash:mine() { local mode; ble/keymap:vi/script/get-mode; ble/prompt/print "$mode"; }
    PS1='\q{contrib/vim-mode}\q{mine}$ '`;
  const sh = await startKeyline({ blerc, prompt: ANY });
  await sh.waitFor("(ins)i$");
  await sh.type("ab");
  await sh.keys("ESC");
  await sh.waitFor("(cmd)n$ ab");
  await sh.type("v");
  await sh.waitFor("(vis)x$ ab");
});

test("the Vim mode's row is a prompt string", async () => {
  const blerc = String.raw`set -o vi; bleopt prompt_vi_mode_indicator='\W \g{bold}\q{keymap:vi/mode-indicator}'`;
  const sh = await startKeyline({ blerc });
  await sh.waitFor("~ -- INSERT --");
  await sh.send("ab\x1bv");
  await sh.waitFor("~ -- VISUAL --");
});

test("the Vim mode is shown when a key turns it on", async () => {
  const sh = await startKeyline({ blerc: "ble-bind -f C-t vi-editing-mode" });
  await sh.keys("C-t");
  await sh.waitFor("-- INSERT --");
});

test("history_limit_length keeps only a long line out of the history", async () => {
  const sh = await startKeyline({ blerc: "bleopt history_limit_length=9" });
  expect(await sh.run("echo rather long")).toBe("rather long");
  await sh.run(": short");
  expect((await sh.run("history")).replace(/^ *\d+ +/gm, "")).toBe(": short\nhistory");
});

test("the integration can be turned off", async () => {
  const sh = await startKeyline({ blerc: "bleopt term_prompt_marks= term_report_directory=" });
  await sh.run("true");
  expect(sh.output()).not.toContain("\x1b]");
});

test.each([
  ["plain", ""],
  ["with histappend", "shopt -s histappend"],
  ["with timestamps and history -a", "HISTTIMEFORMAT='%s '; PROMPT_COMMAND='history -a'"],
])("two shells share each command once: %s", async (_, rc) => {
  const blerc = "bleopt history_share=1";
  const a = await startKeyline({ blerc, rc: `HISTFILE=~/shared; ${rc}` });
  const b = await startKeyline({ blerc, rc: `HISTFILE=${a.home}/shared; ${rc}` });
  const commands = [": a1", ": b1", ": b2 é", ": a2", ": b3", ": b4", ": b5", ": b6", ": b7", ": a3"];
  for (const command of commands) await (command[2] === "a" ? a : b).run(command);
  await b.keys("up");
  await b.waitFor(() => b.line() === "$ : a3");
  await b.keys("C-e C-u");
  for (const sh of [a, b]) {
    const listed = (await sh.run("HISTTIMEFORMAT= history")).match(/: [ab]\d.*/g);
    expect(listed).toEqual(commands);
    await sh.send("exit\r");
    await sh.waitForExit();
  }
  expect(readFileSync(`${a.home}/shared`, "utf8").match(/^: .*/gm)).toEqual(commands);
});
