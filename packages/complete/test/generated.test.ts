import { requirePackage } from "@keyline/testing";
import { expect, test } from "vitest";
import { linesAfterKeys, REPORT } from "../../../test/kit/completing.ts";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";

const CLICK = `#!/usr/bin/python3
import click
@click.group()
def main(): pass
@main.command()
@click.option("--colour", type=click.Choice(["red", "green"]))
@click.option("--into", type=click.Path(file_okay=False))
@click.argument("source", type=click.Path())
def paint(): pass
main(prog_name="tool")`;

const ARGCOMPLETE = `#!/usr/bin/python3
import argcomplete, argparse
parser = argparse.ArgumentParser()
parser.add_argument("--colour", choices=["red", "light green", "key="])
parser.add_argument("source")
argcomplete.autocomplete(parser)`;

const YARGS = `#!${process.execPath}
require("/usr/share/nodejs/yargs").scriptName("tool").command("paint", "Paints").option("colour").completion().argv`;

/** For each generator: its Debian package, a file of that, the program, how it is loaded, and what Tab gives. */
const GENERATORS = [
  [
    "Cobra",
    "gh",
    "/usr/bin/gh",
    "",
    'eval "$(gh completion -s bash)"',
    {
      "gh pr cre": "gh pr create |",
      "gh pr list --json numb": "gh pr list --json number|",
      "gh pr list --json number,titl": "gh pr list --json number,title|",
      "gh pr list --state=mer": "gh pr list --state=merged |",
      "gh pr list --state alp": "gh pr list --state alp|",
      "gh gist create alp": "gh gist create alpha.txt |",
    },
  ],
  [
    "clap",
    "fd-find",
    "/usr/bin/fdfind",
    "",
    'eval "$(fdfind --gen-completions bash)"',
    {
      "fd --hidd": "fd --hidden |",
      "fd --color nev": "fd --color never |",
      "fd --ignore-file alp": "fd --ignore-file alpha.txt |",
    },
  ],
  [
    "Click",
    "python3-click",
    "/usr/lib/python3/dist-packages/click",
    CLICK,
    'eval "$(_TOOL_COMPLETE=bash_source tool)"',
    {
      "tool pa": "tool paint |",
      "tool paint --colour g": "tool paint --colour green |",
      "tool paint --into wo": "tool paint --into work/|",
      "tool paint --into alp": "tool paint --into alp|",
      "tool paint alp": "tool paint alpha.txt |",
    },
  ],
  [
    "argcomplete",
    "python3-argcomplete",
    "/usr/bin/register-python-argcomplete",
    ARGCOMPLETE,
    'eval "$(register-python-argcomplete tool)"',
    {
      "tool --col": "tool --colour |",
      "tool --colour li": "tool --colour light\\ green |",
      "tool --colour k": "tool --colour key=|",
      "tool wo": "tool work/|",
    },
  ],
  [
    "yargs",
    "node-yargs",
    "/usr/share/nodejs/yargs",
    YARGS,
    'eval "$(tool completion)"',
    {
      "tool pa": "tool paint |",
      "tool --col": "tool --colour |",
      "tool alp": "tool alpha.txt |",
    },
  ],
];

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";

/** What Tab makes of each of `inputs`, under Readline and under keyline. In a macro, no key can cancel it. */
function underBoth(rc, program, inputs) {
  const setup = {
    files: { "alpha.txt": "", "work/plan.md": "", "bin/tool": program },
    rc: `chmod +x ~/bin/tool; PATH=~/bin:/usr/bin:/bin; export NODE_PATH=/usr/share/nodejs
      ${rc}\n${REPORT}\nbind '"\\C-o": "\\t\\C-t"'`,
  };
  return Promise.all(
    [startBash, startKeyline].map(async (start) => linesAfterKeys(await start(setup), inputs, "\x0f")),
  );
}

for (const [name, debian, file, program, load, cases] of GENERATORS) {
  test.runIf(requirePackage(debian, file) && requirePackage("bash-completion", BASH_COMPLETION))(
    `a completer of ${name} gives the lines that it gives in Bash`,
    async () => {
      expect(await underBoth(`. ${BASH_COMPLETION}; ${load}`, program, Object.keys(cases))).toEqual([
        cases,
        cases,
      ]);
    },
    120_000,
  );
}

test("compopt is a builtin, however a completer asks for it or calls it", async () => {
  const calls = [
    "[[ $(type -t compopt) == builtin ]] && compopt -o nospace",
    "[[ $(builtin type -t compopt) == builtin ]] && compopt -o nospace",
    "builtin compopt -o nospace 2>/dev/null || COMPREPLY=(failed)",
    "\\command compopt -o nospace",
    'builtin local o=nospace; builtin compopt -o filenames; builtin compopt -o "$o"; builtin return; COMPREPLY=(late)',
  ];
  const rc = calls.map(
    (call, n) =>
      `_inner${n}() { ${call}; }; _c${n}() { COMPREPLY=(word); _inner${n}; }; complete -F _c${n} c${n}`,
  );
  const inputs = calls.flatMap((_, n) => [`c${n} `, `c${n} w`]);
  const cases = Object.fromEntries(inputs.map((input) => [input, `${input.slice(0, 3)}word|`]));
  expect(await underBoth(rc.join("\n"), "", inputs)).toEqual([cases, cases]);
});
