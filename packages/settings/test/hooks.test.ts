import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { bashVersion } from "../../../test/kit/faults.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";

/** For what needs PROMPT_COMMAND to be an array, or `$_` to outlast a pipeline. */
const since501 = it.runIf(bashVersion >= 501);
const LOG = 'log() { echo "$*" >>~/log; }\n';
const logOf = (sh) => readFileSync(`${sh.home}/log`, "utf8").trimEnd().split("\n");

describe("blehook", () => {
  since501("runs the hooks in ble.sh's order, with its arguments, $? and $_", async () => {
    const hooks = ["ATTACH", "ADDHISTORY", "PREEXEC", "POSTEXEC", "ERREXEC", "CHPWD", "PRECMD"];
    const sh = await startKeyline({
      blerc: LOG + hooks.map((name) => `blehook ${name}+='log ${name} "$?" "$_" "[$*]"'\n`).join(""),
      rcAfter: `PROMPT_COMMAND+=';log PROMPT_COMMAND "$?" "$_"'`,
    });
    expect(logOf(sh).map((line) => line.split(" ")[0])).toEqual(["ATTACH", "PRECMD", "PROMPT_COMMAND"]);
    await sh.run("false old");
    await sh.run("cd /; (exit 3) | false new; [ -z last ]");
    expect(logOf(sh).slice(-7)).toEqual([
      "ADDHISTORY 1 old [cd /; (exit 3) | false new; [ -z last ]]",
      "PREEXEC 1 old [cd /; (exit 3) | false new; [ -z last ]]",
      "POSTEXEC 1 ] [cd /; (exit 3) | false new; [ -z last ]]",
      "ERREXEC 1 ] [cd /; (exit 3) | false new; [ -z last ]]",
      "CHPWD 1 ] []",
      "PRECMD 1 ] []",
      "PROMPT_COMMAND 1 ]",
    ]);
    expect(await sh.run('echo "$? $_"')).toBe("1 ]");
  });

  since501("leaves PROMPT_COMMAND its PIPESTATUS", async () => {
    const sh = await startKeyline({
      blerc: `${LOG}blehook PRECMD+='true | false'`,
      rc: `PROMPT_COMMAND='log "$? $_ \${PIPESTATUS[*]}"'`,
    });
    for (const line of [": a; (exit 3) | true | (exit 4)", ": b; ! false", ": c; false | true"])
      await sh.run(line);
    expect(logOf(sh).slice(1)).toEqual(["4 a 3 0 4", "0 false 1", "0 c 1 0"]);
  });

  it("gives a function the arguments, the expanded line, and nothing for an empty one", async () => {
    const sh = await startKeyline({ blerc: `${LOG}blehook PREEXEC+=log POSTEXEC+=log` });
    await sh.run("echo a");
    await sh.run("");
    await sh.run("!! b");
    expect(logOf(sh)).toEqual(["echo a", "echo a", "echo a b", "echo a b"]);
  });

  since501("serves a prompt theme as Starship is one, also after PROMPT_COMMAND is replaced", async () => {
    const sh = await startKeyline({
      rcAfter: `theme() { PS1="$?:\${BLE_PIPESTATUS[*]}$ "; }
        if [[ \${BLE_VERSION-} && _ble_version -ge 400 ]]; then blehook PRECMD!=theme PRECMD!=theme; fi`,
      wait: false,
    });
    await sh.waitFor("0:0$");
    sh.send("true | (exit 4)\r");
    await sh.waitFor("4:0 4$");
    sh.send("PROMPT_COMMAND=true; (exit 5)\r");
    await sh.waitFor("5:5$");
    sh.send('PROMPT_COMMAND="true;$PROMPT_COMMAND"; (exit 6)\r');
    await sh.waitFor("6:6$");
    sh.send("(exit 7) | false\r");
    await sh.waitFor("1:7 1$");
  });

  it("keeps a line out of the history when ADDHISTORY fails", async () => {
    const sh = await startKeyline({
      blerc: "blehook ADDHISTORY+='[[ $1 != *secret* ]]'",
      rc: "export HISTIGNORE=ls",
    });
    expect(await sh.run("echo secret; printenv HISTIGNORE | grep -c '?'")).toBe("secret\n0");
    expect(await sh.run("printenv HISTIGNORE")).toBe("ls");
    expect(await sh.run("history | grep -c 'echo [s]ecret'")).toBe("0");
  });

  it("runs EXIT beside the user's trap, and DETACH and ATTACH", async () => {
    const sh = await startKeyline({
      blerc: `${LOG}blehook EXIT+='log exit $?' DETACH+='log detach' ATTACH+='log attach'`,
      rcAfter: "trap 'log trap $?' EXIT",
    });
    await sh.run("ble-detach");
    await sh.run("ble-attach");
    sh.send("exit 3\r");
    await sh.waitForExit();
    expect(logOf(sh)).toEqual(["attach", "detach", "attach", "exit 3", "trap 3"]);
  });

  it("adds, removes and prints handlers", async () => {
    const sh = await startKeyline();
    await sh.run("blehook CHPWD=a CHPWD+=b CHPWD!=a CHPWD+=c CHPWD-+=a CHPWD+-=c CHPWD-=b 'CHPWD+=x=1 y'");
    expect(await sh.run("blehook CH@")).toBe("blehook CHPWD='c'\nblehook CHPWD+='a'\nblehook CHPWD+='x=1 y'");
    expect(await sh.run("blehook PRECOMD+=a; echo $?")).toBe(
      "blehook: unknown hook 'PRECOMD'; did you mean PRECMD?\n1",
    );
  });

  it("runs what waits for a keymap once that is in use, though it is defined later", async () => {
    const sh = await startKeyline({
      blerc: `blehook/eval-after-load keymap_vi 'log vi'; blehook/eval-after-load keymap_emacs later
        blehook/eval-after-load complete 'log complete'\n${LOG}later() { log emacs; }`,
    });
    expect(logOf(sh)).toEqual(["emacs", "complete"]);
    await sh.run("set -o vi");
    await sh.run("blehook/eval-after-load keymap_vi 'log again'");
    expect(logOf(sh)).toEqual(["emacs", "complete", "vi", "again"]);
  });

  it("survives `set -eu` and a handler that fails", async () => {
    const sh = await startKeyline({
      rc: "set -eu",
      blerc: "blehook PRECMD+=false PREEXEC+=false ERREXEC+=false",
    });
    await sh.run("false && :");
    expect(await sh.run("echo $? ${-//[!eu]}")).toBe("1 eu");
  });

  since501("leaves the shell alone while no hook is set", async () => {
    const sh = await startKeyline({ blerc: "bleopt tab_width=4" });
    await sh.run("true | false");
    expect(await sh.run('echo "${BLE_PIPESTATUS[*]} [${PROMPT_COMMAND-}]$(trap -p EXIT)"')).toBe("0 1 []");
  });

  it("offers bash-preexec's interface, as Atuin imports it", async () => {
    const sh = await startKeyline({
      rcAfter: `${LOG}ble-import contrib/integration/bash-preexec
        after() { log "after $?"; }; preexec_functions+=(log); precmd_functions+=(after)`,
    });
    await sh.run("(exit 2)");
    expect(logOf(sh).slice(1)).toEqual(["(exit 2)", "after 2"]);
  });
});
