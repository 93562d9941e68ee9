// `install` and `doctor` in homes whose start-up files are not the usual ones.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { keylineBin, keylineScript, startBash, startKeyline } from "../../../test/kit/keyline.ts";
import { earlyLine, withEarlyLine, withoutEarlyLine } from "../src/bashrc/early-line.ts";
import { sourceLine, withoutSourceLine, withSourceLine } from "../src/bashrc/source-line.ts";

let home = "";

beforeEach(() => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-homes-")));
  return () => fs.rmSync(home, { recursive: true });
});

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(home, name)), { recursive: true });
    fs.writeFileSync(join(home, name), text, { mode: 0o755 });
  }
}

const read = (name) => fs.readFileSync(join(home, name), "latin1");

function keyline(args, env = {}, flags = []) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [...flags, keylineBin, ...args], {
    env: { HOME: home, PATH: process.env.PATH, LANG: "C.UTF-8", TERM: "xterm", ...env },
    encoding: "utf8",
  });
  return { status, signal, text: (stdout + stderr).replaceAll(home, "~") };
}

const saying = (status, text) => ({ status, signal: null, text: expect.stringMatching(text) });

describe("login shells", () => {
  test("a profile that does not read .bashrc is named by both, with a line that mends it", () => {
    write({ ".bash_profile": "export A=1\n# . ~/.bashrc\n", ".profile": ". ~/.bashrc\n" });
    const { text } = keyline(["install"]);
    const [, line] = /~\/.bash_profile does not read ~\/.bashrc. Add this line to it: (.*)/.exec(text);
    expect(keyline(["doctor"])).toEqual(saying(1, /problem +login shells .*\.bash_profile/));
    fs.appendFileSync(join(home, ".bash_profile"), `${line}\n`);
    expect(keyline(["doctor"])).toEqual(saying(0, /ok +a new Bash loads keyline\n +ok +a login shell loads/));
  });

  test("a profile that .bashrc reads is not told to read .bashrc", () => {
    write({ ".bash_profile": "export A=1\n", ".bashrc": ". ~/.bash_profile\n" });
    expect(keyline(["install"]).text).toContain("Run: keyline install --rcfile ~/.bash_profile");
  });

  test("a line in a file that .bashrc sources counts", () => {
    write({
      ".bashrc": 'for f in ~/rc.d/*; do . "$f"; done\n',
      "rc.d/k": `. '${keylineScript}' &>/dev/null\n`,
    });
    expect(keyline(["doctor"])).toEqual(saying(0, /a new Bash loads keyline\n +note +login shells .*Create/));
  });
});

describe("a .bashrc that does not get to the line", () => {
  const guard = "case $- in *i*) ;; *) return ;; esac\nf() { return; }; f\n";
  test.for([
    ["a top-level return", `${guard}return 0\n`, 1, /as far as line 4 \(`return 0`\)/],
    ["a return under a condition", `${guard}[[ $WORK ]] || return\necho\n`, 1, /as far as line 4/],
    ["an open here document", "cat <<EOF\n", 1, /here-document/],
    ["an open block", "if true; then\n", 1, /syntax error/],
    ["an obstacle", "set -k\n", 1, /cannot work in a shell with "set -k"/],
    ["a Node that is none", "KEYLINE_NODE=/bin/true\n", 1, /\/bin\/true does not run Node/],
    ["another shell in its place", `${guard}exec sh\n`, 0, /line 4 of ~\/.bashrc \(`exec sh`\) ended it/],
    ["a test for a terminal", "[ -t 1 ] || return\n", 0, /tried without a terminal/],
  ])("%s is named", ([, text, status, cause]) => {
    write({ ".bashrc": text });
    expect(keyline(["install"])).toEqual(saying(status, cause));
  });

  test("doctor names it too, and leaves the history alone", () => {
    const history = "echo old\n".repeat(900);
    write({ ".bashrc": "return\nHISTFILESIZE=9999\n", ".bash_history": history });
    keyline(["install"]);
    expect(keyline(["doctor"])).toEqual(saying(1, /problem .*as far as line 2/));
    expect(read(".bash_history")).toBe(history);
  });
});

describe("a login shell of Bash 3.2", () => {
  const old = { "old/bash": "#!/bin/sh\necho 'GNU bash, version 3.2.57(1)-release'\n" };

  test("with no other Bash, install and the trial say what is needed and change nothing", async () => {
    write(old);
    const env = { SHELL: join(home, "old/bash"), PATH: join(home, "old") };
    expect(keyline(["install"], env)).toEqual(saying(1, /3\.2\.57 .* 4\.4 or later is needed.*chsh/));
    expect(fs.readdirSync(home)).toEqual(["old"]);
    const bash = await startBash({ columns: 250 });
    const said = await bash.run(
      `SHELL=${env.SHELL} PATH=${env.PATH} '${process.execPath}' '${keylineBin}'; echo $?`,
    );
    expect(said).toMatch(/^keyline: Bash 3\.2\.57 .*chsh.*\n1$/);
  });

  test("with a newer one on PATH, install says how to log in with that", () => {
    write(old);
    expect(keyline(["install"], { SHELL: join(home, "old/bash") })).toEqual(saying(1, /chsh -s \/\S+\/bash/));
  });
});

