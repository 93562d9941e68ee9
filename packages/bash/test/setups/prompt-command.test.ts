// An exported PROMPT_COMMAND, and `set -x`.
import { describe, expect, test } from "vitest";
import { asleep, attached, bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";
import { bashProgram } from "./kit.ts";

const EXPORT = `export PROMPT_COMMAND='echo "<$?>"'`;

/** What a child without keyline shows, and then its parent. */
async function visitChild(bash) {
  const shown = [await bash.run(`PS1='$ ' ${bashProgram} --norc -u`)];
  for (const line of ["(exit 3)", "exit 4", "(exit 5)"]) shown.push(await bash.run(line));
  return shown;
}

describe("an exported PROMPT_COMMAND", () => {
  const shown = ["<0>", "<3>", "exit\n<4>", "<5>"];

  test.for([
    ["before keyline", { rc: EXPORT }],
    ["after keyline", { rcAfter: EXPORT }],
    ["from the environment", { env: { PROMPT_COMMAND: 'echo "<$?>"' } }],
    ["beside a blehook", { rc: EXPORT, blerc: "blehook PRECMD+=:" }],
    ["under set -a", { rc: `set -a; ${EXPORT.slice("export ".length)}` }],
  ])("reaches a child, and nothing of ours runs there: %s", async ([name, options], { skip }) => {
    // There the assignment replaces our hook.
    skip(name === "after keyline" && bashVersion < 501);
    const bash = await startKeyline(options);
    expect(await visitChild(bash)).toEqual(shown);
    await bash.run("PROMPT_COMMAND=");
    if (bashVersion >= 501) expect(await attached(bash)).toBe(true);
  });

  test.runIf(bashVersion >= 501)("may be set at the prompt, and replaced by a function", async () => {
    const bash = await startKeyline({ rc: "quiet() { PROMPT_COMMAND=:; }" });
    await bash.run(EXPORT);
    expect(await visitChild(bash)).toEqual(shown);
    await bash.run("quiet");
    await bash.run("true");
    expect(await attached(bash)).toBe(true);
  });

  test("runs once in a child that loads keyline too, however its rc file adds to it", async () => {
    const rc = `if [[ $PROMPT_COMMAND ]]; then PROMPT_COMMAND="$PROMPT_COMMAND; echo more"; else ${EXPORT}; fi`;
    const bash = await startKeyline({ rc, blerc: "blehook PRECMD+='((++n))'" });
    expect(await bash.run(bashProgram)).toBe("<0>\nmore");
    expect(await bash.run("echo $n; (exit 3)")).toBe("1\n<3>\nmore");
    expect(await bash.run("echo $n $_keyline_prompted")).toBe("2 1\n<0>\nmore");
  });

  test("is as the user left it after ble-detach", async () => {
    const bash = await startKeyline({ rc: EXPORT });
    await bash.run("ble-detach");
    expect(await bash.run("printenv PROMPT_COMMAND")).toBe('echo "<$?>"\n<0>');
  });
});

test.for([
  ["alone", "", ""],
  ["with PROMPT_COMMAND", "PROMPT_COMMAND='echo $? $_'", ""],
  ["with an exported PROMPT_COMMAND", "export PROMPT_COMMAND=true", ""],
  ["with hooks", "PROMPT_COMMAND='echo $? $_'", "blehook {PRECMD,PREEXEC,POSTEXEC,WINCH,EXIT}+=:"],
])("set -x traces what plain Bash traces, %s", async ([, rc, blerc]) => {
  const traces = [];
  for (const start of [startBash, startKeyline]) {
    const bash = await start({ rc, blerc });
    for (const line of ["set -x", "echo a b", "false"]) await bash.run(line);
    bash.send("dropped");
    await bash.waitFor("dropped");
    await asleep(bash);
    bash.send("\x03");
    await bash.waitForPrompt();
    bash.resize(100);
    await bash.run("echo $-");
    bash.send("\x04");
    await bash.waitForExit();
    traces.push(bash.transcript().filter((line) => line.startsWith("+")));
  }
  expect(traces[1]).toEqual(traces[0]);
});

test("with set -x and a trap, Ctrl-C runs the trap and traces nothing of ours", async () => {
  const bash = await startKeyline({ rc: "trap 'echo trapped >&2' INT" });
  await bash.run("set -x");
  bash.send("dropped\x03");
  await bash.waitFor(/trapped$/m);
  expect(await bash.run("true")).toBe("+ true");
  expect(bash.text()).not.toMatch(/keyline|builtin/);
});
