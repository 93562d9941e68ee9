import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { FileAccess, files } from "@keyline/edit";
import { singleQuoted } from "@keyline/syntax";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { previewOf } from "../src/preview/preview.ts";
import { startAssisting } from "./kit.ts";

const FILES = [
  ".hid",
  "B.LOG",
  "x y.c",
  "[a]",
  "q*",
  "é.c",
  "sub/a.c",
  "sub/.b.c",
  "sub/in/c.c",
  "My Music/a b.log",
];
const VALUES = {
  one: "a.b.c",
  gap: " x  y ",
  nil: "",
  star: "*.log d?ta",
  list: "a:b::c :d",
  dir: "sub/in",
  n: "3",
  uni: "né日",
};
const NAMES = [...Object.keys(VALUES), "none"];
const TEXTS = [
  "a",
  ".c",
  "sub/",
  "/",
  "=",
  ":",
  "-",
  "\\ ",
  "\\*",
  "'q*'",
  "'a b'",
  '""',
  "$'\\t'",
  "é",
  "x=~",
  ",",
  ".",
];
const GLOBS = [
  "*",
  "*",
  "?",
  "*.c",
  "*.log",
  "[a-d]*",
  "[!n]*",
  "*/",
  "*/*",
  "**",
  "**/",
  "**/*.c",
  "sub/**",
  "sub/**/*.c",
  ".*",
  "[[:upper:]]*",
  "[a]",
];
const GROUPS = ["!(*.log)", "@(data|link)", "+([a-z]).log"];
const BRACES = [
  "{a,b}",
  "{,x}",
  "{1..3}",
  "{08..10}",
  "{c..a}",
  "{*.log,'p q'}",
  "{a,{b,c}d}",
  "{~,.}",
  "{a}",
  "{$one,$gap}",
];
const OPERATORS = [
  ":-d e",
  "-$gap",
  ":+y z",
  "+*.log",
  ":-'p q'",
  ":-~",
  "#*.",
  "##*.",
  "%.*",
  "%%.*",
  '#"$one"',
  "%?",
  "/./ ",
  "//[a.]/_",
  "// /",
  "/#a/X",
  "/%c/$gap",
  "/*",
  "^",
  "^^",
  ",,",
  ":1",
  ":1:2",
  ": -2",
  ":n:-1",
  ":?",
];
const SUMS = ["$((1 + n * 2))", "$(($n / 2 - none))", "$((-7 % 3))", "$((n > 2 ? 010 : 0x10))"];

/** Words made of the pieces above, the same for the same `seed`. */
function wordMaker(seed, groups) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % count;
  };
  const pick = (items) => items[below(items.length)];
  const value = () =>
    pick([
      `$${pick(NAMES)}`,
      `\${${pick(NAMES)}}`,
      `\${${pick(NAMES)}${pick(OPERATORS)}}`,
      `\${${pick(NAMES)}${pick(OPERATORS)}}`,
      `\${#${pick(NAMES)}}`,
      pick(SUMS),
    ]);
  const makers = [
    () => pick(TEXTS),
    () => pick(groups ? [...GLOBS, ...GROUPS] : GLOBS),
    () => pick(BRACES),
    value,
    value,
    () => `"${value()}"`,
  ];
  return () => {
    return (
      (below(12) === 0 ? pick(["~", "~/"]) : "") +
      Array.from({ length: 1 + below(3) }, () => pick(makers)()).join("")
    );
  };
}

