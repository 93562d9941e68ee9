import { existsSync, readFileSync } from "node:fs";
import { completionSources } from "@keyline/edit";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const FZF = "/usr/share/bash-completion/completions/fzf";
const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";

/** A plug-in with a source that is exclusive for `deploy`, and adds a word elsewhere. */
const SOURCES = `export default {
  name: "mine",
  setup: (api) => void api.contribute({ id: "${completionSources.id}" }, {
    name: "mine",
    complete: ({ context }) => context.words[0]?.value === "deploy"
      ? { exclusive: true, candidates: [{ text: "staging" }] }
      : { candidates: [{ text: "extra" }] },
  }),
};`;

/** Types `text` and Tab, waits for the line `expected`, and empties it. */
async function completes(shell, text, expected) {
  shell.send(`${text}\t`);
  await shell.waitFor(() => shell.beforeCursor() === `$ ${expected}`, expected);
  await clear(shell);
}

async function clear(shell) {
  shell.send("\x05\x15");
  await shell.waitFor(() => shell.line().trimEnd() === "$");
}

const read = (shell, name) =>
  existsSync(`${shell.home}/${name}`) ? readFileSync(`${shell.home}/${name}`, "utf8") : "";

/** A process that has ended may stay in the table where nobody collects orphans. */
function lives(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc/self") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("completers work through aliases and wherever a command can stand", async () => {
  const shell = await startKeyline({
    rc: `_tool() { COMPREPLY=("\${COMP_WORDS[0]}-$3-$COMP_CWORD"); }; complete -F _tool tool
      alias t='tool sub' tt='X=1 t' piped='echo | tool' own=tool; complete -W mine own`,
  });
  await completes(shell, "t ", "t tool-sub-2 ");
  await completes(shell, "tt a ", "tt a tool-a-3 ");
  await completes(shell, "piped ", "piped tool-tool-1 ");
  await completes(shell, "own ", "own mine ");
  await completes(shell, 'echo "$(tool ', 'echo "$(tool tool-tool-1 ');
  await completes(shell, "echo `tool ", "echo `tool tool-tool-1 ");
  await completes(shell, "if x; then tool ", "if x; then tool tool-tool-1 ");
  await completes(shell, "diff <(tool a ", "diff <(tool a tool-a-2 ");
});

test("looser matching asks the completer again, and offers no other kind", async () => {
  const shell = await startKeyline({
    files: { "notes.txt": "", "my-project/": "" },
    rc: "complete -W 'cherry-pick checkout' tool; complete -d dirs",
  });
  await completes(shell, "tool pick\t", "tool cherry-pick ");
  await completes(shell, "dirs proj\t", "dirs my-project/");
  await completes(shell, "dirs t\t", "dirs my-project/");
});

test("a pattern picks among the completer's own answers", async () => {
  const shell = await startKeyline({
    files: {
      "src/main.c": "",
      "src/.old.c": "",
      "src/main.h": "",
      "my docs/": "",
      "my dogs": "",
      "x[1]y": "",
    },
    rc: "complete -W 'feature/x fix/y' tool; complete -d dirs; complete -f show; complete -o nospace -S ' ' -W 'one two' spaced",
  });
  await completes(shell, "tool f*x", "tool feature/x ");
  await completes(shell, "spaced t*o", "spaced two ");
  await completes(shell, "show src/*.c", "show src/main.c ");
  await completes(shell, "show src/.*.c", "show src/.old.c ");
  await completes(shell, "dirs 'my d'*", "dirs 'my d'ocs/");
  await completes(shell, "show [1]\t", "show x\\[1\\]y ");
});

test.runIf(requirePackage("bash-completion", BASH_COMPLETION))(
  "bash-completion hides no source where it has no completer, and no exclusive one anywhere",
  async () => {
    const shell = await startKeyline({
      files: { "main.c": "", "mine.mjs": SOURCES },
      rc: `source ${BASH_COMPLETION}; complete -W theirs deploy`,
      blerc: "ble-import ~/mine.mjs; ble-sabbrev LESS='| less'",
    });
    await completes(shell, "deploy ", "deploy staging ");
    await completes(shell, "unheard ext", "unheard extra ");
    await completes(shell, "unheard LE", "unheard LESS");
    await completes(shell, "unheard m*.c", "unheard main.c ");
    await completes(shell, "cat m*.c", "cat main.c ");
  },
);

test("C-g ends the completer and its children, and keeps the keys that wait", async () => {
  const shell = await startKeyline({
    rc: `_slow() { echo oops >&2; sh -c 'trap "" TERM; echo $$ >~/pid; exec sleep 600'; }; complete -F _slow slow
      complete -W quick fast`,
  });
  shell.send("slow \t");
  await shell.waitFor(() => read(shell, "pid").endsWith("\n") && shell.text().includes("Completing"));
  shell.send("x");
  await shell.waitFor("waiting: x");
  shell.keys("C-g");
  await shell.waitFor(() => shell.text().trimEnd() === "$ slow x");
  await shell.waitFor(() => !lives(Number(read(shell, "pid"))));
  await clear(shell);
  await completes(shell, "fast ", "fast quick ");
});

