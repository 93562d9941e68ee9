import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { requirePackage } from "@keyline/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const files = { "notes/a b.txt": "", "notes/$(touch pwned)": "", "src/deep/main.c": "", "-rf": "" };

/** Waits for fzf to list `count` items, narrows them to one with `query`, and takes it. */
async function choose(sh, count, query) {
  await sh.waitFor(new RegExp(`^ +\\d+/${count}\\b`, "m"));
  sh.type(query);
  await sh.waitFor(new RegExp(`^ +1/${count}\\b`, "m"));
  sh.keys("RET");
}

const lineIs = (sh, text) => sh.waitFor(() => sh.beforeCursor() === `$ ${text}`);

describe.runIf(requirePackage("fzf"))("the two delayed imports of ble.sh's README", () => {
  const blerc = `ble-import -d integration/fzf-completion
ble-import -d integration/fzf-key-bindings -C 'touch ~/loaded'`;

  test.each(["emacs", "vi"])("give C-t and **<Tab> in the %s mode", async (mode) => {
    const sh = await startKeyline({ blerc, files, rc: `set -o ${mode}` });
    await expect.poll(() => existsSync(`${sh.home}/loaded`), { timeout: 30_000 }).toBe(true);
    sh.type("cat ");
    sh.keys("C-t");
    await choose(sh, 8, "main.c");
    await lineIs(sh, "cat src/deep/main.c ");
    sh.type("notes/**");
    sh.keys("TAB");
    await choose(sh, 2, "txt");
    await lineIs(sh, "cat src/deep/main.c notes/a\\ b.txt ");
  });
});

describe.runIf(requirePackage("fzf"))("key bindings", () => {
  const blerc = "ble-import integration/fzf-key-bindings";

  test("C-r lists each entry once, starts from the line, and gives the entry unexpanded", async () => {
    const history = "echo one\necho two !! $(x)\necho one\n";
    const sh = await startKeyline({ blerc, rc: "HISTFILE=~/past", files: { past: history } });
    sh.type("echo");
    sh.keys("C-r");
    await choose(sh, 2, " 'two");
    await lineIs(sh, "echo two !! $(x)");
  });

  test.each([
    ["'a\\ b", "notes/a\\ b.txt"],
    ["pwned", "notes/\\$\\(touch\\ pwned\\)"],
    ["^-rf", "./-rf"],
  ])("C-t inserts the path for %s as one word", async (query, word) => {
    const sh = await startKeyline({ blerc, files });
    sh.type("ls ");
    sh.keys("C-t");
    await choose(sh, 7, query);
    await lineIs(sh, `ls ${word} `);
  });

  test("M-c changes the directory and the prompt, and keeps the line", async () => {
    const sh = await startKeyline({ blerc, files, rc: "PS1='\\W $ '" });
    sh.type("echo kept");
    sh.keys("M-c");
    await choose(sh, 3, "deep");
    await sh.waitFor(() => sh.beforeCursor() === "deep $ echo kept");
  });

  test("unexported FZF_* variables and the user's functions count", async () => {
    const rc = "mine() { echo one; echo two; }; FZF_CTRL_T_COMMAND=mine FZF_CTRL_T_OPTS='--prompt=mine:'";
    const sh = await startKeyline({ blerc, rc });
    sh.keys("C-t");
    await sh.waitFor("mine:");
    await choose(sh, 2, "two");
    await lineIs(sh, "two ");
  });

  test("leaving fzf keeps the line, also under set -eu", async () => {
    const sh = await startKeyline({ blerc, files, rcAfter: "set -euo pipefail" });
    sh.type("echo kept");
    sh.keys("C-t");
    await sh.waitFor("7/7");
    sh.keys("C-c");
    await sh.waitFor(() => sh.text().trim() === "$ echo kept");
    sh.type("!\r");
    await sh.waitFor(/^kept!$/m);
  });

  test("a delayed import under its old name works with Vim keys", async () => {
    const blerc = "ble-import -d contrib/fzf-key-bindings -C 'PS1=\"ready $ \"'";
    const sh = await startKeyline({ blerc, rc: "set -o vi" });
    await sh.run("echo first");
    await sh.waitFor("ready $");
    sh.keys("C-r");
    await choose(sh, 1, "");
    await sh.waitFor(() => sh.beforeCursor() === "ready $ echo first");
  });

  test.runIf(requirePackage("tmux"))("FZF_TMUX opens it in a pane of its own", async () => {
    const sh = await startKeyline({ blerc, files, rc: "FZF_TMUX=1; [[ ! $TMUX ]] || PS1='inner $ '" });
    const socket = `${sh.home}/.socket`;
    onTestFinished(() => void spawnSync("tmux", ["-S", socket, "kill-server"]));
    sh.type(`tmux -S ${socket} -f /dev/null new-session bash\r`);
    await sh.waitFor("inner $");
    sh.keys("C-t");
    await sh.waitFor("7/7");
    expect(spawnSync("tmux", ["-S", socket, "list-panes"], { encoding: "utf8" }).stdout).toMatch(/^1:/m);
    await choose(sh, 7, "main");
    await sh.waitFor("inner $ src/deep/main.c");
  });

  test("_ble_contrib_fzf_base adds its fzf to PATH", async () => {
    const blerc = "_ble_contrib_fzf_base=~/base\nble-import integration/fzf-initialize";
    const sh = await startKeyline({ blerc, files: { "base/bin/fzf": "#!/bin/sh\n" } });
    expect(await sh.run("echo $PATH | sed 's/.*://'")).toBe(`${sh.home}/base/bin`);
  });

  test.each([
    ["PATH=/nonexistent", "fzf was not found"],
    ["FZF_CTRL_T_OPTS=--nonsense", "fzf failed with status 2"],
  ])("after %s it says %j and keeps the line", async (rcAfter, message) => {
    const sh = await startKeyline({ blerc, rcAfter });
    sh.type("echo kept");
    sh.keys("C-t");
    await sh.waitFor(message);
    await lineIs(sh, "echo kept");
  });
});

