import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { keylineBin, startBash, startKeyline } from "../../../test/kit/keyline.ts";

let home = "";

beforeEach(() => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-doctor-")));
  return () => fs.rmSync(home, { recursive: true });
});

function doctor(files, args = []) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(home, name)), { recursive: true });
    fs.writeFileSync(join(home, name), text);
  }
  const env = { HOME: home, PATH: process.env.PATH, TERM: "xterm", LANG: "C.UTF-8" };
  const { status, stdout } = spawnSync(process.execPath, [keylineBin, "doctor", ...args], {
    cwd: home,
    env,
    encoding: "utf8",
  });
  const text = stdout.replaceAll(home, "~");
  return { status, text, problems: text.match(/(?<=^ {2}problem +)\S.*/gm) ?? [] };
}

test("good settings pass, and none of their code runs", () => {
  const { status, text, problems } = doctor({
    ".blerc": `# ble/not/used
      touch ~/ran
      bleopt edit_abell= mine:=1 prompt_rps1="$(touch ~/ran)"
      bleopt exec_restore_pipestatus=1
      ble/color/defface my_face bold; ble-face my_face=fg=red
      ble-import -d contrib/prompt-elapsed; ble-import -f absent
      function ble/widget/mine { ble/widget/beginning-of-line; ble/util/assign x "echo $_ble_edit_str"; }
      ble-bind -f C-t mine
      ble/prompt/backslash:x() { ble/prompt/print "$_ble_bash"; }
      blehook/eval-after-load keymap_vi true; source "$_ble_base/lib/vim-surround.sh"`,
  });
  expect([status, problems]).toEqual([0, []]);
  expect(text).toContain("computed: 3");
  expect(text).toContain("~/.blerc:4: exec_restore_pipestatus has no meaning here");
  expect(fs.existsSync(join(home, "ran"))).toBe(false);
});

test("mistakes and lacking internals are listed with their places, also in sourced files", () => {
  const { status, problems } = doctor({
    ".blerc": "bleopt prompt_rsp1=x\nsource ~/more\nif true; then\n",
    more: "ble-bind -f C-t no-such-widget\nble/function#advice around ble/textmap#update x\necho $_ble_syntax_tree\n",
  });
  expect(status).toBe(1);
  expect(problems).toEqual([
    expect.stringMatching(/^~\/.blerc:1: bleopt: .*prompt_rps1/),
    expect.stringMatching(/^~\/more:1: ble-bind: .*no-such-widget/),
    "~/.blerc:3: if is never closed",
    "~/more:2: ble/textmap#update is an internal of ble.sh that keyline lacks",
    "~/more:3: _ble_syntax_tree is an internal of ble.sh that keyline lacks",
  ]);
});

test("no function that a shell with keyline has is called lacking", async () => {
  const sh = await startKeyline();
  await sh.run("for name in helpers hooks imports widgets complete; do _keyline_require $name; done");
  await sh.run("compgen -A function ble | grep / >~/names");
  const names = fs.readFileSync(join(sh.home, "names"), "utf8");
  expect(names).toContain("ble/array#push\n");
  expect(doctor({ ".blerc": names }).text).not.toContain("lacks");
});

test("it finds what is wrong with the installation, and a settings file that is hidden", () => {
  const { text, problems } = doctor({
    ".bashrc":
      "source ~/ble.sh\nif [[ -r ~/x ]]; then KEYLINE_NODE=/bin/sh source ~/'a b'/keyline.bash; fi # added by keyline install\n",
    ".config/keyline/init.bash": Buffer.from("\ufeffbleopt editor=vi\n", "utf16le"),
    ".blerc": "",
  });
  expect(problems).toEqual([
    expect.stringContaining("names ~/a b/keyline.bash, which is gone"),
    expect.stringContaining("~/.bashrc:1: loads ble.sh"),
    expect.stringContaining("UTF-16"),
  ]);
  expect(text).toContain("~/.blerc is not read");
});

test.each(["\r\n", "\r"])("lines that end in %j are read as the shell reads them", (end) => {
  const { problems } = doctor({ ".blerc": ["# mine", "bleopt nonsense=1", ""].join(end) });
  expect(problems).toEqual([expect.stringContaining("~/.blerc:2: bleopt: unknown option 'nonsense'")]);
});

test("a legacy encoding is pointed out, but not in a comment", () => {
  const legacy = Buffer.from("# réglages\nble-sabbrev c=café\n", "latin1");
  const { text, status } = doctor({ legacy, good: "ble-sabbrev c=café💀\n" }, ["legacy", "good"]);
  expect(text.match(/\S+ holds bytes that are not UTF-8/g)).toEqual([
    "~/legacy:2: holds bytes that are not UTF-8",
  ]);
  expect(status).toBe(0);
});

test("the settings file is the one that --rcfile names in .bashrc", () => {
  const { text, problems } = doctor({
    ".bashrc": "source ~/keyline.bash --rcfile ~/mine.sh\n",
    "mine.sh": "bleopt nonsense=1\n",
    ".blerc": "bleopt unread=1\n",
  });
  expect(problems).toEqual([expect.stringContaining("~/mine.sh:1: bleopt: unknown option 'nonsense'")]);
  expect(text).toContain("~/.blerc is not read, because ~/mine.sh comes first");
});

test("given files are checked alone", () => {
  const { text, problems } = doctor({ good: "\ufeffbleopt edit_bell=vbell\r\n" }, ["good", "absent", "."]);
  expect(text).not.toContain("Installation");
  expect(problems).toEqual([
    "~/absent: cannot be read: no such file or directory",
    "~: cannot be read: not a regular file",
  ]);
});

test("in a terminal it asks the terminal, and leaves it as it was", async () => {
  const sh = await startBash({ columns: 200, rows: 40, answerQueries: true });
  const before = await sh.run("stty -g");
  const output = await sh.run(`'${process.execPath}' '${keylineBin}' doctor`);
  expect(output).toContain("200 columns, 40 rows");
  expect(output).toMatch(/reports? the cursor's place/);
  expect(await sh.run("stty -g")).toBe(before);
});
