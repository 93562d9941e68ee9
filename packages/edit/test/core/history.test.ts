import { parseKeys } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { expect, test } from "vitest";

const history = ["git init", "echo one one", "git log", "git log", "ls -l", "git status"];

test.each([
  ["draft|", "C-up", "git status|"],
  ["draft|", "C-up C-up C-down C-down", "draft|"],
  ["draft|", "C-up x C-up C-down", "git statusx|"],
  ["draft|", "M-<", "git init|"],
  ["draft|", "M-< M->", "draft|"],
  ["|", "C-r l o", "git |log"],
  ["|", "C-r g i t C-r C-r", "|git init"],
  ["|", "C-r o n e", "echo one |one"],
  ["|", "C-r o n e C-r", "echo |one one"],
  ["|", "C-r o n e C-r C-s C-s", "echo one |one"],
  ["|", "C-r l s z DEL ESC x", "x|ls -l"],
  ["|", "C-r l s C-j x", "x|ls -l"],
  ["dra|ft", "C-r l o g C-g", "dra|ft"],
  ["|", "C-r l o g C-g C-r C-r", "git |log"],
  ["|", "C-r l o g C-up", "git log|"],
  ["git|", "prior", "git| status"],
  ["git|", "prior prior prior", "git| init"],
  ["git|", "prior prior next next", "git|"],
  ["|", "prior prior", "ls -l|"],
  ["one|", "C-x p", "echo one| one"],
  ["git|", "C-x up up C-g", "git|"],
  ["git|", "C-x up up RET x", "gitx| log"],
  ["|", "M-p l o g RET", "git |log"],
  ["|", "C-x < g i t RET RET C-x ,", "git| log"],
])("%s, then %s, gives %s", async (buffer, keys, after) => {
  const t = await startEditor({ history, buffer });
  await t.keys(keys);
  expect(t.buffer).toBe(after);
});

test("an incremental search shows its text and its match, and leaves nothing behind", async () => {
  const t = await startEditor({ history });
  await t.keys("C-r l o g");
  expect(t.lines()).toEqual(["$ git log", "(reverse-i-search)`log'"]);
  expect(t.styleAt(0, 6).bg).toBe(55);
  await t.keys("z");
  expect(t.lines()[1]).toBe("(failed reverse-i-search)`logz'");
  await t.keys("RET");
  expect(t.lines()).toEqual(["$ git log", "$"]);
  expect(t.styleAt(0, 6).bg).toBe("default");
});

test("C-o runs one entry after another", async () => {
  const t = await startEditor({ history: ["a", "b", "c"] });
  await t.keys("M-< C-o C-o C-o");
  expect(t.accepted).toEqual(["a", "b", "c"]);
  expect(t.buffer).toBe("a|");
});

test("entries that arrive meanwhile do not move the place", async () => {
  const t = await startEditor({ history: ["a", "b"] });
  await t.keys("C-up");
  t.shell.history.add("c");
  await t.keys("C-up");
  expect(t.buffer).toBe("a|");
});

test.each([
  ["begin", "|one\ntwo"],
  ["far", "|one\ntwo"],
  ["preserve", "o|ne\ntwo"],
  ["beginning-of-logical-line", "one\n|two"],
  ["preserve-logical-column", "one\nt|wo"],
  ["end-of-graphical-line", "one\ntwo|"],
  ["beginning-of-graphical-line", "one\n|two"],
])("history_default_point=%s lands at %j", async (rule, after) => {
  const t = await startEditor({
    history: ["one\ntwo"],
    buffer: "a|bc",
    options: { history_default_point: rule },
  });
  await t.keys("C-up");
  expect(t.buffer).toBe(after);
});

test("a search's flags come from its binding", async () => {
  const t = await startEditor({ history, buffer: "ls|" });
  const action = { widget: "history-search-backward", args: ["hide-status:immediate-accept:point=end"] };
  t.editor.keymaps.get("emacs").bind(parseKeys("up"), action);
  await t.keys("up");
  expect([t.buffer, ...t.lines()]).toEqual(["ls -l|", "$ ls -l"]);
  await t.keys("RET");
  expect(t.accepted).toEqual(["ls -l"]);
});

test.each([
  ["up up", "first|"],
  ["up up down down", "|"],
  ["up left up", "one\ntw|o\nsix"],
  ["up left right up", "one\ntwo|\nsix"],
  ["up x up", "one\ntwo|\nsixx"],
])("Up passes an entry of several lines until it is touched: %s", async (keys, after) => {
  const t = await startEditor({ history: ["first", "one\ntwo\nsix"] });
  await t.keys(keys);
  expect(t.buffer).toBe(after);
  t.close();
});
