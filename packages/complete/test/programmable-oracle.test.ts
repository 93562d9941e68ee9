import { readFileSync } from "node:fs";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";

const files = {
  "alpha.txt": "",
  "beta one.txt": "",
  "it's": "",
  "main.c": "",
  "main.o": "",
  "k=v:w": "",
  "pack.tar": "",
  "zipped.gz": "",
  "work/plan.md": "",
  "work/deep/note.md": "",
  "space dir/inner": "",
  "o'clock/": "",
  Makefile: "build:\n\t@:\nclean:\n\t@:\ninstall-docs:\n\t@:\ninstall-data:\n\t@:\n",
  ".ssh/config": "Host lighthouse\nHost harbour-east\nHost harbour-west\n",
  hosts: "192.0.2.1 lighthouse\n",
  "bin/answer": '#!/bin/sh\necho "$2-$1-$3-$COMP_POINT-$COMP_TYPE"\n',
};

/** Ctrl-T writes down the line, with a bar at the cursor. */
const COMMON = String.raw`
  PATH=~/bin:/usr/bin:/bin HOSTFILE=~/hosts
  _report() { printf '%s|%s\n' "${"$"}{READLINE_LINE:0:READLINE_POINT}" "${"$"}{READLINE_LINE:READLINE_POINT}" >>~/.lines; READLINE_LINE=; }
  bind -x '"\C-t": _report'`;

/** The line that Tab leaves for each of `inputs`, in which `‸` is the cursor. */
async function linesAfter(shell, inputs) {
  const lines = () => readFileSync(`${shell.home}/.lines`, "utf8").split("\n").slice(0, -1);
  for (const [n, input] of inputs.entries()) {
    const [head, tail = ""] = input.split("‸");
    shell.send(`${head}${tail}${"\x02".repeat(tail.length)}\x0f`);
    await shell.waitFor(() => lines().length > n, input);
    await shell.waitForPrompt();
  }
  return Object.fromEntries(lines().map((line, n) => [inputs[n], line]));
}

async function compare(rc, inputs) {
  // In a macro the report is no typed key, so it cannot cancel Tab. What Bash lacks is switched off.
  const setup = {
    files: { ...files, ".lines": "" },
    rc: `${COMMON}\nbind '"\\C-o": "\\t\\C-t"'\n${rc}`,
    rcAfter:
      "! type bleopt &>/dev/null || bleopt complete_ambiguous= complete_skip_matched= complete_auto_complete=",
  };
  const [plain, keyline] = await Promise.all([startBash(setup), startKeyline(setup)]);
  const [expected, actual] = await Promise.all([plain, keyline].map((shell) => linesAfter(shell, inputs)));
  expect(actual).toEqual(expected);
  return expected;
}

const list = (text) =>
  text
    .trim()
    .split(/\s*\n\s*| ; /)
    .map((line) => line.replace(/␣/g, " "));

// Bash 4.4 does not list `-o noquote`.
const noquote = bashVersion < 500 ? "names b" : "unquoted a";

test("every part of a specification gives the line that Bash gives", async () => {
  const lines = await compare(
    String.raw`
    complete -W 'apple apricot "two words" $(echo computed)' words
    complete -o nospace -W '--out=' tight
    complete -P '<' -S '>' -W 'one two' affix
    complete -f -X '!*.c' onlyc; complete -f -X '*.c' noc; complete -W 'ab abc' -X '&' notself
    complete -d dirs; complete -G '*.tar' globs; complete -A shopt opts; complete -v vars; complete -b builtins
    complete -C answer external
    complete -o default -W word dflt; complete -o dirnames -W word dirn; complete -o plusdirs -W 'word' plus
    complete -o bashdefault -W word bdflt; complete -o filenames -W 'work main.c a\&b' names
    complete -o filenames -o noquote -W 'a\&b' unquoted; complete -W 'host:path host:port' colon
    _show() { local IFS=,; COMPREPLY=("$2[$1,$3,$COMP_CWORD,$COMP_POINT,$COMP_TYPE,$COMP_KEY,${"$"}{COMP_WORDS[*]},$COMP_LINE]"); }
    complete -F _show show
    _change() { COMPREPLY=(work); case $3 in a) compopt -o nospace ;; b) compopt -o filenames ;; c) COMPREPLY=(); compopt -o default ;; esac; }
    complete -F _change change
    _loose() { COMPREPLY=(x); compopt +o nospace; }; complete -o nospace -F _loose loose
    _other() { COMPREPLY=(replaced); }; complete -F _other other
    _count() { COMPREPLY=("n$((++count))"); }; complete -F _count counter
    _load() { [[ $1 == lazy* ]] || return 1; _late() { COMPREPLY=(loaded); }; complete -F _late "$1"; return 124; }
    complete -D -F _load; complete -E -W from-empty; complete -I -W 'initial'`,
    list(String.raw`
    words app ; words a ; words c ; words t ; words z ; words 'app ; words "apr ; words app‸ next ; words app‸rest
    tight -- ; affix o ; onlyc ma ; noc ma ; notself ab ; dirs wo ; dirs al ; dirs sp ; dirs space\ d ; dirs o\'c ; dirs "sp ; globs␣ ; opts globst
    vars HOSTF ; builtins shop ; external one tw ; dflt al ; dflt wor ; dirn sp ; dirn al ; plus sp ; plus word
    bdflt ~roo ; bdflt al ; names w ; names m ; names a ; ${noquote} ; colon host:pa ; colon ho
    show␣ ; show a ; show a b␣ ; show --opt=va ; show --opt= ; show host:pa ; show a::b ; show me@ho ; show 'a b
    show "a b" c ; show a\ b ; show a‸b c ; show a  ‸  c ; show $(a b) c ; X=1 show a ; true && show a ; show a >f b
    /some/where/show a ; show a=‸b ; echo x | show a ; show é ; show a,b
    change a w ; change b w ; change c al ; loose␣ ; other abc ; counter␣ ; counter x ; lazy␣ ; lazy l ; unknown al
    ‸ ; ini ; true; ini`),
  );
  expect(lines["tight --"]).toBe("tight --out=|");
  expect(lines["dirs al"]).toBe("dirs al|");
  expect(lines["counter x"]).toBe("counter n2 |");
}, 120_000);

