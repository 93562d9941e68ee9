import { requireCondaProgram, requirePackage } from "@keyline/testing";
import { test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";

const CLICK = `#!/usr/bin/python3
import click
@click.group()
def main(): pass
@main.command(help="Colours a wall")
@click.option("--coat", help="How often")
@click.option("--colour", help="Which one")
def paint(): pass
@main.command()
def polish(): pass
main(prog_name="clicker")`;

const ARGCOMPLETE = `#!/usr/bin/python3
import argcomplete, argparse
parser = argparse.ArgumentParser()
parser.add_argument("--coat", help="How often")
parser.add_argument("--colour", help="Which one")
argcomplete.autocomplete(parser)`;

const YARGS = `#!${process.execPath}
require("/usr/share/nodejs/yargs").scriptName("yarger").command("paint", "Colours a wall").command("polish", "Shines").completion().argv`;

const POT = `.SH NAME\npot \\- boil\n.SH OPTIONS
.TP\n-a, --assam\nstrong leaves\n.TP\n-m, --milk\nwith milk\n.TP\n-s, --secret\nnot for you\n.TP\n-l\nlarge
`;

/** Waits for each line, after Tab, to give its screen. */
async function check(shell, screens) {
  for (const [line, screen] of Object.entries(screens)) {
    shell.send(`\x07\x01\x0b\x0c${line}\t`);
    await shell.waitFor(screen);
  }
}

const jj = requireCondaProgram("jujutsu", "jj");
const generators = [
  requirePackage("bash-completion", BASH_COMPLETION),
  requirePackage("gh"),
  requirePackage("python3-click", "/usr/lib/python3/dist-packages/click"),
  requirePackage("python3-argcomplete", "/usr/bin/register-python-argcomplete"),
  requirePackage("node-yargs", "/usr/share/nodejs/yargs"),
  jj,
];

test.runIf(generators.every(Boolean))(
  "a generated completer's words are described by its program",
  async () => {
    const shell = await startKeyline({
      files: { "bin/clicker": CLICK, "bin/arger": ARGCOMPLETE, "bin/yarger": YARGS },
      rc: `ln -s ${jj} ~/bin; PATH=~/bin:/usr/bin:/bin; export NODE_PATH=/usr/share/nodejs GH_NO_UPDATE_NOTIFIER=1
      source ${BASH_COMPLETION}
      eval "$(_CLICKER_COMPLETE=bash_source clicker)"; eval "$(register-python-argcomplete arger)"
      eval "$(yarger completion)"; eval "$(COMPLETE=bash jj)"
      eval "$(gh completion -s bash | sed 's/ __complete / __completeNoDesc /')"`,
      blerc: "bleopt complete_manuals= complete_specifications=",
    });
    await check(shell, {
      "clicker p": /^paint +Colours a wall/m,
      "clicker paint --co": /^--colour +Which one/m,
      "arger --co": /^--coat +How often/m,
      "yarger p": /^polish +Shines/m,
      "jj ab": /^abandon +Abandon a revision/m,
      "gh pr c": /^create +Create a pull request/m,
    });
  },
);

test("a completer decides what is valid, and short options go with its long ones", async () => {
  const shell = await startKeyline({
    files: Object.fromEntries(["pot", "urn"].map((name) => [`man/man1/${name}.1`, POT])),
    rc: `MANPATH=~/man; complete -W '--assam --milk' urn
      _pot() { COMPREPLY=($(compgen -W '--assam --milk' -- "$2")); }; complete -F _pot pot`,
    blerc: "bleopt complete_auto_complete=",
  });
  await check(shell, {
    "pot -":
      /^\$ pot -\n--assam +strong leaves\n--milk +with milk\n-a +strong leaves\n-l +large\n-m +with milk\s*$/,
    "urn -": /^\$ urn --\n--assam +strong leaves\n--milk +with milk\s*$/,
    "pot --sec\t; pot -l": /^\$ pot --sec; pot -l\n-l +large\s*$/,
  });
});

test.runIf(requirePackage("bash-completion", BASH_COMPLETION) && requirePackage("git"))(
  "bash-completion's answers are described",
  async () => {
    const shell = await startKeyline({
      files: { "man/man1/ls.1": POT, Makefile: "clean: ## Tidy up\n\ttrue\nclobber:\n\trm -r out\n" },
      rc: `MANPATH=~/man; source ${BASH_COMPLETION}; alias zqa='echo one' zqb='echo two'
        git init -qb main; git -c user.name=A -c user.email=a@example.org commit -q --allow-empty -m 'Lay the table'; git branch mate`,
    });
    await check(shell, {
      "git che": /^checkout +Switch branches/m,
      "git checkout ma": /^mate +Lay the table/m,
      "ls -": /^--all\b/m,
      "ls -l": /^\$ ls -l\n-l +large/m,
      "make cl": /^clean +Tidy up/m,
      "kill -s T": /^TERM +Termination/m,
      "read -": /^-r +do not allow backslashes/m,
      "keyline ": /^doctor +Check the installation/m,
      "keyline plugin rem": /^\$ keyline plugin remove/m,
      zq: /^zqb +echo two/m,
    });
  },
);
