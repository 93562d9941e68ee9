// What Bash's manual says of signals, jobs and leaving, while a line is edited.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asleep, bashVersion } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { afresh, shells, shows } from "./kit.ts";

describe.for(shells)("%s", ([, start]) => {
  test("a SIGINT from outside abandons the line, which stays on the screen once", async () => {
    const bash = await start();
    const interrupt = async (): Promise<void> => {
      await afresh(bash, "echo no");
      await bash.waitFor("echo no");
      await asleep(bash);
      process.kill(bash.pid, "SIGINT");
    };
    await interrupt();
    await shows(bash, "$ echo no^C\n$");
    await bash.run("hook() { [[ $? != 130 ]] || echo hook; }; PROMPT_COMMAND=$'hook\\n'$PROMPT_COMMAND");
    await interrupt();
    await bash.waitFor(/^\$ echo no(\^C)?\nhook\n\$\s*$/);
  });

  test.for([
    ["exit\r", "\x04"],
    ["\x04", "exit\r"],
    ["\x04", "\x04"],
  ] as const)("with a job, %j warns once and %j leaves", async ([first, second]) => {
    const bash = await start({ rc: "shopt -s checkjobs huponexit" });
    await bash.run("sleep 5 &");
    bash.send(first);
    await bash.waitFor("Running");
    await bash.waitForPrompt();
    bash.send(second);
    await bash.waitForExit();
    expect(bash.text().match(/There are/g)).toHaveLength(1);
    if (bashVersion >= 500) expect(bash.text().match(/Running/g)).toHaveLength(1);
  });

  test("a trap on WINCH sees the new size", async () => {
    const bash = await start({ rc: `trap 'echo $COLUMNS $LINES >size' WINCH` });
    await bash.run(":");
    await asleep(bash);
    bash.resize(60, 20);
    await expect.poll(() => bash.run("cat size"), { timeout: 30_000 }).toBe("60 20");
  });
});

test("a job's output stays when an upper line is edited afterwards", async () => {
  // Only a key makes the editor look for such output, so nothing else may redraw here.
  const blerc = "bleopt highlight_syntax= highlight_hint_delay= complete_auto_complete=";
  const bash = await startKeyline({ blerc });
  await bash.run("mkfifo go; (read <go; echo OUT) &");
  bash.clearOutput();
  bash.send("if true; then\recho a");
  await bash.waitFor(() => bash.line().includes("echo a") && bash.output().endsWith("\x1b[6n"));
  await writeFile(join(bash.home, "go"), "\n");
  await bash.waitFor("OUT");
  bash.keys("up C-a #");
  await bash.waitFor(/OUT[\s\S]*^\$ #if true; then$/m);
});

test.runIf(bashVersion >= 501)("with `set -b` a job's end is told at once, above the line", async () => {
  const bash = await startKeyline({ rc: "set -b" });
  const pid = Number(/\d+$/.exec(await bash.run("sleep 100 &"))?.[0]);
  await afresh(bash, "echo ke");
  await bash.waitFor("echo ke");
  process.kill(pid, "SIGTERM");
  await bash.waitFor(/^\[1\]\+ +Terminated +sleep 100\n\$ echo ke\s*$/);
  bash.send("pt\r");
  await bash.waitFor(/^\[1\].*\n\$ echo kept\nkept\n\$\s*$/);
});
