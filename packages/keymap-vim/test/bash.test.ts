import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

type Shell = Awaited<ReturnType<typeof startKeyline>>;

/** Types `keys`, which must run a command that prints `output`. */
async function expectOutput(sh: Shell, keys: string, output: string) {
  sh.send(keys);
  await sh.waitFor(() => expect(sh.lines()).toContain(output));
}

const EDITED = "echo one two\x1bbdwAthree\r";

test.each([
  ["set -o vi", { rc: "set -o vi" }],
  ["set -o vi after keyline", { rcAfter: "set -o vi" }],
  ["the inputrc", { inputrc: "set editing-mode vi" }],
  ["the settings file", { blerc: "bleopt default_keymap=vi" }],
])("%s turns the mode on for the first line", async (_, options) => {
  await expectOutput(await startKeyline(options), EDITED, "one three");
});

test("the mode follows `set -o` at the prompt, and the widgets set it", async () => {
  const sh = await startKeyline({ blerc: "ble-bind -m vi_imap -f f2 emacs-editing-mode" });
  await expectOutput(sh, `set -o vi\r${EDITED}`, "one three");
  await expectOutput(sh, "set -o emacs\recho a c\x1bbb \r", "a b c");
  await expectOutput(sh, "bind 'set editing-mode vi'\r\x1bOQ[[ -o emacs ]] && echo x z\x1bby \r", "x y z");
});

test("Readline's bindings and mode strings apply", async () => {
  const inputrc =
    'set editing-mode vi\nset show-mode-in-prompt on\nset vi-cmd-mode-string "\\1\\e[1m\\2:\\1\\e[m\\2"';
  const rc = `bind -m vi-command '"H": beginning-of-line'; bind -m vi-insert '"jk": vi-movement-mode'`;
  const sh = await startKeyline({ inputrc, rc, wait: false });
  await sh.waitFor("(ins)$");
  sh.send("cho hijkH");
  await sh.waitFor(() => expect([sh.text(), sh.cursor()]).toMatchObject([":$ cho hi", { column: 3 }]));
  await expectOutput(sh, "ie\r", "hi");
});

test("a settings file binds, imports and shapes the cursor, which commands get back", async () => {
  const blerc = `set -o vi
    ble-import vim-surround vim-arpeggio
    bleopt vim_arpeggio_timeoutlen=30000 prompt_vi_mode_indicator='$((6*7)) \\q{keymap:vi/mode-indicator}'
    ble/lib/vim-arpeggio.sh/bind -m vi_imap -f jk vi_imap/normal-mode
    blehook/eval-after-load keymap_vi 'ble-bind -m vi_nmap -f Q vi-command/backward-uword'
    ble-bind -m vi_nmap --cursor 2
    ble-bind -m vi_imap --cursor 5
    ble-sabbrev e=echo`;
  const sh = await startKeyline({ blerc });
  await sh.waitFor("42 -- INSERT --");
  sh.send("e a;bkjQysiW'");
  await sh.waitFor("$ echo 'a;b'");
  expect(
    sh
      .output()
      .match(/\x1b\[\d q/g)
      ?.at(-1),
  ).toBe("\x1b[2 q");
  sh.clearOutput();
  await expectOutput(sh, "\r", "a;b");
  expect(sh.output()).toMatch(/\x1b\[0? q.*a;b\r\n/s);
});

test("Tab and its menu work in Insert mode, and `.` repeats a completion", async () => {
  const sh = await startKeyline({ rc: "set -o vi", files: { "zebra-one": "", "zebra-two": "" } });
  sh.send("echo ze\t\t\t");
  await sh.waitFor(/\$ echo zebra-(one|two)/);
  sh.send("\x03echo\x1bA zebra-o\t");
  await sh.waitFor("$ echo zebra-one ");
  await expectOutput(sh, "\x1b.\r", "zebra-one zebra-one");
});

test("`!` filters lines, and a command that fails changes nothing", async () => {
  const sh = await startKeyline({ rc: "set -o vi" });
  sh.send("echo abc\x1b!!false\r");
  await sh.waitFor("false ended with status 1");
  sh.send("!!cd /; sed s/abc/x$((1+1))/\r");
  await sh.waitFor("$ echo x2");
  await expectOutput(sh, "A $PWD\r", `x2 ${sh.home}`);
});

test("`:w` keeps the line in the history or in a file, and runs nothing", async () => {
  const sh = await startKeyline({ rc: "set -o vi", files: { old: "kept" } });
  sh.send("echo $((6*7))\x1b:w old\r");
  await sh.waitFor("exists");
  sh.send(":w new\r:w\r");
  await sh.waitFor("added to the history");
  expect(["old", "new"].map((name) => readFileSync(join(sh.home, name), "utf8"))).toEqual([
    "kept",
    "echo $((6*7))\n",
  ]);
  sh.send("\x03\x1bkA!");
  await sh.waitFor("$ echo $((6*7))!");
  expect(sh.lines()).not.toContain("42");
});

// No tool of the machine's may be reached: the tests must leave its clipboard alone.
const ONLY_OUR_TOOLS = "set -o vi; PATH=~/bin";

test("`+` goes through a local tool", async () => {
  const files = {
    "bin/pbcopy": '#!/bin/sh\nread -r text; printf "<%s>" "$text" >"$HOME/clip"',
    "bin/pbpaste": '#!/bin/sh\nread -r text <"$HOME/clip"; printf %s "$text"',
  };
  const sh = await startKeyline({ rcAfter: ONLY_OUR_TOOLS, files });
  sh.send('abc\x1b"+yiw');
  await sh.waitFor(() => expect(readFileSync(join(sh.home, "clip"), "utf8")).toBe("<abc>"));
  sh.send('"+P');
  await sh.waitFor("$ <abc>abc");
});

test("without a tool, `+` goes through the terminal", async () => {
  const sh = await startKeyline({ rcAfter: ONLY_OUR_TOOLS, files: { "bin/none": "" } });
  sh.send('é\x1b"+yiw');
  await sh.waitFor(() => expect(sh.output()).toContain("\x1b]52;c;w6k=\x07"));
  sh.send('"+p');
  await sh.waitFor("$ éé");
});

test("the completion widgets of Normal mode work on the word at the cursor, and stay in that mode", async () => {
  const sh = await startKeyline({
    rc: "set -o vi",
    files: { "zebra-one": "" },
    blerc:
      "ble-bind -m vi_nmap -f C-t vi_nmap/complete; ble-bind -m vi_nmap -f C-o 'vi_nmap/complete-insert ab cd'",
  });
  await expectOutput(sh, "echo ze\x1b\x14Aab\x1b\x0fx\r", "zebra-one c");
});
