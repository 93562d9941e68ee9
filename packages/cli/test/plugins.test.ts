import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { decodeText, runProgram, StandaloneShell, shellWord } from "@keyline/edit";
import { describe, expect, onTestFinished, test } from "vitest";
import { keylineBin, startKeyline } from "../../../test/kit/keyline.ts";

const LIST = ".config/keyline/plugins.json";

/** A module whose plug-in answers the command `name`, and runs `more` in its `setup`. */
const moduleOf = (name, more = "") =>
  `export default { name: "${name}", setup(api) { api.command("${name}", () => ({ stdout: "from ${name}\\n" })); ${more} } };`;

/** A home folder with `files`, and a way to run `keyline plugin` in it. */
function home(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-plugins-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  return {
    folder,
    env: { XDG_CONFIG_HOME: `${folder}/.config`, XDG_DATA_HOME: `${folder}/.local/share` },
    read: (name) => fs.readFileSync(join(folder, name), "utf8"),
    plugin: (...args) =>
      spawnSync(process.execPath, [keylineBin, "plugin", ...args], { cwd: folder, env, encoding: "utf8" }),
  };
}

describe("keyline plugin new", () => {
  // test/packages.test.ts runs the new plug-in's own tests.
  test.each([
    ["@me/keyline-3d.view", "_3d_view_greeting"],
    ["history", "history_greeting"],
  ])("writes %s, which loads by that name with nothing installed", async (name, option) => {
    const { env, plugin } = home();
    expect(plugin("new", name, "my plug-in").stdout).toContain("npm test");
    expect(plugin("add", "--on-import", "./my plug-in").stdout).toContain(`ble-import ${name}`);
    const sh = await startKeyline({ env, blerc: `ble-import ${name}\nbleopt ${option}=Hi` });
    sh.keys("C-x y");
    await sh.waitFor(/^\$\nHi, number 1$/m);
  });

  test.each([
    [["Hello"], 2, "cannot name a package"],
    [["../up"], 2, "cannot name a package"],
    [["a'b"], 2, "cannot name a package"],
    [[], 2, "usage"],
    [["taken"], 1, "is not empty"],
    [["name", "taken/index.js"], 1, "not a directory"],
  ])("refuses %j, and writes nothing", (args, status, message) => {
    const { folder, plugin, read } = home({ "taken/index.js": "mine" });
    expect(plugin("new", ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(fs.readdirSync(folder, { recursive: true })).toEqual(["taken", "taken/index.js"]);
    expect(read("taken/index.js")).toBe("mine");
  });
});

describe("ble-import", () => {
  test("loads a module by its path or from the config folder, in time for the next line", async () => {
    const files = { "one.mjs": moduleOf("one"), ".config/keyline/plugins/two.mjs": moduleOf("two") };
    const sh = await startKeyline({ files, blerc: "ble-import ~/one.mjs two\nearly=$(one; two)" });
    expect(await sh.run('echo "$early"')).toBe("from one\nfrom two");
  });

  test("takes nothing from the current directory without a path", async () => {
    const manifest = '{ "type": "module", "keywords": ["keyline-plugin"] }';
    const files = {
      "here.mjs": moduleOf("here"),
      "node_modules/here/package.json": manifest,
      "node_modules/here/index.js": moduleOf("here"),
      "keyline/plugins/here.mjs": moduleOf("here"),
    };
    const sh = await startKeyline({ files, env: { XDG_CONFIG_HOME: "." } });
    expect(await sh.run("ble-import here here.mjs npm &>/dev/null; type -t here; echo $?")).toBe("1");
    expect(await sh.run("ble-import ./here.mjs; here")).toBe("from here");
  });

  test.each([
    ["a syntax error", "export default {", /cannot be loaded: /],
    ["no plug-in", "export const other = 1;", /default export is not/],
    ["a setup that throws", moduleOf("bad", 'throw new Error("broken setup");'), /bad.*broken setup/s],
    ["a load that never ends", "await new Promise(() => {});", /still\s+loading/],
  ])("names a module with %s once, and goes on", async (_, text, message) => {
    const sh = await startKeyline({
      columns: 200,
      files: { "bad.mjs": text },
      blerc: "ble-import ./bad.mjs\nwent=on",
    });
    expect(await sh.run("type -t bad; echo $went")).toBe("on");
    expect(sh.transcript().join("\n").split(message)).toHaveLength(2);
  });
});

describe("a plug-in", () => {
  const onKey = (body) =>
    moduleOf("mine", `api.widget("go", "", async () => { ${body} }); api.bind("emacs", { "C-o": "go" });`);
  const start = (body) =>
    startKeyline({ files: { "mine.mjs": onKey(body), "sub/": "" }, blerc: "ble-import ~/mine.mjs" });

  test.each([
    ["a timer", 'setInterval(() => { throw new Error("boom"); }, 1);'],
    ["a promise that nobody waits for", 'Promise.resolve().then(() => { throw new Error("boom"); });'],
    ["a widget", 'throw new Error("boom");'],
  ])("that throws in %s is named once and switched off, and the line survives", async (_, body) => {
    const sh = await start(body);
    sh.type("type -t mine; echo kept");
    sh.keys("C-o");
    await sh.waitFor(/mine.*boom/);
    sh.keys("RET");
    await sh.waitFor(/^kept$/m);
    expect(
      sh
        .transcript()
        .join("\n")
        .match(/boom|^function$/gm),
    ).toEqual(["boom"]);
  });

  test("whose error names no file does not end the editor either", async () => {
    const sh = await start('setTimeout(() => { throw "bare"; });');
    sh.type("echo kept");
    sh.keys("C-o");
    await sh.waitFor("a plug-in failed: bare");
    sh.keys("RET");
    await sh.waitFor(/^kept$/m);
  });

  test("runs a program with the shell's present environment and directory", async () => {
    const shell = new StandaloneShell({
      variables: { PATH: `.:${process.env.PATH}`, MINE: "a b" },
      facts: { directory: "/" },
    });
    const result = await runProgram(shell, "sh", ["-c", 'echo "$MINE $PWD $PATH"; exit 3']);
    expect(result).toEqual({ status: 3, output: expect.stringMatching(/^a b \/ \//) });
    expect((await runProgram(shell, "no-such-program", [])).status).toBe(127);
    await expect(runProgram(shell, "sleep", ["100"], { signal: AbortSignal.timeout(1) })).rejects.toThrow();
  });

  test("quotes any text as one word", () => {
    const words = ["", "~", "a=b", "#c", "{a,b}", "$(x) `y` !!", "it's\n\\", "日本 語", "\udcffa\x1b1"];
    const printed = execFileSync("bash", ["-c", `printf '%s\\0' ${words.map(shellWord).join(" ")}`]);
    expect(decodeText(printed).split("\0").slice(0, -1)).toEqual(words);
  });

  test("can read and set the shell's variables and directory", async () => {
    const sh = await start(`const [given] = await api.shell.variables(["given"]);
      await api.shell.setVariable("taken", given.value + "!");
      await api.shell.changeDirectory("sub");
      api.editor.insert("echo $taken $PWD");`);
    await sh.run("given=yes");
    sh.keys("C-o RET");
    await sh.waitFor(`yes! ${sh.home}/sub`);
  });
});

describe("keyline plugin", () => {
  test("adds, lists and removes local modules, which new shells load", async () => {
    const user = home({
      "one.mjs": moduleOf("one"),
      "two.mjs": moduleOf("two"),
      "gone.mjs": moduleOf("gone"),
    });
    expect(user.plugin("add", "./gone.mjs", "./one.mjs", "./one.mjs").status).toBe(0);
    expect(user.plugin("add", "--on-import", "./two.mjs").stdout).toContain("ble-import two");
    fs.rmSync(join(user.folder, "gone.mjs"));
    expect(user.plugin("list").stdout).toMatch(
      /^gone .*\(missing\)\none .*\(at start\)\ntwo .*\(on ble-import\)\n$/,
    );

    const sh = await startKeyline({ env: user.env });
    expect(await sh.run("one; type -t two; ble-import two; two")).toBe("from one\nfrom two");
    expect(
      sh
        .transcript()
        .join("\n")
        .match(/gone cannot be loaded/g),
    ).toHaveLength(1);

    expect(sh.lines()[0]).toMatch(/^keyline: the plug-in gone/);

    expect(user.plugin("remove", "gone", "./one.mjs").status).toBe(0);
    expect(JSON.parse(user.read(LIST)).plugins.map(({ name }) => name)).toEqual(["two"]);
    expect(user.read("one.mjs")).toBe(moduleOf("one"));
  });

  test("installs a package, and runs its scripts only when asked", async () => {
    const exports = { ".": { types: "./absent.d.ts", import: "./main.js" } };
    const scripts = { postinstall: "touch ~/ran" };
    const manifest = JSON.stringify({
      name: "@some/one",
      version: "1.2.3",
      type: "module",
      exports,
      scripts,
    });
    const user = home({
      "package/package.json": manifest,
      "package/main.js": moduleOf("packed"),
      // What a first attempt on a full disk leaves.
      ".local/share/keyline/plugins/package.json": "",
    });
    execFileSync("tar", ["-czf", "one.tgz", "package"], { cwd: user.folder });

    expect(user.plugin("add", "./one.tgz").stdout).toContain("Added @some/one");
    expect(user.plugin("list").stdout).toBe("@some/one  1.2.3  (at start)\n");
    expect(await (await startKeyline({ env: user.env })).run("packed")).toBe("from packed");
    expect(user.plugin("remove", "@some/one").status).toBe(0);
    expect(fs.existsSync(`${user.env.XDG_DATA_HOME}/keyline/plugins/node_modules/@some/one`)).toBe(false);
    expect(fs.existsSync(join(user.folder, "ran"))).toBe(false);

    expect(user.plugin("add", "--run-scripts", "./one.tgz").status).toBe(0);
    expect(fs.existsSync(join(user.folder, "ran"))).toBe(true);
  });

  test("keeps what it does not know, and a link", () => {
    const list = { version: 1, note: "mine", plugins: [{ name: "old", extra: true }] };
    const user = home({
      "dotfiles.json": JSON.stringify(list),
      ".config/keyline/init.bash": "",
      "one.mjs": moduleOf("one"),
    });
    fs.symlinkSync(join(user.folder, "dotfiles.json"), join(user.folder, LIST));
    user.plugin("add", "./one.mjs");
    const added = { name: "one", path: join(user.folder, "one.mjs") };
    expect(JSON.parse(user.read("dotfiles.json"))).toEqual({ ...list, plugins: [...list.plugins, added] });
  });

  test.each([
    ['{ "version": 2, "plugins": [] }', "newer keyline"],
    ['{ "version": 1, "plugins": [', "not a list"],
    ['{ "version": 1, "plugins": [{ "name": "x", "path": "./x.mjs" }] }', "not a list"],
  ])("leaves the list %s alone", async (text, message) => {
    const user = home({ [LIST]: text, "one.mjs": moduleOf("one") });
    expect(user.plugin("add", "./one.mjs")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect(user.read(LIST)).toBe(text);
    const sh = await startKeyline({ env: user.env, blerc: "ble-import -f absent" });
    expect(await sh.run("echo fine")).toBe("fine");
    expect(sh.transcript().join("\n").split(message)).toHaveLength(2);
  });

  test.each([
    [[], 2],
    [["add"], 2],
    [["add", "owner/repository"], 2],
    [["add", "./absent.mjs"], 1],
    [["remove", "absent"], 1],
  ])("refuses %j with one line", (args, status) => {
    const user = home();
    expect(user.plugin(...args)).toMatchObject({ status, stderr: expect.stringMatching(/^keyline/) });
    expect(fs.readdirSync(user.folder)).toEqual([]);
  });
});