describe.runIf(requirePackage("fzf"))("completion", () => {
  const blerc = `ble-import integration/fzf-completion
_fzf_setup_completion dir tree
_fzf_complete_pet() { _fzf_complete +m -- "$@" < <(printf '%s\\n' 'cat 1' 'dog 2'); }
_fzf_complete_pet_post() { cut -d' ' -f1; }
ble-bind -f C-o 'fzf-complete alias'
alias first=a second=b`;

  test.each([
    ["cat notes/**", 2, "txt", "cat notes/a\\ b.txt "],
    ["cat src/ma**", 2, "", "cat src/deep/main.c "],
    ["cd src/**", 1, "", "cd src/deep/"],
    ["tree src/**", 1, "", "tree src/deep/"],
    ["pet **", 2, "dog", "pet dog "],
    ["unalias **", 2, "sec", "unalias second "],
    ["unset FZF_MINE**", "\\d+", "", "unset FZF_MINE "],
    ["ssh me@pick**", "\\d+", "ed.test", "ssh me@picked.test "],
  ])("%s and Tab", async (typed, count, query, line) => {
    const sh = await startKeyline({
      blerc,
      files: { ...files, ".ssh/config": "Host picked.test\n" },
      rc: "FZF_MINE=1",
    });
    sh.type(typed);
    sh.keys("TAB");
    await choose(sh, count, query);
    await lineIs(sh, line);
  });

  test("typing the trigger opens nothing, and Tab without it is the usual one", async () => {
    const sh = await startKeyline({ blerc, files, rc: "_fzf_comprun() { : >~/opened; }" });
    expect(await sh.run("echo src/**")).toBe("src/deep");
    sh.type("ls src/de\t");
    await lineIs(sh, "ls src/deep/");
    sh.type(" ~/opened\r");
    await sh.waitFor("No such file");
  });

  test("the widget needs no trigger", async () => {
    const sh = await startKeyline({ blerc });
    sh.type("echo fir");
    sh.keys("C-o");
    await choose(sh, 2, "");
    await lineIs(sh, "echo first ");
  });

  test("fzf-menu stands in for the menu", async () => {
    const sh = await startKeyline({
      blerc: "ble-import integration/fzf-menu",
      files: { "f one": "", "f two": "" },
    });
    sh.type("cat f\t");
    await choose(sh, 2, "two");
    await lineIs(sh, "cat f\\ two ");
  });
});

describe.runIf(requirePackage("fzf") && requirePackage("git"))("Git pickers", () => {
  const rc = `git() { command git -c user.name=test -c user.email=test@example.invalid "$@"; }
{ git init -b main repo && cd repo && touch 'a b' c && git add . && git commit -m first && git branch 'topic$x' &&
  git tag v1 && git remote add origin /nowhere && echo x >c && git stash; } &>/dev/null; unset -f git`;
  const start = (config) =>
    startKeyline({ rc, blerc: `_ble_contrib_fzf_git_config=${config}\nble-import integration/fzf-git` });

  test("each key inserts its kind of name", async () => {
    const sh = await start("key-binding");
    for (const [key, count, query, word] of [
      ["f", 2, "b", /a\\ b/],
      ["b", 2, "topic", /topic\\\$x/],
      ["t", 1, "", /v1/],
      ["h", 1, "", /[\da-f]{7}/],
      ["r", 1, "", /origin/],
      ["s", 1, "", /stash@\\\{0\\\}/],
      ["l", 2, "'initial", /HEAD@\\\{1\\\}/],
      ["e", 4, "'tags/", /refs\/tags\/v1/],
    ]) {
      sh.keys(`C-u C-g C-${key}`);
      await choose(sh, count, query);
      await sh.waitFor(() => new RegExp(`^\\$ ${word.source}$`).test(sh.beforeCursor()));
    }
  });

  test("abbreviations and functions reach them too", async () => {
    const sh = await start("sabbrev:old-functions");
    sh.type("echo gt ");
    await choose(sh, 1, "");
    await lineIs(sh, "echo v1 ");
    sh.type('"<$(gr)>"\r');
    await choose(sh, 1, "");
    await sh.waitFor("v1 <origin>");
  });

  test("so does a chord in Vim's insert mode", async () => {
    const sh = await start("arpeggio; set -o vi");
    await sh.run(":");
    sh.type("gt");
    await choose(sh, 1, "");
    await lineIs(sh, "v1");
  });

  test("outside a repository it says so", async () => {
    const sh = await start("key-binding");
    await sh.run("cd /; bind 'set keyseq-timeout 1'");
    sh.keys("C-g");
    await sh.stty();
    sh.keys("C-b");
    await sh.waitFor("not a Git repository");
  });
});
