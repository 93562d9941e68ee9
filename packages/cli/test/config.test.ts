import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { join } from "node:path";
import { decodeText, encodeText } from "@keyline/decoder";
import { describe, expect, onTestFinished, test } from "vitest";
import { keylineBin, startKeyline } from "../../../test/kit/keyline.ts";
import { readBlock, updateBlock } from "../src/config/block.ts";
import { saveChoices } from "../src/config/file.ts";
import { Settings } from "../src/config/settings.ts";

const block = (...lines) => ["# >>> keyline config >>>", ...lines, "# <<< keyline config <<<", ""].join("\n");
const MOUSE = new Map([["bleopt edit_mouse", "1"]]);
const SAVED = ".config/keyline/config.bash";

describe("the saved file", () => {
  function folder() {
    const path = fs.mkdtempSync(join(os.tmpdir(), "keyline-config-"));
    onTestFinished(() => fs.rmSync(path, { recursive: true }));
    return path;
  }

  test.each(["", "a b", "it's", "$(touch x) `y` !z", "~", "a:~", "#fff", "a\nb\x1b[m\\", "日本\udcff"])(
    "gives Bash the value %j, and reads it back",
    (value) => {
      const text = updateBlock("", new Map([["bleopt x", value]]));
      const input = encodeText(`bleopt() { printf %s "$@"; }\n${text}`);
      expect(decodeText(execFileSync("bash", { input }))).toBe(`x=${value}`);
      expect(readBlock(text).values.get("bleopt x")).toBe(value);
    },
  );

  test("keeps every line that was written by hand", () => {
    const mine = ["# why", "bleopt a=1 # note", 'bleopt b="$x"'];
    const text = `bleopt a=0\n${block(...mine, "bleopt a=2", "bleopt c=3", "bleopt d=4")}last`;
    const choices = new Map([
      ["bleopt a", "5"],
      ["bleopt c", undefined],
    ]);
    expect(updateBlock(text, choices)).toBe(`bleopt a=0\n${block(...mine, "bleopt d=4", "bleopt a=5")}last`);
  });

  test("keeps its link, mode, line endings and bytes", () => {
    const base = folder();
    const [link, real] = [join(base, "link"), join(base, "real")];
    const old = "\xef\xbb\xbf# caf\xe9\r\n: last";
    fs.writeFileSync(real, old, { encoding: "latin1", mode: 0o640 });
    const { mode } = fs.statSync(real);
    fs.symlinkSync("real", link);
    saveChoices(link, MOUSE);
    expect(fs.readFileSync(real, "latin1")).toBe(
      `${old}\r\n${block("bleopt edit_mouse=1").replaceAll("\n", "\r\n")}`,
    );
    expect([fs.readlinkSync(link), fs.statSync(real).mode]).toEqual(["real", mode]);
  });

  test.each([
    ["# >>> keyline config >>>\nmine\n", "has no end"],
    ["\xff\xfe#\0", "not a regular text file"],
  ])("is left alone when it holds %j", (text, reason) => {
    const base = folder();
    fs.writeFileSync(join(base, "file"), text, "latin1");
    expect(() => saveChoices(join(base, "file"), MOUSE)).toThrow(reason);
    expect([fs.readdirSync(base), fs.readFileSync(join(base, "file"), "latin1")]).toEqual([["file"], text]);
  });
});