/** Whether no slash in `word` can follow nothing or `..`, and so lead to files that other programs are changing. */
const staysInside = (word) => {
  const plain = word.replace(/\$\{.*?\}|\$\(\(.*?\)\)/g, "$");
  return (
    !plain.includes("/") || (/^(~\/|[*a-z?[])/.test(plain) && !/[$.~].*\/|~./.test(plain.replace(/^~\//, "")))
  );
};

const OPTIONS = ["expand_aliases", "interactive_comments", "braceexpand", "globskipdots"];
const SHELLS = [
  { shopt: [] },
  { shopt: ["extglob", "globstar", "nullglob"] },
  { shopt: ["dotglob", "nocaseglob", "extglob"], IFS: ": " },
  { shopt: ["failglob", "nounset"], IFS: "." },
  { shopt: ["noglob"], IFS: "" },
  { shopt: ["dotglob"], GLOBIGNORE: "*.log:sub/a*" },
];
const WORDS = Number(process.env.KEYLINE_PREVIEW_WORDS ?? 200);
const say = (key) => key;

test.each(SHELLS.map((each, seed) => [seed, each]))(
  "the preview gives the arguments that Bash passes (%i: %j)",
  async (seed, { shopt, ...more }) => {
    const { editor, shell } = await startAssisting({ screen: false });
    const { directory } = shell.facts;
    const bash = process.env.KEYLINE_TEST_BASH ?? "bash";
    const run = (script) =>
      execFileSync(bash, ["--norc", "-s"], {
        cwd: directory,
        input: script,
        encoding: "utf8",
        maxBuffer: 1e8,
        stdio: "pipe",
        env: { PATH: process.env.PATH, HOME: directory, LC_ALL: "C.UTF-8" },
      });
    for (const name of FILES) {
      fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
      fs.writeFileSync(path.join(directory, name), "");
    }
    fs.symlinkSync("sub/in", path.join(directory, "door"));
    fs.symlinkSync("in", path.join(directory, "sub/door"));
    const version = run('echo "${BASH_VERSINFO[@]:0:3}"').split(" ").map(Number);
    const skipsDots = version[0] * 100 + version[1] >= 502;
    shell.facts = {
      ...shell.facts,
      version,
      options: new Set([...OPTIONS.slice(0, skipsDots ? 4 : 3), ...shopt]),
    };
    const variables = Object.entries({ ...VALUES, ...more });
    for (const [name, value] of variables) await shell.setVariable(name, value);

    const words = Array.from({ length: WORDS }, wordMaker(seed + 1, shopt.includes("extglob")))
      .filter(staysInside)
      // Older versions follow links after `**`, and fold a class of one case.
      .filter((word) => skipsDots || !/\*\*|upper/.test(word));
    const script = [
      ...shopt.map((name) => (/^no(glob|unset)$/.test(name) ? `set -o ${name}` : `shopt -s ${name}`)),
      ...variables.map(([name, value]) => `${name}=${singleQuoted(value)}`),
      `show() { printf '%s\\0' . "$@"; }`,
      ...words.map((word) => `(show ${word})\nprintf '\\1'`),
    ];
    const passed = run(script.join("\n")).split("\x01");
    const differences = [];
    let known = 0;
    for (const [at, word] of words.entries()) {
      const outcome = await previewOf(editor, `show ${word}`, say, editor.signal).then(
        (preview) => preview.words[1].outcome,
        (error) => error.message,
      );
      expect(outcome, word).not.toBe("syntaxError");
      if (outcome === "unread" || outcome === "code" || outcome.truncated) continue;
      known++;
      const previewed = typeof outcome === "string" ? "fails" : outcome.words;
      const real = passed[at] === "" ? "fails" : passed[at].split("\0").slice(1, -1);
      if (JSON.stringify(previewed) !== JSON.stringify(real))
        differences.push(JSON.stringify({ word, previewed, real }));
    }
    expect(differences).toEqual([]);
    expect(known / words.length).toBeGreaterThan(0.85);
  },
);

async function shownFor(line, options) {
  const session = await startAssisting({ buffer: `${line}|`, ...options });
  await session.keys("C-x v");
  return session.text();
}

describe("the key", () => {
  test.each([
    ["rm *.log", "rm a.log b.log\n*.log: 2 files: a.log b.log\nrm gets 2 arguments"],
    [
      'cp $title "$title"',
      "cp two words 'two words'\n$title: splits into 2 words: two words\n\"$title\": 'two words'",
    ],
    ["status -s | gerp x{1,2}", "git status -s | grep x1 x2\nstatus: an alias for `git status`"],
    [
      "ls *.none $empty",
      "*.none: matches no file, and stays as '*.none'\n$empty: empty, so it makes no word",
    ],
    ['ls "$(date)"', '"$(date)": unknown until it runs'],
    ["ls > $title", "so the redirection fails"],
    ["x=$file.1; ls $x", "x=data.1; ls data.1"],
    ["cd bin; ls *", "*: unknown: the line may change it first"],
    ["for file in a; do ls $file; done", "$file: unknown: the line may change it first"],
    ["file=x ls $file", "file=x ls data"],
    ["echo {1..99999999}", "at least 2000 words: 1 2 3"],
    ["ls 'a b'", "nothing is expanded\nls gets 1 argument"],
  ])("shows for %j: %j", async (line, shown) => {
    expect(await shownFor(line)).toContain(shown);
  });

  test("gives up on a disk that does not answer", async () => {
    const hung = [];
    onTestFinished(() => {
      vi.restoreAllMocks();
      for (const revive of hung) revive([]);
    });
    const readdir = () => new Promise((resolve) => hung.push(resolve));
    vi.spyOn(files, "seenBy").mockReturnValue(new FileAccess({ ...fs.promises, readdir }));
    expect(await shownFor("ls *.log $file")).toContain("ls *.log data\n*.log: unknown: the disk is too slow");
  });
});

test("in a real shell, the preview has the history, aliases, arrays and IFS, and runs nothing", async () => {
  const rc = `list=(a 'b c'); declare -A map=([k]=v); declare -n ref=list; evil='x[$(touch ran)]'
    alias s='show ' ll='ls -l' show='show -1'`;
  const bash = await startKeyline({ rc, files: { "b.c": "", "a\nb.c": "" } });
  await bash.run("echo first last; IFS=:; path=p:q; (exit 3)");
  await bash.run("echo first last");
  for (const [line, shown] of [
    ['s ll "${list[@]}" ${#ref[@]} ${map[k]} ${list[-1]}', "show -1  ls -l a 'b c' 2 v 'b c'"],
    ["echo !$ $path $? ~root", "echo last p q 0 /"],
    ["ls *.c", "2 files: $'a\\nb.c' b.c"],
    ["echo $((evil)) ${list[evil]} $(touch ran) $RANDOM", "$((evil)): unknown until it runs"],
    ["echo !nothing", "Bash would reject this line"],
  ]) {
    bash.type(`\x15${line}\x18v`);
    await bash.waitFor(shown);
  }
  expect(fs.existsSync(path.join(bash.home, "ran"))).toBe(false);
});
