// Text that somebody else has printed in front of the prompt.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

const shows = (shell, text) => shell.waitFor(() => shell.text().trimEnd() === text, text);

test.each([
  ["before keyline", { rc: "printf welcome" }],
  ["after keyline", { rcAfter: "printf welcome" }],
  ["before a prompt of two lines", { rc: "printf welcome; PS1='\\n$ '" }],
  ["before a complaint", { rc: "printf welcome", blerc: "bleopt no_such_option=1" }],
])("what .bashrc prints without a newline stays, %s", async (_, options) => {
  const shell = await startKeyline(options);
  expect(await shell.run("echo one")).toBe("one");
  expect(shell.lines()[0]).toMatch(/^welcome/);
});

test("what PROMPT_COMMAND prints stands before PS1", async () => {
  const blerc = "bleopt prompt_rps1=right complete_auto_complete=";
  const shell = await startKeyline({ rc: `PROMPT_COMMAND='printf "[main] "'`, blerc, columns: 30 });
  await shows(shell, `[main] $${"right".padStart(22)}`);
  await shell.run("bleopt prompt_rps1=; clear");
  shell.send(`echo ${"x".repeat(20)}\x01\x06\x06\x06\x06\x06y`);
  const first = `[main] $ echo y${"x".repeat(15)}\nxxxxx`;
  await shows(shell, first);
  shell.send("\r");
  await shell.waitFor(/\nyx+\n\[main\] \$/);
  await shell.run("printf part");
  await shows(shell, `${first}\ny${"x".repeat(20)}\n[main] $ printf part\npart[main] $`);
});

test("it stays through a resize, a transient prompt and a rest of the helper", async () => {
  const blerc = "bleopt prompt_ps1_final='% ' helper_idle_timeout=1";
  const shell = await startKeyline({
    blerc,
    rc: 'branch() { echo -n "($1) "; }; hook() { true && branch dev; }',
  });
  await shell.run("PROMPT_COMMAND=hook; clear");
  shell.send("echo one");
  await shows(shell, "(dev) $ echo one");
  shell.resize(60, 24);
  await shell.waitFor(() => shell.xterm.modes.sendFocusMode);
  shell.send("\r");
  await shows(shell, "(dev) % echo one\none\n(dev) $");
  await shell.run("PROMPT_COMMAND=:");
  expect(await shell.run("printf part")).toBe("part[EOF]");
});

test("a terminal that does not tell its column keeps that text in a row of its own", async () => {
  const shell = await startKeyline({ rc: `PROMPT_COMMAND='printf "[main]"'`, answerQueries: false });
  await shell.run("echo one");
  expect(
    shell
      .lines()
      .map((line) => line.trimEnd())
      .slice(0, 5),
  ).toEqual(["[main]", "$ echo one", "one", "[main]", "$"]);
});

test("which hooks seem to print such text", () => {
  const printing = String.raw`printf "[main] "
    history -a; builtin printf '%s ' "$(date)"
    echo -n "$PWD"
    echo -e -n '\e[1m>\e[m' >&2
    [[ -d .git ]] && printf "$(git branch | head -n 1)"
    f() { if true; then printf '\e[32m%s\e[m' ok 2>/dev/null; fi; }; f`;
  const silent = String.raw`history -a
    echo "a line"
    printf '%s\n' line
    printf '\e[1m%s\n\e[m' line
    printf "\033]0;%s@%s\007" "$USER" "$HOSTNAME"
    echo -ne "\e]0;$PWD\a"
    printf $'\ek%s\e\\' "$PWD"
    printf '\e[5 q'
    printf -v PS1 '%s$ ' "$PWD"
    PS1="$(printf %s "$PWD") "
    printf %s "$PWD" >~/last
    printf %s "$PWD" | cksum >/dev/null
    not ( valid`;
  const file = fileURLToPath(new URL("../../shell/features/printing-hooks.bash", import.meta.url));
  const prints = (code) =>
    spawnSync(process.env.KEYLINE_TEST_BASH || "bash", ["-c", 'PATH=; source "$0" "$1"', file, code])
      .status === 0;
  expect(printing.split("\n").filter((code) => !prints(code))).toEqual([]);
  expect(silent.split("\n").filter(prints)).toEqual([]);
});
