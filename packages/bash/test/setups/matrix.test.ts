// Every option, builtin and special variable of the Bash under test, changed before keyline is sourced and after.
// Changes that can be taken back share a shell. The others are made all at once.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { ask, enter, expectReadline, expectWorking, files, here, rc } from "./kit.ts";

const folder = join(import.meta.dirname, "../../shell");
const sources = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith("sh") && !name.endsWith("supervisor.bash"))
  .map((name) => readFileSync(join(folder, name), "utf8").replace(/^ *#.*/gm, ""))
  .join("\n");

const builtins = ask("compgen -b");
/** The builtins that our source calls by their own name. */
const BARE = ["builtin", "local", "return", ":", "break", "continue"];
const called = builtins.filter(
  (name) =>
    BARE.includes(name) || new RegExp(`builtin (command )?'?${name.replace(/\W/, "\\$&")}'? `).test(sources),
);
/** Those that keyline does without, or calls only in its own subshells and to report an obstacle. */
const DISPENSABLE = ["echo", "cd", "pwd", "test", "enable"];
const needed = called.filter((name) => !DISPENSABLE.includes(name));

/** A shell with `code` in its rc file, before or after keyline, or as its first line. */
async function start(when, code, onTestFinished) {
  const options = { files: { ...files, change: code }, columns: 300, timeout: 20_000 };
  const bash = await startKeyline({
    ...options,
    rc: `${rc}\n${when === "before" ? code : ""}`,
    rcAfter: when === "after" ? code : "",
  });
  onTestFinished(() => bash.close());
  if (when === "typed") await enter(bash, ". ./change");
  return bash;
}

const WHEN = ["before", "after", "typed"];
const everyTime = (cases) => cases.flatMap(([name, ...rest]) => WHEN.map((when) => [name, when, ...rest]));

describe("options", () => {
  const flags = ask("compgen -A setopt").map((name) => [name, `set -o ${name}`, `set +o ${name}`]);
  const shopts = ask("compgen -A shopt").map((name) => [name, `shopt -s ${name}`, `shopt -u ${name}`]);
  // Bash sets the last two itself. The first two have tests of their own, and the others end the shell or its line editor.
  const all = [...flags, ...shopts].filter(
    ([name]) => !/^(keyword|verbose|onecmd|noexec|emacs|vi|login_shell|restricted_shell)$/.test(name),
  );
  const levels = all.filter(([name]) => name.startsWith("compat"));
  const others = all.filter((option) => !levels.includes(option));

  test.for([0, 1, 2])("each, on and off (part %i)", async (part, { onTestFinished }) => {
    const bash = await start("typed", "", onTestFinished);
    for (const [name, on, off] of all.filter((_, n) => n % 3 === part)) {
      await enter(bash, `was=$SHELLOPTS:$BASHOPTS`);
      const from = here(bash);
      await enter(bash, `if [[ :$was: == *:${name}:* ]]; then ${off}; else ${on}; fi`);
      await expectWorking(bash, from).catch((error) => expect.fail(`${name}: ${error.message}`));
      await enter(bash, `if [[ :$was: == *:${name}:* ]]; then ${on}; else ${off}; fi`);
    }
  });

  test("set -v shows nothing of ours but the hook, which Bash echoes as it reads it", async ({
    onTestFinished,
  }) => {
    const bash = await start("typed", "set -v", onTestFinished);
    await enter(bash, "show one");
    const ours = bash.transcript().filter((line) => /keyline|_kl_/.test(line));
    expect([...new Set(ours)]).toEqual([expect.stringContaining("_keyline_start_prompt")]);
  });

  // These would end a shell whose rc file fails a command, or show that file as it is read.
  const quiet = others.filter(([name]) => !/^(errexit|xtrace|extdebug)$/.test(name));
  test.for(
    everyTime([
      ["all on", quiet.map(([, on]) => on)],
      ["all but POSIX mode on", quiet.filter(([name]) => name !== "posix").map(([, on]) => on)],
      ["all off", others.map(([, , off]) => off)],
      ["the oldest compatibility level", [levels[0][1]]],
      ["strict", ["set -Eeuo pipefail", "trap 'echo keyline failed' ERR"]],
    ]),
  )("%s, %s", async ([, when, lines], { onTestFinished }) => {
    await expectWorking(await start(when, lines.join("\n"), onTestFinished));
  });
});

describe("builtins", () => {
  const loud = (name) => `function ${name} { show keyline called; }`;
  // Nothing but `command` can stand in for `exec`, and old shells leak a descriptor that way.
  const hidden = builtins.filter((name) => !BARE.includes(name) && name !== "source" && name !== ".");
  const but = (name) => hidden.filter((other) => other !== name);
  test.for(
    everyTime([
      ["functions named as builtins, but for exec", but("exec").map(loud)],
      ...(bashVersion < 501
        ? []
        : [["functions named as builtins, but for command", but("command").map(loud)]]),
      [
        "aliases named as builtins",
        [`alias ${[...hidden, ...BARE].map((name) => `${name}='show keyline called'`).join(" ")}`],
      ],
      [
        "dispensable builtins disabled",
        [`enable -n ${builtins.filter((name) => !needed.includes(name)).join(" ")}`],
      ],
    ]),
  )("%s, %s", async ([, when, lines], { onTestFinished }) => {
    await expectWorking(await start(when, lines.join("\n"), onTestFinished));
  });

  const obstacles = [
    ...BARE.map((name) => [`function ${name} { ((1)); }`, `${name}()`, `unset -f ${name}`]),
    ...needed.map((name) => [`enable -n ${name}`, `enable -n ${name}`, `enable ${name}`]),
    ["function builtin { builtin builtin; }", "builtin()", "unset -f builtin"],
    ["function exec { ((1)); }; function command { ((1)); }", "exec()", "unset -f exec command"],
    ["set -k", "set -k", "set +k"],
    ["FUNCNEST=1", "FUNCNEST=1", "FUNCNEST=30"],
    ["FUNCNEST=8", "FUNCNEST=8", "unset FUNCNEST"],
  ];
  const naming = (cause) => new RegExp(`^keyline: .*"${cause.replace(/[()]/g, "\\$&")}"; Readline stays.$`);

  test("each obstacle is named once, and keyline is back when it is gone", async ({ onTestFinished }) => {
    const bash = await start("typed", "", onTestFinished);
    for (const [code, cause, undo] of obstacles) {
      const from = here(bash);
      await enter(bash, code);
      await expectReadline(bash, naming(cause), from);
      await enter(bash, undo);
      await expectWorking(bash, here(bash));
    }
  });

  // The rc file needs `source` to load keyline.
  test.for(obstacles.filter(([code]) => code !== "enable -n source"))(
    "%s, before",
    async ([code, cause], { onTestFinished }) => {
      await expectReadline(await start("before", code, onTestFinished), naming(cause));
    },
  );

  test.for([
    ["after", "set -r", "set -r"],
    ["typed", "set -r", "set -r"],
    ["typed", "blehook PRECMD+=: EXIT+=:; set -re", "set -r"],
    ["after", "function return { ((1)); }", "return()"],
    ["after", "enable -n read; bleopt indent_offset", "enable -n read"],
    ...WHEN.map((when) => [when, "readonly IFS", "readonly IFS"]),
    ...(bashVersion < 500 ? [] : [["typed", "unset BASHPID", "unset BASHPID"]]),
    ["before", "readonly READLINE_LINE", "readonly READLINE_LINE"],
  ])("%s: %s", async ([when, code, cause], { onTestFinished }) => {
    await expectReadline(await start(when, code, onTestFinished), naming(cause));
  });
});

describe("variables", () => {
  // Those that Bash sets, those that `help variables` describes, and those that our source reads.
  const known = [
    ...ask("compgen -v"),
    ...ask("help variables").flatMap((line) => /^ +(\w+)\t/.exec(line)?.[1] ?? []),
    ...(sources.match(/(?<=\$\{?[#!]?|-v )[A-Z][A-Z_0-9]+/g) ?? []),
    ..."BASH_COMPAT BASH_ENV BASH_XTRACEFD CHILD_MAX COLUMNS COMPREPLY ENV EXECIGNORE LINES MAPFILE OLDPWD OPTARG PS2 PS3 REPLY TMPDIR".split(
      " ",
    ),
  ];
  const fixed = ask("readonly -p").map((line) => /^declare -\w+ (\w+)/.exec(line)[1]);
  // The probe needs the first few. Of the rest, each has a test of its own.
  const apart =
    /^(_|BASHPID|PATH|PS1|TERM|LANG|LC_\w+|IFS|READLINE_\w+|PROMPT_COMMAND|FUNCNEST|TMOUT|KEYLINE_\w+|BLE_\w+|BASH_EXECUTION_STRING|KITTY_\w+|STARSHIP_\w+)$/;
  const names = [...new Set(known)].filter((name) => !fixed.includes(name) && !apart.test(name));
  const each = (change) => names.map((name) => `${change(name)} 2>/dev/null`).join("\n");
  const assign = (value) => each((name) => `printf -v ${name} %s ${value}`);

  test.for(
    everyTime([
      ["unset", each((name) => `unset -v ${name}`)],
      ["unset, with set -u", `${each((name) => `unset -v ${name}`)}\nset -u`],
      ["empty", assign("''")],
      [
        "odd text",
        `odd='* [a/$(show keyline ran)'\n${each((name) => `[[ \${${name}@a} == *i* || ${name} == PS0 ]] || printf -v ${name} %s "$odd"`)}`,
      ],
      ["negative", `${assign("-1")}\nunset histchars`],
      ["exported", each((name) => `export ${name}`)],
      // Bash 4.4 does not show that a PS0 without a value is an integer.
      ["integers", each((name) => (name === "PS0" && bashVersion < 500 ? ":" : `declare -gi ${name}`))],
      ["arrays", each((name) => `declare -ga ${name}`)],
      // Plain Bash complains of a read-only size after each command.
      ["read-only", each((name) => (/^(LINES|COLUMNS)$/.test(name) ? ":" : `readonly ${name}`))],
      ["IFS of digits and letters", "IFS=0123456789abcdefklxy_-/"],
      ["IFS empty", "IFS="],
      ["IFS unset", "unset IFS; set -u"],
      ["POSIXLY_CORRECT and BASH_COMPAT", "export POSIXLY_CORRECT=1 BASH_COMPAT=32"],
      ["a read-only TMOUT", "readonly TMOUT=900"],
      ["a read-only PS1", "readonly PS1"],
    ]),
  )("%s, %s", async ([, when, code], { onTestFinished }) => {
    await expectWorking(await start(when, code, onTestFinished));
  });
});
