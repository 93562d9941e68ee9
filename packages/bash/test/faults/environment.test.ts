import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { attached, bashVersion, ends } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

/** Edits a line in the middle and completes a word, which takes the parser, the shell and its libraries. */
async function expectWorking(bash) {
  expect(await attached(bash)).toBe(true);
  bash.send("cho $BASH_VERSIO\t");
  await bash.waitFor("$BASH_VERSION");
  bash.send("\x01e\r");
  await bash.waitFor(/^\d\.\d+\.\d+/m);
  // The record warns once of a folder that it cannot use, at the first pause.
  const printed = bash.transcript().filter((line) => !line.includes("the record of commands in /dev/null/"));
  expect(printed.join("\n")).not.toMatch(/keyline:|bash:|rror/);
}

const everywhere = (path) =>
  Object.fromEntries(
    ["TMPDIR", "XDG_RUNTIME_DIR", "XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME", "KEYLINE_LOG"].map(
      (name) => [name, path],
    ),
  );

test.for([
  ["no HOME", { rc: "unset HOME HISTFILE" }],
  ["a HOME that is gone", { rc: "HOME=$PWD/gone" }],
  ["folders that cannot be made", { env: everywhere("/dev/null/none") }],
  ["a full disk", { rc: "trap '' XFSZ; ulimit -f 0; HISTFILE=" }],
  ["a umask that allows nothing", { rc: "umask 777" }],
  ["a PATH without programs", { rc: `KEYLINE_NODE='${process.execPath}'`, rcAfter: "PATH=/nowhere" }],
  ["a BASH_ENV that exits", { files: { env: "exit 9" }, rc: "export BASH_ENV=~/env SHELLOPTS; set -u" }],
  ["NODE_OPTIONS that wait for a debugger", { env: { NODE_OPTIONS: "--inspect-brk", NODE_PATH: "/x" } }],
])("a shell with %s works", async ([name, options], { skip }) => {
  // Older shells keep a here-string in a file.
  skip(name === "a full disk" && bashVersion < 501);
  await expectWorking(await startKeyline(options));
});

test("with too few descriptors, Readline stays", async () => {
  const bash = await startKeyline({ rc: "ulimit -n 128" });
  expect(bash.text()).toMatch(/Readline stays/);
  expect(await bash.run("echo ok >&2")).toBe("ok");
});

test("HOME and the current directory may be deleted meanwhile", async () => {
  const bash = await startKeyline({ rc: "mkdir h; cd h; HOME=$PWD" });
  await bash.run("true");
  await bash.run('until rm -rf "$HOME"; do :; done 2>&-');
  await expectWorking(bash);
});

test("without pipes of the Linux kind, settings, subshells and a restart work", async () => {
  const bash = await startKeyline({ files: { "tmp/": "" }, rc: "OSTYPE=darwin; export TMPDIR=~/tmp" });
  await bash.run("bleopt indent_offset=7");
  await bash.run("kill -URG $_keyline_supervisor_pid; until read -t 0 -u $_keyline_down; do :; done");
  expect(await bash.run('echo "$(bleopt indent_offset)"; ls -A tmp')).toMatch(/indent_offset=7$/);
  await expectWorking(bash);
});

test("no output of a command is a request, not even with the key", async () => {
  const forge = `for n in {1..30}; do printf '\\n%s %s done line "touch forged" 80 24\\n' $k $$.$n; done`;
  const files = { forge: `for fd in {1..255}; do eval "[[ -p /dev/fd/$fd ]] && echo open $fd"; done; true` };
  const bash = await startKeyline({ files });
  await bash.run(`k=$_keyline_channel_key; ${forge}; { ${forge}; } >&2; { ${forge}; } >/dev/tty`);
  expect(await bash.run("bash forge")).toBe(await (await startBash({ files })).run("bash forge"));
  expect(existsSync(join(bash.home, "forged"))).toBe(false);
});

