// Keys that arrive while Bash or the helper is busy wait, unedited and in order.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { ends, pids, watched } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { FZF, startWith } from "../../../../test/kit/tools.ts";

/** `hold` stands for slow work: it says that it has begun, and ends when the test lets it. */
const HOLD = "hold() { : >~/held; until [[ -e ~/go ]]; do sleep 0.02; done; rm ~/go ~/held; }";
const held = (bash) => bash.waitFor(() => existsSync(join(bash.home, "held")), "the slow work");
const release = (bash) => writeFileSync(join(bash.home, "go"), "");
const shows = (bash, line) => bash.waitFor(() => bash.line().trimEnd() === line, line);

async function clear(bash) {
  bash.keys("C-e C-u");
  await shows(bash, "$");
}

test("keys typed while a bind -x function runs edit the line that it leaves", async () => {
  const bash = await startKeyline({
    rcAfter: `${HOLD}; f() { hold; READLINE_LINE='echo one two' READLINE_POINT=12; }; bind -x '"\\C-t": f'`,
  });
  for (const [keys, line] of [
    ["C-w X", "$ echo one X"],
    ["C-u X", "$ X"],
    ["DEL X", "$ echo one twX"],
    ["C-a C-d X", "$ Xcho one two"],
    ["left left C-k C-v C-a", "$ echo one t^A"],
  ]) {
    bash.keys("C-t");
    await held(bash);
    bash.keys(keys);
    release(bash);
    await shows(bash, line);
    expect(bash.lines()).toEqual([line]);
    await clear(bash);
  }
});

describe("keys typed before the helper is up", () => {
  const files = {
    node: `#!/bin/sh\necho $$ >>"$HOME/pids"\nuntil [ -e "$HOME/go" ]; do sleep 0.02; done\nexec '${process.execPath}' "$@"\n`,
    ".bash_history": "echo old one\necho new two\n",
  };
  const rows = [
    ["e c h o SP h i", "$ echo hi"],
    ["up", "$ echo new two"],
    ["C-r o l d C-e", "$ echo old one"],
    ["up C-w x C-a #", "$ #echo new x"],
  ];

  test.for(rows)("%s gives %s", async ([keys, line]) => {
    const bash = await startKeyline({ files, rc: "KEYLINE_NODE=~/node", wait: false });
    await bash.waitFor(() => bash.beforeCursor() === "$ ");
    bash.keys(keys);
    release(bash);
    await shows(bash, line);
    expect(bash.lines()).toEqual([line]);
  });

  test.for(rows)("%s gives %s while it restarts", async ([keys, line]) => {
    const bash = await startKeyline({ files: { ...files, go: "" }, rc: "KEYLINE_NODE=~/node" });
    rmSync(join(bash.home, "go"));
    process.kill(pids(bash)[0], "SIGKILL");
    await ends(pids(bash)[0]);
    bash.keys(keys);
    await bash.waitFor("was restarted");
    release(bash);
    await shows(bash, line);
    expect(bash.text()).not.toContain("^[");
  });
});

describe("keys after Tab", () => {
  const rc = `${HOLD}; _foo() { hold; COMPREPLY=(alpha); }; complete -F _foo foo; foo() { echo "<$*>"; }`;

  test("wait for a slow completer", async () => {
    const bash = await startKeyline({ rc });
    bash.send("foo a\t");
    await held(bash);
    bash.send("next\r");
    release(bash);
    await bash.waitFor(/^<.*>$/m);
    expect(bash.lines().slice(0, 2)).toEqual(["$ foo alpha next", "<alpha next>"]);
  });

  test("are shown when it takes long, and still wait", async () => {
    const bash = await startKeyline({ rc });
    bash.send("foo a\tnext\r");
    await bash.waitFor("waiting: next<RET>");
    release(bash);
    await bash.waitFor(/^<.*>$/m);
    expect(bash.lines().slice(0, 2)).toEqual(["$ foo alpha next", "<alpha next>"]);
  });
});

test("keys typed during a command show once, on the next line", async () => {
  const bash = await startKeyline({ rc: HOLD });
  bash.send("hold\r");
  await held(bash);
  bash.send("echo ahead");
  await bash.waitFor("echo ahead");
  release(bash);
  await shows(bash, "$ echo ahead");
  expect(bash.lines()).toEqual(["$ hold", "$ echo ahead"]);
});

test("output is never taken for the echo of keys that came with the command", async () => {
  const bash = await startKeyline();
  bash.send("printf abc\rxyz");
  await shows(bash, "$ xyz");
  expect(bash.lines()).toEqual(["$ printf abc", "abc", "$ xyz"]);
});

test("a draft that is too long to keep over a restart is named", async () => {
  const bash = await startKeyline(watched);
  bash.paste(`: ${"x".repeat(70_000)} end`);
  await bash.waitFor("x end");
  process.kill(pids(bash)[0], "SIGKILL");
  await bash.waitFor(/too\slong\sto\skeep/);
  expect(await bash.run("echo alive")).toBe("alive");
});

test.runIf(requirePackage("fzf")).for([
  ["cd **\t", 0],
  ["cd **\t", 0.5],
  ["cd **\t", 2],
  ["cd \x14", 0.5],
])("keys after %j reach an fzf that takes %s s to start", async ([keys, delay]) => {
  const bash = await startWith("before", FZF, {
    files: {
      "work/deep/": "",
      "work/other/": "",
      "bin/fzf": `#!/bin/sh\nsleep "\${DELAY:-0}"\nPATH=\${PATH#*:} exec fzf "$@"\n`,
    },
  });
  await bash.run(`export DELAY=${delay}`);
  bash.send(`${keys}dee`);
  await bash.waitFor(/^> dee\b/m);
  await bash.waitFor(/^ +1\/\d+/m);
  bash.send("\r");
  await bash.waitFor(() => /^\$ cd work\/deep\/? ?$/.test(bash.beforeCursor()));
});
