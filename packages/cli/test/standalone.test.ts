// Copies of keyline that no package manager keeps: an archive, a prefix, and a distribution's package.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { keylineBin, startBash } from "../../../test/kit/keyline.ts";

let home = "";

beforeEach(() => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-standalone-")));
  return () => fs.rmSync(home, { recursive: true });
});

const run = (program, ...args) =>
  spawnSync(program, args, { cwd: home, env: { HOME: home, PATH: process.env.PATH }, encoding: "utf8" });
const keyline = (...args) => run(process.execPath, keylineBin, ...args);

test("an archive installs, runs and uninstalls where there is no Node", async ({ skip }) => {
  const packed = keyline("archive");
  skip(/needs libraries|licence is not/.test(packed.stderr), packed.stderr);
  const [file] = fs.readdirSync(home);
  expect(packed.stdout).toContain(file);

  const bash = await startBash({
    columns: 250,
    files: { "some where/": "", "tools/": "" },
    rc: "PATH=~/tools",
  });
  execFileSync("tar", [
    "-xzf",
    join(home, file),
    "--strip-components=1",
    "-C",
    join(bash.home, "some where"),
  ]);
  for (const name of ["bash", "readlink", "rm"]) {
    const path = execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
    fs.symlinkSync(path, join(bash.home, "tools", name));
  }
  const read = (name) => fs.readFileSync(join(bash.home, name), "utf8");
  const before = read(".bashrc");
  expect(read("some where/runtime/LICENSE")).toContain("Node.js is licensed");
  expect(read("some where/LICENSE")).toContain("MIT");

  expect(await bash.run("bash --rcfile <(echo \"PS1='$ '; . ~/some*/keyline.bash\")")).toBe("");
  expect(
    await bash.run("echo $BLE_ATTACHED; some*/keyline install --no-questions --prefix ~/.local"),
  ).toMatch(/^1\nCopied/);
  await bash.run("rm -r some*; exec bash");
  expect(await bash.run("type node 2>/dev/null; bleopt indent_offset")).toBe("bleopt indent_offset=4");
  expect(await bash.run("~/.local/bin/keyline doctor </dev/null")).toContain("a new Bash loads keyline");
  expect(await bash.run("keyline update")).toContain("with the same --prefix");
  await bash.run("keyline uninstall --prefix ~/.local; echo .local/{bin,lib}/*; exec bash");
  expect(bash.text()).toContain(".local/bin/* .local/lib/*");
  expect(read(".bashrc")).toBe(before);
}, 120_000);

test.for([
  [["--node", "/bin/true"], "is not Node 20"],
  [["--licence", "absent"], /--licence|needs libraries/],
  [["--output", "no/such/file", "--licence", keylineBin], /cannot write|needs libraries/],
])("archive %j is refused", ([args, cause]) => {
  expect(keyline("archive", ...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
  expect(fs.readdirSync(home)).toEqual([]);
});

test.for(["bin/keyline", "lib/keyline/mine"])(
  "a prefix that has somebody else's %s is left alone",
  (name) => {
    fs.mkdirSync(join(home, name, ".."), { recursive: true });
    fs.writeFileSync(join(home, name), "mine");
    for (const command of ["install", "uninstall"]) expect(keyline(command, "--prefix", ".").status).toBe(1);
    expect(fs.readdirSync(home)).toEqual([name.slice(0, 3)]);
    expect(fs.readFileSync(join(home, name), "utf8")).toBe("mine");
  },
);

test("a package can be staged and moved, and its hook updates it", () => {
  expect(keyline("install", "--prefix", "stage", "--no-rcfile").status).toBe(0);
  fs.renameSync(join(home, "stage"), join(home, "usr"));
  expect(fs.readdirSync(home)).toEqual(["usr"]);
  const update = (status, ...args) => {
    const hook = `_ble_base_package_type=apt\nfunction ble/base/package:apt/update { ble/util/print ran; return ${status}; }`;
    fs.writeFileSync(join(home, "usr/lib/keyline/lib/_package.bash"), hook);
    const result = run("usr/bin/keyline", "update", ...args);
    return [result.status, /^ran$/m.test(result.stdout), result.stderr];
  };
  expect(update(0)).toEqual([0, true, ""]);
  expect(update(6)).toEqual([0, true, ""]);
  expect(update(0, "--dry-run")).toEqual([0, false, ""]);
  expect(update(1)).toEqual([1, true, expect.stringContaining("was not updated")]);
  expect(update(125)).toEqual([1, true, expect.stringContaining("--prefix")]);
  // A copy can replace itself, and keeps the hook.
  expect(run("usr/bin/keyline", "install", "--prefix", "usr", "--no-rcfile").status).toBe(0);
  expect(fs.readdirSync(join(home, "usr/lib"))).toEqual(["keyline"]);
  expect(run("usr/bin/keyline", "update", "--dry-run").stdout).toContain("_package.bash");
});
