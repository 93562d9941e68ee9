import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { attached, ends, pids, ps, watched } from "../../../../test/kit/faults.ts";
import { keylineScript, startKeyline } from "../../../../test/kit/keyline.ts";

const plugin = `export default { name: "bad", setup(api) {
  const spin = () => { for (;;); };
  api.widget("spin", "Never returns.", spin);
  api.widget("abort", "Ends as V8 does when it is out of memory.", () => process.abort());
  api.widget("wait", "Never settles.", () => new Promise(() => {}));
  process.on("SIGUSR2", () => setTimeout(spin));
  api.command("spin", spin);
  api.command("crash", () => process.exit(3));
} };`;

async function start() {
  const bash = await startKeyline({
    rc: `${watched.rc}; x=kept; ulimit -c 0`,
    files: { ...watched.files, "bad.mjs": plugin },
    blerc:
      "bleopt indent_offset=7; ble-import ~/bad.mjs; ble-bind -f C-t spin; ble-bind -f C-o abort; ble-bind -f C-n wait",
    columns: 200,
  });
  await bash.run("bleopt edit_bell=vbell; stty -g >modes");
  return bash;
}

/** Variables, settings from the file and from the prompt, the terminal, standard error and history. */
async function expectWhole(bash) {
  const shown = await bash.run("echo $x >&2; bleopt indent_offset edit_bell; stty -g | cmp - modes");
  expect(shown).toMatch(/^kept\n.*indent_offset=7\n.*edit_bell=vbell$/);
  expect(await bash.run("history")).toContain("1  bleopt edit_bell");
  expect(await attached(bash)).toBe(true);
}

test.for([
  ["is killed", (bash) => process.kill(pids(bash)[0], "SIGKILL"), "got SIGKILL"],
  ["is stopped", (bash) => process.kill(pids(bash)[0], "SIGSTOP"), "got SIGSTOP"],
  ["aborts", (bash) => bash.send("\x0f"), "got SIGABRT"],
  ["hangs, with keys typed at it", (bash) => bash.send("\x14 kept\r"), "stopped answering"],
  ["hangs in a plug-in's own timer", (bash) => process.kill(pids(bash)[0], "SIGUSR2"), "stopped answering"],
  ["waits for a promise that never settles", (bash) => bash.send("\x0e kept\r"), "stopped answering"],
])("a helper that %s at the prompt is replaced, with the draft", async ([, harm, why]) => {
  const bash = await start();
  if (why === "stopped answering") await bash.run("_keyline_timeout=2");
  bash.send("echo draft");
  await bash.waitFor("$ echo draft");
  harm(bash);
  await bash.waitFor(new RegExp(`${why} and was restarted.\\n\\$ echo draft`));
  await ends(pids(bash)[0]);
  bash.send("\r");
  await bash.waitFor(/^draft( kept)?$/m);
  await expectWhole(bash);
});

test.for(["KILL", "STOP"])("a helper that gets SIG%s during a command is replaced unseen", async (signal) => {
  const bash = await start();
  const kill = `kill -${signal} $(cat pids); until read -t 0 -u $_keyline_down; do :; done`;
  // More than a pipe holds goes to the dead helper.
  expect(await bash.run(`alias big=$(printf %0200000d 0); stty -ixon; stty -g >modes; ${kill}`)).toBe("");
  await expectWhole(bash);
});

test("a setting reaches a helper that died earlier in the same line", async () => {
  const bash = await start();
  expect(await bash.run("kill -KILL $(cat pids); bleopt indent_offset")).toContain("indent_offset=7");
  await expectWhole(bash);
});

test("a helper that is killed in the middle of the hand-over is replaced", async () => {
  const bash = await start();
  await bash.run("PS1='$(kill -KILL $(cat victim) 2>&-; : >victim)$ '; cp pids victim");
  await ends(pids(bash)[0]);
  await expectWhole(bash);
});

test("a command that the helper dies of fails, and is tried only twice", async () => {
  const bash = await start();
  expect(await bash.run("crash; echo status $?")).toContain("status 1");
  expect(pids(bash)).toHaveLength(3);
  await expectWhole(bash);
});

test("a command that hangs the helper fails in a subshell too", async () => {
  const bash = await start();
  expect(await bash.run("(_keyline_timeout=0.5; spin); echo status $?")).toContain("status 1");
  await expectWhole(bash);
});

