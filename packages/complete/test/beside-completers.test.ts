import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { quoteRest } from "@keyline/syntax";
import { requirePackage } from "@keyline/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linesAfterKeys, REPORT } from "../../../test/kit/completing.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";
const files = Object.fromEntries(
  [
    "src/components/Button.tsx",
    "src/components/Bulk/x",
    "conf/nginx/app.conf",
    "conf/ssh/config",
    "Makefile",
    "Documents/notes.txt",
  ].map((name) => [name, ""]),
);

/** Ctrl-O is Tab and the report in one macro, so that no typed key cancels the completion. */
const start = (rc, more = {}) =>
  startKeyline({ files: { ...files, ...more }, rc: `${rc}\n${REPORT}\nbind '"\\C-o": "\\t\\C-t"'` });

describe.each([
  ["without bash-completion", "", true],
  ["with bash-completion", `. ${BASH_COMPLETION}`, requirePackage("bash-completion", BASH_COMPLETION)],
])("%s", (_, load, available) => {
  test.runIf(available)("paths and wrapped commands complete", async () => {
    const shell = await start(`${load}
      _tool() { COMPREPLY=("$1-$COMP_CWORD-\${#COMP_WORDS[@]}"); }; complete -F _tool tool; complete -W 'a/one a/two' words
      alias wrapped='env A=1 tool sub' root='sudo ' t=tool; PATH=/usr/bin:/bin`);
    const cases = {
      "cat src/comp/But": "cat src/components/Button.tsx |",
      "cd s/c/Bu": "cd src/components/Bulk/|",
      "cat conf/*/a": "cat conf/nginx/app.conf |",
      "cat conf/*/a*": "cat conf/nginx/app.conf |",
      "cat conf/{nginx,s": "cat conf/{nginx,ssh/|",
      "words a/{one,t": "words a/{one,two|",
      'cat "~/Documents/not': 'cat ~/"Documents/notes.txt" |',
      "cat Documents/'not": "cat Documents/'notes.txt' |",
      "rm kfl": "rm kfl|",
      "ls !$": "ls !$|",
      "env A=1 tool ": "env A=1 tool tool-1-2 |",
      "sudo -u me nice -n 1 tool x ": "sudo -u me nice -n 1 tool x tool-2-3 |",
      "find . -exec tool ": "find . -exec tool tool-1-2 |",
      "wrapped ": "wrapped tool-2-3 |",
      "root t ": "root t tool-1-2 |",
      "env A=1 whoam": "env A=1 whoami |",
      "env A=1 cat Doc": "env A=1 cat Documents/|",
    };
    expect(await linesAfterKeys(shell, Object.keys(cases), "\x0f")).toEqual(cases);
  });

  test.runIf(available)(
    "what Tab inserts expands to the file that it offered",
    async () => {
      const name = fc.array(fc.constantFrom(..."ab '\"\\$`!*?[]{},;&(#~=:@é", "$HOME"), { maxLength: 3 });
      const quote = fc.constantFrom("", "'", '"', "$'");
      const lead = fc.constantFrom("", "./", "~/", "$HOME/", '"$HOME"/');
      const samples = fc.sample(fc.tuple(lead, quote, fc.nat(2), name, name, fc.nat(3)), {
        seed: 14,
        numRuns: 40,
      });
      const cases = samples.map(([lead, quote, opensAt, folder, file, length], n) => {
        const path = `d${n}-${folder.join("")}/${file.join("")}z`;
        const typed = `d${n}-${folder.join("")}/${file.slice(0, length).join("")}`;
        // The quote opens before the lead, after it, or after the folder.
        const bare = opensAt === 2 ? typed.indexOf("/") + 1 : 0;
        const start =
          opensAt === 0 && !lead.includes('"')
            ? quote + lead
            : lead + quoteRest(typed.slice(0, bare), 0, undefined, "=:@") + quote;
        return { path, input: `cat ${start}${quoteRest(typed, bare, quote || undefined, "=:@")}` };
      });
      const shell = await start(load, Object.fromEntries(cases.map(({ path }) => [path, path])));
      const lines = await linesAfterKeys(
        shell,
        cases.map(({ input }) => input),
        "\x0f",
      );
      const printed = cases.map(({ input }) => {
        const script = `${lines[input].slice(0, -1)}\n`;
        const env = { HOME: shell.home, PATH: process.env.PATH };
        const { stdout } = spawnSync("bash", ["--norc", "-c", script], {
          cwd: shell.home,
          env,
          encoding: "utf8",
        });
        return [input, lines[input], stdout];
      });
      expect(printed.filter(([, , stdout], n) => stdout !== cases[n].path)).toEqual([]);
    },
    120_000,
  );

  test.runIf(available)("a suggestion fits the command's completer, and does not run it", async () => {
    const shell = await start(`${load}
      complete -W 'main next' switchto; complete -o default -W main either; complete -d folders
      complete -W '$(echo >~/ran) main' computed; _own() { echo >~/ran; }; complete -F _own own`);
    const cases = {
      "switchto Ma": "switchto Ma|",
      "switchto ma": "switchto main |",
      "sudo switchto n": "sudo switchto next |",
      "either Ma": "either Makefile |",
      "folders Ma": "folders Ma|",
      "folders Do": "folders Documents/|",
      "computed ma": "computed ma|",
      "own Ma": "own Ma|",
      "own ./Ma": "own ./Makefile |",
      "cat Ma": "cat Makefile |",
      "cd Do": "cd Documents/|",
    };
    expect(await linesAfterKeys(shell, Object.keys(cases), "\x06\x14")).toEqual(cases);
    expect(existsSync(`${shell.home}/ran`)).toBe(false);
  });
});
