import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import { createLineReader, readLine } from "@keyline/edit";
import { spawnTerminal } from "@keyline/testing";
import { build } from "tsup";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { startBash } from "../../../../test/kit/keyline.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "keyline-read-line-"));
const guest = join(folder, "guest.mjs");

/** Reads one line. Its argument says what it does on SIGUSR2 or SIGTERM. */
const GUEST = `
import { readLine } from "@keyline/edit";
const how = process.argv[2];
process.on("SIGUSR2", () => { if (how === "throw") throw new Error("broken"); process.exit(3); });
if (how === "survive") process.on("SIGTERM", () => process.stdout.write("\\x1b]2;heard\\x07"));
if (how === "defer") process.on("SIGTERM", function last() {
  if (process.listenerCount("SIGTERM") === 1) process.off("SIGTERM", last).kill(process.pid, "SIGTERM");
});
const setup = (api) => void process.on("SIGTERM", () => api.editor.end({ kind: "line", text: "ended" }));
const plugins = how === "end" ? [{ name: "end", setup }] : [];
console.log("got", (await readLine({ prompt: process.pid + "> ", plugins })).text);
if (how === "rest") process.stdin.on("data", (rest) => console.log("rest", String(rest).trim()));
`;

beforeAll(async () => {
  const example = /```js\n(.*?)```/s.exec(readFileSync(here("../../README.md"), "utf8"))[1];
  writeFileSync(join(folder, "example.ts"), example);
  writeFileSync(join(folder, "guest.ts"), GUEST);
  await build({
    entry: [join(folder, "example.ts"), join(folder, "guest.ts")],
    outDir: folder,
    outExtension: () => ({ js: ".mjs" }),
    format: "esm",
    target: "node20",
    config: false,
    silent: true,
    noExternal: [/^@keyline/, "string-width"],
    esbuildOptions(options) {
      const packages = ["edit", "canvas", "decoder", "syntax"];
      options.alias = Object.fromEntries(
        packages.map((name) => [`@keyline/${name}`, here(`../../../${name}/src/index.ts`)]),
      );
    },
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the README's example edits lines in a real terminal, and lets the program end", async () => {
  const terminal = spawnTerminal(process.execPath, [join(folder, "example.mjs")]);
  onTestFinished(() => terminal.close());
  await terminal.waitFor("say>");
  terminal.send("world\x01héllo \r\x1b[A\x1b[A!\r");
  await terminal.waitFor(() => terminal.lines().length === 5);
  terminal.send("\x04");
  expect(await terminal.waitForExit()).toMatchObject({ code: 0 });
  expect(terminal.lines()).toEqual([
    "say> héllo world",
    "HÉLLO WORLD",
    "say> an earlier line!",
    "AN EARLIER LINE!",
    "say>",
  ]);
});

describe("a program on a terminal", () => {
  async function typedAt(terminal) {
    terminal.type("abc");
    await terminal.waitFor(/^\d+> abc$/m);
    expect(terminal.xterm.modes.bracketedPasteMode).toBe(true);
    return Number(/^\d+(?=> abc$)/m.exec(terminal.text())[0]);
  }

  test.each([
    ["exit", "SIGUSR2", 3],
    ["throw", "SIGUSR2", 1],
    ["", "SIGTERM", 143],
    ["", "SIGINT", 130],
    ["", "SIGHUP", 129],
    ["defer", "SIGTERM", 143],
    ["end", "SIGTERM", 0],
  ])("that ends by %s %s leaves the modes as they were, with status %i", async (how, signal, status) => {
    const script = 'modes=$(stty -g); "$@"; status=$?; [ "$(stty -g)" = "$modes" ] && echo "same $status"';
    const terminal = spawnTerminal("sh", ["-c", script, "sh", process.execPath, guest, how]);
    onTestFinished(() => terminal.close());
    await terminal.waitFor("> ");
    process.kill(await typedAt(terminal), signal);
    await terminal.waitFor(`same ${status}`);
    expect(terminal.xterm.modes.bracketedPasteMode).toBe(false);
    expect(terminal.output().split("\x1b[>4;").at(-1)).toMatch(/^0m/);
  });

  test("that survives a signal goes on with its line", async () => {
    const terminal = spawnTerminal(process.execPath, [guest, "survive"]);
    onTestFinished(() => terminal.close());
    await terminal.waitFor("> ");
    process.kill(await typedAt(terminal), "SIGTERM");
    await terminal.waitFor(
      () => terminal.output().includes("heard") && terminal.xterm.modes.bracketedPasteMode,
    );
    terminal.keys("C-a x RET");
    await terminal.waitFor("got xabc");
  });

  test("is suspended by Ctrl-Z with the rest of its job, and goes on after fg", async () => {
    const bash = await startBash();
    bash.type(`sh -c '"$0" "$1"; true' ${process.execPath} ${guest}\r`);
    await bash.waitFor(/^\d+>/m);
    await typedAt(bash);
    bash.keys("C-z");
    await bash.waitFor("Stopped");
    bash.type("clear; fg\r");
    await bash.waitFor(() => !bash.text().includes("Stopped") && /^\d+> abc$/m.test(bash.text()));
    bash.keys("C-a x RET");
    await bash.waitFor("got xabc");
  });
});

describe("a pipe", () => {
  test("gives its lines plainly, whatever their chunks and line ends", async () => {
    const input = new PassThrough();
    const output = new PassThrough();
    const reader = createLineReader({ input, output });
    const first = reader.readLine();
    input.write("o");
    input.end("ne\r\n\nlast");
    const results = [await first, await reader.readLine(), await reader.readLine(), await reader.readLine()];
    expect(results.map((result) => result.text ?? result.kind)).toEqual(["one", "", "last", "eof"]);
    expect(output.read()).toBeNull();
  });

  test.each(["one\n", "one\ntwo\n"])("that stays open after %j lets the program end", async (text) => {
    const child = spawn(process.execPath, [guest]);
    onTestFinished(() => void child.kill());
    child.stdin.write(text);
    const [[printed], [status]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
    expect([String(printed), status]).toEqual(["got one\n", 0]);
  });

  test("keeps the rest for the program", async () => {
    const child = spawn(process.execPath, [guest, "rest"]);
    onTestFinished(() => void child.kill());
    let printed = "";
    child.stdout.on("data", (chunk) => {
      printed += chunk;
    });
    child.stdin.write("one\ntwo\n");
    await vi.waitUntil(() => printed.includes("two"), 30_000);
    child.stdin.end("three\n");
    await once(child, "close");
    expect(printed).toBe("got one\nrest two\nrest three\n");
  });
});

describe("streams that say isTTY", () => {
  const tty = (stream) => Object.assign(stream, { isTTY: true });

  test("are edited on to their last key, and Ctrl-Z stops nobody", async () => {
    const [input, output] = [tty(new PassThrough()), tty(new PassThrough())];
    input.end("b\x1a\x01a\rd\x1b[Dc\runfinished");
    const results = [];
    for (let n = 0; n < 4; n++) results.push(await readLine({ input, output }));
    expect(results.map((result) => result.text ?? result.kind)).toEqual(["ab", "cd", "eof", "eof"]);
    expect(String(output.read())).toContain("> ");
  });

  test("need little more than events and write, and leave no listener", async () => {
    const listeners = () => ["exit", "SIGTERM"].map((name) => process.listenerCount(name));
    const before = listeners();
    const sessions = Array.from({ length: 12 }, () => {
      const input = tty(new EventEmitter());
      return { input, reader: createLineReader({ input, output: tty({ write() {} }) }) };
    });
    const lines = sessions.map(({ reader }) => reader.readLine());
    await vi.waitUntil(() => sessions.every(({ input }) => input.listenerCount("data") > 0), 30_000);
    expect(listeners()).toEqual(before.map((count) => count + 1));
    for (const [n, { input }] of sessions.entries()) input.emit("data", `${n}\x01é\rnext\r`);
    expect((await Promise.all(lines)).map(({ text }) => text)).toEqual(sessions.map((_, n) => `é${n}`));
    expect(await sessions[0].reader.readLine()).toEqual({ kind: "line", text: "next" });
    expect(listeners()).toEqual(before);
  });

  test("end the line when they close", async () => {
    const [input, output] = [tty(new PassThrough()), tty(new PassThrough())];
    const line = readLine({ input, output });
    await once(output, "readable");
    input.destroy();
    output.destroy();
    expect(await line).toEqual({ kind: "eof" });
  });
});
