import { suggestionsPlugin } from "@keyline/complete";
import { type Plugin, parseKeys, vimMotions, vimOperators, vimStatus, vimTextObjects } from "@keyline/edit";
import { highlightPlugin, languagePlugin } from "@keyline/highlight";
import { startEditor } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { vimPlugin } from "../src/index.ts";
import { startVim } from "./kit.ts";

describe("the mode", () => {
  test("is loaded only on demand, and can be left and entered again", async () => {
    const t = await startEditor({ plugins: [vimPlugin] });
    expect(t.editor.plugins.names()).not.toContain("keymap_vi");
    expect(vimStatus(t.editor)).toBeUndefined();
    await t.type("ab");
    await t.editor.call("vi-editing-mode");
    await t.type("\x1bx");
    expect([t.buffer, t.editor.mode]).toEqual(["|a", "vi_nmap"]);
    await t.editor.call("emacs-editing-mode");
    await t.type("x");
    expect([t.buffer, t.editor.mode]).toEqual(["x|a", "emacs"]);
    t.close();
  });

  test("every default key has a widget", async () => {
    const { editor } = await startVim();
    const keymaps = editor.keymaps.names().filter((name) => name.startsWith("vi_"));
    const widgets = keymaps
      .flatMap((name) => editor.keymaps.get(name).bindings())
      .flatMap(({ actions }) => actions.map(({ widget }) => widget));
    // Completion brings that one.
    expect([...new Set(widgets)].filter((name) => !editor.widgets.spec(name))).toEqual([
      "sabbrev-expand",
      "complete",
      "vi-complete",
    ]);
  });

  test.each([
    ["ls<Esc><CR>", "line"],
    ["ls<Esc><C-c>", "interrupt"],
    ["ls<C-c>", "interrupt"],
    ["<C-d>", "eof"],
    ["<Esc><C-d>", "eof"],
    ["<Esc>:q<CR>", "eof"],
    ["ls<Esc>:q!<CR>", "eof"],
  ])("%s ends the line, and the next starts in Insert mode", async (keys, kind) => {
    const t = await startVim();
    await t.press(keys);
    expect([t.results.map((result) => result.kind), t.editor.mode]).toEqual([[kind], "vi_imap"]);
  });

  test.each(["d", "v", "/x", "f", '"', "2di", "ys"])(
    "a line that ends from outside after %s leaves nothing behind",
    async (keys) => {
      const t = await startVim({ buffer: "a|b" });
      await t.press(keys);
      t.editor.cancel();
      await t.waitFor(() => t.results.length === 1);
      await t.press("one two<Esc>bx");
      expect(t.buffer).toBe("one |wo");
    },
  );

  test.each([
    ["", "-- INSERT --"],
    ["<Esc>", "~"],
    ["<Esc>R", "-- REPLACE --"],
    ["<Esc>gR", "-- VREPLACE --"],
    ["<Esc>V", "-- VISUAL LINE --"],
    ["<Esc>g<C-h>", "-- SELECT BLOCK --"],
    ["<C-o>", "-- (insert) --"],
    ["<C-o>v", "-- (insert) VISUAL --"],
    ["<Esc>qa", "~ recording @a"],
    ["<Esc>/a<C-v><C-a>", "/a^A"],
  ])("after %j the row under the line is %s", async (keys, row) => {
    const t = await startVim();
    await t.press(`ab${keys}`);
    expect(t.text()).toBe(`$ ab\n${row}`);
  });

  test("options rename and hide the indicator, and it leaves no trace", async () => {
    const t = await startVim({ options: { keymap_vi_mode_name_insert: "挿入", term_vi_nmap: "\x1b[2 q" } });
    expect(t.lines()[1]).toBe("-- 挿入 --");
    t.editor.options.set("keymap_vi_mode_show", "");
    await t.press("ab<Esc>");
    expect(t.text()).toBe("$ ab");
    expect(t.takeOutput()).toContain("\x1b[2 q");
  });

  test("the selection is shown, with the character at the cursor", async () => {
    const t = await startVim({ buffer: "a|bcd" });
    await t.press("vl");
    const [a, b, c, d] = [2, 3, 4, 5].map((column) => t.styleAt(0, column));
    expect([a, b]).toEqual([d, c]);
    expect(a).not.toEqual(b);
  });
});

