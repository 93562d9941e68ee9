// Drives `Shell` from here: Bash's helper is a relay that passes its pipes on to this process.
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Bridge } from "@keyline/bash";
import { decodeText, encodeText } from "@keyline/decoder";
import { expect, onTestFinished, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";

const relay = `
const net = require("node:net");
for (const fd of [3, 4, 5, 6, 7]) {
  const socket = net.connect(process.env.RELAY + fd).on("close", () => process.exit());
  const pipe = new net.Socket({ fd, readable: fd % 2 === 1, writable: fd % 2 === 0 });
  if (fd % 2) pipe.pipe(socket);
  else socket.pipe(pipe);
}`;

async function connect({ rc = "", rcAfter, files, setup } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "relay-"));
  const servers = [];
  const sockets = [3, 4, 5, 6, 7].map(
    (fd) => new Promise((resolve) => servers.push(createServer(resolve).listen(join(folder, `s${fd}`)))),
  );
  onTestFinished(() => {
    for (const server of servers) server.close();
    rmSync(folder, { recursive: true });
  });
  const node = `#!/bin/sh\nexec '${process.execPath}' "$HOME/relay.cjs"\n`;
  const bash = await startKeyline({
    rc: `KEYLINE_NODE=~/node; ${rc}`,
    rcAfter,
    files: { node, "relay.cjs": relay, ...files },
    env: { RELAY: join(folder, "s") },
    wait: false,
  });
  const [main, toMain, side, toSide, bulk] = await Promise.all(sockets);
  const first = await new Promise((resolve) => main.once("data", (bytes) => resolve(bytes, main.pause())));
  let prompted = (_notices) => {};
  let finish = (_result) => {};
  const prompt = () => new Promise((resolve) => (prompted = resolve));
  const bridge = new Bridge({
    key: /^k\d*x\d*/.exec(first.toString())[0],
    pid: bash.pid,
    codec: { encode: encodeText, decode: decodeText },
    write: (pipe, bytes) => (pipe === "main" ? toMain : toSide).write(bytes),
    ready: async () => {},
    readLine: (_request, notices) =>
      new Promise((resolve) => {
        finish = resolve;
        prompted(notices);
      }),
    cancel: () => finish({ kind: "interrupt" }),
    size: () => ({ columns: 80, rows: 24 }),
    fail: (error) => expect.unreachable(String(error)),
  });
  setup?.(bridge.shell);
  const shown = prompt();
  bridge.receive("main", first);
  for (const [name, socket] of Object.entries({ main, side, bulk })) {
    socket.on("data", (bytes) => bridge.receive(name, bytes)).resume();
  }
  for (const socket of [main, toMain, side, toSide, bulk]) socket.on("error", () => {});
  const run = (text) => {
    const next = prompt();
    finish({ kind: "line", text });
    return next;
  };
  return { bash, shell: bridge.shell, run, notices: await shown };
}

test("facts, kinds, variables, names and jobs", async () => {
  const { shell, run, bash } = await connect({ rc: "alias ll='ls -l'; f() { :; }; set -u" });
  await run("declare -ri n=12345; declare -n r=n; declare -A m; a=([9]=x); sleep 100 & true | (exit 3)");
  expect(shell.facts).toMatchObject({ status: 3, pipeStatus: [0, 3], directory: bash.home });
  expect(shell.facts.aliases.get("ll")).toBe("ls -l");
  expect(shell.facts.options).toContain("nounset");
  expect(await shell.commandKinds(["ll", "if", "f", "cd", "ls", "-f", ""])).toEqual([
    ...["alias", "keyword", "function", "builtin"],
    ...Array(3).fill(undefined),
  ]);
  expect(await shell.variables(["n", "r", "m", "a", "nope", "a[$(touch x)]"], { limit: 3 })).toEqual([
    { attributes: "ir", value: "123" },
    { attributes: "n", value: "n" },
    { attributes: bashVersion < 500 ? "" : "A", value: undefined },
    { attributes: "a", value: undefined },
    undefined,
    undefined,
  ]);
  expect(await shell.names("alias", "ll")).toEqual(["ll"]);
  expect(await shell.jobs()).toEqual([{ id: 1, command: "sleep 100" }]);
  expect(await shell.expandPrompt("$?")).toBe("3");
  await run("kill %1");
});

