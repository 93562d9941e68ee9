import { startEditor } from "@keyline/testing";
import { expect, onTestFinished, test } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";

async function start(options = {}) {
  const session = await startEditor({ plugins, options: { highlight_hint_delay: "", ...options } });
  onTestFinished(() => session.close());
  return session;
}

test.each([
  ["echo don't", "The quote ' is still open."],
  ['for a in b; do echo "c', 'The quote " is still open.'],
  ["echo $(date", "`$(` still needs its `)`."],
  ["if true", "`if` still needs `then` and `fi`."],
  ["if true; then", "`if` still needs its `fi`."],
  ["while true", "`while` still needs `do` and `done`."],
  ["for a in b; do if c; then d; fi", "`for` still needs its `done`."],
  ["case a in b)", "`case` still needs its `esac`."],
  ["cat <<'END'", "The here document needs a line `END`."],
  ["ls |", "`|` needs a command after it."],
  ["ls \\", "The backslash continues the line."],
  ["f()", "The function needs a body."],
])("Enter after %s marks the new line, and says what is open", async (text, hint) => {
  const session = await start();
  await session.type(text);
  expect(session.lines()).toHaveLength(1);
  await session.keys("RET");
  const [, second, ...rest] = session.lines();
  expect(second).toBe(">");
  expect(rest.join(" ")).toBe(`${hint} Enter runs it once complete. Ctrl-C cancels.`);
});

test("the hint goes when the command is complete, and the marks when it runs", async () => {
  const session = await start();
  await session.type("echo 'a\rb'");
  expect(session.lines()).toEqual(["$ echo 'a", "> b'"]);
  await session.keys("up");
  expect(session.buffer).toBe("ec|ho 'a\nb'");
  await session.keys("RET");
  expect(session.lines().slice(0, 2)).toEqual(["$ echo 'a", "b'"]);
});

test("both can be turned off", async () => {
  const session = await start({ prompt_continuation: "", edit_continuation_hint: "" });
  await session.type("echo 'a\rb");
  expect(session.lines()).toEqual(["$ echo 'a", "b"]);
});

test.each([
  [["echo a\n"], "echo a|"],
  [["echo a\r\necho b\r\n\r\n"], "echo a\necho b|"],
  [["echo a\n", "echo b\n"], "echo a\necho b|"],
  [["cat <<E\na\n"], "cat <<E\na\n|"],
  [["echo a \\\n"], "echo a \\\n|"],
  [["echo a", "\n"], "echo a\n|"],
])("pasting %j gives %j", async (pastes, buffer) => {
  const session = await start();
  for (const text of pastes) await session.paste(text);
  expect(session.buffer).toBe(buffer);
});

test("a paste in front of other text keeps its newline, and one undo takes a paste back", async () => {
  const session = await start();
  await session.paste("echo a\n");
  await session.keys("C-_");
  expect(session.buffer).toBe("|");
  await session.type("ls");
  await session.keys("C-a");
  await session.paste("echo a\n");
  expect(session.buffer).toBe("echo a\n|ls");
});

test("a paste in Vim's normal mode loses its final newline too", async () => {
  const session = await start({ default_keymap: "vi" });
  await session.keys("ESC");
  await session.paste("echo a\n");
  expect(session.editor.state.text).toBe("echo a");
  await session.paste("echo b\n");
  expect(session.editor.state.text).toBe("echo a\necho b");
});

test("in Bash a pasted line leaves no blank row, and PS2 has the hint", async () => {
  const bash = await startKeyline();
  bash.paste("echo hi\n");
  bash.send("\recho 'a\n");
  await bash.waitFor(/^\$ echo hi\nhi\n\$ echo 'a\n> ?\nThe quote ' is still open/);
});
