import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, promises, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { charsetNamed } from "@keyline/decoder";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { CommandIndex, compileGlob, expandGlob, FileAccess, SlowFileError } from "../../src/index.ts";

const root = mkdtempSync(join(tmpdir(), "keyline-files-"));
afterAll(() => rmSync(root, { recursive: true }));
for (const folder of ["bin", "src/deep", "dead"]) mkdirSync(join(root, folder), { recursive: true });
for (const file of ["a.c", "b.c", "B.h", ".hidden", "x[1]", "src/m.c", "src/deep/n.c", "bin/text"]) {
  writeFileSync(join(root, file), "");
}
writeFileSync(join(root, "bin/tool"), "", { mode: 0o755 });
symlinkSync("a.c", join(root, "link"));
const patient = { timeout: Number.POSITIVE_INFINITY };

/** Access on which calls for paths that match `dead` hang until the test ends or revives them. */
function withDeadMount(dead) {
  const hung = [];
  let revive = () => {};
  const alive = new Promise((resolve) => (revive = resolve));
  onTestFinished(revive);
  const stat = async (path) => {
    if (dead.test(String(path))) {
      hung.push(String(path));
      await alive;
    }
    return promises.stat(path);
  };
  return { access: new FileAccess({ ...promises, stat }), hung, revive };
}

test("reads files, links and folders, and gives undefined for what is missing", async () => {
  const access = new FileAccess();
  expect((await access.stat(`${root}/link`, patient)).isFile()).toBe(true);
  expect((await access.lstat(`${root}/link`, patient)).isSymbolicLink()).toBe(true);
  expect(await access.readlink(`${root}/link`, patient)).toBe("a.c");
  expect(await access.readdir(`${root}/src`, patient)).toContainEqual({ name: "deep", type: "directory" });
  expect(await access.stat(`${root}/none`, patient)).toBeUndefined();
  expect(await access.stat(`${root}/nul\0`, patient)).toBeUndefined();
});

test.runIf(process.platform === "linux")("keeps undecodable bytes in names", async () => {
  writeFileSync(Buffer.concat([Buffer.from(`${root}/dead/`), Buffer.from([0xff])]), "");
  const access = new FileAccess();
  expect(await access.readdir(`${root}/dead`, patient)).toEqual([{ name: "\udcff", type: "file" }]);
  expect(await access.stat(`${root}/dead/\udcff`, patient)).toBeDefined();
});

describe("a dead mount", () => {
  test.each([/\/dead/, /\/dead\//])("holds two threads at most, and no other place (%s)", async (dead) => {
    const { access, hung, revive } = withDeadMount(dead);
    const waiting = Array.from({ length: 30 }, (_, n) => access.stat(`${root}/dead/${n}`, patient));
    expect(await access.stat(`${root}/a.c`, patient)).toBeDefined();
    await expect(access.stat(`${root}/dead/x/y`, { timeout: 1 })).rejects.toThrow(SlowFileError);
    expect(await access.stat(`${root}/b.c`, patient)).toBeDefined();
    expect(hung.length).toBeLessThanOrEqual(2);
    revive();
    expect(await Promise.all(waiting)).toHaveLength(30);
  });

  test("is asked once for one path, and an abort frees the caller", async () => {
    const { access, hung } = withDeadMount(/\/dead/);
    const job = new AbortController();
    const calls = [1, 2, 3].map(() => access.stat(`${root}/dead`, { signal: job.signal }));
    job.abort();
    for (const { reason } of await Promise.allSettled(calls)) expect(reason.name).toBe("AbortError");
    expect(hung).toHaveLength(1);
  });

  test("early on PATH hides no command, and makes no name count as unknown", async () => {
    const index = new CommandIndex(withDeadMount(/\/dead/).access);
    const facts = { directory: root, variables: new Map([["PATH", "dead:bin"]]) };
    expect(await index.find("tool", facts, { timeout: 20_000 })).toBe(`${root}/bin/tool`);
    await expect(index.find("none", facts, { timeout: 1 })).rejects.toThrow(SlowFileError);
  });
});

test("the command index follows its folders", async () => {
  const access = new FileAccess();
  const index = new CommandIndex(access);
  const facts = { directory: "/", variables: new Map(Object.entries({ PATH: "/none:~/bin", HOME: root })) };
  expect(await index.find("text", facts, patient)).toBeUndefined();
  expect(await index.list(facts, patient)).toContain("tool");
  writeFileSync(join(root, "bin/new"), "", { mode: 0o755 });
  access.forget();
  expect(await index.list(facts, patient)).toContain("new");
});

describe("globs", () => {
  const patterns =
    "* *.c ?.[ch] [!a].c [[:upper:]]* .h* */*.c */ **/*.c x\\[*] @(a|b).c !(*.c) +([a-b]).c *.z";
  test.each(patterns.split(" "))("%s expands as in Bash", async (pattern) => {
    const args = [
      "--norc",
      "-O",
      "extglob",
      "-O",
      "globstar",
      "-O",
      "nullglob",
      "-c",
      `printf '%s\\n' ${pattern}`,
    ];
    const env = { PATH: process.env.PATH, LC_ALL: "C" };
    const expected = execFileSync("bash", args, { cwd: root, env, encoding: "utf8" })
      .split("\n")
      .filter(Boolean);
    const request = { ...patient, directory: root, options: new Set(["globstar"]) };
    expect(await expandGlob(pattern, request)).toEqual({ paths: expected.sort(), truncated: false });
  });

  test("stop at the limit and at the budget", async () => {
    const request = { ...patient, directory: root };
    expect(await expandGlob("*", { ...request, limit: 1 })).toMatchObject({
      paths: [expect.any(String)],
      truncated: true,
    });
    expect(await expandGlob("*/*/*", { ...request, budget: 150 })).toEqual({ paths: [], truncated: true });
  });

  test("do not backtrack", () => {
    expect(compileGlob(`${"*a".repeat(40)}b`).test("a".repeat(200))).toBe(false);
    expect(compileGlob("*(*(*(a)))b").test("a".repeat(200))).toBe(false);
  });
});

test("each shell has names in its own character set", async () => {
  writeFileSync(Buffer.from(`${root}/caf\xe9`, "latin1"), "");
  const [latin, usual] = [{ charset: charsetNamed("ISO-8859-1") }, {}].map((facts) =>
    new FileAccess().seenBy(facts),
  );
  expect(await latin.stat(`${root}/café`)).toBeDefined();
  expect(await usual.stat(`${root}/café`)).toBeUndefined();
});
