// Tools that run code around each command.
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { logOf, ORDERS, script, startWith, useBriefly, waitForLine } from "../../../../test/kit/tools.ts";

/** Older versions do not put Ctrl-C's status in PIPESTATUS, and have PROMPT_COMMAND as one string. */
const old = bashVersion < 501;
const interrupted = old ? 0 : 130;

const logging = `before() { echo "preexec $1" >>~/log; }; after() { echo "precmd $? \${BP_PIPESTATUS[*]}" >>~/log; }
preexec_functions+=(before); precmd_functions+=(after)`;
const logged = [
  "precmd 0 0",
  "preexec echo one",
  "precmd 0 0",
  "preexec false | sh -c 'exit 3'",
  "precmd 3 1 3",
  "precmd 3 1 3",
  `precmd 130 ${interrupted}`,
  "preexec echo two",
  "precmd 0 0",
];

test("ble-import integration/bash-preexec gives the same calls", async () => {
  const shell = await startWith("after", `ble-import integration/bash-preexec\n${logging}`);
  await useBriefly(shell);
  expect(logOf(shell)).toEqual(logged);
});

describe.each(ORDERS)("loaded %s keyline", (order) => {
  test.each([
    ["alone", ""],
    ["beside blehook", "blehook PRECMD+=: POSTEXEC+=:"],
  ])("bash-preexec calls each hook once, %s", async (_name, blerc) => {
    const shell = await startWith(order, `${script("bash-preexec")}\n${logging}`, { blerc });
    await useBriefly(shell);
    expect(logOf(shell)).toEqual(logged);
    const indices = await shell.run('echo "${!PROMPT_COMMAND[@]}"');
    expect(await shell.run('echo "${!PROMPT_COMMAND[@]}"')).toBe(indices);
    expect(await shell.run("sleep 0 & while kill -0 $! 2>/dev/null; do :; done")).toContain("Done");
  });

  test("a DEBUG trap sees only the user's commands, with their $? and $_", async () => {
    const shell = await startWith(
      order,
      `note() { echo "$? $1 $BASH_COMMAND" >>~/log; }; trap 'note "$_"' DEBUG`,
    );
    await shell.run(": >~/log; false first");
    await shell.run("true second");
    expect(logOf(shell)).toEqual(["0 : false first", "1 first true second"]);
    await shell.run(`trap 'echo "new $BASH_COMMAND" >>~/log # why' DEBUG`);
    await shell.run(": >~/log");
    await shell.run("true third");
    expect(logOf(shell)).toEqual(["new true third"]);
    await shell.run("trap - DEBUG");
    expect(await shell.run("trap -p DEBUG")).toBe("");
  });

  test.runIf(requirePackage("direnv"))("direnv loads and unloads", async () => {
    const files = { "project/.envrc": "export PLACE=inside\n" };
    const shell = await startWith(order, 'eval "$(direnv hook bash)"', { files });
    await shell.run("direnv allow project");
    expect(await shell.run("cd project; false")).toContain("+PLACE");
    expect(await shell.run("echo $? $PLACE")).toBe("1 inside");
    expect(await shell.run("cd")).toContain("unloading");
    expect(await shell.run("echo ${PLACE-outside}")).toBe("outside");
  });

  test.runIf(requirePackage("zoxide"))("zoxide learns, jumps and completes", async () => {
    const shell = await startWith(order, 'eval "$(zoxide init bash)"', { files: { "deep/project/": "" } });
    await shell.run("cd deep/project");
    await shell.run("cd");
    expect(await shell.run("z proj; echo ${PWD#~}; cd")).toBe("/deep/project");
    shell.send("z de\t");
    await waitForLine(shell, "z deep/");
  });

  test("a theme that builds a coloured prompt of two lines in PROMPT_COMMAND", async () => {
    const theme = String.raw`theme() { PS1="\[\e]0;title\a\]\n\[\e[31m\]status $? in \W\[\e[m\]\n$ "; }
PROMPT_COMMAND+=${old ? "$'\\ntheme'" : "(theme)"}`;
    const shell = await startWith(order, theme);
    shell.send("cd /; (exit 4)\r");
    await shell.waitFor(/status 0 in ~\n\$ cd \/; \(exit 4\)\n\nstatus 4 in \/\n\$/);
    expect(shell.styleAt(shell.cursor().row - 1, 0).fg).toBe(1);
  });
});

test("an option that is set at every prompt is kept once", async () => {
  const shell = await startWith(old ? "before" : "after", "PROMPT_COMMAND='bleopt prompt_rps1=at$((++n))'");
  await shell.run("size=${#_keyline_call_log[@]}");
  expect(await shell.run("echo $((${#_keyline_call_log[@]} - size)) ${_keyline_call_log[-1]}")).toBe(
    "0 prompt_rps1=at2",
  );
});

test("a copy of PROMPT_COMMAND that runs inside a function leaves the prompt alone", async () => {
  const wrap =
    'all=("${PROMPT_COMMAND[@]}"); run() { for each in "${all[@]}"; do eval "$each"; done; PS1=[${PS1#[}; }';
  const shell = await startWith("after", `${wrap}; PROMPT_COMMAND=run`, { prompt: "[$ " });
  expect(await shell.run("echo one")).toBe("one");
  expect(await shell.run("echo two")).toBe("two");
});