describe.runIf(requirePackage("bash-completion", "/usr/share/bash-completion/bash_completion"))(
  "bash-completion",
  () => {
    test("gives the lines that it gives in Bash", async () => {
      const inputs = list(String.raw`
      git chec ; git che ; git checkout fea ; git checkout feature/o ; git commit --am ; git log --prett ; git log --pretty=onel
      git add al ; git add be ; git add wo ; git add work/p ; git sta ; git stash po ; git remote ad ; git branch -d top
      git diff --cach ; git config user.na ; git --no-pag ; git -C wo ; git merge top ; git rebase --interac ; git show top
      git log topic..fea ; git chec‸ topic ; git reset --har ; git switch top ; git tag -d v1
      ssh ligh ; ssh harb ; ssh me@ligh ; ssh -o StrictH ; ssh -o StrictHostKeyChecking=as ; ssh -i al ; ssh -F wo ; ssh -l roo
      scp al ; scp ligh ; scp be ; scp wo ; scp alpha.txt harbour-e ; scp me@ligh
      tar --extr ; tar xf pa ; tar -cf new.tar wo ; tar --file=pa ; tar --directory=wo ; tar -xf pack.tar --strip-c
      make bu ; make inst ; make install-do ; make -f Make ; make -C wo ; make --dry ; make --directory=wo
      find wo ; find . -nam ; find . -maxd ; find . -type␣ ; find . -user roo ; find . -newer al ; find sp
      kill -TER ; kill -s HU ; kill -s SIGHU ; sudo git chec ; sudo -u roo ; sudo make bu ; sudo cat al ; sudo whoam
      apt insta ; apt upd ; apt-get autorem ; apt list --upgr ; apt-cache poli
      cd wo ; cd work/d ; cd sp ; cd space\ d ; cd al ; cd o\'c ; cd "space dir"/ ; cd ~/wo ; cd "sp ; pushd wo ; rmdir wo
      ls --colo ; ls --color=al ; ls al ; ls be ; ls beta\ o ; ls 'be ; ls "beta o ; ls it ; ls it\' ; ls ma ; ls ~/al ; ls work/deep/
      ls space\ dir/ ; ls 'space dir/i ; ls k ; ls $HOM ; cat al‸ main.c ; grep --incl ; grep --file=al ; cp --targ
      gunzip zi ; gunzip al ; chown roo ; chown root:roo ; export HOSTF ; export X=al ; unset HOSTF ; type whoam ; help shop
      nice git chec ; time make bu ; xargs whoam ; X=1 make bu ; true && git chec ; echo | make cl ; dd if=al
      cd ~roo ; ls ~roo ; no-such-command ~roo ; no-such-command al ; no-such-command wo ; cat < al ; ls > al`);
      expect(inputs.length).toBeGreaterThan(100);
      const lines = await compare(
        `. /usr/share/bash-completion/bash_completion; COMP_KNOWN_HOSTS_WITH_HOSTFILE=
      { git init -b main; git -c user.name=a -c user.email=a@example.org commit --allow-empty -m first
        git branch topic; git branch feature/one; git tag v1.0; } &>/dev/null`,
        inputs,
      );
      expect(lines["git chec"]).toBe("git checkout |");
      expect(lines["ssh me@ligh"]).toBe("ssh me@lighthouse |");
    }, 240_000);
  },
);

test.each(["off", "on"])(
  "menu-complete cycles as in Bash with menu-complete-display-prefix %s",
  async (prefix) => {
    const rc = String.raw`${COMMON}; complete -W 'apple apply apricot' words
    bind 'set menu-complete-display-prefix ${prefix}'; bind '"\C-o": menu-complete'; bind '"\e[Z": menu-complete-backward'
    bind 'TAB: menu-complete'`;
    const [on, back] = ["\x0f", "\x1b[Z"];
    const presses = [
      on,
      on + on,
      on.repeat(3),
      on.repeat(4),
      "\t\t\t\t\t",
      back,
      back + back,
      on + on + back,
      `\t\x1b2${on}`,
    ];
    const inputs = [
      ...["cat m", "words a", "cat wo"].flatMap((start) => presses.map((keys) => start + keys)),
      ...["x", " ", "\x02", "\x7f", "\x17"].map((key) => `words a\t\t${key}`),
    ];
    const setup = {
      files: { ...files, ".lines": "" },
      rc,
      rcAfter: "! type bleopt &>/dev/null || bleopt complete_auto_complete=",
    };
    const [expected, actual] = await Promise.all(
      [startBash, startKeyline].map(async (start) => {
        const shell = await start(setup);
        const lines = () => readFileSync(`${shell.home}/.lines`, "utf8").split("\n").slice(0, -1);
        for (const [n, input] of inputs.entries()) {
          shell.send(`${input}\x14`);
          await shell.waitFor(() => lines().length > n, input);
          await shell.waitForPrompt();
        }
        shell.send("echo ran m\t\t\r");
        await shell.waitFor(prefix === "on" ? /^ran main\.c$/m : /^ran main\.o$/m);
        return lines().map((line, n) => [inputs[n], line]);
      }),
    );
    expect(actual).toEqual(expected);
  },
);