test("after three failures in a minute Readline takes over, says why, and ble-attach undoes it", async () => {
  const bash = await start();
  for (const n of [0, 1, 2]) {
    await bash.run("true");
    process.kill(pids(bash)[n], "SIGKILL");
    await bash.waitFor(
      () =>
        bash
          .transcript()
          .join("")
          .match(/got SIGKILL/g)?.length ===
        n + 1,
    );
  }
  await bash.waitFor("Readline takes over");
  expect(await attached(bash)).toBe(false);
  await bash.run("ble-attach");
  await expectWhole(bash);
});

test("the message is in Japanese where the locale is", async () => {
  const files = { node: "#!/bin/sh\necho v22.0.0; exit 1\n" };
  const bash = await startKeyline({ files, rc: `${watched.rc}; { LC_MESSAGES=ja_JP.UTF-8; } 2>&-` });
  await bash.waitFor("ステータス 1");
});

test("Ctrl-C while Node boots is no failure", async () => {
  const node = `#!/bin/sh\necho >>"$HOME/n"\n[ $(wc -l <"$HOME/n") -gt 5 ] && exec '${process.execPath}' "$@"\nexit 130\n`;
  expect(await attached(await startKeyline({ files: { node }, rc: watched.rc }))).toBe(true);
});

test("a Node that a version manager has removed gives way to the one on PATH", async () => {
  const bash = await start();
  await bash.run(`rm node; PATH='${dirname(process.execPath)}':$PATH; kill -KILL $(cat pids)`);
  await expectWhole(bash);
});

/** A shell that runs a copy of keyline. */
async function startCopy() {
  const folder = mkdtempSync(join(tmpdir(), "keyline-copy-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  cpSync(dirname(keylineScript), folder, { recursive: true });
  return {
    folder,
    bash: await startKeyline({ ...watched, columns: 200, keyline: join(folder, "keyline.bash") }),
  };
}

test("keyline keeps editing when it is removed, and then gives way to Readline", async () => {
  const { folder, bash } = await startCopy();
  // The parser is read just after the first prompt.
  bash.send("true");
  await bash.waitFor(() => bash.styleAt(0, 2).fg !== "default");
  bash.send("\r");
  await bash.waitFor(() => bash.cursor().row > 0);
  rmSync(folder, { recursive: true });
  expect(await attached(bash)).toBe(true);
  expect(await bash.run("blehook PRECMD+=:; echo status $?")).toMatch(/upgraded or removed.*status 1$/s);
  await bash.run("kill -KILL $(cat pids)");
  await bash.waitFor("Readline takes over");
  expect(await bash.run("echo ok >&2")).toBe("ok");
});

test("a helper of another version is not used", async () => {
  const { bash } = await startCopy();
  expect(await bash.run("KEYLINE_VERSION=0; kill -KILL $(cat pids)")).toContain("upgraded or removed");
  expect(await attached(bash)).toBe(false);
});

const daemons = [
  ["a program", "sh -c 'echo $$ >daemon; exec sleep 100' &"],
  ["a subshell", "{ echo $BASHPID >daemon; trap '' HUP; while sleep 1; do :; done; } &"],
];
const deaths = [
  ["is killed", (bash) => process.kill(bash.pid, "SIGKILL")],
  ["is hung up", (bash) => process.kill(bash.pid, "SIGHUP")],
  ["execs", (bash) => bash.send("exec cat\r")],
];

test.for(deaths.flatMap((death) => daemons.map((daemon) => [death[0], daemon[0], death[1], daemon[1]])))(
  "a shell that %s while %s lives on leaves nothing behind",
  async ([how, what, die, daemon], { skip }) => {
    skip(how === "execs" && what === "a subshell" && process.platform !== "linux");
    const files = { ...watched.files, "tmp/": "" };
    const bash = await startKeyline({ files, rc: `${watched.rc}; export TMPDIR=~/tmp` });
    await bash.run(`(${daemon}); until [[ -s daemon ]]; do :; done`);
    const pid = Number(await bash.run("cat daemon"));
    onTestFinished(() => void (ps("pid", pid) && process.kill(pid, "SIGKILL")));
    expect(await bash.run("ls -A tmp")).toBe("");
    const [helper] = pids(bash);
    const supervisor = Number(ps("ppid", helper));
    die(bash);
    await ends(helper);
    await ends(supervisor);
  },
);

test("a helper that ends leaves the terminal's modes to whoever has it then", async () => {
  const bash = await startKeyline(watched);
  await bash.run("true");
  writeFileSync(
    join(bash.home, "next"),
    "while kill -0 $(cat pids); do :; done 2>&-; stty -a; echo end; cat",
  );
  bash.send("stty -icanon; exec sh next\r");
  await bash.waitFor(/^end$/m);
  expect(bash.text()).toContain("-icanon ");
});