describe("keys", () => {
  test.each([
    ["|a b c", "2g!x", "| b c"],
    ["|a b c", "d!w", "a |b c"],
    ["|a b c", "d<C-o>w", "a |b c"],
    ["|abc", "f\x1bx", "|bc"],
    ["|a", "Ab\x1b[Dc<Esc>u", "a|b"],
    ["|a", "Ab\x1b[Dc<Esc>.", "a|ccb"],
    ["|a", "A one two<C-w><C-y><C-y><Esc>", "a one twotw|o"],
    ["|ab", "\x1b[200~x\ry\x1b[201~", "a|x\nyb"],
    ["|ab", "i\x1b[200~x\x1b[201~<Esc>.", "|xxab"],
    ["|ab", "Rxyz<BS><BS><Esc>", "|xb"],
    ["|ab", "i\x1b[2~x<Esc>", "|xb"],
    ["|ab", "ia<C-o>$z<Esc>", "aab|z"],
    ["|ab", 'yli<C-x>"0<Esc>', "|aab"],
    ["|a b", "gh\x1b[Cx<Esc>", "|xb"],
    ["|a a a", "/a<CR>0/\x1b[A<CR>", "a |a a"],
  ])("%j, then %j", async (buffer, keys, expected) => {
    const t = await startVim({ buffer });
    await t.press(keys);
    expect(t.buffer).toBe(expected);
  });

  test("`.` and macros do not depend on the bindings", async () => {
    const t = await startVim({ buffer: "|a b c d e" });
    const bind = (keymap: string, keys: string, widget: string, ...args: string[]) =>
      t.editor.keymaps.get(keymap).bind(parseKeys(keys), { widget, args });
    bind("vi_nmap", "k", "vi-command/operator", "c");
    bind("vi_imap", "j j", "vi_imap/normal-mode");
    await t.press("qakwXjjwq");
    bind("vi_omap", "w", "nop");
    await t.press(".w");
    t.editor.keymaps.get("vi_omap").reset();
    await t.press("2@a");
    expect(t.buffer).toBe("X X X X |e");
  });

  test("a widget that is not Vim's gets the count, and cannot leave the cursor past the end", async () => {
    const t = await startVim({ buffer: "|abcd" });
    t.editor.keymaps.get("vi_nmap").bind(["Q"], { widget: "forward-char" });
    await t.press("2Qx9Q");
    expect(t.buffer).toBe("ab|d");
  });

  test("the editor's own widgets work on the command line", async () => {
    const t = await startVim({ buffer: "|ab" });
    t.editor.keymaps.get("vi_cmap").bind(["C-o"], { widget: "backward-char" });
    await t.press(":ac<C-o>b");
    expect([t.lines()[1], t.buffer]).toEqual([":abc", "|ab"]);
  });

  test("each insertion is an undo step of its own", async () => {
    const t = await startVim();
    await t.press("a<Esc>ab<Esc>u");
    expect(t.buffer).toBe("|a");
  });

  test("`jk` leaves Insert mode, unless the `k` comes late", async () => {
    const t = await startVim();
    t.editor.keymaps.get("vi_imap").bind(["j", "k"], { widget: "vi_imap/normal-mode" });
    t.editor.keymaps.sequenceTimeout = 20;
    await t.type("j");
    await t.waitFor(() => t.buffer === "j|");
    await t.type("k");
    expect([t.buffer, t.editor.mode]).toEqual(["jk|", "vi_imap"]);
    t.editor.keymaps.sequenceTimeout = 60_000;
    await t.type("jk");
    expect([t.buffer, t.editor.mode]).toEqual(["j|k", "vi_nmap"]);
  });

  test("a macro that plays itself stops, and a register of lines runs nothing", async () => {
    const t = await startVim({ buffer: "|a", options: { keymap_vi_macro_depth: "3" } });
    await t.press("qaAb<Esc>@aq@a");
    expect(t.buffer).toBe("abbb|b");
    expect(t.text()).toContain("nested more than 3 deep");
    await t.press("yy@0");
    expect(t.results).toEqual([]);
  });

  test.each([
    ["", "|"],
    ["more", "one| "],
  ])("with keymap_vi_imap_undo=%s, undo leaves %j", async (value, expected) => {
    const t = await startVim({ options: { keymap_vi_imap_undo: value } });
    await t.press("one two<Esc>u");
    expect(t.buffer).toBe(expected);
  });

  test.each([
    [{ keymap_vi_keymodel: "stopsel" }, "gh\x1b[Cx", "a|b a"],
    [{ keymap_vi_search_match_current: "1" }, "/a<CR>", "|aab a"],
    [{ keymap_vi_operatorfunc: "U" }, "g@w", "|AAB a"],
    [{ indent_offset: "2" }, ">>", "  |aab a"],
  ])("%j changes %j", async (options, keys, expected) => {
    const t = await startVim({ buffer: "|aab a", options, plugins: [languagePlugin] });
    await t.press(keys);
    expect(t.buffer).toBe(expected);
  });

  test("`gj` and `gk` follow the rows of a wrapped line", async () => {
    const t = await startVim({ buffer: "|0123456789abcdefghijklmnop", columns: 12 });
    await t.press("gj");
    expect(t.buffer).toBe("0123456789ab|cdefghijklmnop");
    await t.press("g0");
    expect(t.buffer).toBe("0123456789|abcdefghijklmnop");
    await t.press("g$");
    expect(t.buffer).toBe("0123456789abcdefghijk|lmnop");
  });

  test.each([
    ["yiw:registers<CR>", 'c  "0  ab'],
    ["lma:marks<CR>", "a    1    1  ab"],
    [":q<CR>", "the line is not empty"],
    [":frob<CR>", "not an editor command: frob"],
    ["/\\(<CR>", "invalid pattern"],
    ["999999999ix<Esc>u", "$ ab"],
    ["yl999999999p", "too long"],
    ["yl999999@0", "at most 100000 keys"],
  ])("%s shows %j", async (keys, shown) => {
    const t = await startVim({ buffer: "|ab" });
    await t.press(keys);
    expect([t.text(), t.editor.state.text]).toEqual([expect.stringContaining(shown), "ab"]);
  });
});

