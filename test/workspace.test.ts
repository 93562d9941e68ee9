import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/workspace.mjs";
import { scratchWorkspace } from "./kit/scratch-workspace.ts";

test.each([
  [["passed", "passed"], [], "2 passed, 0 failed", 0],
  [["passed", "failed"], ["test"], "1 passed, 1 failed", 1],
  [["passed", "skipped"], [], "1 passed, 1 failed", 1],
  [["passed"], ["lint", "test"], "1 passed, 2 failed", 1],
  [[], [], "0 passed, 0 failed", 1],
])("CI sums up the tests %j and the failed steps %j as %j", (statuses, steps, line, status) => {
  const report = { testResults: [{ assertionResults: statuses.map((status) => ({ status })) }] };
  const result = scratchWorkspace({ "report.json": report }).run(".ci/summary.mjs", "report.json", ...steps);
  expect([result.stdout.trimEnd().split("\n").at(-1), result.status]).toEqual([line, status]);
});

test("CI installs every system package that a test asks for", () => {
  const folders = fs.readdirSync(join(root, "packages")).map((name) => join(root, "packages", name, "test"));
  const sources = [...folders, join(root, "test")]
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith(".ts") && !file.endsWith("testing/test/terminal.test.ts"))
    .map((file) => fs.readFileSync(file, "utf8"));
  const wanted = new Set(sources.join("").match(/(?<=requirePackage\(\s*")[\w.+-]+/g));
  const listed = fs.readFileSync(join(root, ".ci/packages"), "utf8").split("\n");
  expect(wanted).toContain("git");
  expect([...wanted].filter((name) => !listed.includes(name))).toEqual([]);
});

test("the lockfile names no registry, so it works behind any mirror", () => {
  expect(fs.readFileSync(join(root, "pnpm-lock.yaml"), "utf8")).not.toContain("tarball:");
});

test.each(fs.readdirSync(join(root, "packages")))("the README of %s links to no file outside it", (name) => {
  const readme = fs.readFileSync(join(root, "packages", name, "README.md"), "utf8");
  expect(readme.match(/\]\((?:\.\.)?\/[^)]*\)/g)).toBeNull();
});
