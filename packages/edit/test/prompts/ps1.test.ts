import { existsSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

const ANY = /^.*\$ $/;

test("the shell's own escapes come out as in plain Bash, also beside \\g and \\q", async () => {
  const escapes = String.raw`\W \! \# \j \\\\q $? ${"${PIPESTATUS[*]}"} $(echo "a b") \101`;
  const screens = [];
  for (const [start, extra] of [
    [startBash, ""],
    [startKeyline, ""],
    [startKeyline, String.raw`\g{none}\q{nothing}`],
  ]) {
    const rc = `ble/prompt/backslash:nothing() { :; }; PS1='${extra}${escapes} $ '`;
    const sh = await start({ rc, prompt: ANY });
    await sh.run("true | (exit 3)");
    screens.push(sh.text());
  }
  expect(screens[0]).toContain("3 0 3 a b A");
  expect(screens.slice(1)).toEqual([screens[0], screens[0]]);
});

test("PS1 and its segments run once for each prompt", async () => {
  const rc = String.raw`ble/prompt/backslash:count() { ble/prompt/print "s$((++s))"; }
    PS1='p$((++p)) \q{count} \g{fg=red}r\g{none} $ '`;
  const sh = await startKeyline({ rc, prompt: ANY });
  await sh.run("echo typed");
  expect(sh.lines().slice(0, 3)).toEqual(["p1 s1 r $ echo typed", "typed", "p2 s2 r $"]);
  expect([sh.styleAt(2, 6).fg, sh.styleAt(2, 8).fg]).toEqual([9, "default"]);
});

test.runIf(bashVersion >= 501)(
  "sequences work at the first prompt when a hook was added after ours",
  async () => {
    const rcAfter = String.raw`PROMPT_COMMAND+=('PS1="\q{point} $ "')`;
    const sh = await startKeyline({ rcAfter, prompt: ANY });
    await sh.type("abc");
    await sh.waitFor("3 $ abc");
  },
);

test("a directory's name stays text, in PS1 and in a segment", async () => {
  const rc = String.raw`ble/prompt/backslash:dir() { ble/prompt/print "${"${PWD##*/}"}"; }
    ble/prompt/backslash:bad() { : >~/ran; }
    mkdir $'\\q{bad}$(>ran)\e]0;x\a' && cd ./*bad*
    PS1='\q{dir}|$(printf %.14s "${"${PWD##*/}"}") $ '`;
  const sh = await startKeyline({ rc, prompt: ANY });
  expect(sh.line()).toBe("\\q{bad}$(>ran)^[]0;x^G|\\q{bad}$(>ran) $");
  expect(await sh.run("find ~ -name ran")).toBe("");
});

test("a segment gets its arguments and the status, and may use prompt strings and other segments", async () => {
  const rc = String.raw`
    ble/prompt/backslash:my/outer() { ble/prompt/print "$?$2$1"; ble/prompt/process-prompt-string '<\W\q{inner}>'; }
    ble/prompt/backslash:inner() { ble/prompt/print $'\e[1m!\e[m'; }
    ble/prompt/backslash:loop() { ble/prompt/process-prompt-string '\q{loop}'; }
    PS1='\q{my/outer a b} \q{missing} \g{fg=nocolour} \q{loop} $ '`;
  const sh = await startKeyline({ rc, prompt: ANY });
  await sh.run("(exit 7)");
  expect(sh.line()).toBe("7ba<~!> \\q{missing}  \\q{loop} $");
  expect(sh.styleAt(1, 5).bold).toBe(true);
});

test("a segment that adds the line to its hash follows the line", async () => {
  const rc = String.raw`ble/prompt/backslash:size() {
      ble/prompt/unit/add-hash '$_ble_edit_str'; ble/prompt/print "${"${#_ble_edit_str}"}"
    }; PS1='\q{size} $ '`;
  const sh = await startKeyline({ rc, prompt: ANY });
  await sh.type("echo");
  await sh.waitFor("4 $ echo");
});

test.each([
  ["a function", `f() { read -e -p 'name? ' -i pre x; echo "<$x>"; }; f`],
  ["a script", `bash -c 'read -e -p "name? " -i pre x; echo "<$x>"'`],
])("read -e edits a line in %s", async (_, command) => {
  const sh = await startKeyline();
  await sh.type(`${command}\r`);
  await sh.waitFor(/^name\? pre/m);
  await sh.send("fix\x01a\r");
  await sh.waitFor("<aprefix>");
  await sh.waitForPrompt();
  expect(await sh.run("echo ok")).toBe("ok");
});

test.each([[": ${x:?unset}"], [": ${a[1/0]}"]])(
  "a segment that fails with %s leaves a usable shell",
  async (code) => {
    const sh = await startKeyline({ prompt: ANY });
    await sh.send(`a=(1); ble/prompt/backslash:f() { ${code}; }; PS1='\\q{f}> '\r`);
    await sh.waitFor(() => sh.cursor().row > 0 && sh.line().endsWith(">"));
    await sh.send("echo $((6 * 7))\r");
    await sh.waitFor(/^42$/m);
  },
);

test("Ctrl-C stops a segment that hangs", async () => {
  const sh = await startKeyline({ rc: "ble/prompt/backslash:f() { sh -c ': >~/hanging; exec sleep 600'; }" });
  await sh.send("PS1='\\q{f}> '\r");
  await vi.waitUntil(() => existsSync(`${sh.home}/hanging`) && !/-isig/.test(sh.stty()), { timeout: 30_000 });
  await sh.send("\x03");
  await sh.waitFor(() => sh.line() === "\\q{f}>");
  await sh.send("PS1='$ '; [[ -o monitor ]] && echo $((6 * 7))\r");
  await sh.waitFor(/^42$/m);
});

test("keys typed while a segment runs a program are kept", async () => {
  const rc = `mkfifo ~/gate; PS1='\\q{f}$ '
    ble/prompt/backslash:f() {
      ble/prompt/unit/add-hash '$_ble_edit_str'
      [[ $_ble_edit_str != e ]] || sh -c ': >~/waiting; cat ~/gate'
    }`;
  const sh = await startKeyline({ rc });
  await sh.send("e");
  await vi.waitUntil(() => existsSync(`${sh.home}/waiting`), { timeout: 30_000 });
  await sh.send("cho $-");
  await sh.waitFor("$ echo $-");
  writeFileSync(`${sh.home}/gate`, "");
  await sh.send("\r");
  await sh.waitFor(/^\w*m\w*$/m);
});
