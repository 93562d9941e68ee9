import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const blerc = String.raw`
  ble-sabbrev gco='git checkout' L='| less' '\N=/dev/null' '~w=~/work/' -i '@@=me@home' -l 'up=cd ..' -s md=less
  ble-sabbrev -m '\one=COMPREPLY=("a b")' '\none=:' '\two=ble/complete/cand/yield word left; COMPREPLY=(right)'
  bleopt complete_auto_complete=`;

/** The line after typing each key of `cases`. */
async function check(shell, cases) {
  const lines = {};
  for (const keys of Object.keys(cases)) {
    shell.send(`${keys}%`);
    await shell.waitFor(() => shell.beforeCursor().endsWith("%"));
    lines[keys] = shell.beforeCursor().slice(2, -1);
    shell.send("\x15");
    await shell.waitFor(() => shell.beforeCursor() === "$ ");
  }
  expect(lines).toEqual(cases);
}

test("each kind expands where it belongs, and nowhere else", async () => {
  await check(await startKeyline({ blerc }), {
    "gco ": "git checkout ",
    "ls L ": "ls | less ",
    "echo $(gco ": "echo $(git checkout ",
    "ls >\\N ": "ls >/dev/null ",
    "x=a:\\N ": "x=a:/dev/null ",
    "ls --to=\\N ": "ls --to=/dev/null ",
    "xgco ": "xgco ",
    "echo $L ": "echo $L ",
    "echo 'a gco ": "echo 'a gco ",
    'echo "a @@ ': 'echo "a @@ ',
    "echo # gco ": "echo # gco ",
    "echo a\\ L ": "echo a\\ L ",
    "\x1b[200~gco L \x1b[201~": "gco L ",
    "ssh x@@ ": "ssh xme@home ",
    "up ": "cd .. ",
    "ip link up ": "ip link up ",
    "notes.md ": "less notes.md ",
    "cat notes.md ": "cat notes.md ",
    "cd ~w/": "cd ~/work/",
    "gco/": "gco/",
    "echo \\one ": "echo a\\ b ",
    "echo \\none ": "echo \\none ",
    "gco\x18'": "git checkout",
    "gco\x16 ": "gco ",
    "gco \x1f": "gco",
  });
});

test("a dynamic abbreviation with several words opens the menu, and Tab offers names", async () => {
  const shell = await startKeyline({ blerc });
  shell.send("echo \\two ");
  await shell.waitFor(/left +right/);
  shell.send("r\t");
  await shell.waitFor(() => shell.beforeCursor() === "$ echo right ");
  shell.send("gc\t");
  await shell.waitFor(() => shell.beforeCursor() === "$ echo right gco");
});

test.each([
  ["left alone by default", {}, "ls !$ "],
  ["expanded when an inputrc asks", { inputrc: "Space: magic-space\n" }, "ls last "],
  ["expanded when ble-bind asks", { blerc: "ble-bind -f SP magic-space" }, "ls last "],
])("a history reference before Space is %s", async (_name, options, line) => {
  const shell = await startKeyline(options);
  await shell.run("echo last");
  await check(shell, { "ls !$ ": line });
});

test("Space expands history only where Bash would run the same", async () => {
  const shell = await startKeyline({ blerc: `${blerc}\nbleopt edit_magic_expand=history:sabbrev` });
  await shell.run("echo 'wow!' last");
  const kept = [
    "!! ",
    "!nothing ",
    "!$:p ",
    "!?a ",
    "echo '!$' ",
    "echo \\!$ ",
    "echo $! ",
    "ls [!e] ",
    "! ",
    "[ a != ",
  ];
  await check(shell, {
    "ls !$ ": "ls last ",
    "!!:0 ": "echo ",
    ...Object.fromEntries(kept.map((keys) => [keys, keys])),
  });
  expect(await shell.run("history 2")).toContain("wow!");
});

test("the options choose what Space and Enter expand", async () => {
  const shell = await startKeyline({
    files: { "folder/": "" },
    rc: "alias ll='ls -l' ls='ls -F'",
    blerc: `${blerc}
      ble/complete/expand:shout() { [[ $_ble_edit_str == hey ]] && _ble_edit_str=HEY! _ble_edit_ind=4; }
      bleopt edit_magic_expand=sabbrev:alias:autocd:shout edit_magic_opts=inline-sabbrev-no-insert
      bleopt edit_magic_accept=sabbrev; ble-sabbrev hi='echo hello'`,
  });
  await check(shell, {
    "ll ": "ls -l ",
    "ls ": "\\ls -F ",
    "x ll ": "x ll ",
    "folder ": "cd folder ",
    "hey ": "HEY! ",
    "@@ ": "me@home",
  });
  expect(await shell.run("hi")).toBe("hello");
  await shell.run("bleopt edit_magic_accept=sabbrev:verify");
  shell.send("hi\r");
  await check(shell, { "": "echo hello" });
});

test("Vim's insert mode expands too", async () => {
  const shell = await startKeyline({ rc: "set -o vi", blerc });
  await check(shell, { "gco ~w/": "git checkout ~/work/" });
});

test("ble-sabbrev lists, removes and complains", async () => {
  const shell = await startKeyline({
    blerc: `ble-sabbrev a="it's" -i -- '->=b'; ble-sabbrev --type=suffix c=d`,
  });
  const all = "ble-sabbrev -i -- '->'='b'\nble-sabbrev a='it'\\''s'\nble-sabbrev -s c='d'";
  expect(await shell.run("ble-sabbrev")).toBe(all);
  expect(
    await shell.run('saved=$(ble-sabbrev); ble-sabbrev -r; ble-sabbrev; eval "$saved"; ble-sabbrev'),
  ).toBe(all);
  expect(await shell.run("ble-sabbrev -ri; ble-sabbrev --reset a; ble-sabbrev")).toBe("ble-sabbrev -s c='d'");
  expect(await shell.run("ble-sabbrev a; echo $?")).toBe("ble-sabbrev: a is not defined\n1");
  expect(await shell.run("ble-sabbrev x=y -z; ble-sabbrev -w")).toMatch(/^ble-sabbrev: unknown option -z.*$/);
  expect(await shell.run("ble-sabbrev --help")).toContain("--type=linewise");
});

test("a dynamic abbreviation describes and colours its words, and chooses its menu", async () => {
  const shell = await startKeyline({
    blerc: `ble/color/defface commit_id fg=123
      function ble/complete/action:base/init-menu-item { local ret; ble/color/face2g commit_id; g=$ret; }
      ble/complete/action/inherit-from commit base
      commits() {
        bleopt sabbrev_menu_style=desc-raw sabbrev_menu_opts=enter_menu
        ble/complete/cand/yield commit a1 first; ble/complete/cand/yield commit b2 second
      }
      ble-sabbrev -m @c=commits '@p=COMPREPLY=(one two)'`,
  });
  shell.type("echo @c ");
  await shell.waitFor(
    () => shell.beforeCursor().trimEnd() === "$ echo a1" && /b2 +second/.test(shell.text()),
  );
  const row = shell.lines().findIndex((line) => line.includes("b2"));
  expect(shell.styleAt(row, shell.lines()[row].indexOf("b2")).fg).toBe(123);
  shell.type(" @p ");
  await shell.waitFor(/one +two/);
  expect(shell.beforeCursor()).toBe("$ echo a1 ");
});
