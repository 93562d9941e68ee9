// The state of the terminal and its driver, as the user or an earlier program has left it.
import { describe, expect, test } from "vitest";
import { asleep, bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";
import { waitForLine } from "../../../../test/kit/tools.ts";

describe.each([
  ["Readline", startBash],
  ["keyline", startKeyline],
])("%s", (_, start) => {
  const typeLine = async (shell, text) => {
    shell.send(text);
    await waitForLine(shell, text);
    await asleep(shell);
  };

  test.each([
    ["in .bashrc", "stty intr ^X", ":", "\x18", "^X"],
    ["at the prompt", "", "stty intr ^X", "\x18", "^X"],
    ["by a function", "f() { stty intr ^K; }", "f", "\x0b", "^K"],
    ["to Delete", "stty erase ^H intr '^?'", ":", "\x7f", "^?"],
  ])("the interrupt key is changed %s", async (_, rc, command, key, mark) => {
    const shell = await start({ rc });
    await shell.run(command);
    await typeLine(shell, "echo lost");
    shell.send(key);
    await shell.waitFor(`echo lost${mark}\n`);
    expect(await shell.run("echo $? \x03kept")).toBe("130 kept");
    await shell.run("stty intr ^C");
    await typeLine(shell, "echo again");
    shell.send("\x03");
    await shell.waitFor("echo again^C\n");
  });

  test("Ctrl-C can be bound once another key interrupts", async () => {
    const shell = await start({ rc: "stty intr ^X", inputrc: String.raw`"\C-c": "bound"` });
    await typeLine(shell, "echo lost");
    shell.send("\x18");
    await shell.waitFor("echo lost^X\n");
    expect(await shell.run("echo \x03")).toBe("bound");
  });

  test("the key of stty eof ends the shell, and C-d only deletes", async () => {
    const shell = await start({ rc: "stty eof ^B" });
    expect(await shell.run("\x04echo ab\x02\x04")).toBe("a");
    shell.send("\x02");
    expect(await shell.waitForExit()).toMatchObject({ code: 0 });
  });

  test.each([
    ["on", true],
    ["off", false],
  ])("enable-keypad %s", async (value, on) => {
    const shell = await start({ inputrc: `set enable-keypad ${value}` });
    const { xterm } = shell;
    await shell.waitFor(
      () => xterm.modes.applicationKeypadMode === on && xterm.modes.applicationCursorKeysMode === on,
    );
    shell.send("cho waiting\x1bOHe\x1bOF; read\r");
    await shell.waitFor(/^waiting$/m);
    expect([xterm.modes.applicationKeypadMode, xterm.modes.applicationCursorKeysMode]).toEqual([
      false,
      false,
    ]);
  });

  // An old Readline mends this only when it has to wait for a key.
  test.runIf(process.platform === "linux" && (start === startKeyline || bashVersion >= 501))(
    "standard input blocks again after a command has made it non-blocking",
    async () => {
      const shell = await start();
      const flags = "sed -n 's/^flags:\\s*//p' /proc/self/fdinfo/0";
      const usual = await shell.run(flags);
      for (let round = 0; round < 2; round++) {
        expect(await shell.run(`dd iflag=nonblock count=0 2>/dev/null; ${flags}`)).not.toBe(usual);
        expect(await shell.run(flags)).toBe(usual);
      }
    },
  );
});

test("the prompt shows a cursor that a command has hidden, and ends its mouse reports", async () => {
  const shell = await startKeyline();
  await shell.run(String.raw`printf '\e[?25l\e[?1003h'`);
  expect(
    shell
      .output()
      .match(/\x1b\[\?25[hl]/g)
      .at(-1),
  ).toBe("\x1b[?25h");
  expect(shell.xterm.modes.mouseTrackingMode).toBe("none");
});

test.each([
  ["plain Bash", "((SHLVL > 1)) || ble-detach"],
  ["keyline", ""],
])("a nested shell that is hung up pops its kitty flags, under %s", async (_, rcAfter) => {
  const shell = await startKeyline({ env: { TERM: "xterm-kitty" }, rc: "PS1='$SHLVL$ '", rcAfter });
  shell.send("bash\r");
  await shell.waitFor(/^2\$/m);
  shell.send("echo pid $$\r");
  const announced = /^pid ([1-9]\d*)\n2\$/m;
  await shell.waitFor(announced);
  process.kill(Number(announced.exec(shell.text())[1]), "SIGHUP");
  await shell.waitFor(/Hangup\n1\$/);
  shell.send("echo $? waiting; read\r");
  await shell.waitFor(/^129 waiting$/m);
  const count = (sequence) => shell.output().split(sequence).length - 1;
  await shell.waitFor(() => count("\x1b[>5u") >= 2 && count("\x1b[>5u") === count("\x1b[<u"));
});

test("a terminal that the system has no description of gets no empty rows", async () => {
  const shell = await startKeyline({ env: { TERM: "unheard-of" } });
  shell.send("echo one\r");
  await shell.waitFor(/^one\n+\$/m);
  expect(shell.text().trimEnd()).toBe("$ echo one\none\n$");
});

test("the draft is still there after C-z has resumed a job and Ctrl-C has ended it", async () => {
  const shell = await startKeyline();
  await shell.run(`sh -c 'kill -STOP $$; echo resumed; exec cat'`);
  shell.send("echo draft\x02\x1a");
  await shell.waitFor(/^resumed$/m);
  shell.send("\x03");
  await shell.waitFor(/\^C\n+\$ echo draft$/);
  shell.send("-\r");
  await shell.waitFor(/^draf-t$/m);
  expect(await shell.run("jobs")).toBe("");
});

test.each([
  ["HISTCONTROL=ignorespace", " echo swordfish"],
  ["HISTCONTROL=erasedups:ignoreboth", " echo swordfish"],
  ["HISTIGNORE='ls:[[:space:]]*'", " echo swordfish"],
  ["HISTIGNORE='&:*swordfish*'", "echo /a/swordfish/b"],
])("with %s, a private line is kept nowhere", async (rc, line) => {
  const shell = await startKeyline({ rc });
  for (const text of ["echo public", line]) {
    shell.send(`${text}\x03`);
    await shell.waitFor(`${text}^C\n$`);
  }
  await shell.run(line);
  await shell.waitForPrompt();
  shell.send("\x0c\x18r");
  await shell.waitFor("^C echo public");
  expect(shell.text()).not.toContain("swordfish");
  shell.send("\x07\x18z");
  await waitForLine(shell, "echo public");
  shell.send("\x15history -a; grep -rl 'swordfis[h]' ~ | grep -v bashrc; echo checked\r");
  await shell.waitFor(/checked\nchecked$/m);
});
