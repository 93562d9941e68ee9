import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { startAssisting } from "./kit.ts";

async function start(options = {}) {
  const session = await startAssisting({ options: { edit_auto_pair: "1", ...options }, screen: false });
  await vi.dynamicImportSettled();
  const press = async (keys) => {
    for (const key of keys) await session.type(key);
  };
  return Object.assign(session, { press });
}

describe("typing", () => {
  test.each([
    ["", 'echo "', 'echo "|"'],
    ["", 'echo "a"', 'echo "a"|'],
    ["", 'echo "$(ls "a', 'echo "$(ls "a|")"'],
    ["", 'echo "$(ls "a")" b', 'echo "$(ls "a")" b|'],
    ["", "echo $((1+(2", "echo $((1+(2|)))"],
    ["", 'echo "$((1', 'echo "$((1|))"'],
    ["", "echo ${a[0", "echo ${a[0|]}"],
    ["", "echo `ls`", "echo `ls`|"],
    ["", "cp f{a", "cp f{a|}"],
    ["", "[[ -f x ]]", "[[ -f x ]]|"],
    ["", "f() {", "f() {|"],
    ["", "function f {", "function f {|"],
    ["", "echo don'", "echo don'|"],
    ["", "cut -d'", "cut -d'|'"],
    ["", "a=$'", "a=$'|'"],
    ["", 'echo \\"\\(', 'echo \\"\\(|'],
    ["", "echo '(\"", "echo '(\"|'"],
    ["", "echo \"it's (", 'echo "it\'s (|"'],
    ["", 'echo "a\\"', 'echo "a\\"|"'],
    ["", "echo 'a\\'", "echo 'a\\'|"],
    ["", 'echo # "(', 'echo # "(|'],
    ["echo |word", '"', 'echo "|word'],
    ['echo "word|', '"', 'echo "word"|'],
    ['echo | a"', '"', 'echo "| a"'],
    ["cat <<E\n|", "'(", "cat <<E\n'(|"],
    ["", "echo (\x7f", "echo |"],
    ["", 'echo "a\x7f\x7f', "echo |"],
    ["echo '|'", "\x7f", "echo |"],
    ['echo "a"|"b"', "\x7f", 'echo "a|"b"'],
    ["echo $(a|)", ")", "echo $(a)|)"],
    ["", 'cat "da\t', 'cat "data" |'],
  ])("%j, then %j, gives %j", async (before, keys, after) => {
    const session = await start();
    session.buffer = before;
    await session.press(keys);
    expect(session.buffer).toBe(after);
  });

  test("is plain by default, and again once the option is off", async () => {
    const session = await start();
    expect(session.editor.options.spec("edit_auto_pair").default).toBe("");
    session.editor.options.set("edit_auto_pair", "");
    await session.press("echo (");
    expect(session.buffer).toBe("echo (|");
  });

  test("undoes an opener together with its closer", async () => {
    const session = await start();
    session.buffer = "echo ";
    await session.press('"\x1f');
    expect(session.buffer).toBe("echo |");
  });

  test("pairs in Vim's insert mode, where the dot repeats it", async () => {
    const session = await start({ default_keymap: "vi" });
    await session.waitFor(() => session.editor.mode === "vi_imap");
    await session.press('a "b" "c\x1b');
    expect(session.buffer).toBe('a "b" "|c"');
    await session.press("0.");
    expect(session.editor.state.text).toBe('a "b" "c"a "b" "c"');
  });
});

describe("text that is not typed", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."\"'`()[]{}$\\ a"), minLength: 2, maxLength: 50 });

  test("arrives unchanged in a paste, and a burst of keys gives what typing gives", async () => {
    const session = await start();
    const after = async (send) => {
      session.buffer = "";
      await session.settle();
      await send();
      return session.editor.state.text;
    };
    const arrives = async (text) => {
      expect(await after(() => session.paste(text))).toBe(text);
      expect(await after(() => session.type(text))).toBe(await after(() => session.press(text)));
    };
    await fc.assert(fc.asyncProperty(texts, arrives), { seed: 8, numRuns: 60 });
  });

  test("gets no closers from a macro", async () => {
    const session = await start();
    session.editor.keymaps.get("emacs").bind(["C-t"], { widget: "macro", args: ['"\x01"'] });
    await session.press("a \x14");
    expect(session.editor.state.text).toBe('"a "');
  });
});
