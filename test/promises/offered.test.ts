// The first promise: all that the released commit offered is still there.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { keylineBin, startKeyline } from "../kit/keyline.ts";
import released from "./fixtures/offered.json";
import { bashFunctions, declarations, entryPoints, types, values } from "./offered.ts";

function expectKept(kind, found) {
  const present = new Set(found);
  expect(released[kind].length).toBeGreaterThan(0);
  expect
    .soft(
      released[kind].filter((name) => !present.has(name)),
      `missing ${kind}`,
    )
    .toEqual([]);
}

test("every entry point and exported value", async () => {
  expectKept("entryPoints", entryPoints());
  expectKept("values", await values());
});

test("every exported type, and every member", () => {
  expectKept("types", types());
});

test("every widget, keymap, option, face, prompt segment and name for ble-import", async () => {
  for (const [kind, names] of Object.entries(await declarations())) expectKept(kind, names);
});

test("every public Bash function", async () => {
  const { atStart, inUse } = await bashFunctions();
  expectKept("atStart", atStart);
  expectKept("inUse", inUse);
});

describe("the keyline command", () => {
  const home = fs.mkdtempSync(join(tmpdir(), "keyline-offered-"));
  afterAll(() => fs.rmSync(home, { recursive: true }));
  fs.writeFileSync(join(home, "script"), "echo sample\n");
  fs.writeFileSync(join(home, "mine.mjs"), 'export default { name: "mine", setup() {} };\n');

  // In this order, since some undo what an earlier one did.
  test.each([
    ["--help", /Usage:/],
    ["-h", /Usage:/],
    ["help", /Usage:/],
    ["--version", /^keyline \d/],
    ["-V", /^keyline \d/],
    ["install --help", /Usage: keyline install/],
    ["install --rcfile rc", /Added keyline to \S*rc/],
    ["uninstall --rcfile rc", /Removed .*rc/],
    ["update --dry-run", /\$ git |Update it the way/],
    ["update --dry-run --from source", /--from is only for|Update it the way/],
    ["config --rcfile script", /terminal/],
    ["doctor script", /script/],
    ["plugin add --on-import --run-scripts ./mine.mjs", /ble-import mine/],
    ["plugin list", /^mine /],
    ["plugin remove mine", /Removed mine/],
    ["path", /keyline\.bash$/m],
    ["highlight script", /sample/],
  ])("keyline %s", (args, answer) => {
    const { stdout, stderr } = spawnSync(process.execPath, [keylineBin, ...args.split(" ")], {
      cwd: home,
      env: { HOME: home, PATH: process.env.PATH },
      encoding: "utf8",
    });
    expect(stdout + stderr).toMatch(answer);
    // A refused argument is answered with the usage, which might match by chance.
    if (!args.includes("--from")) expect(stderr).not.toContain("Usage:");
  });

  test("keyline alone opens a shell with keyline in it", async () => {
    const bash = await startKeyline({ keyline: false });
    bash.type(`'${process.execPath}' '${keylineBin}'\r`);
    bash.type('echo "attached=$BLE_ATTACHED"\r');
    await bash.waitFor(/^attached=1$/m);
  });
});

test.each([
  ["--noattach", "0 blerc"],
  ["--attach=none", "0 blerc"],
  ["--attach=prompt", "1 blerc"],
  ["--norc", "1 none"],
  ["--rcfile other", "1 other"],
  ["--rcfile=other", "1 other"],
  ["--init-file other", "1 other"],
  ["--init-file=other", "1 other"],
])("source keyline.bash %s", async (args, attachedAndRead) => {
  const files = { other: "read=other" };
  const bash = await startKeyline({ keylineArgs: args.split(" "), blerc: "read=blerc", files });
  expect(await bash.run('echo "${BLE_ATTACHED:-0} ${read-none}"')).toBe(attachedAndRead);
  expect(bash.text()).not.toContain("keyline:");
});