describe("the installed lines", () => {
  test.for([
    ["this release", sourceLine(keylineScript, "/gone/node", "/nowhere")],
    ["the first release", `KEYLINE_NODE=/gone/node source '${keylineScript}'`],
  ])("the user's KEYLINE_NODE counts in the line of %s", async ([, line]) => {
    const files = { mine: `#!/bin/sh\n: >"$HOME/used"\nexec '${process.execPath}' "$@"\n` };
    const bash = await startBash({ files, rc: `KEYLINE_NODE=~/mine\n${line}` });
    expect(await bash.run("echo $BLE_ATTACHED ${KEYLINE_NODE##*/} u*")).toBe("1 mine used");
  });

  test("what is appended to a file that had no final newline stands alone", () => {
    write({ ".bashrc": "alias a=b" });
    keyline(["install"]);
    fs.appendFileSync(join(home, ".bashrc"), "export X=1\n");
    expect(read(".bashrc")).toMatch(/\nexport X=1\n$/);
    keyline(["uninstall"]);
    expect(read(".bashrc")).toBe("alias a=b\nexport X=1\n");
  });

  const line = sourceLine("/k/keyline.bash", "/bin/node", "/home/me");
  const early = earlyLine("/k/early.bash", "/bin/node", "/home/me");
  const installed = (text) => withEarlyLine(withSourceLine(text, line), early);

  test.for([
    ["a\n", `${early}\na\n${line}\n`],
    ["#!/bin/bash\n# >>> conda\na\n", `#!/bin/bash\n${early}\n# >>> conda\na\n${line}\n`],
    ["# only a comment\n", `# only a comment\n${line}\n`],
    [`if a; then\n  ${line}\nfi\n`, `if a; then\n  ${line}\nfi\n`],
  ])("the early line in %j", ([text, expected]) => expect(installed(text)).toBe(expected));

  test("sh passes over the early line", () => {
    expect(spawnSync("sh", ["-uc", early], { encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  });

  test("both go in once, and come out of any text without a trace", () => {
    const pieces = fc.constantFrom("\n", "\r\n", "\r", "\\", "a", " ", "#", "#!", "\xef\xbb\xbf", "$&");
    const property = fc.property(fc.array(pieces), (parts) => {
      const text = parts.join("");
      expect(installed(installed(text))).toBe(installed(text));
      expect(withoutSourceLine(withoutEarlyLine(installed(text)))).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test.for([
    ["SIGINT", /^alias a=b\n$/],
    ["SIGTERM", /^alias a=b\n$/],
    ["SIGKILL", /^alias a=b\n+$/],
  ])("%s between uninstall's write and its truncation leaves no stale bytes", ([signal, rest]) => {
    const hook = `const fs = require("fs"), cut = fs.ftruncateSync;
      fs.ftruncateSync = (...args) => { process.kill(process.pid, "${signal}"); cut(...args); };
      require("module").syncBuiltinESMExports();`;
    write({ ".bashrc": installed("alias a=b\n"), "hook.cjs": hook });
    keyline(["uninstall"], {}, ["-r", join(home, "hook.cjs")]);
    expect(read(".bashrc")).toMatch(rest);
  });
});

describe("advice", () => {
  test.for([
    ["", /note +HISTSIZE is 500/],
    ["HISTSIZE=-1 HISTFILESIZE=2000", /note +HISTFILESIZE is 2000/],
    ["HISTSIZE= HISTFILESIZE=", /^(?![\s\S]*HIST)/],
  ])("doctor on the history after %j", ([rc, said]) => {
    write({ ".bashrc": rc });
    expect(keyline(["doctor"])).toEqual(saying(0, said));
  });

  test("a .blerc brings up ble.sh's preset, until a preset is chosen", () => {
    write({ ".blerc": "# bleopt edit_preset=fish\n" });
    for (const command of ["install", "doctor"])
      expect(keyline([command])).toEqual(saying(0, /to ~\/.blerc: bleopt edit_preset=blesh/));
    write({ ".blerc": "bleopt edit_preset=\n" });
    expect(keyline(["doctor"]).text).not.toContain("edit_preset");
  });
});

test("the keyline command exists in a shell that has loaded the editor, and gives way to the user's", async () => {
  const bash = await startKeyline({
    files: { "bin/keyline": "#!/bin/sh\necho on PATH: $1\n" },
    columns: 200,
  });
  expect(await bash.run("(PATH=/nowhere; keyline path)")).toBe(keylineScript);
  expect(await bash.run("PATH=~/bin:$PATH; keyline path")).toBe("on PATH: path");
  const own = await startKeyline({ rc: "keyline() { echo mine; }" });
  expect(await own.run("keyline")).toBe("mine");
});

test.for([
  ["UTF-16", Buffer.from("\ufeffecho a\n", "utf16le"), /UTF-16/],
  ["a very long script", "echo a\n".repeat(80_000), /^echo a\n[\s\S]*without colour: .*500000 characters/],
])("highlight names the cause for %s", ([, text, cause]) => {
  write({ script: text });
  expect(keyline(["highlight", join(home, "script")])).toEqual(saying(1, cause));
});