const long = `: ${"x".repeat(1 << 20)}`;
test.for([
  ["timestamps", "#1700000000\necho a\n#17x\n#1700000001\necho b\nc\n#1700000002\necho last\n"],
  ["CRLF", "echo a\r\necho b\r\necho last\n"],
  ["Latin-1 and Shift JIS", "echo caf\xe9\necho \x95\x5c\necho last\n"],
  ["NUL bytes", "echo a\0b\n\0\0\0\necho last\n"],
  ["a line of 1 MB", `${long}\necho last\n`],
  ["lines that look like a listing", "    2  a\n    3  b\n    4* c\n5\t d\necho last\n"],
  ["a million lines", `${": old\n".repeat(1e6)}echo last\n`],
])("a history file with %s is recalled, and saved as Bash saves it", async ([, text]) => {
  const saved = [];
  for (const start of [startBash, startKeyline]) {
    const files = { ".bash_history": Buffer.from(text, "latin1") };
    const bash = await start({ files, rc: "HISTSIZE=-1 HISTFILESIZE=-1" });
    bash.send("\x1b[A");
    await bash.waitFor("$ echo last");
    bash.send("\r");
    await bash.waitFor(/^last$/m);
    await bash.waitForPrompt();
    bash.send("\x04");
    await bash.waitForExit();
    saved.push(readFileSync(join(bash.home, ".bash_history"), "latin1").replace(/^#\d+$/gm, "#"));
  }
  expect(saved[1] === saved[0]).toBe(true);
});

test("four shells that close together lose no command", async () => {
  const first = await startKeyline({ rc: "shopt -s histappend" });
  const file = join(first.home, ".bash_history");
  writeFileSync(file, "old\n");
  const shells = [first];
  while (shells.length < 4) shells.push(await startKeyline({ rc: `shopt -s histappend; HISTFILE=${file}` }));
  for (const [n, bash] of shells.entries()) await bash.run(`echo ${n}`);
  for (const bash of shells) process.kill(-bash.pid, "SIGHUP");
  await Promise.all(shells.map((bash) => bash.waitForExit()));
  expect(readFileSync(file, "utf8").split("\n").sort().join()).toBe(",echo 0,echo 1,echo 2,echo 3,old");
});

test("huge variables do not travel to the helper", async () => {
  const node = `#!/bin/sh\nexec '${process.execPath}' -r "$HOME/count.cjs" "$@"\n`;
  const count = `const net = require("node:net"), file = process.env.HOME + "/bytes";
    net.Socket = new Proxy(net.Socket, {
      construct(Socket, [{ onread, ...options }]) {
        const callback = (length, buffer) => {
          require("node:fs").appendFileSync(file, buffer.subarray(0, length));
          return onread.callback(length, buffer);
        };
        return new Socket({ ...options, onread: onread && { buffer: onread.buffer, callback } });
      },
    });`;
  const rc = "KEYLINE_NODE=~/node; printf -v big %08000000d 0; sparse[4000000000000]=x";
  const bash = await startKeyline({ files: { node, "count.cjs": count }, rc });
  bash.send("echo ${#big} ${!sparse[@]} ${big::1}; : || : $big $sparse");
  await bash.waitFor("$big $sparse");
  bash.send("\r");
  await bash.waitFor(/^8000000 4000000000000 0$/m);
  await bash.run("true");
  expect(readFileSync(join(bash.home, "bytes")).length).toBeLessThan(500_000);
});

test("a paste past the limit is refused, and none of it runs", async () => {
  const bash = await startKeyline();
  await bash.run("true");
  bash.send(`echo kept\x1b[200~${`\rtouch ran #${"x".repeat(1000)}`.repeat(11_000)}\r\x1b[201~`);
  await bash.waitFor(/paste/i);
  bash.send("\r");
  await bash.waitFor(/^kept$/m);
  expect(await bash.run("ls")).toBe("");
});

test("`set -b` tells once of a job that ends while a line is edited, and the line survives", async () => {
  const bash = await startKeyline({ rc: "set -b" });
  const pid = Number(/\d+$/.exec(await bash.run("sleep 100 &"))[0]);
  bash.send("echo kept");
  await bash.waitFor("echo kept");
  process.kill(pid, "SIGKILL");
  await ends(pid);
  bash.send("\r");
  await bash.waitFor(/^kept$/m);
  await bash.run("true");
  expect(bash.text().match(/Killed/g)).toHaveLength(1);
});
