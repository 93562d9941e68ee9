import { describe, expect, test } from "vitest";
import { logOf, ORDERS, script, startWith, waitForLine } from "../../../../test/kit/tools.ts";

/** Its picker takes one key: `a` runs a command, `i` inserts one, and any other leaves. */
const atuin = String.raw`#!/usr/bin/env bash
case "$*" in
uuid) echo session ;;
'history start'*) echo "start $5" >>~/log; echo id ;;
'history end'*) echo "end $5" >>~/log ;;
*--cmd-only*)
  [[ $ATUIN_QUERY != slow* ]] || { echo hanging >>~/log; exec sleep 600; }
  echo 'echo from-atuin' ;;
search*-i)
  IFS= read -rsn1 -p $'\e[?1049h'"picking $2" key </dev/tty 2>&1
  printf '\e[?1049l'
  [[ $key != a ]] || echo '__atuin_accept__:echo ran$((1 + 1)); false' >&2
  [[ $key != i ]] || echo 'echo inserted' >&2 ;;
esac
`;
const code = `__atuin_bind_ctrl_r=true __atuin_bind_up_arrow=true; ${script("atuin")}`;
const files = { "bin/atuin": atuin };

describe.each(ORDERS)("Atuin, loaded %s keyline", (order) => {
  test("C-r and Up insert, run or keep a line, and the run is recorded once", async () => {
    const shell = await startWith(order, code, { files });
    for (const [key, answer, line] of [
      ["\x12", "i", "echo inserted"],
      ["\x1b[A", "q", "echo inserted"],
      ["\x12", "a", ""],
    ]) {
      shell.send(key);
      await shell.waitFor(key === "\x12" ? "picking --keymap" : "picking --shell-up");
      shell.send(answer);
      await waitForLine(shell, line);
    }
    await shell.waitFor(() => logOf(shell).length > 1 && shell.text().includes("ran2\n$"));
    expect(logOf(shell)).toEqual(["start echo ran$((1 + 1)); false", "end 1"]);
    expect(shell.text().trimEnd()).toBe("$ echo ran$((1 + 1)); false\nran2\n$");
    expect(await shell.run("echo $?; history 2")).toMatch(/^1\n +1 +echo ran/);
  });

  test("Up moves inside a command of several lines", async () => {
    const shell = await startWith(order, code, { files });
    shell.paste("echo a\necho b");
    shell.send("\x1b[Ax");
    await waitForLine(shell, "echo ax");
  });

  test("its source suggests, and a slow one holds up neither keys nor Enter", async () => {
    const shell = await startWith(order, code, { files });
    shell.send("echo f");
    await shell.waitFor("$ echo from-atuin");
    shell.send("\x1b[C");
    await waitForLine(shell, "echo from-atuin");
    shell.send("\x15slow");
    await shell.waitFor(() => logOf(shell).includes("hanging"));
    shell.send("=1; echo done$slow");
    await waitForLine(shell, "slow=1; echo done$slow");
    shell.send("\r");
    await shell.waitFor("done1");
  });
});
