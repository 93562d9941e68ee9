import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";

/** Types `keys` on an emptied line, and waits until the line reads `text`. */
async function expectLine(shell, keys: string, text: string) {
  shell.send(`\x05\x15${keys}`);
  await shell.waitFor(() => shell.line().includes(`$ ${text}`), text);
  shell.send("\x05\x15");
  await shell.waitFor(() => /^\*?\$ *$/.test(shell.line()));
}

test("an inputrc gives functions, macros and variables", async () => {
  const shell = await startKeyline({
    inputrc: `$if Bash\n"\\e[A": history-search-backward\n$include ~/more\n$else\n"\\C-t": "no"\n$endif
set comment-begin //\nset mark-modified-lines on\nset echo-control-characters off\nset isearch-terminators ";"`,
    files: {
      more: '"\\C-xq": "\\eb\\"\\ef\\" é"\nControl-t: kill-whole-line\n',
      ".bash_history": "echo old\nls\n",
    },
  });
  await expectLine(shell, "say word\x18q", 'say "word" é');
  await expectLine(shell, "gone\x14kept", "kept");
  shell.send("\x12old;!");
  await shell.waitFor("*$ echo !old");
  shell.send("\x03");
  await shell.waitForPrompt();
  expect(shell.text()).not.toContain("^C");
  await expectLine(shell, "ec\x1b[A\x05!", "echo old!");
  shell.send("x\x1b#");
  await shell.waitFor("$ //x");
});

// Before 5.1, `bind -X` goes on listing a command whose key was removed.
test.runIf(bashVersion >= 501)("bind at the prompt adds, changes and removes keys", async () => {
  const shell = await startKeyline();
  await shell.run(`bind '"\\C-t": "macro"'`);
  await expectLine(shell, "\x14", "macro");
  await shell.run(
    `bind -x '"\\C-t": READLINE_LINE="<$READLINE_LINE\\"$READLINE_POINT,$READLINE_MARK,$READLINE_ARGUMENT>"; READLINE_POINT=1'`,
  );
  await expectLine(shell, "é\x00bc\x02\x1b7\x14!", '<!ébc"2,1,7>');
  await shell.run("bind -r '\\C-t'");
  await expectLine(shell, "ab\x14c", "abc");
  await shell.run(`bind '"\\C-t": transpose-chars'`);
  await expectLine(shell, "ab\x14c", "bac");
});

test("an arrow can be removed, and bound again", async () => {
  const shell = await startKeyline({ rc: "bind -r '\\e[D'" });
  await expectLine(shell, "ab\x1b[Dc", "abc");
  await shell.run(`bind '"\\e[D": backward-char'`);
  await expectLine(shell, "ab\x1b[Dc", "acb");
});

test("a binding may bind the terminal's answer, and ask for it", async () => {
  const rc = `ask() { bind '"\\e[0n": "answer"'; printf '\\e[5n'; }; bind -x '"\\C-t": ask'`;
  await expectLine(await startKeyline({ rc }), "\x14", "answer");
});

test("the terminal's own erase and kill keys work", async () => {
  const shell = await startKeyline({ rc: "stty werase ^T kill ^G" });
  await expectLine(shell, "gone\x07one two\x14!", "one !");
});

test.runIf(bashVersion >= 501)("bind lists nothing of the hand-over", async () => {
  const shell = await startKeyline();
  expect(await shell.run("{ bind -p; bind -s; bind -X; } | grep -c -e '999[0-9]~' -e keyline")).toBe("0");
});

test.each([
  String.raw`'"\e[9999~": "x"' '"\e[9998~": abort'`,
  String.raw`'"\e[9": abort' '"\e": kill-line' 'set keyseq-timeout 0'`,
  String.raw`-u accept-line '"\C-m": accept-line'`,
  "'set keymap vi-command'",
])("the hand-over survives bind %s", async (args) => {
  const shell = await startKeyline();
  await shell.run(`bind ${args}`);
  expect(await shell.run("echo alive")).toBe("alive");
  expect(await shell.run("echo still")).toBe("still");
});

test("C-x C-r reads the inputrc again", async () => {
  const shell = await startKeyline();
  await shell.run(`echo '"\\C-t": "anew"' >~/.inputrc`);
  await expectLine(shell, "\x18\x12\x14", "anew");
});

test.each([
  ["byte-order mark", '\ufeff"\\C-t": "x"\n'],
  ["CRLF", '"\\C-t": kill-line\r\n'],
  ["UTF-16", Buffer.from('\ufeff"\\C-t": "x"\n', "utf16le")],
])("an inputrc with %s is named as such", async (cause, content) => {
  const shell = await startKeyline({ files: { ".inputrc": content }, columns: 200 });
  await shell.waitFor(new RegExp(`keyline: .*inputrc.*${cause}`));
});

test("so is a file that an included file includes", async () => {
  const files = { ".inputrc": "$include ~/a\n", a: "$include ~/b\n", b: "set bell-style none\r\n" };
  const shell = await startKeyline({ files, columns: 200 });
  await shell.waitFor(/keyline: .*\/b has CRLF/);
});

describe.runIf(requirePackage("fzf", "fzf"))("fzf's key bindings", () => {
  const rc = `f=/usr/share/doc/fzf/examples/key-bindings.bash; if [[ -r $f ]]; then . $f; else eval "$(fzf --bash)"; fi`;
  const files = { "work/inner/": "", ".bash_history": "echo needle\nls\n" };

  test("C-r picks a command, and M-c changes the folder and keeps the line", async () => {
    const shell = await startKeyline({ rc, files });
    shell.send("needle\x12");
    await shell.waitFor("1/2");
    shell.send("\r");
    await shell.waitFor(() => shell.line().trimEnd() === "$ echo needle");
    shell.send("\x15echo in $PWD\x1bc");
    await shell.waitFor("2/2");
    shell.send("inner");
    await shell.waitFor("1/2");
    shell.send("\r");
    await shell.waitFor(() => shell.text().includes("cd --") && shell.line().trimEnd() === "$ echo in $PWD");
    shell.send("\r");
    await shell.waitFor(/in \/.*work\/inner/);
  });
});

test.each([
  ["ends", "\n"],
  ["is interrupted", "\x03"],
])("a bound command runs without echo, which is back when it %s", async (_, key) => {
  const bash = await startKeyline({ rc: `bind -x '"\\C-t": echo waiting; read -r got'` });
  const modes = await bash.run("stty -g");
  bash.send("\x14");
  await bash.waitFor("waiting");
  bash.send(`unseen${key}`);
  await bash.waitFor(() => bash.beforeCursor() === "$ ");
  expect(await bash.run("stty -g")).toBe(modes);
  expect(bash.output()).not.toContain("unseen");
});
