import { describe, expect, it } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

/** Starts a shell whose `C-t` runs `body` as a widget. */
function withWidget(body, more = "") {
  return startKeyline({
    blerc: `function ble/widget/my/test { ${body}\n}\nble-bind -f C-t 'my/test "a b" c'\n${more}`,
  });
}

describe("a widget in Bash", () => {
  it("sees the line between built-in widgets, in the shell's characters", async () => {
    const sh = await withWidget(`ble/widget/backward-char; seen="$_ble_edit_ind:$_ble_edit_str"
      ble/widget/kill-backward-line; ble/widget/insert-string "$seen/$_ble_edit_ind/$1/$2"`);
    sh.type("é😀xy");
    sh.keys("C-t");
    await sh.waitFor("$ 3:é😀xy/0/a b/cy");
  });

  it("may set the line itself, as one undo step", async () => {
    const sh = await withWidget(
      `ble/widget/insert-string 1; ble-edit/content/replace 0 1 'sudo l'; _ble_edit_ind=2`,
    );
    sh.type("ls");
    sh.keys("C-t");
    sh.type("_");
    await sh.waitFor("$ su_do ls1");
    sh.keys("C-_ C-_");
    await sh.waitFor(() => sh.line() === "$ ls");
  });

  it("runs the line, and loses no key typed meanwhile", async () => {
    const sh = await withWidget("ble/widget/insert-string 'echo ran'; ble/widget/accept-line");
    sh.send("\x14echo nexx\x7ft\r");
    await sh.waitFor(() => sh.text().startsWith("$ echo ran\nran\n$ echo next\nnext\n$"));
  });

  it("lets a program read the terminal, and a built-in widget read a key", async () => {
    const sh = await withWidget(
      `local key=$(dd bs=1 count=1 </dev/tty 2>/dev/null); ble/widget/insert-string "[$key]"
       ble/widget/quoted-insert; ble/textarea#invalidate`,
    );
    sh.send("\x14x\x01");
    await sh.waitFor("$ [x]^A");
  });

  it("gets its key and count when it types for the user", async () => {
    const sh = await withWidget(
      'ble/widget/self-insert; ble/widget/insert-string "$KEYS"',
      "ble-bind -f % my/test",
    );
    sh.keys("M-3 %");
    await sh.waitFor("$ %%%37");
  });

  it("can be bound at the prompt, with arguments that are expanded at each press", async () => {
    const sh = await startKeyline();
    await sh.run(
      `ble/widget/up() { ble/widget/insert-string "\${1^^}"; }; ble-bind -f C-t 'up "$word"'; word=late`,
    );
    sh.keys("C-t");
    await sh.waitFor("$ LATE");
  });

  it("replaces a built-in widget of its name, or advises it", async () => {
    const sh = await startKeyline({
      blerc: `bleopt complete_auto_complete=
        ble/widget/end-of-line() { ble/widget/insert-string E; }
        ble/function#advice around ble/widget/beginning-of-line 'ble/widget/insert-string "<"; ble/function#advice/do'
        ble/function#advice after ble/widget/beginning-of-line 'ble/widget/insert-string ">"'`,
    });
    sh.keys("x C-e C-a");
    await sh.waitFor("$ >xE<");
  });

  it("works after ble-reload, with the functions that the last editor left", async () => {
    const sh = await withWidget("ble/widget/insert-string 'echo $((++n))'; ble/widget/accept-line");
    sh.keys("C-t");
    await sh.waitFor("\n1\n");
    await sh.run("ble-reload");
    sh.keys("C-t");
    await sh.waitFor("\n2\n");
    expect(await sh.run("ble-bind --help yank")).not.toContain("shell function");
  });

  it("works under bind -x as Atuin has it", async () => {
    const sh = await startKeyline({
      rcAfter: `pick() { [[ $BLE_ATTACHED ]] || return; ble-edit/content/reset-and-check-dirty 'echo picked'
        ble/widget/accept-line; READLINE_LINE=; }; bind -x '"\\C-t": pick'`,
    });
    sh.keys("x C-t");
    await sh.waitFor(() => sh.text().startsWith("$ echo picked\npicked\n$"));
    expect(await sh.run("ble/widget/undo; echo $?")).toMatch(/only from a widget.*\n1$/);
  });
});

