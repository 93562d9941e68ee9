import { execFileSync } from "node:child_process";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { digraph } from "../src/text/digraphs.ts";
import { startVim } from "./kit.ts";

test.runIf(requirePackage("vim"))("each digraph of Vim gives Vim's character", () => {
  const list = ["-u", "NONE", "-i", "NONE", "-Nes", "--cmd", "set enc=utf-8"];
  const print = ["-c", "call setline(1, json_encode(digraph_getlist(1)))", "-c", "print", "-c", "q!"];
  const pairs: [string, string][] = JSON.parse(
    execFileSync("vim", [...list, ...print], { encoding: "utf8" }).replace('"^?"', '"\\u007f"'),
  );
  expect(pairs.length).toBeGreaterThan(1300);
  // A line cannot hold NUL.
  const wrong = pairs.filter(([[a = "", b = ""], wanted]) => a + b !== "NU" && digraph(a, b) !== wanted);
  expect(wrong).toEqual([]);
});

test.each([
  ["|a a a a", ":s/a/b/gc<CR>ynyq", "b a b |a"],
  ["|a a a a", ":s/a/bb/gc<CR>nxa", "|a bb bb bb"],
  ["|a a a", ":s/a/b/gc<CR>nlu", "a |a a"],
  ["|a a", ":s/a/b/gc<CR>y<Esc>", "b |a"],
  ["|x", ":s/x/one two<C-left>\x1bu<CR>", "|one TWO"],
  ["|x", ":s/x/ab\x1b[1;2Dc\x14<CR>", "|ca"],
  ["|one two", "A\x1b[1;2D\x1b[1;2DX<Esc>", "one t|X"],
  ["|one two", "A\x1b[1;2D\x1b[1;2D\x7f<Esc>", "one |t"],
  ["|ab", "d:<CR>", "|ab"],
])("%j, %j", async (buffer, keys, after) => {
  const t = await startVim({ buffer });
  await t.press(keys.replace("<C-left>", "\x1b[1;5D"));
  expect([t.buffer, t.accepted]).toEqual([after, []]);
});

test("keymap_vi_autoindent keeps the indent", async () => {
  const t = await startVim({ buffer: "  |a", options: { keymap_vi_autoindent: "1" } });
  await t.press("2ob<Esc>ccc<Esc>");
  expect(t.buffer).toBe("  a\n  b\n  |c");
});

test("a key bound in vi_digraph ends the digraph", async () => {
  const t = await startVim();
  t.editor.keymaps.get("vi_digraph").bind(["C-a"], { widget: "insert-string", args: ["!"] });
  await t.press("\x0bka\x0bk\x01z");
  expect(t.buffer).toBe("か!z|");
});

describe("in a text taller than the screen", () => {
  const text = Array.from({ length: 60 }, (_, n) => `line${n + 1}`).join("\n");
  test.each([
    ["30zt", "line30", "line30"],
    ["30zt\x05\x05", "line32", "line32"],
    ["30zt\x19", "line29", "line30"],
    ["30zb", "line23", "line30"],
    ["30zz", "line27", "line30"],
    ["30ztz+", "line38", "line38"],
  ])("%j shows %s first", async (keys, first, atCursor) => {
    const t = await startVim({ buffer: `|${text}`, rows: 10 });
    await t.press(keys);
    expect([t.lines()[1], t.line()]).toEqual([first, atCursor]);
  });
});