describe("keyline config", () => {
  async function open(options) {
    const bash = await startKeyline(options);
    const modes = await bash.run("stty -g");
    bash.type(`'${process.execPath}' '${keylineBin}' config\r`);
    await bash.waitFor("Preview");
    const closed = async () => {
      await bash.waitFor(() => bash.xterm.buffer.active.type === "normal");
      await bash.waitForPrompt();
      expect(await bash.run("stty -g")).toBe(modes);
    };
    const sampleStyle = () => {
      const row = bash.lines().findIndex((line) => line.includes("'Hello,'"));
      return bash.styleAt(row, bash.lines()[row].indexOf("Hello"));
    };
    return Object.assign(bash, { closed, sampleStyle, file: join(bash.home, SAVED) });
  }

  test("shows the user's values, previews, validates, and saves what a shell then loads beside ~/.blerc", async () => {
    const blerc =
      "n=6\nif [[ $- == *i* ]]; then bleopt indent_offset=$n; else bleopt indent_offset=7; fi\nble-face syntax_quoted=fg=100\n";
    const bash = await open({ blerc });
    await bash.waitFor(() => bash.sampleStyle().fg === 100);
    bash.type("indent_offset");
    await bash.waitFor(/indent_offset +6\n[\s\S]*Set in ~\/\.blerc:2/);
    bash.type("\r\x151 +\r");
    await bash.waitFor(/bleopt indent_offset=1 \+[\s\S]*integer/);
    bash.type("\x03\x15syntax_quoted\r\x15fg=rde");
    await bash.waitFor(/rde.*red/);
    bash.type("\x15fg=123");
    await bash.waitFor(() => bash.sampleStyle().fg === 123);
    bash.type("\r\x15edit_mouse\r\x15dracula\r\x03");
    await bash.waitFor("Save the changes?");
    bash.type("y");
    await bash.closed();
    const lines = ["ble-face syntax_quoted=fg=123", "bleopt edit_mouse=1", "bleopt color_scheme=dracula"];
    expect(fs.readFileSync(bash.file, "utf8")).toBe(block(...lines));
    expect(fs.readFileSync(join(bash.home, ".blerc"), "utf8")).toBe(blerc);
    expect(
      await bash.run(
        "ble-reload; ble-face --color=never syntax_quoted; bleopt edit_mouse color_scheme indent_offset",
      ),
    ).toBe([...lines, "bleopt indent_offset=6"].join("\n"));
  });

  test("tries schemes on, survives resizes, resets a saved value, and can discard", async () => {
    const saved = block("bleopt edit_mouse=1");
    const bash = await open({ files: { [SAVED]: saved }, rcAfter: "bleopt edit_auto_pair=1" });
    await bash.waitFor(() => bash.sampleStyle().fg !== "default");
    const { fg } = bash.sampleStyle();
    bash.type("dracula");
    await bash.waitFor(() => bash.sampleStyle().fg !== fg);
    for (const [columns, rows] of [
      [20, 5],
      [100, 30],
    ]) {
      bash.resize(columns, rows);
      await bash.waitFor(() => bash.lines().length === rows && bash.lines().at(-1).includes("move"));
    }
    expect(bash.text().match(/Search:/g)).toHaveLength(1);
    bash.type("\x15edit_auto_pair");
    await bash.waitFor(/\.bashrc:\d+ sets this later/);
    await bash.waitFor(() => bash.sampleStyle().fg === fg);
    bash.type("\x15edit_mouse");
    await bash.waitFor(/\+ edit_mouse +on/);
    bash.keys("C-r");
    await bash.waitFor(/1 unsaved[\s\S]*\* edit_mouse +off/);
    bash.type("\x03n");
    await bash.closed();
    expect(fs.readFileSync(bash.file, "utf8")).toBe(saved);
  });

  test.each([
    [[], "1"],
    [["--rcfile", "other"], "1"],
    [["--norc"], ""],
  ])("with the arguments %j a shell gets %j from the saved file", async (keylineArgs, value) => {
    const bash = await startKeyline({
      keylineArgs,
      files: { other: "", [SAVED]: block("bleopt edit_auto_pair=1") },
    });
    expect(await bash.run("bleopt edit_auto_pair")).toBe(`bleopt edit_auto_pair=${value}`);
  });

  test("leaves the terminal and the history as they were, after Escape or a signal", async () => {
    const history = "ls\n".repeat(2000);
    const blerc = "set -o history\necho $PPID >~/parent\n";
    const options = { blerc, rc: "HISTFILE=~/other", files: { ".bash_history": history } };
    for (const leave of [(bash) => bash.keys("ESC"), (_, pid) => process.kill(pid, "SIGTERM")]) {
      const bash = await open(options);
      leave(bash, Number(fs.readFileSync(join(bash.home, "parent"), "utf8")));
      await bash.closed();
      expect(fs.readFileSync(join(bash.home, ".bash_history"), "utf8")).toBe(history);
      expect(fs.existsSync(bash.file)).toBe(false);
    }
  });

  test("lists only what a new shell accepts", async () => {
    const settings = await Settings.load({ before: [], after: [] }, new Map());
    const all = [...settings.options, ...settings.faces].map((setting) => [
      setting.key,
      settings.value(setting),
    ]);
    expect(all.map(([key]) => key)).toContain("bleopt edit_mouse");
    const saved = `${updateBlock("", new Map(all))}finished=yes\n`;
    const bash = await startKeyline({ files: { [SAVED]: saved } });
    expect(await bash.run("echo $finished")).toBe("yes");
    expect(bash.transcript().join("\n")).not.toContain("config.bash");
  });

  test("saves the settings of a plug-in that is imported late", async () => {
    const bash = await open({ blerc: "ble-import -d vim-airline" });
    bash.type("vim_airline_left_sep\r\x15>>\r\x15vim_airline_a_normal\r\x15fg=5\r\x03y");
    await bash.closed();
    expect([...readBlock(fs.readFileSync(bash.file, "utf8")).values.values()]).toEqual([">>", "fg=5"]);
    bash.type("ble-reload; echo again$((1))\r");
    await bash.waitFor(/again1[\s\S]*EMACS/);
    bash.type("bleopt vim_airline_left_sep; ble-face vim_airline_a_normal\r");
    await bash.waitFor("bleopt vim_airline_left_sep='>>'\nble-face vim_airline_a_normal=fg=");
    expect(bash.text()).toMatch(/a_normal=fg=(5|purple)$/m);
    expect(bash.text()).not.toContain("config.bash:");
  });

  test("needs a terminal", () => {
    const { status, stderr } = spawnSync(process.execPath, [keylineBin, "config"], {
      encoding: "utf8",
      env: {},
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining("needs a terminal")]);
  });
});
