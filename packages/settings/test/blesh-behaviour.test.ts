// What settings written for ble.sh rely on. The right results are those that ble.sh gives, or plain Bash for traps.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { requireCondaProgram } from "@keyline/testing";
import { describe, expect, it } from "vitest";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";

describe("widgets in Bash", () => {
  it("get the whole work of a widget that would leave some to the key's next binding", async () => {
    const sh = await startKeyline({
      files: { ".bash_history": "echo one\necho two\n" },
      blerc: `ble/widget/gap() { ble/widget/magic-space; }; ble-bind -f SP gap
        ble/widget/slash() { ble/widget/delete-region-or magic-slash; }; ble-bind -f / slash
        ble/widget/last() { ble/widget/insert-last-argument; }; ble-bind -f C-t last
        ble/widget/both() { ble/widget/insert-string '<'; ble/decode/widget/redispatch; }; ble-bind -f % both`,
    });
    sh.type("echo a/b c %");
    sh.keys("C-t C-t");
    await sh.waitFor(() => sh.line() === "$ echo a/b c <%one");
  });

  it("can advise the accept-line of every mode, and abbreviations still expand", async () => {
    const sh = await startKeyline({
      blerc: `bleopt edit_magic_accept=sabbrev; ble-sabbrev e=echo
        ble/function#advice before ble/widget/default/accept-line 'seen+="[$_ble_edit_str]"'`,
    });
    expect(await sh.run("e")).toBe("");
    expect(await sh.run('echo "$seen"')).toBe('[e][echo "$seen"]');
  });

  it("run before and after each key when they are bound to a pseudo-key", async () => {
    const sh = await startKeyline({
      blerc: `ble/widget/note() { seen+="$1$_ble_edit_str "; }
        ble-bind -f __before_widget__ 'note <'; ble-bind -f __after_widget__ 'note >'
        ble/widget/tell() { ble/widget/insert-string " $seen."; }; ble-bind -f C-t tell`.replace(
        /note ([<>])/g,
        'note "$1"',
      ),
    });
    sh.keys("a M-2 b C-t");
    await sh.waitFor("$ abb < >a <a >a <a >abb <abb .");
  });

  it("can have the terminal without its modes, and a prompt made anew", async () => {
    const sh = await startKeyline({
      rc: "PROMPT_COMMAND='PS1=\"${PWD##*/}\\$ \"'",
      blerc: `bleopt prompt_rps1='<\\W>'
        ble/widget/go() {
          ble/term/leave-for-widget; printf '\\e[7;1HLENT\\e[1;1H'; ble/term/enter-for-widget
          ble/prompt/clear; cd /usr; ble/textarea#redraw
        }; ble-bind -f C-t go`,
    });
    sh.type("ls");
    await sh.waitFor("$ ls");
    sh.clearOutput();
    sh.keys("C-t");
    await sh.waitFor(/^usr\$ ls +<usr>$/m);
    expect(sh.output()).toMatch(/\[\?2004l.*LENT.*\[\?2004h/s);
  });
});

describe("the Vi mode", () => {
  it("runs the old hook array, tells advice of each mode, and renews the prompt", async () => {
    const sh = await startKeyline({
      rc: "set -o vi; PS1='$_ble_decode_keymap $modes$ '",
      blerc: `setup() {
          bleopt keymap_vi_mode_update_prompt=1
          ble/function#advice after ble/keymap:vi/update-mode-indicator 'modes+=\${_ble_decode_keymap:3:1}'
        }
        ble/array#push _ble_keymap_vi_load_hook setup`,
    });
    await sh.waitFor(/^vi_imap /);
    sh.keys("a ESC");
    await sh.waitFor(/^vi_nmap in\$ a/);
    sh.keys("v");
    await sh.waitFor(/^vi_xmap inx\$ a/);
  });
});

describe("prompts", () => {
  it("take one-letter escapes, \\g{reset} and the Git folder", async () => {
    const sh = await startKeyline({
      files: { "repo/.git/HEAD": "ref: refs/heads/main\n", "repo/sub/": "" },
      rc: String.raw`cd ~/repo/sub; PS1='\g{bold}\X\g{reset}\\X\w$ '`,
      blerc: String.raw`ble-import prompt-git; bleopt prompt_rps1='\X'
        ble/prompt/backslash:X() { ble/prompt/print "<@{_ble_contrib_prompt_git_base##*/}>"; }
        ble/prompt/backslash:w() { ble/prompt/print here; }`.replace("@{", "${"),
    });
    await sh.waitFor(/^<repo>\\Xhere\$ +<repo>$/m);
    expect([sh.styleAt(0, 0).bold, sh.styleAt(0, 6).bold]).toEqual([true, false]);
  });

  it("leave the final prompt behind in a new directory too", async () => {
    const sh = await startKeyline({ blerc: "bleopt prompt_ps1_final='% ' prompt_ps1_transient=same-dir" });
    sh.type("cd /\r:\r");
    await sh.waitFor(/^% cd \/\n% :\n\$/);
  });
});

describe("start-up", () => {
  it("has the names that frameworks use, and takes ble.sh's flags", async () => {
    const sh = await startKeyline({
      keylineArgs: ["--noinputrc", "--keep-rlvars", "-o", "tab_width=3", "--bash-debug-version=ignore"],
      inputrc: '"\\C-b": "inputrc"\n',
      blerc:
        "ble-bind -f C-backspace kill-backward-cword -f keys:20 bell; ble-face syntax_comment=fg=99,bold=0 region=ref:3",
    });
    expect(sh.text().trim()).toBe("$");
    sh.keys("a C-b b");
    await sh.waitFor("$ ba");
    sh.keys("C-c");
    await sh.waitForPrompt();
    expect(await sh.run("ble opt tab_width; ble face region")).toMatch(/tab_width=3\n.*region=.*vbell_erase/);
    expect(await sh.run('echo "$_ble_term_colors" "${_ble_term_setaf[9]#?}" "${_ble_term_sgr0#?}"')).toBe(
      "256 [91m [m",
    );
    expect(await sh.run("sed() { :; }; ble/bin/sed s/a/b/ <<<a; ble/base/is-wsl; echo $?")).toBe("b\n1");
    expect(await sh.run("ble-decode-kbd C-a M-x up; echo $ret; ble-decode-unkbd $ret; echo $ret")).toBe(
      "67108961 134217848 up\nC-a M-x up",
    );
    expect(await sh.run("ble/function#push sed 'echo in'; sed; ble/function#pop sed; sed; ble opts")).toBe(
      "in\nble: unknown subcommand 'opts'; did you mean opt?",
    );
    expect(await sh.run("ble-assert false why")).toBe("assertion failure: false\nwhy");
    expect(await sh.run("ble-measure :")).toMatch(/usec\/eval: :/);
    expect(await sh.run("bash -c 'echo \"<$BLE_SESSION_ID>\"'; echo ${BLE_SESSION_ID#*/}")).toBe(
      `<>\n${sh.pid}`,
    );
    sh.type("ble-append-line echo; ble-decode-char 32 120\r");
    await sh.waitFor(() => sh.line() === "$ echo x");
  });

  it("reads the settings again when .bashrc is sourced", async () => {
    const sh = await startKeyline({ blerc: "bleopt tab_width=3 indent_offset=7" });
    writeFileSync(join(sh.home, ".blerc"), "bleopt tab_width=5\n");
    await sh.run("source ~/.bashrc");
    expect(await sh.run("bleopt tab_width indent_offset")).toBe("bleopt tab_width=5\nbleopt indent_offset=4");
  });

  it("shows the lines of a command that ble.sh has saved", async () => {
    const sh = await startKeyline({ files: { ".bash_history": "eval -- $'echo \\'m1\\'\\necho m2'\n" } });
    sh.keys("up");
    await sh.waitFor(/^\$ echo 'm1'\n.*echo m2/);
  });

  it("lets a DEBUG trap find the last element of PROMPT_COMMAND", async () => {
    const rcAfter = `first() { :; }; last() { :; }
      # Before Bash 5.1, only the first element runs.
      if [[ $BASH_VERSION < 5.1 ]]; then PROMPT_COMMAND=(last); ble-attach 2>/dev/null; else PROMPT_COMMAND+=(first last); fi
      watch() {
        [[ -z $armed ]] || seen+="[$BASH_COMMAND]"
        armed=; [[ $BASH_COMMAND != "\${PROMPT_COMMAND[-1]}" ]] || armed=1
      }
      trap watch DEBUG`;
    for (const start of [startBash, startKeyline]) {
      const sh = await start({ rcAfter });
      await sh.run("true; false");
      expect(await sh.run("echo $seen")).toBe("[true][echo $seen]");
    }
  });
});

describe("the terminal", () => {
  it("echoes again for the next command without term_stty_restore", async () => {
    const sh = await startKeyline();
    const echo = "stty -a | grep -ow -e '-\\?echo'";
    await sh.run("stty -echo");
    expect(await sh.run(`${echo}; bleopt term_stty_restore=`)).toBe("-echo");
    expect(await sh.run(echo)).toBe("echo");
  });

  it("may paste without marks, under accept_line_threshold", async () => {
    const sh = await startKeyline({ blerc: "bleopt accept_line_threshold=5" });
    sh.send("echo $((1+1))\recho $((2+1))\r#");
    await sh.waitFor(/^\$ echo .*\n.*echo .*\n.*#$/m);
    sh.keys("RET");
    await sh.waitFor(/^2\n3\n/m);
  });
});

describe("edit_preset=blesh", () => {
  it("gives ble.sh's keys and words, and the safe keymap takes bindings", async () => {
    const sh = await startKeyline({
      files: { ".bash_history": "echo old\n" },
      blerc: `bleopt edit_preset=blesh default_keymap=safe; ble-bind -f C-t kill-uword`,
    });
    sh.type("!! a_b--c d");
    sh.keys("M-b M-b M-b M-d C-t");
    await sh.waitFor(() => sh.line() === "$ echo old d");
    sh.type("\x05; ble-bind -m safe -P; false\r");
    await sh.waitFor("ble-bind -m safe -f C-t kill-uword\n[ble: exit 1]");
  });

  it("keeps the line at C-c in the Vi mode, and comments it out at #", async () => {
    const sh = await startKeyline({ rc: "set -o vi", blerc: "bleopt edit_preset=blesh" });
    sh.keys("a b C-c #");
    await sh.waitFor(/^\$ #ab\n\$/);
  });
});

const posh = requireCondaProgram("oh-my-posh");

it.runIf(posh)("oh-my-posh sets its right and transient prompts", async () => {
  const text = (template: string) => [{ type: "text", style: "plain", template }];
  const theme = {
    version: 3,
    upgrade: { auto: false, notice: false },
    final_space: true,
    transient_prompt: { template: "old> " },
    blocks: [
      { type: "prompt", alignment: "left", segments: text("new$") },
      { type: "rprompt", segments: text("RIGHT") },
    ],
  };
  const sh = await startKeyline({
    files: { "theme.json": JSON.stringify(theme) },
    rcAfter: `eval "$(${posh} init bash --config ~/theme.json)"`,
    wait: false,
  });
  await sh.waitFor(/^new\$ +RIGHT/m);
  sh.type(":\r");
  await sh.waitFor(/^old> :/m);
});
