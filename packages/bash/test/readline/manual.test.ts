import { describe, expect, test } from "vitest";
import { asleep, bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

const INPUTRC = String.raw`
set isearch-terminators ";"
"\C-t": reverse-search-history
"\C-o": abort
"\C-xs": history-substring-search-backward
"\C-xw": vi-forward-word
"\C-xW": vi-forward-bigword
"\C-xb": vi-prev-word
"\C-xn": vi-end-word
"\C-x%": vi-match
"\C-x~": vi-change-case
"\C-x|": vi-column
"\C-xk": vi-unix-word-rubout
"\C-xv": vi-movement-mode
"\eOC": forward-word
"\eOH": "home"
`;

/** Shows the line and the cursor, and empties the line. */
const RC = String.raw`
show() { echo "<$((++shown)) ${"$"}{READLINE_LINE:0:READLINE_POINT}|${"$"}{READLINE_LINE:READLINE_POINT}>"; READLINE_LINE=; }
bind -x '"\C-]": show'
bind -r Q`;

// Where a search leaves the cursor has changed between versions of Readline.
describe.runIf(bashVersion >= 502).each([
  ["Readline", startBash],
  ["keyline", startKeyline],
])("%s", (_, start) => {
  const options = {
    inputrc: INPUTRC,
    rc: RC,
    blerc: "bleopt complete_auto_complete=",
    files: { ".bash_history": "echo alpha one\necho beta two\nls gamma\necho ls last\n" },
  };

  test.each([
    ["a second key for the search goes on with it", "\x14echo\x14\x14\x05", "echo alpha one|"],
    ["a second key for abort ends the search", "q\x12echo\x0f", "q|"],
    ["a substring search stops at the match", "beta\x18s", "echo |beta two"],
    ["so does a search that asks", "\x1bpbeta\r", "echo |beta two"],
    ["^ anchors a search that asks", "\x1bp^ls\r", "|ls gamma"],
  ])("%s", async (_, keys, line) => {
    const shell = await start(options);
    shell.send(`${keys}\x1d`);
    await shell.waitFor(`<1 ${line}>`);
  });

  test("isearch-terminators takes the place of C-j", async () => {
    const shell = await start(options);
    shell.send("\x12beta\n");
    await shell.waitFor(/^beta two$/m);
  });

  test("Vi's functions, other forms of a key and a removed letter in Emacs mode", async () => {
    const shell = await start(options);
    const rows = [
      ["aa bb cc\x01\x18w", "aa |bb cc"],
      ["a-a bb\x01\x18W", "a-a |bb"],
      ["aa b..\x18b", "aa b|.."],
      ["aaa bb\x01\x18n", "aa|a bb"],
      ["(a(b)c)\x02\x18%", "|(a(b)c)"],
      ["aBc\x01\x1b2\x18~", "Ab|c"],
      ["abcd\x1b3\x18|", "ab|cd"],
      ["ab cd--\x18k", "ab cd|"],
      ["aa bb\x01\x1b[C", "a|a bb"],
      ["aa bb\x01\x1bOC", "aa| bb"],
      ["a\x1bOH\x1b[H", "|ahome"],
      ["aQb", "ab|"],
    ];
    for (const [n, [keys, line]] of rows.entries()) {
      shell.send(`${keys}\x1d`);
      await shell.waitFor(`<${n + 1} ${line}>`);
    }
  });

  test("arguments, copied words and a disabled completion", async () => {
    const inputrc = String.raw`set disable-completion on
"\C-o": universal-argument
"\C-t": "ab"
"\C-xb": copy-backward-word
"\C-xf": copy-forward-word`;
    const shell = await start({ ...options, inputrc });
    const rows = [
      ["\x0f2\x0f\x0fa", "aaaaaaaa|"],
      ["\x1b3\x14", "ab|"],
      ["one two\x02\x18b\x05\x19", "one twotwo|"],
      ["one two\x01\x06\x18f\x05\x19", "one twoone|"],
      ["one two\x01\x18f\x05\x19", "one twoone|"],
      ["nothing-like-it\x1b?", "nothing-like-it|"],
    ];
    for (const [n, [keys, line]] of rows.entries()) {
      shell.send(`${keys}\x1d`);
      await shell.waitFor(`<${n + 1} ${line}>`);
    }
  });

  test("Ctrl-C and Ctrl-D keep their jobs, whatever the inputrc binds to them", async () => {
    const inputrc = String.raw`"\C-c\C-c": "never"
"\C-d": "bound"`;
    const shell = await start({ inputrc });
    shell.send("echo \x04");
    await shell.waitFor("echo bound");
    await asleep(shell);
    shell.send("\x03");
    await shell.waitFor("bound^C\n$");
    await shell.run("stty eof ^B");
    expect(await shell.run("\x04\x01echo ")).toBe("bound");
    await shell.run("stty eof ^D");
    shell.send("\x04");
    await shell.waitForExit();
  });

  test("vi-movement-mode in Emacs mode gives the keys of Vi", async () => {
    const shell = await start(options);
    expect(await shell.run("xecho one\x18v0x")).toBe("one");
  });
});