test("changing the shell, and text that stays text", async () => {
  const { shell } = await connect({ rc: "readonly fixed=1" });
  const nasty = "a'b\\c\n$(touch x) é\udcff\x01\x7f";
  await shell.setVariable("v", nasty);
  expect(await shell.evaluate('reply=("$v" "$1" ""); return 4', [nasty])).toEqual({
    status: 4,
    reply: [nasty, nasty, ""],
  });
  // The printf of Bash 4.4 does not fail for it.
  if (bashVersion >= 500) await expect(shell.setVariable("fixed", "2")).rejects.toThrow("readonly");
  await expect(shell.changeDirectory("/nowhere")).rejects.toThrow(/^cd: \/nowhere/);
  await shell.changeDirectory("/");
  expect(shell.facts.directory).toBe("/");
  expect((await shell.evaluate("if")).status).not.toBe(0);
  await expect(shell.evaluate(":", [], AbortSignal.abort())).rejects.toThrow();
  const code = "READLINE_LINE+=$READLINE_POINT$READLINE_MARK$1; READLINE_POINT=2";
  expect(await shell.runBinding(code, { text: "😀ab", cursor: 3, mark: 2 }, ["!"])).toEqual({
    text: "😀ab21!",
    cursor: 3,
    mark: 2,
  });
});

test("commands: queued, typed, in subshells and re-entrant", async () => {
  const setup = (shell) =>
    shell.defineCommand("my/cmd", async ({ args, origin }) => {
      if (args[0] === "bad") throw new Error("no good");
      const { reply } = await shell.evaluate('reply=("$1$1")', args);
      return { stdout: `${reply[0]}${origin ? origin.line : ""}\n`, status: Number(args[1] ?? 0) };
    });
  const files = { ".blerc": "_keyline_queue my/cmd a\n_keyline_queue my/cmd bad\n" };
  const { shell, run, notices, bash } = await connect({ files, setup });
  expect(notices).toBe(`aa1\n${bash.home}/.blerc:2: my/cmd: no good\n`);
  await run("my/cmd b 5 >out; s=$?; t=$(my/cmd c | cat; my/cmd d >/dev/null | my/cmd e)");
  const { reply } = await shell.evaluate(
    'my/cmd f >>out; reply=("$s" "$t" "$(<out)" "$(my/cmd g >/dev/null; echo $?)")',
  );
  expect(reply).toEqual(["5", "cc\nee", "bb\nff", "0"]);
});

test.for([
  ["", 3],
  ["HISTTIMEFORMAT='%F '; HISTCONTROL=erasedups", 30],
  // Before 5.1, `fc` lists nothing once entry 1 is gone.
  [`readonly HISTTIMEFORMAT='%F '; HISTSIZE=${bashVersion < 501 ? 500 : 10}`, 30],
  ["HISTSIZE=-1 HISTFILESIZE=-1", 3000],
])("history follows the shell's: %s", async ([rc, count]) => {
  const files = { ".bash_history": Array.from({ length: count }, (_, n) => `: ${n}\n`).join("") };
  const { shell, run } = await connect({ rc: `shopt -s lithist; ${rc}`, files });
  const multiline = "if :\nthen :\nfi";
  for (const line of [
    ": a",
    multiline,
    ": 1",
    ": a",
    bashVersion < 500 ? "history -d $((HISTCMD - 2))" : "history -d -3",
    "history -r",
    "history -c",
    ": b",
  ]) {
    await run(line);
    await shell.history.load();
    const { reply } = await shell.evaluate('reply=("$(fc -ln 1)")');
    const listed = shell.history.entries.map((entry) => `\t ${entry}`).join("\n");
    // `fc` leaves out the newest entry when it takes that for its own command line.
    expect([listed, listed.replace(/\n?\t [^\t]*$/, "")], line).toContain(reply[0]);
    if (line !== "history -c" && line !== "history -r") expect(shell.history.entries.at(-1)).toBe(line);
  }
});

test("Readline's settings, without the hand-over's keys", async () => {
  const { shell, run } = await connect();
  const before = await shell.readlineSettings();
  if (bashVersion >= 501) expect(JSON.stringify(before)).not.toContain("999");
  expect(await shell.readlineSettings()).toBe(before);
  const changes = [];
  shell.onReadlineChange((settings) => changes.push(settings.keymaps.emacs.commands));
  await run(`bind -x '"\\C-t": date'`);
  expect(changes).toEqual([expect.stringContaining("date")]);
});
