import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "tsup";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "keyline-test-"));
const source = (path) => JSON.stringify(join(import.meta.dirname, path));

// Opening a named pipe hangs in Node's thread pool, as any call does on a dead mount.
const HOST = `
import fs from "node:fs";
import { files } from ${source("../../edit/src/index.ts")};
import { exitDespiteStuckFiles } from ${source("../src/stuck-exit.ts")};
if (process.argv[2] === "helper") exitDespiteStuckFiles();
const { stat } = fs.promises;
fs.promises.stat = (path) => (String(path) === "/dead" ? fs.promises.open("pipe") : stat(path));
files.stat("/dead").catch(() => {});
files.stat("/").then(() => {
  process.on("exit", () => fs.writeSync(1, "saved, stuck: " + files.stuck));
  setImmediate(() => process.exit(7));
});`;

beforeAll(async () => {
  execFileSync("mkfifo", [join(folder, "pipe")]);
  writeFileSync(join(folder, "host.ts"), HOST);
  await build({
    config: false,
    entry: [join(folder, "host.ts")],
    tsconfig: join(import.meta.dirname, "../../../tsconfig.json"),
    outDir: folder,
    format: "cjs",
    outExtension: () => ({ js: ".cjs" }),
    noExternal: [/^@keyline/],
    silent: true,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

async function exiting(kind) {
  const child = spawn(process.execPath, ["host.cjs", kind], { cwd: folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "exit");
  expect(String(await once(child.stdout, "data"))).toBe("saved, stuck: true");
  return { ended };
}

test("a hanging file call does not make the library kill its host", async () => {
  const { ended } = await exiting("library");
  await writeFile(join(folder, "pipe"), "");
  expect(await ended).toEqual([7, null]);
});

test("keyline's own processes exit in spite of it, after the other listeners of the exit", async () => {
  const { ended } = await exiting("helper");
  expect(await ended).toEqual([null, "SIGKILL"]);
});
