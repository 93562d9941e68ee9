// Programs inside which the shell runs.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { requirePackage, type TestBash } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { keylineScript, startBash, startKeyline } from "../../../../test/kit/keyline.ts";
import { waitForLine } from "../../../../test/kit/tools.ts";

/** Every shell but the outermost has the prompt `in$ `, and keyline, which alone knows the abbreviation. */
const bashrc = (outer: boolean): string => `PS1='$ ' KEYLINE_NODE='${process.execPath}'
[[ -e ~/started ]] && PS1='in$ '; : >>~/started
[[ $PS1 == in* || ${outer} == true ]] || return
source '${keylineScript}'; ble-sabbrev hi='echo hello'`;

function start(outer: boolean): Promise<TestBash> {
  const files = { ".bashrc": bashrc(outer), ".bash_profile": ". ~/.bashrc", "folder/": "" };
  return startBash({ files, env: { SHELL: process.env.KEYLINE_TEST_BASH || "/bin/bash" } });
}

const atPrompt = (shell: TestBash, text = ""): Promise<unknown> =>
  shell.waitFor(() => shell.beforeCursor().endsWith(`in$ ${text}`), `the inner line ${text}`);

/** Edits, interrupts and recalls lines in the inner shell, then leaves it. */
async function useInner(shell: TestBash): Promise<void> {
  await atPrompt(shell);
  shell.send("hi ");
  await atPrompt(shell, "echo hello ");
  shell.send("$((1 + 1))\x1b[D\x1b[D0\r");
  await shell.waitFor(/^hello 11 *\nin\$/m);
  shell.send("abandoned");
  await atPrompt(shell, "abandoned");
  shell.send("\x03");
  await atPrompt(shell);
  shell.send("\x1b[A");
  await atPrompt(shell, "echo hello $((1 + 10))");
  shell.send("\x15exit\r");
  await waitForLine(shell, "");
  expect(await shell.run("echo back")).toBe("back");
}

describe.each([
  ["keyline", true],
  ["Readline", false],
])("from a shell with %s", (_name, outer) => {
  const isRoot = process.getuid?.() === 0;
  const hosts: [string, boolean, string][] = [
    ["a nested shell", true, '"$BASH"'],
    ["tmux", requirePackage("tmux"), "tmux -S ~/tmux -f /dev/null new-session \\; set destroy-unattached on"],
    ["screen", requirePackage("screen"), "echo autodetach off >~/rc; SCREENDIR=~/screens screen -q -c ~/rc"],
    // Anybody else would be asked for a password.
    ["su", isRoot && existsSync("/bin/su"), 'su -m -s "$BASH" root'],
    ["sudo -i", isRoot && existsSync("/usr/bin/sudo"), 'sudo -n -i env HOME="$HOME" "$BASH"'],
  ];
  test.for(hosts.filter(([, present]) => present))("%s", async ([, , command]) => {
    const shell = await start(outer);
    shell.send(`${command}\r`);
    await useInner(shell);
  });

  test.runIf(requirePackage("mc"))("Midnight Commander's subshell", async () => {
    const shell = await start(outer);
    const panels = () => shell.waitFor(() => /10Quit/.test(shell.text()), "the panels");
    shell.send("MC_TMPDIR=~ mc\r");
    await panels();
    shell.send("echo from$((1 + 1)) >made\r");
    await shell.waitFor(/ made +[│|x]/);
    shell.send("\x0f");
    await shell.waitFor(() => !/10Quit/.test(shell.text()));
    await atPrompt(shell);
    shell.send("hi ");
    await atPrompt(shell, "echo hello ");
    shell.send("$(<made); cd folder\r");
    await shell.waitFor(/^hello from2 *\nin\$/m);
    shell.send("\x0f");
    await panels();
    await shell.waitFor("~/folder");
    shell.send("cd ..\recho $PWD >where\r");
    await shell.waitFor(/ where +[│|x]/);
    shell.send("\x0f");
    await shell.waitFor(() => !/10Quit/.test(shell.text()));
    await atPrompt(shell);
    shell.send('[[ $(<where) == ~ ]] && echo at" "home\r');
    await shell.waitFor(/^at home *\nin\$/m);
    shell.send("\x15exit\r");
    await waitForLine(shell, "");
  });
});

// The real program gives up sharing the line when an answer takes a second, so a stand-in asks.
test("Midnight Commander's question about the line leaves the terminal raw", async () => {
  const rc = String.raw`mc_print_command_buffer() { echo "$READLINE_LINE $(stty -a | grep -o -- '-*icanon')" >~/answer; }
bind -x '"\e_": mc_print_command_buffer'`;
  const shell = await startKeyline({ rc });
  shell.send("carried\x1b_\x15cat answer\r");
  await shell.waitFor("carried -icanon");
});

test.runIf(requirePackage("tmux"))(
  "narrowing a tmux pane leaves no row of the menu in its scrollback",
  async () => {
    const shell = await start(false);
    const tmux = (...args: string[]) =>
      execFileSync("tmux", ["-S", `${shell.home}/tmux`, ...args], { encoding: "utf8" });
    shell.send(
      "touch folder/name-{10..29}; tmux -S ~/tmux -f /dev/null new-session \\; set destroy-unattached on\r",
    );
    await atPrompt(shell);
    shell.send("ls folder/n\t");
    await shell.waitFor("name-29");
    tmux("resize-window", "-x", "40");
    await shell.waitFor(/^name-26 +name-27/m);
    expect(tmux("capture-pane", "-p", "-S", "-").match(/in\$|name-11/g)).toEqual(["in$", "name-11"]);
  },
);
