import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requirePackage } from "@keyline/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const identity = { GIT_AUTHOR_NAME: "test", GIT_COMMITTER_NAME: "test", EMAIL: "test@example.invalid" };

/** A folder in which `script` has run, after making the repository `repo` with one commit and entering it. */
function prepared(script) {
  const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-git-")));
  onTestFinished(() => fs.rmSync(top, { recursive: true, force: true }));
  const env = { PATH: process.env.PATH, HOME: top, ...identity };
  const run = (code) =>
    execFileSync("bash", ["--norc", "-ec", code], { cwd: top, env, stdio: "pipe", encoding: "utf8" });
  run(
    `git init -b main repo; cd repo; mkdir sub; echo 1 >sub/file; git add .; git commit -m first\n${script}`,
  );
  return { top, run };
}

function start(folder, segments, files = {}) {
  const rc = `cd ${folder}; PS1='[${segments}] $ '; PATH=~/bin:$PATH`;
  return startKeyline({ blerc: "ble-import contrib/prompt-git", files, env: identity, rc });
}

const shows = (sh, pattern) => sh.waitFor(() => pattern.test(sh.beforeCursor()));
const REAL_GIT = `PATH=\${PATH#*:} git "$@"`;

describe.runIf(requirePackage("git"))("segments", () => {
  test("follow the repository from prompt to prompt", async () => {
    const sh = await start(`${prepared("").top}/repo`, "\\q{contrib/git-info}");
    await shows(sh, /^\[repo main \([\da-f]{7}\)\]/);
    for (const [command, prompt] of [
      ["cd sub; touch new", /^\[repo main \(\w+\+\) \/sub\]/],
      ["echo 2 >file", /^\[repo main \(\w+\*\) \/sub\]/],
      [
        "git add .; git commit -qm second; git tag v2; git checkout -q v2",
        /^\[repo DETACHED v2 \(\w+\) \/sub\]/,
      ],
      [
        "git checkout -qb side @~; echo 3 >file; git commit -qam third; git merge main",
        /^\[repo MERGING side \(\w+\*\)/,
      ],
      ["git worktree add -q ../../linked main; cd ../../linked", /^\[linked main \(\w+\)\]/],
      ["git checkout -q --orphan fresh", /^\[linked ORPHAN fresh\*\]/],
      ["cd /", /^\[\]/],
    ]) {
      await sh.run(command);
      await shows(sh, prompt);
    }
  });

  test("agree with Git behind a link, and about a submodule that is ignored", async () => {
    const { top } = prepared(`git init -q ../lib; git -C ../lib commit --allow-empty -m one
      git -c protocol.file.allow=always submodule add ../lib; git commit -m lib
      git -C lib commit --allow-empty -m two; ln -s repo/sub ../link`);
    const sh = await start(`${top}/link`, "\\q{contrib/git-info}");
    await shows(sh, /^\[repo main \(\w+\*\) \/sub\]/);
    await sh.run("git config submodule.lib.ignore all");
    await shows(sh, /^\[repo main \(\w+\) \/sub\]/);
  });

  test("each shows its part, and a branch's name stays text", async () => {
    const { top, run } = prepared("git checkout -qb '$(>ran)' -t main; git commit --allow-empty -m more");
    const names = ["name", "hash 4", "branch", "path", "upstream"].map((name) => `\\q{contrib/git-${name}}`);
    const sh = await start(`${top}/repo/sub`, names.join("|"));
    const hash = run("git -C repo rev-parse HEAD").slice(0, 4);
    await sh.waitFor(`[repo|${hash}|$(>ran)|/sub|+1]`);
    expect(fs.readdirSync(`${top}/repo/sub`)).toEqual(["file"]);
  });

  test("a Git that hangs delays neither the prompt nor a command", async () => {
    const files = {
      "bin/git": `#!/bin/sh\nuntil [ -e ~/go ] || [ ! -d ~ ]; do sleep 0.1; done\n${REAL_GIT}\n`,
    };
    const sh = await start(`${prepared("touch new").top}/repo`, "\\q{contrib/git-branch}", files);
    await shows(sh, /^\[main\]/);
    expect(await sh.run("echo alive")).toMatch(/^alive/);
    sh.type("typed");
    fs.writeFileSync(join(sh.home, "go"), "");
    await shows(sh, /^\[main\+\] \$ typed/);
  });
});

describe.runIf(requirePackage("git"))("a repository whose config names programs", () => {
  const spy = `printf '#!/bin/sh\\necho "$0 $*" >>%s/ran\\nexit 1\\n' "$HOME" >~/spy; chmod +x ~/spy\n`;
  const filter = (name, key = "clean", where = "") =>
    `echo 'file filter=${name}' >"$(git rev-parse --git-path info/attributes)"; git config ${where} 'filter.${name}.${key}' ~/spy`;
  const submodule = `git clone -q . ../origin; git -c protocol.file.allow=always submodule add ~/origin module
    git commit -m module; git config submodule.module.ignore none; git config status.submoduleSummary true; cd module`;

  // Each is a way in which a plain `git status` runs the program, which the test checks last.
  test.each([
    ["fsmonitor", "git config core.fsmonitor ~/spy"],
    ["a clean filter", `${filter("x")}; git config filter.x.required true`],
    ["a process filter with dots in its name", filter("a.B.c", "process")],
    ["a hook", "cp ~/spy .git/hooks/post-index-change"],
    [
      "a hook elsewhere",
      "mkdir ~/hooks; cp ~/spy ~/hooks/post-index-change; git config core.hooksPath ~/hooks",
    ],
    ["an include", `${filter("x", "clean", "-f ~/included")}; git config include.path ~/included`],
    [
      "a conditional include",
      `${filter("x", "clean", "-f ~/included")}; git config includeIf.onbranch:main.path ~/included`,
    ],
    [
      "a working tree's config",
      `git config extensions.worktreeConfig true; ${filter("x", "clean", "--worktree")}`,
    ],
    ["a submodule's filter", `${submodule}; ${filter("inner")}`],
    ["a submodule's fsmonitor", `${submodule}; git config core.fsmonitor ~/spy`],
  ])("runs none through %s", async (_, script) => {
    const { top, run } = prepared(`${spy}${script}
      for key in core.pager pager.status pager.config diff.x.textconv diff.external; do git config $key ~/spy; done
      echo 'file diff=x' >.gitattributes; touch -t 200001010000 sub/file; touch ~/repo/new`);
    const sh = await start(`${top}/repo`, "\\q{contrib/git-info}");
    await shows(sh, /^\[repo main \(\w+\+\)\]/);
    expect(fs.existsSync(`${top}/ran`)).toBe(false);
    run("git -C repo status </dev/null || :");
    expect(fs.existsSync(`${top}/ran`)).toBe(true);
  });

  test.each([
    ["a filter that cannot be switched off", `${filter("a=b")}; touch -t 200001010000 sub/file`, " config "],
    [
      "the transport of a partial clone",
      `git config remote.origin.url ~/absent; git config remote.origin.promisor true; git config remote.origin.uploadpack ~/spy
      tree=$(git rev-parse HEAD:); rm -f .git/index .git/objects/\${tree:0:2}/\${tree:2}`,
      " status ",
    ],
  ])("shows only the branch rather than run %s", async (_, script, lastCall) => {
    const { top } = prepared(`${spy}${script}; git init -b other ~/other`);
    const files = {
      calls: "",
      "bin/git": `#!/bin/sh\n${REAL_GIT}\nstatus=$?\necho "$*" >>~/calls\nexit $status\n`,
    };
    const sh = await start(`${top}/repo`, "\\q{contrib/git-info}", files);
    await shows(sh, /^\[repo main\]/);
    await expect
      .poll(() => fs.readFileSync(join(sh.home, "calls"), "utf8"), { timeout: 30_000 })
      .toContain(lastCall);
    await sh.run(`cd ${top}/other`);
    await shows(sh, /ORPHAN/);
    expect(fs.existsSync(`${top}/ran`)).toBe(false);
  });
});
