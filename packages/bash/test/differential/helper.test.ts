import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { attached, bashVersion, ends, pids, watched } from "../../../../test/kit/faults.ts";
import { keylineScript, startKeyline } from "../../../../test/kit/keyline.ts";

test("Readline takes over from a helper that keeps failing", async () => {
  const bash = await startKeyline({ files: { node: "#!/bin/sh\necho v22.0.0; exit 1\n" }, rc: watched.rc });
  expect(bash.text().match(/Readline takes over/g)).toHaveLength(1);
  expect(await bash.run("echo ok >&2")).toBe("ok");
});

test("without node, one line says so", async () => {
  const bash = await startKeyline({ rc: "PATH=/nowhere; unset KEYLINE_NODE" });
  expect(bash.lines()[0]).toContain("node was not found");
  expect(await bash.run("echo ok")).toBe("ok");
});

test("the helper ends with a killed shell, and with one that execs", async () => {
  const bash = await startKeyline(watched);
  await bash.run("exec bash");
  await ends(pids(bash)[0]);
  await bash.run("true");
  process.kill(bash.pid, "SIGKILL");
  await ends(pids(bash)[1]);
});

test("--noattach, ble-attach, ble-detach and a second source", async () => {
  const bash = await startKeyline({ keylineArgs: ["--noattach"] });
  expect(await attached(bash)).toBe(false);
  await bash.run(`ble-attach; source '${keylineScript}'`);
  expect(await attached(bash)).toBe(true);
  await bash.run("ble-detach");
  expect(await attached(bash)).toBe(false);
  expect(await bash.run('echo "<${PROMPT_COMMAND[*]}$PS0>"')).toBe("<>");
});

test.for(["unset PROMPT_COMMAND", "PROMPT_COMMAND=(:)", "PROMPT_COMMAND=:", "PROMPT_COMMAND+=(:)"])(
  "keyline is back after %s",
  async (rcAfter) => {
    // Before 5.1 the hook is in the one string that these replace.
    const rc = bashVersion < 501 && rcAfter.includes("=") ? `${rcAfter}; ble-attach` : rcAfter;
    expect(await attached(await startKeyline({ rcAfter: rc }))).toBe(true);
  },
);

test.for([
  [[], { ".blerc": "local x=1; got=blerc", ".config/blesh/init.sh": "got=blesh" }, "blerc"],
  [[], { ".config/blesh/init.sh": "got=blesh" }, "blesh"],
  [[], { ".blerc": "got=blerc", ".config/keyline/init.bash": "got=keyline" }, "keyline"],
  [["--rcfile", "mine"], { ".blerc": "got=blerc", mine: "got=mine" }, "mine"],
  [["--norc"], { ".blerc": "got=blerc" }, ""],
])("settings with %j and %j", async ([keylineArgs, files, expected]) => {
  expect(await (await startKeyline({ keylineArgs, files })).run("echo $got$x")).toBe(expected);
});

test("hostile NODE_OPTIONS, no runtime folder and a deleted directory do no harm", async () => {
  const env = { NODE_OPTIONS: "--require=/nowhere", TMPDIR: "/nowhere", XDG_RUNTIME_DIR: "/nowhere" };
  const bash = await startKeyline({ env, rc: "mkdir d; cd d; rmdir ../d" });
  expect(await attached(bash)).toBe(true);
});

test("where a pipe cannot be reopened, named ones serve and are removed", async () => {
  const bash = await startKeyline({ files: { "tmp/": "" }, rc: "OSTYPE=darwin; export TMPDIR=~/tmp" });
  expect(await attached(bash)).toBe(true);
  expect(await bash.run("ls tmp")).toBe("");
});

test("a shell without a terminal is left alone", () => {
  const input = `source '${keylineScript}'; echo "$? $(type -t ble-attach)"\n`;
  const options = { input, encoding: "utf8", stdio: "pipe", env: { PATH: process.env.PATH, HISTFILE: "" } };
  for (const flags of [[], ["-i"]]) {
    expect(execFileSync("bash", ["--norc", ...flags], { ...options, detached: true })).toBe("0 \n");
  }
});
