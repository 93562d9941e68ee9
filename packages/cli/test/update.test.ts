import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { keylineBin, startKeyline } from "../../../test/kit/keyline.ts";

let top = "";

function write(name, text = "") {
  fs.mkdirSync(dirname(join(top, name)), { recursive: true });
  fs.writeFileSync(join(top, name), text, { mode: 0o755 });
}

beforeEach(() => {
  top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-update-")));
  for (const name of ["npm", "pnpm", "yarn", "git"]) {
    write(`bin/${name}`, `#!/bin/sh\necho "ran ${name} $* in $PWD"\nexit \${FAIL:-0}\n`);
  }
  return () => fs.rmSync(top, { recursive: true });
});

/** Runs a copy of the command from `dist`, with only the mock programs on PATH. */
function update(dist, args = [], env = {}) {
  write(`${dist}/cli.mjs`, fs.readFileSync(keylineBin));
  const result = spawnSync(process.execPath, [join(top, dist, "cli.mjs"), "update", ...args], {
    cwd: "/",
    env: { PATH: join(top, "bin"), ...env },
    encoding: "utf8",
  });
  return {
    ...result,
    ran: (result.stdout.match(/(?<=^ran ).*/gm) ?? []).map((line) => line.replaceAll(top, "")),
  };
}

const NPM_GLOBAL = "usr/lib/node_modules/@keyline/cli/dist";
const GIT_GLOBAL = "usr/lib/node_modules/keyline/packages/cli/dist";

test.each([
  [NPM_GLOBAL, "", ["npm install --global --prefix /usr @keyline/cli@latest in /"]],
  [
    "pnpm/global/5/.pnpm/@keyline+cli@1.0.0/node_modules/@keyline/cli/dist",
    "",
    ["pnpm add --global @keyline/cli@latest in /"],
  ],
  ["yarn/global/node_modules/@keyline/cli/dist", "", ["yarn global add @keyline/cli@latest in /"]],
  ["lib/node_modules/@keyline/cli/dist", "lib/package.json", ["npm update @keyline/cli in /lib"]],
  [
    "p/node_modules/.pnpm/x/node_modules/@keyline/cli/dist",
    "p/pnpm-lock.yaml",
    ["pnpm update @keyline/cli in /p"],
  ],
  ["p/node_modules/keyline/packages/cli/dist", "p/package.json", ["npm update keyline in /p"]],
  [
    "clone/packages/cli/dist",
    "clone/.git/HEAD",
    ["git pull --ff-only in /clone", "npm run prepare in /clone"],
  ],
])("%s", (dist, file, ran) => {
  if (file) write(file);
  expect(update(dist)).toMatchObject({ status: 0, ran });
});

test.each([
  [GIT_GLOBAL, "--from git+URL"],
  ["npm/_npx/1/node_modules/@keyline/cli/dist", "npx @keyline/cli@latest"],
  ["opt/keyline", "the way you put it there"],
])("%s is left alone, with advice", (dist, advice) => {
  expect(update(dist)).toMatchObject({ status: 1, ran: [], stderr: expect.stringContaining(advice) });
});

test("--from names the source, and --dry-run runs nothing", () => {
  const { ran } = update(GIT_GLOBAL, ["--from", "git+file:///repository"]);
  expect(ran).toEqual(["npm install --global --prefix /usr git+file:///repository in /"]);
  expect(update(NPM_GLOBAL, ["--dry-run"])).toMatchObject({
    ran: [],
    stdout: expect.stringContaining("npm install"),
  });
});

test("a step that fails or is missing ends the update", () => {
  write("clone/.git/HEAD");
  const failed = update("clone/packages/cli/dist", [], { FAIL: "1" });
  expect([failed.status, failed.ran]).toEqual([1, ["git pull --ff-only in /clone"]]);
  expect(update(NPM_GLOBAL, [], { PATH: top }).stderr).toContain("cannot run npm");
});

test("ble-update is the same command", async () => {
  const sh = await startKeyline();
  expect(await sh.run("ble-update --help")).toContain("Usage: keyline update");
});
