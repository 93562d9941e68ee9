// Ways in which line editors are known to fail their users, on the whole product with its defaults.
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

test("a terminal that answers no query is edited on all the same", async () => {
  const bash = await startKeyline({ answerQueries: false });
  expect(await bash.run("echo 日本 ☺️")).toContain("日本");
  expect(await bash.run("echo next")).toBe("next");
});

test("a reply that comes unasked, or in two pieces, never becomes text", async () => {
  const bash = await startKeyline();
  bash.send("echo a\x1b[12;1R\x1b]11;rgb:0000/0000/0000\x1b\\b\x1b[?62;");
  await bash.waitFor("echo ab");
  bash.send("4cc\r");
  await bash.waitFor(/^abc$/m);
});

test("every mode is off while a command runs", async () => {
  const bash = await startKeyline({ blerc: "bleopt edit_mouse=1" });
  await bash.run("true");
  bash.send("echo go$?; cat -v\r");
  await bash.waitFor("go0");
  expect(bash.xterm.modes).toMatchObject({
    bracketedPasteMode: false,
    mouseTrackingMode: "none",
    sendFocusMode: false,
    applicationCursorKeysMode: false,
  });
  expect(
    bash
      .output()
      .match(/\x1b\[>4(;\d)?m/g)
      .at(-1),
  ).toMatch(/>4(;0)?m/);
  bash.send("\x01\r");
  await bash.waitFor(/^\^A\n\^A$/m);
});

test("lines sent without paste brackets all run, and so do pasted ones", async () => {
  const bash = await startKeyline();
  bash.send("echo $((1))\recho $((2))\r");
  await bash.waitFor(/^1$.*^2$/ms);
  expect(await bash.run("echo 3\necho 4")).toBe("3\n4");
});

test("an escape sequence in a history entry or a file name is shown, not obeyed", async () => {
  const title = "\x1b]2;owned\x07";
  const bash = await startKeyline({
    files: { ".bash_history": `echo ${title}\n`, [`f1${title}`]: "", f2: "" },
  });
  const titles = [];
  bash.xterm.onTitleChange((text) => titles.push(text));
  bash.send("\x1b[A");
  await bash.waitFor("]2;owned");
  bash.send("\x15cat f\t");
  await bash.waitFor(/f1.*owned.*f2/s);
  expect(titles).not.toContain("owned");
});

test("a variable whose value is code is not run by typing its name", async () => {
  const bash = await startKeyline({ rc: "v='a[$(touch ran)]'; declare -n r='a[$(touch ran)]' 2>&-" });
  bash.send("echo $((v)) ${!v} $r ${a[v]} $(touch ran) $v\t");
  await bash.waitFor("$(touch ran) $v");
  bash.send("\x03");
  await bash.waitFor("^C");
  expect(await bash.run("ls")).toBe("");
});
