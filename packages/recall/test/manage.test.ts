import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test, vi } from "vitest";
import { keylineBin, startKeyline } from "../../../test/kit/keyline.ts";
import { fingerprint } from "../src/index.ts";
import { readOtherHistory } from "../src/manage/other-shells.ts";
import { recordIn, runsIn, scratch } from "./kit.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
const read = (path) => fs.readFileSync(path, "utf8");
const ZSH = ": 1000:0;zsh one\n: 3000:2;for a in b\\\ndo c\\\ndone\n";
const FISH = "- cmd: fish 'a\\\\n'\n  when: 2000\n  paths:\n    - a\n";

/** Runs `keyline history` as a program, in a home with `files`. */
function program(files, env = {}) {
  const home = scratch();
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${home}/${name}`, text, "latin1");
  const run = (...args) =>
    spawnSync(process.execPath, [keylineBin, "history", ...args], {
      cwd: home,
      env: { HOME: home, PATH: process.env.PATH, ...env },
      encoding: "utf8",
    });
  return { home, run, file: () => fs.readFileSync(`${home}/.bash_history`, "latin1") };
}

describe("import", () => {
  test.runIf(requirePackage("zsh")).each(["-o", "+o"])(
    "reads what zsh writes with %s extendedhistory",
    (flag) => {
      const commands = ["echo 日本語 ッ é", "if a\nthen b \\\n c\nfi", ": 1:2;x", "echo a\\"];
      const file = `${scratch()}/history`;
      const code = 'HISTSIZE=9 SAVEHIST=9; for c in "${@:2}"; print -rs -- $c; fc -W $1';
      execFileSync("zsh", ["-fi", "+m", flag, "extendedhistory", "-c", code, "zsh", file, ...commands], {
        detached: true,
      });
      const found = readOtherHistory(fs.readFileSync(file, "latin1"));
      expect(found.map(({ text }) => Buffer.from(text, "latin1").toString())).toEqual(commands);
      expect(found.every(({ time }) => time > 0)).toBe(flag === "-o");
    },
  );

  test.each([
    ["a byte-order mark", (text) => `\xef\xbb\xbf${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["no last newline", (text) => text.trimEnd()],
    ["the NULs of a crash", (text) => `${text}${"\0".repeat(40)}`],
  ])("is not misled by %s", (_, spoil) => {
    for (const text of [ZSH, FISH]) expect(readOtherHistory(spoil(text))).toEqual(readOtherHistory(text));
  });

  test("brings both shells' commands into the list, by their times and only once", async () => {
    const files = {
      ".zsh_history": ZSH,
      ".local/share/fish/fish_history": FISH,
      ".bash_history": "#2500\nbash own\n",
    };
    const sh = await startKeyline({
      files,
      rc: "HISTFILE=~/.bash_history HISTTIMEFORMAT='%s ' HISTCONTROL=ignorespace",
      columns: 200,
    });
    await sh.run(": unsaved");
    expect(await sh.run(" keyline history import")).toMatch(/added to .*: 3$/);
    expect(await sh.run(" keyline history import")).toMatch(/added to .*: 0$/);
    expect((await sh.run(" history")).replace(/^ *\d+ +/gm, "")).toMatch(
      /^1000 zsh one\n2000 fish 'a\\n'\n2500 bash own\n3000 for a in b\ndo c\ndone\n\d+ : unsaved$/,
    );
    sh.send("\x18rzsh");
    await sh.waitFor(/\d+y +zsh one/);
  });

  test("pushes out none of Bash's own entries, and keeps those without a time apart", () => {
    const { run, file } = program({ ".histfile": ZSH, ".bash_history": "a\nb\xe9" }, { HISTFILESIZE: "5" });
    expect(run("import", "zsh")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("HISTFILESIZE=5: 1."),
    });
    expect(file()).toBe("\n#3000\nfor a in b\ndo c\ndone\na\nb\xe9\n");
  });

  test("refuses bad input, and changes nothing", () => {
    const { run, file } = program({ ".bash_history": "a\n", zsh: ZSH, wide: "\xff\xfea\0\n\0" });
    const statuses = [
      ["import"],
      ["import", "gone"],
      ["import", "fish", "./zsh"],
      ["import", "wide"],
      ["import", "."],
      ["forget", "*"],
      ["forget"],
    ].map((args) => {
      const { status, stderr } = run(...args);
      expect(stderr).toMatch(/^keyline: /);
      return status;
    });
    expect([statuses, file()]).toEqual([[1, 1, 1, 1, 1, 1, 2], "a\n"]);
  });
});

describe("forget", () => {
  test.each([
    ["", ""],
    ["HISTTIMEFORMAT='%T '; PROMPT_COMMAND='history -a'", ""],
    ["HISTCONTROL=ignoreboth:erasedups; shopt -s histappend", " | cat"],
  ])("cleans the list, the file and the record, and loses nothing else: %s%s", async (rc, pipe) => {
    const files = { ".bash_history": ": old\n: old hunter2\n: hunter2 again\n: older\n" };
    const sh = await startKeyline({
      files,
      rc: `HISTFILE=~/.bash_history; ${rc}`,
      columns: 200,
    });
    await sh.run(": one");
    sh.send("cat <<E >/dev/null\rfirst\rhunter2\rE\r");
    await sh.waitFor(/^E\n\$ ?$/m);
    for (const line of [": hunter2", ": two"]) await sh.run(line);
    await eventually(() => expect(runsIn(sh.home)).toHaveLength(4));
    expect(await sh.run(`keyline history forget 'hun'"ter"2${pipe}`)).toContain("removed: 4");
    await sh.run(": three");
    const left = [": old", ": older", ": one", ": two", ": three"];
    await eventually(() =>
      expect(runsIn(sh.home).map(({ command }) => command)).toEqual(left.slice(2).map(fingerprint)),
    );
    expect(read(`${recordIn(sh.home)}/layouts.jsonl`)).not.toContain("command");
    sh.keys("up up up up");
    await sh.waitFor(() => sh.line() === "$ : older");
    sh.send("\x15exit\r");
    await sh.waitForExit();
    expect(read(`${sh.home}/.bash_history`).match(/^[^#].*/gm)).toEqual([...left, "exit"]);
  });

  test("as a program, keeps every other byte and the link to the file", () => {
    const kept = "#1\ncaf\xe9\n\nplain\n";
    const { home, run, file } = program({ real: `${kept}#2\ncat <<E\nkey-\x1b-1\nE\n#3\nkey-2-1\n` });
    fs.symlinkSync("real", `${home}/.bash_history`);
    expect(run("forget", "-n", "key-*-1").stdout).toBe("cat <<E\n  key-^[-1\n  E\nkey-2-1\n");
    expect([run("forget", "key-*-1").status, run("forget", "key-*-1").status, file()]).toEqual([0, 1, kept]);
    expect(fs.lstatSync(`${home}/.bash_history`).isSymbolicLink()).toBe(true);
  });
});