test("a completer leaves the screen, jobs, $?, $! and $_ alone, however it fails", async () => {
  const shell = await startKeyline({
    rc: `set -u; _noisy() { echo out; echo err >&2; yes | head -1; cd /; COMPREPLY=(word); }; complete -F _noisy noisy
      _exits() { echo >~/exited; exit 255; }; complete -F _exits exits; complete -F _missing missing`,
  });
  await shell.run("true & wait; first=$!; clear; false last");
  await completes(shell, "noisy ", "noisy word ");
  await completes(shell, "missing ", "missing ");
  shell.send("exits \t");
  await shell.waitFor(() => read(shell, "exited") !== "");
  await clear(shell);
  expect(shell.text()).not.toMatch(/out|err|missing/);
  expect(await shell.run('echo "$? $_ $((first == $!)) ${PWD/#$HOME/home} [$(jobs)]"')).toBe(
    "1 last 1 home []",
  );
});

test("what a loader defines stays in the shell, and it runs once", async () => {
  const shell = await startKeyline({
    files: {
      "lib/words": "beside",
      "lib/tool.bash": `echo >>~/loads; shopt -s extglob; declare -gA TABLE=([a b]=$'it\\'s\\n"x"')
        _tool() { case $2 in @(|b*)) COMPREPLY=($(<"\${BASH_SOURCE%/*}/words")) ;; esac; }`,
    },
    rc: `_load() { echo >>~/asked; . ~/lib/tool.bash; complete -F _tool "$1"; return 124; }; complete -D -F _load
      _self() { _self() { COMPREPLY=(second); }; COMPREPLY=(first); }; complete -F _self self
      _later() { [[ $2 ]] && . <(echo '_helper() { :; }; ready=1'); COMPREPLY=("x$ready"); }; complete -F _later later`,
  });
  await completes(shell, "tool ", "tool beside ");
  await completes(shell, "tool b", "tool beside ");
  await completes(shell, "self ", "self first ");
  await completes(shell, "self ", "self second ");
  await completes(shell, "later ", "later x ");
  await completes(shell, "later x", "later x1 ");
  expect(await shell.run('echo "[$ready]"; type -t _helper')).toBe("[]");
  await completes(shell, "later x", "later x1 ");
  expect(await shell.run("type -t _helper")).toBe("function");
  expect(
    await shell.run('complete -p tool; shopt -p extglob; echo "${TABLE[a b]}"; type -t compopt bind'),
  ).toBe(`complete -F _tool tool\nshopt -s extglob\nit's\n"x"\nbuiltin\nbuiltin`);
  expect(read(shell, "asked")).toBe("\n");
});

test("no completer runs before Tab unless it is allowed to", async () => {
  const shell = await startKeyline({
    rc: `_log() { echo "$1" >>~/ran; COMPREPLY=(argument); }; complete -F _log shy eager`,
    blerc: "bleopt complete_auto_completers='ea*'",
  });
  shell.send("shy ar");
  await shell.waitFor(() => shell.line() === "$ shy ar");
  await clear(shell);
  shell.send("eager ar");
  await shell.waitFor(() => shell.line() === "$ eager argument");
  expect(read(shell, "ran")).toMatch(/^(eager\n)+$/);
});

test("a completer's descriptions are shown and not inserted", async () => {
  const shell = await startKeyline({
    rc: `_tool() { COMPREPLY=('start  (Begin the work)' 'status  (Tell how it goes)'); }; complete -F _tool tool`,
  });
  shell.send("tool s\t");
  await shell.waitFor(/start +.*Begin the work/);
  expect(shell.beforeCursor()).toBe("$ tool sta");
});

test("a completer that reads the terminal gets it", async () => {
  const shell = await startKeyline({
    rc: `_ask() { local word; read -rsp 'Word? ' word; echo; COMPREPLY=("$word"); }; complete -F _ask ask`,
  });
  shell.send("ask \t");
  await shell.waitFor(/Word\?/);
  // As under Readline, the terminal is raw, so only a line feed ends `read`.
  shell.send("secret\n");
  await shell.waitFor(() => shell.line().trimEnd() === "$ ask secret" && shell.beforeCursor().endsWith(" "));
});

test("a completer may bind the terminal's reply to a macro", async () => {
  const shell = await startKeyline({
    rc: String.raw`_jump() { bind '"\e[0n": "there"'; printf '\e[5n'; }; complete -F _jump jump`,
  });
  shell.send("jump \t");
  await shell.waitFor(() => shell.text().trimEnd() === "$ jump there");
});

describe.runIf(requirePackage("fzf", FZF))("fzf", () => {
  test("picks a file for **, and the line is drawn again", async () => {
    const shell = await startKeyline({
      files: { "docs/needle file.md": "", "docs/hay.md": "" },
      rc: `. ${FZF}`,
    });
    await shell.run("echo before");
    shell.send("cat docs/**\t");
    await shell.waitFor(/hay\.md/);
    shell.send("needle");
    await shell.waitFor(/ 1\/\d/);
    shell.send("\r");
    await shell.waitFor(() => shell.beforeCursor() === "$ cat docs/needle\\ file.md ");
    shell.send("x");
    await shell.waitFor(
      () => shell.text().trimEnd() === "$ echo before\nbefore\n$ cat docs/needle\\ file.md x",
    );
  });
});
