import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { keylineBin, keylineScript } from "../../../test/kit/keyline.ts";
import manifest from "../package.json" with { type: "json" };
import { sourceLine, withoutSourceLine, withSourceLine } from "../src/bashrc/source-line.ts";
import { commands } from "../src/commands/table.ts";

let home = "";
let bashrc = "";

beforeEach(() => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-command-")));
  bashrc = join(home, ".bashrc");
  return () => fs.rmSync(home, { recursive: true });
});

function keyline(args, env = {}) {
  return spawnSync(process.execPath, [keylineBin, ...args], {
    env: { HOME: home, ...env },
    encoding: "utf8",
  });
}

const read = (file = bashrc) => fs.readFileSync(file, "latin1");

describe("keyline", () => {
  test("prints its path and version", () => {
    expect(keyline(["path"]).stdout).toBe(`${keylineScript}\n`);
    expect(keyline(["--version"]).stdout).toBe(`keyline ${manifest.version}\n`);
  });

  test("lists every command in the help, in the user's language", () => {
    const { stdout } = keyline(["--help"]);
    for (const { name } of commands) expect(stdout).toContain(`keyline ${name}`);
    expect(keyline(["install", "--help"], { LANG: "ja_JP.UTF-8" }).stdout).toContain(
      "使い方: keyline install",
    );
    expect(fs.readdirSync(home)).toEqual([]);
  });

  test.each([
    [["instal"], 2, "`instal` is not a command"],
    [["install", "--force"], 2, "Usage: keyline install [--rcfile FILE]"],
    [["install", "--rcfile"], 2, "cannot use the arguments"],
    [["install", "--rcfile", "/"], 1, "/ is not a regular file"],
    [[], 1, "needs a terminal"],
  ])("refuses %j", (args, status, message) => {
    expect(keyline(args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(fs.readdirSync(home)).toEqual([]);
  });
});

describe("install and uninstall", () => {
  test.each([
    ["a plain file", "alias a=b\n"],
    ["no final newline", "alias a=b"],
    ["CRLF", "# one\r\n# two\r\n"],
    ["Shift JIS and Latin-1", "# \x93\xfa\x96\x7b caf\xe9\n"],
    ["a final backslash", "echo a \\\n"],
  ])("are idempotent and undo each other on %s", (_, text) => {
    fs.writeFileSync(bashrc, text, "latin1");
    expect(keyline(["install"]).stdout).toContain("Added keyline");
    const installed = read();
    expect(installed).toContain(text);
    expect(spawnSync("bash", ["-n", bashrc]).status).toBe(0);
    expect(keyline(["install"]).stdout).toContain("already loads keyline");
    expect(read()).toBe(installed);
    expect(keyline(["uninstall"]).stdout).toContain("Removed keyline");
    expect(keyline(["uninstall"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("does not load"),
    });
    expect(read()).toBe(text);
    expect(read(`${bashrc}.keyline-backup`)).toBe(text);
    expect(read(`${bashrc}.keyline-backup.2`)).toBe(installed);
  });

  test("keep a symbolic link and the mode, also of the backup", () => {
    const target = join(home, "dotfile");
    fs.writeFileSync(target, "TOKEN=x\n", { mode: 0o600 });
    fs.symlinkSync("dotfile", bashrc);
    keyline(["install"]);
    expect(fs.readlinkSync(bashrc)).toBe("dotfile");
    expect(read(target)).toContain("keyline.bash");
    for (const file of [target, `${bashrc}.keyline-backup`])
      expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  });

  test("only install creates a missing file", () => {
    keyline(["uninstall"]);
    expect(fs.readdirSync(home)).toEqual([]);
    keyline(["install"]);
    expect(fs.readdirSync(home)).toEqual([".bashrc"]);
  });

  test("leave alone a line that the user wrote, and point out ble.sh", () => {
    const text = '# source keyline.bash\nsource ~/blesh/ble.sh\nsource "$(keyline path)"\n';
    fs.writeFileSync(bashrc, text);
    const installed = keyline(["install"]);
    expect(installed.stdout).toContain("in line 3");
    expect(installed.stderr).toMatch(/Line 2 .* loads ble\.sh/);
    expect(keyline(["uninstall"])).toMatchObject({ status: 1, stderr: expect.stringContaining("line 3") });
    expect(read()).toBe(text);
  });

  test("refuse UTF-16", () => {
    fs.writeFileSync(bashrc, "\ufeffalias a=b\n", "utf16le");
    expect(keyline(["install"])).toMatchObject({ status: 1, stderr: expect.stringContaining("UTF-16") });
    expect(fs.readFileSync(bashrc, "utf16le")).toBe("\ufeffalias a=b\n");
  });

  test("give the line to add when the file cannot be written", () => {
    const { status, stderr } = keyline(["install", "--rcfile", join(home, "no/such/rc")]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/cannot change .*\n.*\nif \[\[ -r /);
  });
});

describe("the source line", () => {
  const line = sourceLine("/new/keyline.bash", "/bin/node", "/home/me");

  test("is updated where it stands, keeping its options", () => {
    const old = sourceLine("/old/keyline.bash", "/old/node", "/home/me").replace("; fi", " --noattach; fi");
    expect(withSourceLine(`  ${old}\r\nrest\n`, line)).toBe(
      `  ${line.replace("; fi", " --noattach; fi")}\r\nrest\n`,
    );
  });

  test("leaves a valid block when it was the only command in one", () => {
    expect(withoutSourceLine(`if true; then\n  ${line}\nfi\n`)).toBe("if true; then\n  :\nfi\n");
  });

  test("comes out of any text without a trace", () => {
    const pieces = fc.constantFrom("\n", "\r\n", "\\", "a", " ", "#", "\xe9", "\xef\xbb\xbf", "$&");
    const texts = fc.array(pieces).map((parts) => parts.join(""));
    fc.assert(
      fc.property(texts, (text) => withoutSourceLine(withSourceLine(text, line)) === text),
      { seed: 1, numRuns: 500 },
    );
  });

  test.each(["plain", "it's $(exit) `x` 日本", "new\nline \\ '"])(
    "quotes %j, and is silent once it is gone",
    (name) => {
      const script = join(home, name);
      fs.writeFileSync(script, 'printf %s "$KEYLINE_NODE"');
      const run = () =>
        spawnSync("bash", ["--norc", "-euc", sourceLine(script, script, home)], {
          env: { PATH: process.env.PATH, HOME: home },
          encoding: "utf8",
        });
      expect(run()).toMatchObject({ status: 0, stdout: script, stderr: "" });
      fs.rmSync(script);
      expect(run()).toMatchObject({ status: 0, stdout: "", stderr: "" });
    },
  );
});
