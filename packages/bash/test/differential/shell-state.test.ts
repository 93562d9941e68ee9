import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

/** Name, the commands to enter, and the shell's set-up. */
const cases = [
  ["$?", ["(exit 7)", "echo $?", "false", "", "echo $?"]],
  ["$_", ["echo a b", "echo $_"]],
  ["PIPESTATUS", ["true | false", "echo ${PIPESTATUS[@]}"]],
  ["$!", ['echo "<$!>"', "{ sleep 0 & } 2>/dev/null; p=$!; wait 2>/dev/null", "echo $((p == $!))"]],
  ["BASH_REMATCH and REPLY", ["[[ abc =~ (b)c ]]; REPLY=r", "echo ${BASH_REMATCH[@]} $REPLY"]],
  ["declare and set --", ["declare -i n=3; set -- a b", "echo $n $# $2 ${FUNCNAME-top}"]],
  ["history expansion", ["echo one", "echo !$ two", "^two^three", "echo '!x' ${!n} $!", "history"]],
  [
    "HISTCONTROL",
    [" echo hidden", "echo a", "echo b", "echo a", "history"],
    { rc: "HISTCONTROL=ignoreboth:erasedups" },
  ],
  ["HISTIGNORE", ["echo a", "true", "history"], { rc: "HISTIGNORE='tr*'" }],
  ["cmdhist", ["for i in 1 2\ndo echo $i\ndone", "history"]],
  ["lithist", ["if true\nthen echo y\nfi", "history"], { rc: "shopt -s lithist" }],
  ["several commands in one buffer", ["echo a\necho b", "history"]],
  ["exec redirections", ["exec 3>f 9>g", "echo x >&3", "exec 4>&1 >h", "echo y", "exec >&4", "cat f h"]],
  [
    "descriptors",
    [
      "echo /dev/fd/{0..9} | xargs ls -d 2>/dev/null",
      "ls -l /dev/fd/ | grep -c pipe",
      "exec {fd}</dev/null; echo $fd",
      "jobs; wait",
    ],
  ],
  ["the environment", ["env | grep -ci -e _keyline -e _kl_ -e readline_ -e channel"], { rc: "set -a" }],
  ["stty", ["stty -g", "stty -ixon erase ^H", "stty -g"]],
  ["traps", ["trap 'echo got' USR1; trap 'echo err' ERR", "kill -USR1 $$", "false", "trap -p"]],
  ["a DEBUG trap", ["echo a b", "echo $_"], { rcAfter: "f() { :; }; trap 'f \"$_\"' DEBUG" }],
  ["PS0", ["echo a", "echo b"], { rcAfter: "PS0='<$((++n))>'" }],
  ["set -eu", ["echo $-", "echo ok"], { rc: "set -eu" }],
  ["set -x", ["set -x", "echo a", "set +x"]],
  ["set -o posix", ["echo a", "echo $SHELLOPTS"], { rc: "set -o posix" }],
  ["shopt", ["echo $BASHOPTS"], { rc: "shopt -s nullglob failglob extglob nocasematch" }],
  ["an odd IFS", ["true | false", 'echo "${PIPESTATUS[*]}" "$IFS"'], { rc: "IFS=12ek" }],
  [
    "aliases and functions that shadow builtins",
    ["echo a", "echo b"],
    {
      rc: "read() { echo no; }; for n in printf local eval set bind exec builtin return; do alias $n='echo no'; done",
    },
  ],
  ["PROMPT_COMMAND replaced", ["PROMPT_COMMAND='echo p$?'", "false", "true"]],
  ["PROMPT_COMMAND extended", ["PROMPT_COMMAND+=('echo q$?')", "false", "true"]],
  ["a program in PROMPT_COMMAND", ["true", "jobs"], { rc: "PROMPT_COMMAND='env true'" }],
  ["IGNOREEOF", ["echo ${IGNOREEOF-none} $SHELLOPTS", "set -o ignoreeof", "echo $IGNOREEOF $SHELLOPTS"]],
  ["PROMPT_COMMAND unset", ["unset PROMPT_COMMAND", "echo a", "echo b"]],
  ["PS1 is expanded once", ["echo $n", "echo $n", 'echo "$PS1"'], { rc: "PS1='${x[++n]}$ '" }],
  [
    "PS1 sees the last command",
    ["true | false", "echo a b", "true"],
    { rc: "PS1='$? ${PIPESTATUS[*]} \\! \\# \\\\! $ '" },
  ],
  ["vi mode", ["set -o vi", "echo a", "set -o emacs", "echo b"]],
  ["bytes that are not UTF-8", ["printf %s 'é\udcff' | od -An -tx1"]],
  ["bind", ["bind -p | grep -c 999; bind -s; bind -X"]],
];

/** Before 5.1, PROMPT_COMMAND is no array, and `bind -X` keeps listing a binding that was removed. */
const since501 = ["PROMPT_COMMAND extended", "bind"];

describe("the same commands give the same output as in plain Bash", () => {
  test.for(cases.filter(([name]) => bashVersion >= 501 || !since501.includes(name)))(
    "%s",
    async ([, commands, options]) => {
      const outputs = [];
      // One after the other: a shell inherits the terminals of those that are open when it starts.
      for (const start of [startBash, startKeyline]) {
        const bash = await start(options);
        const shown = [];
        for (const command of commands) shown.push(await bash.run(command));
        outputs.push([...shown, bash.line()]);
        await bash.close();
      }
      expect(outputs[1]).toEqual(outputs[0]);
    },
  );
});