describe("the history", () => {
  const history = ["make all", "if x\nthen make\nfi", "ls -l", "git status"];
  test.each([
    ["k", "|git status"],
    ["2k", "|ls -l"],
    ["kkk", "if x\nthen make\n|fi"],
    ["kkkk", "if x\n|then make\nfi"],
    ["kkk<C-p>", "|make all"],
    ["kj", "|new"],
    ["gg", "|make all"],
    ["ggG", "|new"],
    ["/make<CR>", "if x\nthen |make\nfi"],
    ["/make<CR>n", "|make all"],
    ["/make<CR>nN", "if x\nthen |make\nfi"],
    ["?make<CR>n", "|make all"],
    ["/nowhere<CR>", "ne|w"],
    ["dk", "ne|w"],
    ["vk<Esc>", "ne|w"],
    ["kwmakj`a", "git |status"],
    ["kcwls<Esc>u", "|git status"],
  ])("%s", async (keys, expected) => {
    const t = await startVim({ history });
    await t.press(`new<Esc>${keys}`);
    expect(t.buffer).toBe(expected);
  });

  test("`C-r` searches it from Insert mode", async () => {
    const t = await startVim({ history });
    await t.press("<C-r>ls<CR>");
    expect(t.accepted).toEqual(["ls -l"]);
  });

  test("`l` at the end takes a suggestion", async () => {
    const t = await startVim({ history, plugins: [suggestionsPlugin] });
    await t.press("gi");
    await t.waitFor("git status");
    await t.press("<Esc>l");
    expect(t.buffer).toBe("git statu|s");
  });
});

describe("the parse", () => {
  test.each([
    ['cp "a |b"$x c', "dia", "cp | c"],
    ['cp "a |b"$x c', "daa", "cp |c"],
    ["cp a |b", "daa", "cp |a"],
    ["a && b |x; c", "dac", "a && |c"],
    ["a && b |x", "dac", "|a"],
    ["echo $(ls |-l) x", "cicpwd<Esc>", "echo $(pw|d) x"],
    ["echo $(ls |-l) x; y", "d2ic", "|; y"],
    ["a; b | c |-x; d", "diP", "a; |; d"],
    ["a; b | c |-x; d", "daP", "a; |d"],
    ["|if a; then b; fi", "%", "if a; |then b; fi"],
    ["|if a; then b; fi", "%%", "if a; then b; |fi"],
    ["if a; then b; f|i", "%", "|if a; then b; fi"],
    ["while a; |do (b); done", "%", "while a; do (b); |done"],
    ["while a; do| (b); done", "%", "while a; do (b|); done"],
    ["|if a; then b; fi", "<CR>", "|"],
    ["|if a\nthen b", "<CR>", "if a\n|then b"],
  ])("%j, then %s", async (buffer, keys, expected) => {
    const t = await startVim({ buffer, plugins: [languagePlugin, highlightPlugin()] });
    await t.press(keys);
    await t.waitFor(() => t.buffer === expected);
    expect(t.bells).toBe(0);
  });
});

test("a plug-in's operators, motions and objects work with all the others, and with `.`", async () => {
  const plugin: Plugin = {
    name: "paths",
    setup(api) {
      api.contribute(vimOperators, {
        name: "reverse",
        apply: ({ text }, { parts }) => ({
          changes: parts.map((part) => ({
            ...part,
            insert: [...text.slice(part.from, part.to)].reverse().join(""),
          })),
        }),
      });
      api.contribute(vimMotions, {
        name: "slash",
        move: ({ text, cursor }) => ({ to: text.indexOf("/", cursor + 1), kind: "exclusive" }),
      });
      api.contribute(vimTextObjects, { key: "e", select: ({ text }) => ({ from: 0, to: text.length }) });
      api.bind("vi_nmap", { "g s": { widget: "vi-command/operator", args: ["reverse"] } });
      api.bind("vi_omap", { Q: { widget: "vi-command/motion", args: ["slash"] } });
    },
  };
  const t = await startVim({ buffer: "|ab/cd/ef", plugins: [plugin] });
  await t.press("gsQ3l.");
  expect(t.buffer).toBe("ba/|dc/ef");
  await t.press("dQgUie");
  expect(t.buffer).toBe("|BA//EF");
});