describe("ble.sh's helper functions", () => {
  it.each([
    ['ble/util/assign a \'n=5; printf "x\\ny\\n\\n"; false\'; echo "$? $n [$a]"', "1 5 [x\ny]"],
    [
      "f() { ble/util/assign b 'echo in'; echo $b out; }; ble/util/assign a f; ble/util/assign c f; echo $a $c",
      "in out in out",
    ],
    ["ble/util/assign-array a 'echo 1 2; echo 3'; echo ${#a[@]} ${a[1]}", "2 3"],
    ["ble/util/assign a 'bleopt tab_width'; echo $a", "bleopt tab_width="],
    ["a=(2); ble/array#push a 3 2; ble/array#unshift a 0 1; ble/array#remove a 2; echo ${a[*]}", "0 1 3"],
    ["ble/string#split a : 'x::*:'; printf '[%s]' \"${a[@]}\"; echo", "[x][][*][]"],
    [
      "p=/a:/mnt/c:/b; ble/path#remove-glob p '/mnt/*'; ble/path#prepend p /z; ble/path#remove p /b; echo $p",
      "/z:/a",
    ],
    [
      "f() { echo f $1; return 3; }; ble/function#advice before f 'echo ${ADVICE_WORDS[*]}'; f 1; echo $?",
      "f 1\nf 1\n3",
    ],
    ["f() { echo f; }; ble/function#advice around f :; f; ble/function#advice remove f; f", "f"],
    [
      "ble-face region=fg=1,bold; ble/color/face2g region; ble-face disabled=g:$ret; ble-face disabled",
      "ble-face disabled=bold,fg=brown",
    ],
    ["ble/color/gspec2sgr bold; echo ${ret@Q}", "$'\\E[0;1m'"],
  ])("%s", async (command, output) => {
    const sh = await startKeyline({ columns: 200 });
    expect(await sh.run(command)).toBe(output);
  });

  it("runs what ble/util/idle.push puts off after the first prompt", async () => {
    const sh = await startKeyline({ blerc: "ble/util/idle.push 'order+=idle'", rcAfter: "order+=rc," });
    expect(await sh.run("echo $order")).toBe("rc,idle");
  });

  it("takes suggestions from a source as Atuin registers one", async () => {
    const sh = await startKeyline({
      rcAfter: `function ble/complete/auto-complete/source:mine {
          local line='echo from mine'; [[ $line == "$_ble_edit_str"?* ]] || return 1
          ble/complete/auto-complete/enter h 0 "\${line:\${#_ble_edit_str}}" '' "$line"
        }
        ble/util/import/eval-after-load core-complete 'ble/array#unshift _ble_complete_auto_source mine'`,
    });
    sh.type("ec");
    await sh.waitFor("$ echo from mine");
  });
});

describe("in the Vi mode", () => {
  it("a function is an operator", async () => {
    const sh = await startKeyline({
      blerc: `set -o vi
        function ble/keymap:vi/operator:Q { ble-edit/content/replace "$1" "$2" "$3(\${_ble_edit_str:$1:$2-$1})"; }
        blehook/eval-after-load keymap_vi "ble-bind -m vi_nmap -f Q 'vi-command/operator Q' -f G vi-command/last-line"`,
    });
    sh.send("one two\x1bbQe");
    await sh.waitFor("$ one char(two)");
    expect(sh.text()).not.toContain("ble-bind");
  });

  it("a history search from the normal mode counts the character under the cursor", async () => {
    const sh = await startKeyline({
      blerc: "set -o vi; ble-bind -m vi_nmap -f k history-search-backward",
      rc: "history -s 'echo wanted'; history -s 'env'",
    });
    sh.send("ec\x1bk");
    await sh.waitFor(() => sh.text().includes("$ echo wanted") && sh.text().includes("`ec'"));
  });

  it("ble-bind means the insert mode, which can have the Meta keys", async () => {
    const sh = await startKeyline({
      blerc: "ble-decode/keymap:vi_imap/define-meta-bindings; ble-bind -f C-t 'insert-string _'",
      rcAfter: "set -o vi",
    });
    sh.send("one two\x1bb\x14\x1bu");
    await sh.waitFor("$ one _TWO");
  });

  it("vim-surround can be sourced by ble.sh's path", async () => {
    const sh = await startKeyline({ blerc: 'set -o vi; source "$_ble_base/lib/vim-surround.sh"' });
    sh.send("word\x1bbysw)");
    await sh.waitFor("$ (word)");
  });
});
