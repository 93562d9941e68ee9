import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { clickAt } from "./kit.ts";

const PAGE = String.raw`.TH FROB 1
.SH NAME
frob \- adjust a widget
.SH OPTIONS
.TP
\fB\-a\fR, \fB\-\-all\fR
adjust every widget
.TP
\fB\-q\fR
say nothing
`;

test("a mistyped command is pointed out, fixed and run, and nothing runs before", async () => {
  const bash = await startKeyline({ blerc: "bleopt highlight_hint_delay=1", rc: "greet() { echo hi; }" });
  bash.type("geret $(touch ran)");
  await bash.waitFor("did you mean `greet`?");
  expect(existsSync(join(bash.home, "ran"))).toBe(false);
  bash.keys("C-x f RET");
  await bash.waitFor(/^hi$/m);
  expect(bash.text()).not.toContain("did you mean");
});

test("a key explains options, commands, aliases and builtins", async () => {
  const bash = await startKeyline({
    files: { "man/man1/frob.1": PAGE },
    rc: "export MANPATH=~/man; alias f='frob -q'",
  });
  for (const [line, said] of [
    ["frob", "frob: adjust a widget"],
    ["sudo frob -aq ", /-a: adjust every widget\n-q: say nothing/],
    ["f --all", "--all: adjust every widget"],
    ["f", "f: an alias for `frob -q`"],
    ["frob -z", "does not list `-z`"],
    ["read -r", "-r: do not allow backslashes"],
    ["cd x", "cd: Change the shell working directory."],
    ["no-such-thing", "no manual page for `no-such-thing`"],
  ]) {
    bash.type(`\x15${line}\x18h`);
    await bash.waitFor(said);
  }
});

test("the line or the region goes to the clipboard", async () => {
  const bash = await startKeyline();
  const copies = (text) =>
    bash.waitFor(() => bash.output().includes(`\x1b]52;c;${Buffer.from(text).toString("base64")}\x07`));
  bash.type("echo 日本 word\x18w");
  await copies("echo 日本 word");
  bash.keys("C-@ M-b C-x w");
  await copies("word");
  bash.keys("C-a S-right S-right C-x w C-e C-u");
  await copies("ec");
  await bash.run("bleopt edit_clipboard=");
  bash.clearOutput();
  bash.type("echo quiet\x18w\r");
  await bash.waitFor(/^quiet$/m);
  expect(bash.output()).not.toContain("]52;");
});

test("a click moves the cursor, and commands and bindings never get the mouse", async () => {
  const rc = `bind -x '"\\C-t": echo bound$((1)); read -r'`;
  const bash = await startKeyline({ blerc: "bleopt edit_mouse=1", rc });
  const tracking = () => bash.xterm.modes.mouseTrackingMode !== "none";
  await bash.run("seq 40");
  await bash.waitFor(tracking);
  bash.type("echo ac; read -r");
  await bash.waitFor("ac; read");
  bash.send(clickAt(bash.cursor().row, 8));
  await bash.waitFor(() => bash.cursor().column === 8);
  bash.type("b\r");
  await bash.waitFor(/^abc$/m);
  expect(tracking()).toBe(false);
  bash.type("\r");
  await bash.waitFor(tracking);
  bash.keys("C-t");
  await bash.waitFor("bound1");
  expect(tracking()).toBe(false);
});

test("typed quotes are closed, and what a program sends is run as it is", async () => {
  const bash = await startKeyline({ blerc: "bleopt edit_auto_pair=1" });
  expect(await bash.run(`(echo "a'b" '(' $((1 + 2)))`)).toBe("a'b ( 3");
  bash.type("echo x ");
  await bash.waitFor("$ echo x");
  await bash.waitFor(() => bash.cursor().column === 9);
  bash.type('"');
  await bash.waitFor('$ echo x ""');
});
