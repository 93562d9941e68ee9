import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asleep, bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

/** Sends `keys`, and waits for `text` and then a prompt. */
async function press(bash, keys, text) {
  if (keys === "\x03") await asleep(bash);
  bash.send(keys);
  await bash.waitFor(text);
  await bash.waitForPrompt();
}

// Each story states what plain Bash does, and both shells have to do it.
describe.for([
  ["plain Bash", startBash],
  ["keyline", startKeyline],
])("%s", ([, start]) => {
  test("Ctrl-C abandons the line, leaves no empty row and sets $?", async () => {
    const bash = await start();
    bash.send("echo no");
    await bash.waitFor("echo no");
    await press(bash, "\x03", /\^C\n\$/);
    expect(await bash.run("echo $? $-")).toBe("130 himBHs");
    expect(bash.lines().slice(0, 2)).toEqual(["$ echo no^C", "$ echo $? $-"]);
  });

  test("Ctrl-C stops a command", async () => {
    const bash = await start();
    bash.send("sh -c 'echo go$?; exec sleep 100'\r");
    await bash.waitFor("go0");
    await press(bash, "\x03", "^C");
    expect(await bash.run("echo $?")).toBe("130");
  });

  test("Ctrl-D leaves with the last status, runs the EXIT trap and saves history", async () => {
    const bash = await start({ rc: "trap 'echo bye $? >~/bye' EXIT" });
    await bash.run("(exit 3)");
    bash.send("\x04");
    await bash.waitForExit();
    expect(readFileSync(join(bash.home, "bye"), "utf8")).toBe("bye 3\n");
    expect(readFileSync(join(bash.home, ".bash_history"), "utf8")).toBe("(exit 3)\n");
    expect(bash.text()).toMatch(/exit$/m);
  });

  test("IGNOREEOF counts", async () => {
    const bash = await start({ rc: "IGNOREEOF=1" });
    await press(bash, "\x04", 'Use "exit" to leave the shell.');
    bash.send("\x04");
    await bash.waitForExit();
  });

  test("Ctrl-Z, fg, and Ctrl-D with a stopped job", async () => {
    const bash = await start();
    bash.send("sh -c 'echo go$?; read x; echo got$x; read x'\r");
    await bash.waitFor("go0");
    await press(bash, "\x1a", "Stopped");
    bash.send("fg\r");
    await bash.waitFor(/^sh -c/m);
    bash.send("1\n");
    await bash.waitFor("got1");
    await press(bash, "\x1a", /Stopped.*Stopped/s);
    await press(bash, "\x04", "There are stopped jobs.");
    bash.send("\x04");
    await bash.waitForExit();
  });

  test("a finished job is announced once", async () => {
    const bash = await start();
    await bash.run("(exit 4) &");
    await bash.run("while kill -0 $! 2>/dev/null; do :; done");
    await bash.run("true");
    expect(bash.text().match(/Exit 4/g)).toHaveLength(1);
  });

  test("a job that ends during PROMPT_COMMAND is announced", async () => {
    const bash = await start({
      rc: "hook() { [[ $p ]] && kill $p && while kill -0 $p; do :; done 2>&-; p=; }",
    });
    await bash.run("sleep 100 & until [[ $(ps -o comm= -p $!) == *sleep ]]; do :; done");
    await bash.run("p=$! PROMPT_COMMAND=hook");
    await bash.run("true");
    expect(bash.text().match(/Terminated/g)).toHaveLength(1);
  });

  test("keys typed after Enter reach the command, and then the next prompt", async () => {
    const bash = await start();
    await press(bash, "read -n 3 x; echo got:$x\rabcecho next$?\r", "next0");
    expect(bash.text()).toContain("got:abc");
  });

  test("histverify offers the expansion, and a failed one runs nothing", async () => {
    const bash = await start({ rc: "shopt -s histverify" });
    await bash.run("echo one");
    bash.paste("!! two");
    bash.send("\r");
    await bash.waitFor(() => bash.line() === "$ echo one two");
    await press(bash, "\r", /^one two$/m);
    expect(await bash.run("echo !nothing")).toMatch(/^bash: .*!nothing/);
    expect(await bash.run("history")).toMatch(/1 {2}echo one\n +2 {2}echo one two\n +3 {2}history$/);
  });

  test("a trap runs while the shell waits, and the line survives", async () => {
    const bash = await start({ rc: "trap 'echo >~/trapped' USR1" });
    bash.send("echo kept");
    await bash.waitFor("echo kept");
    process.kill(bash.pid, "SIGUSR1");
    await press(bash, "\r", /^kept$/m);
    expect(await bash.run("ls trapped")).toBe("trapped");
  });

  test("TMOUT ends an idle shell", async () => {
    const bash = await start();
    bash.send("TMOUT=1\r");
    await bash.waitForExit();
    expect(bash.text()).toContain("auto-logout");
  });

  test("a hang-up saves history", async () => {
    const bash = await start();
    await bash.run("echo saved");
    process.kill(bash.pid, "SIGHUP");
    await bash.waitForExit();
    expect(readFileSync(join(bash.home, ".bash_history"), "utf8")).toBe("echo saved\n");
  });

  test("a hang-up of the whole process group saves history", async () => {
    const bash = await start({ rc: "HISTFILE=~/saved" });
    await bash.run("echo saved");
    process.kill(-bash.pid, "SIGHUP");
    await bash.waitForExit();
    expect(readFileSync(join(bash.home, "saved"), "utf8")).toBe("echo saved\n");
  });

  test("Ctrl-C runs the INT trap", async () => {
    const bash = await start({ rc: "trap 'echo trapped' INT" });
    await press(bash, "\x03", "trapped");
  });

  test.runIf(bashVersion >= 501)("bind -x sees and sets the line, the point and the mark", async () => {
    const rc = `f() { READLINE_LINE+=" $READLINE_POINT:$READLINE_MARK"; READLINE_POINT=5; }`;
    const bash = await start({ rc, rcAfter: `bind -x '"\\C-t": f'` });
    await press(bash, "echo \x1b é\x14x\r", /^xé 6:5$/m);
  });

  test("COLUMNS follows a resize", async () => {
    const bash = await start();
    bash.resize(61, 20);
    await bash.run("true");
    expect(await bash.run("echo $COLUMNS $LINES")).toBe("61 20");
  });

  test("`history -a` at each prompt writes each command once", async () => {
    const bash = await start({ rcAfter: "PROMPT_COMMAND='history -a'" });
    await bash.run("echo a");
    expect(await bash.run("cat ~/.bash_history")).toBe("echo a");
  });

  test("`read -e` works in a function", async () => {
    const bash = await start({ rc: "ask() { read -ep 'name? ' x; echo \"<$x>\"; }" });
    bash.send("ask\r");
    await bash.waitFor("name?");
    await press(bash, "bc\x01a\r", "<abc>");
  });
});
