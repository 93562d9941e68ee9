// The programs that keyline needs, and the limits that they inherit.
import { expect, test } from "vitest";
import { ends, pids, watched } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { expectReadline, expectWorking, files, rc } from "./kit.ts";

const start = (code, more = {}) =>
  startKeyline({ files: { ...files, ...more }, rc: `${rc}\n${code}`, columns: 250, timeout: 20_000 });

/** This Node, which runs `code` first. */
const nodeWith = (code) => ({
  "first.cjs": code,
  "bin/node": `#!/bin/sh\necho $$ >>"$HOME/pids"\nexec '${process.execPath}' -r "$HOME/first.cjs" "$@"\n`,
});

const oldNode = process.env.KEYLINE_TEST_OLD_NODE;

test("a Node that is too old is named", async () => {
  const old = nodeWith('Object.defineProperty(process.versions, "node", { value: "18.20.4" });');
  old["bin/node"] = old["bin/node"].replace("exec", '[ "$1" = --version ] && echo v18.20.4 && exit\nexec');
  const bash = await start(oldNode ? `KEYLINE_NODE=${oldNode}` : "", old);
  await expectReadline(bash, /^keyline: Node \d+\.\d+\.\d+ \(.*node\) is too old \(20 or later/);
});

test.for([
  [
    "a shim without a version",
    "#!/bin/sh\necho 'No version is set for node' >&2; echo more; exit 126",
    /\(No version is set for node\);/,
  ],
  ["a script whose interpreter is gone", "#!/nowhere/sh\n", /does not run Node/],
  ["a program that does nothing", "#!/bin/sh\n", /does not run Node;/],
  ["a program that prints escapes", "#!/bin/sh\nprintf 'a\\033[2Jb%%s'", /\(a\?\[2Jb%s\)/],
])("%s in place of Node is named", async ([, text, cause]) => {
  await expectReadline(await start("", { "bin/node": text }), cause);
});

test.for(["/nowhere/node", "/", "no such", "~/.bashrc", "''"])(
  "with KEYLINE_NODE=%s, the Node on PATH runs",
  async (value) => {
    await expectWorking(await start(`KEYLINE_NODE=${value.replace(" ", "\\ ")}`));
  },
);

test("a bare name in KEYLINE_NODE is looked for on PATH, and not in the current directory", async () => {
  const bash = await start("KEYLINE_NODE=node22", {
    "bin/node22": watched.files.node,
    node22: "#!/bin/sh\nexit 1",
  });
  await expectWorking(bash);
  expect(pids(bash)).toHaveLength(1);
});

// Started as `-bash`, Bash sets $BASH to the login shell in passwd, and no test may change that file.
test.for(["BASH=/bin/sh", "BASH=/bin/false", "BASH=/nowhere/bash", "BASH=/bin/sh; PATH=~/bin"])(
  "the supervisor runs in Bash with %s",
  async (code) => {
    await expectWorking(await start(`KEYLINE_NODE='${process.execPath}'; ${code}`));
  },
);

test.for([
  "-v 8000000",
  "-Sv 4000000",
  "-d 1000000",
  "-s 512",
  "-s hard",
  "-n 256",
  "-u 4000",
  "-t 600",
  "-f 64",
])("ulimit %s leaves a working shell", async (limit) => {
  const bash = await start(`ulimit ${limit}`);
  await expectWorking(bash);
  // Only the full parser knows a loop's variable.
  bash.send("for name in a; do if :; then :; fi; done");
  await bash.waitFor(() => bash.styleAt(bash.cursor().row, bash.cursor().column - 1).fg !== "default");
  bash.send("\r");
  await bash.waitForPrompt();
  await expectWorking(bash);
});

test.for(["-v 100000", "-v 500000", "-n 32", "-n 12"])("ulimit %s leaves Readline", async (limit) => {
  await expectReadline(await start(`ulimit -c 0 ${limit}`), /^keyline: .*Readline/);
});

/** As on macOS: there is no /proc, and the end of a named pipe raises no event. */
const MACOS = `require("node:fs").readlinkSync = () => { throw new Error("ENOENT"); };
  const { Socket } = require("node:net"), { push } = Socket.prototype;
  Socket.prototype.push = function (chunk) { return chunk === null || push.apply(this, arguments); };`;

test.for(["at a prompt", "in .bashrc"])(
  "without /proc or an event at the end of a pipe, `exec` %s ends the helper",
  async (where, { onTestFinished }) => {
    const exec = "exec sh -c 'echo replaced; read line'";
    const rcAfter = where === "in .bashrc" ? exec : "";
    const bash = await startKeyline({
      files: nodeWith(MACOS),
      rc: `${rc}; OSTYPE=darwin`,
      rcAfter,
      wait: !rcAfter,
    });
    onTestFinished(() => bash.close());
    if (!rcAfter) bash.send(`${exec}\r`);
    await bash.waitFor(/^replaced$/m);
    await bash.waitFor(() => pids(bash)[0]);
    await ends(pids(bash)[0]);
    expect(bash.exit).toBeUndefined();
  },
);
