import { expect, test } from "vitest";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";

const names = [
  "alpha.txt",
  "beta one.txt",
  "it's",
  "main.c",
  "main.o",
  "c,d",
  "k=v:w",
  "(x)",
  "work/plan.md",
];
const setup = {
  files: { ...Object.fromEntries(names.map((name) => [name, ""])), hosts: "192.0.2.1 lighthouse\n" },
  rc: `
    ln -s work link; HOSTFILE=~/hosts FIGNORE=.o; MY_COLOUR=red; declare -A my_map=(["one two"]=1)
    my_function() { :; }; alias my_alias=cd`,
};

/** The lines that typing each of `inputs` gives. */
async function linesAfter(shell, inputs) {
  const lines = [];
  for (const input of inputs) {
    // A key that follows Tab closely would cancel it on a busy machine, so this waits for the line to grow.
    const typed = input.replace(/\t|\x1b.|\x18./, "");
    shell.send(typed);
    await shell.waitFor(() => shell.beforeCursor() === `$ ${typed}`);
    shell.send(input.slice(typed.length));
    await shell.waitFor(() => shell.beforeCursor() !== `$ ${typed}`);
    shell.send("#");
    await shell.waitFor(() => shell.beforeCursor().endsWith("#"));
    lines.push(shell.beforeCursor().slice(2, -1));
    shell.send("\x15");
    await shell.waitFor(() => shell.beforeCursor() === "$ ");
  }
  return lines;
}

test("keyline completes as plain Bash does", async () => {
  const tabs = [
    "cat al",
    "cat be",
    "cat 'be",
    'cat "be',
    "cat it",
    "cat ma",
    "cat c",
    "cat k",
    "cat \\(",
    "cat wo",
  ];
  const more = [
    "cat li",
    "cat link",
    "cat ~/wo",
    "cat work/",
    "cat --f=al",
    "x=al",
    "cat <al",
    "cat *.c",
    "my_f",
    "my_a",
  ];
  const others = ["echo $MY_", "echo ${MY_", "echo $HOM", "echo me@lig", "true && my_f", "echo ~roo", "whil"];
  const keys = ["al\x1b/", "x my_f\x1b!", "x lig\x1b@", "x *.txt\x18*", "x a*a\x1bg"];
  const inputs = [...[...tabs, ...more, ...others].map((text) => `${text}\t`), ...keys];
  const [plain, keyline] = await Promise.all([startBash(setup), startKeyline(setup)]);
  const [expected, actual] = await Promise.all([linesAfter(plain, inputs), linesAfter(keyline, inputs)]);
  expect(actual).toEqual(expected);
});

test("the shell's own names are completed where they belong", async () => {
  const shell = await startKeyline(setup);
  await shell.run("sleep 600 & trap 'kill %1' EXIT");
  const cases = {
    "echo ${my_map[o\t": "echo ${my_map[one\\ two]}",
    "echo ${my_m\t": "echo ${my_map[",
    "kill -TER\t": "kill -TERM ",
    "trap : SIGHU\t": "trap : SIGHUP ",
    "fg %\t": "fg %1 ",
    "kill %sl\t": "kill %sleep ",
    "unset -f my_\t": "unset -f my_function ",
    "shopt -s globst\t": "shopt -s globstar ",
    "my_alias w\t": "my_alias work/",
  };
  expect(await linesAfter(shell, Object.keys(cases))).toEqual(Object.values(cases));
});

test("a command that was run is suggested, and the menu leaves nothing behind", async () => {
  const shell = await startKeyline(setup);
  await shell.run("echo first run");
  shell.send("ec");
  await shell.waitFor(() => shell.line() === "$ echo first run" && shell.beforeCursor() === "$ ec");
  shell.send("ho m\x1b?");
  await shell.waitFor(/main\.c +main\.o/);
  shell.send("\r");
  await shell.waitFor(() => shell.text().trimEnd().endsWith("$ echo m\nm\n$"));
});
