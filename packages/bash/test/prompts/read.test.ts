import { describe, expect, test } from "vitest";
import { asleep, bashVersion, ends, pids, watched } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { afresh, asks, shells, shows } from "./kit.ts";

const rc = `ask() { local x=- y=-; read -p '? ' "$@"; echo "=$? <\${x[*]}> <$y>"; }`;

describe.for(shells)("%s", ([, start]) => {
  test("`read -e` obeys its options", async () => {
    const bash = await start({ rc, files: { file1: "" } });
    const stories = [
      ["ask -e x y", "b c\x01a \r", "=0 <a> <b c>"],
      ["ask -e -i old x", "er\r", "=0 <older> <->"],
      ["ask -e -d : x", "ab:", "=0 <ab> <->"],
      ["ask -e -n 3 x", "abc", "=0 <abc> <->"],
      ["ask -en3 x", "a\r", "=0 <a> <->"],
      ["ask -e -N 3 x y", "a c", "=0 <a c> <>"],
      ["ask -e x y", "a\\ b c\r", "=0 <a b> <c>"],
      ["ask -er x y", "a\\ b\r", "=0 <a\\> <b>"],
      ["ask -e x", "a\\\rb\r", "=0 <ab> <->"],
      ["ask -ea x", "a  b\r", "=0 <a b> <->"],
      ["IFS=: ask -e x y", "a b:c\r", "=0 <a b> <c>"],
      ["ask -er x", "$(touch ran) 'a !!\r", "=0 <$(touch ran) 'a !!> <->"],
      ["ask -e x", "fil\t\r", "=0 <file1> <->"],
      ["ask -e x", "\x1b[A\r", "=0 <ask -e x> <->"],
      ["ask -e x", "\x04", "=1 <> <->"],
      ['echo "$(ask -e x)"', "b\x01a\r", "=0 <ab> <->"],
    ] as const;
    for (const [command, keys, outcome] of stories) {
      await afresh(bash, `${command}\r`);
      await asks(bash, command.includes("-i") ? "? old" : "? ");
      bash.send(keys);
      await bash.waitFor(outcome);
    }
    expect(await bash.run("ask -e -t 0.2 x")).toMatch(/=142 /);
    expect(await bash.run("echo a b | ask -e x y; ask -e x <<<c")).toBe("=0 <a> <b>\n=0 <c> <->");
    expect(await bash.run("ask -eZ")).toMatch(/read: -Z: invalid option/);
  });

  test("`read -es` shows nothing, and Ctrl-C ends the command", async () => {
    const bash = await start({ rc });
    await afresh(bash, "read -esp '? ' x; echo ${#x}\r");
    await asks(bash, "? ");
    bash.send("hunter2\r");
    await bash.waitFor(/7$/m);
    expect(bash.output()).not.toMatch(/hun|ter2/);
    await afresh(bash, "ask -e x\r");
    await asks(bash, "? ");
    bash.send("ab");
    await bash.waitFor("? ab");
    await asleep(bash);
    bash.send("\x03");
    await shows(bash, "$ ask -e x\n? ab^C\n$");
    expect(await bash.run("echo $?")).toBe("130");
  });

  test.runIf(bashVersion >= 501)("a plain `read` is traced once, and leaves the options alone", async () => {
    const bash = await start({ rc: "IGNOREEOF=3" });
    expect(await bash.run("set -x; read x <<<a; set +x; echo $x $IGNOREEOF")).toBe("+ read x\n+ set +x\na 3");
  });

  test("`read -e` in a key's command shows what is typed", async () => {
    const bash = await start({ rc: `${rc}\nbind -x '"\\C-t": ask -e x'` });
    bash.keys("C-t");
    await bash.waitFor(/\?\s*$/);
    bash.send("typed");
    await bash.waitFor("? typed");
    bash.send("\r");
    await bash.waitFor("=0 <typed>");
  });
});

test("the keymap `read` applies to `read -e`, and not to the prompt, `builtin read` or a script", async () => {
  const bash = await startKeyline({ rc, blerc: "ble-bind -m read -f C-t 'insert-string ours'" });
  for (const [command, reply] of [
    ["read -ep '? ' x; echo =$x", "=abours"],
    ["builtin read -ep '? ' x; echo =$x", "=ba"],
    [`bash -c 'read -ep "? " x; echo =$x'`, "=ba"],
  ] as const) {
    await afresh(bash, `${command}\r`);
    await asks(bash, "? ");
    bash.send("ab\x14\r");
    await bash.waitFor(reply);
  }
  expect(await bash.run("echo ab\x14")).toBe("ba");
});

test("keys that are typed ahead reach each reader in turn", async () => {
  const bash = await startKeyline();
  bash.send("read -e x; read -e y; echo =$x-$y\rac\x02b\rde\recho =next\r");
  await bash.waitFor(/=abc-de$[\s\S]*^=next$/m);
});

test("the reply is edited after output that did not end its row", async () => {
  const bash = await startKeyline();
  await afresh(bash, "printf 'Name: '; read -e x\r");
  await asks(bash, "Name: ");
  bash.send("bc\x01a\r");
  await shows(bash, "$ printf 'Name: '; read -e x\nName: abc\n$");
});

test("`read -e` wakes a helper that has left during the command", async () => {
  const bash = await startKeyline({
    ...watched,
    blerc: "bleopt helper_idle_timeout=1; ble-bind -m read -f C-t 'insert-string ours'",
  });
  await afresh(bash, "read go; echo =$(read -ep '? ' x; echo $x)\r");
  await ends(pids(bash).at(-1));
  bash.send("\r");
  await asks(bash, "? ");
  bash.send("\x14\r");
  await bash.waitFor("=ours");
});

test("`read` works after the user has made keyline give way", async () => {
  const bash = await startKeyline();
  await bash.run("enable -n builtin");
  expect(await bash.run("read x <<<a; echo $x")).toBe("a");
});

test("a function `read` of the user's stays", async () => {
  const bash = await startKeyline({ rc: "read() { echo mine; }" });
  expect(await bash.run("read -e x")).toBe("mine");
});
