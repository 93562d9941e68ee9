import { previousGrapheme, suggestionFilters, suggestionSources } from "@keyline/edit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contributing, rows, startCompleting } from "../../../test/kit/completing.ts";
import { HistoryIndex } from "../src/suggestions/history-index.ts";

const history = ["git push origin main", "git commit -m fix/it", "ls"];

async function typed(text, setup = {}) {
  const editor = await startCompleting({ history, ...setup });
  await editor.type(text);
  return editor;
}

test.each([
  ...["right", "C-f", "end", "C-e"].map((key) => [key, "git commit -m fix/it|"]),
  ["M-f", "git commit|"],
  ["M-f M-f M-f", "git commit -m fix|"],
  ["M-right", "git commit |"],
  ["SP p right", "git push origin main|"],
  ["C-g right", "git|"],
  ["C-a C-e", "git|"],
  ["right C-_", "git|"],
])("%s after git gives %j", async (keys, after) => {
  const editor = await typed("git");
  await editor.keys(keys);
  expect(editor.buffer).toBe(after);
});

test.each([
  ["\r", "git"],
  ["\n", "git"],
  ["\x1b[13;5u", "git commit -m fix/it"],
  ["\x1b[13;2u\r", "git commit -m fix/it"],
])("%j runs %j, and leaves no suggestion on the screen", async (keys, line) => {
  const editor = await typed("git");
  await editor.type(keys);
  expect([editor.accepted, rows(editor)]).toEqual([[line], [`$ ${line}`, "$"]]);
});

test("typing along a suggestion does not write it again", async () => {
  const editor = await typed("git p");
  expect([rows(editor), editor.styleAt(0, 8).fg]).toEqual([["$ git push origin main"], 244]);
  editor.takeOutput();
  await editor.keys("u s");
  expect(editor.takeOutput()).not.toMatch(/origin|\[K/);
});

test("a key that comes before the suggestion is drawn takes it all the same", async () => {
  expect((await typed("git\x1b[C")).buffer).toBe("git commit -m fix/it|");
});

test("an entry that is recalled or searched for gets no suggestion", async () => {
  const editor = await typed("\x1b[A", { history: ["ls -l", "ls"] });
  expect(rows(editor)).toEqual(["$ ls"]);
  await editor.keys("down C-r s");
  expect(rows(editor).join()).not.toContain("-l");
});

test("commands and files come after the history", async () => {
  const editor = await typed("cat my", { files: ["my file", "bin/frob*"] });
  await editor.waitFor("cat my\\ file");
  await editor.type("\x1b[C; fr");
  await editor.waitFor("cat my\\ file ; frob");
});

test.each([
  { complete_auto_complete: "" },
  { complete_auto_history: "" },
  { complete_auto_complete_opts: "history-disabled" },
  { complete_auto_delay: "600000" },
])("%j holds the suggestion back", async (options) =>
  expect(rows(await typed("git", { options }))).toEqual(["$ git"]),
);

test("a plug-in can filter the history, or rank it anew", async () => {
  const filter = contributing(suggestionFilters, async (line) => !line.includes("commit"));
  await (await typed("git", { plugins: [filter] })).waitFor("git push");
  const oldest = { name: "history", suggest: (request) => [...request.history()].reverse() };
  expect(rows(await typed("git", { plugins: [contributing(suggestionSources, oldest)] }))).toEqual([
    "$ git push origin main",
  ]);
});

test("a late answer for an earlier line is dropped", async () => {
  const answers = [];
  const suggest = ({ text }) =>
    new Promise((resolve) => answers.push(() => resolve([`${text}b${answers.length}`])));
  const editor = await typed("a", {
    plugins: [contributing(suggestionSources, { name: "slow", suggest }, -1)],
  });
  await editor.type("b");
  answers[1]();
  await editor.waitFor("abb2");
  answers[0]();
  await editor.type("b");
  expect(rows(editor)).toEqual(["$ abb2"]);
});

test("in Vim's normal mode, l takes it and other keys are left alone", async () => {
  const vim = {
    name: "vim",
    setup(api) {
      for (const name of ["vi_imap", "vi_nmap"]) api.keymap({ name, description: name, meta: "split" });
      api.widget("leave", "", ({ editor }) => {
        editor.mode = "vi_nmap";
        editor.dispatch({ cursor: previousGrapheme(editor.state.text, editor.state.cursor) });
      });
      api.bind("vi_imap", { __defchar__: "self-insert", "C-o": "leave" });
      api.bind("vi_nmap", { __default__: "nop" });
      api.editor.mode = "vi_imap";
    },
  };
  for (const [keys, after] of [
    ["l", "git commit -m fix/i|t"],
    ["C-e l", "gi|t"],
  ]) {
    const editor = await typed("git", { plugins: [vim] });
    await editor.keys("C-o");
    expect(rows(editor)).toEqual(["$ git commit -m fix/it"]);
    await editor.keys(keys);
    expect(editor.buffer).toBe(after);
  }
});

test("the index finds what a scan finds, however much is sorted and whatever became of the list", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "é"), maxLength: 7 });
  const list = { entries: fc.sample(text, { seed: 1, numRuns: 7000 }) };
  const index = new HistoryIndex(list);
  const changes = [
    (all) => all,
    (all) => [...all.slice(1), "ab ba"],
    (all) => all.filter((entry) => entry !== "abab"),
    (all) => all.toReversed(),
    (all) => all.slice(-10),
  ];
  for (const change of changes) {
    list.entries = change(list.entries);
    index.changed();
    do {
      for (const prefix of fc.sample(text, { seed: 2, numRuns: 12 })) {
        const scanned = list.entries.filter((entry) => entry.startsWith(prefix) && entry !== prefix);
        expect([...index.matches(prefix)]).toEqual([...new Set(scanned.reverse())]);
      }
    } while (index.sortNext());
  }
  index.dispose();
});

test("only the first line of a suggestion shows, and the others do not run unseen", async () => {
  const editor = await typed("cat", { history: ["cat <<E\none\nE\n"] });
  expect(rows(editor)).toEqual(["$ cat <<E ..."]);
  await editor.keys("C-RET");
  expect([editor.buffer, editor.accepted]).toEqual(["cat <<E\none\nE\n|", []]);
});

test("a menu takes the place of a guess at its word", async () => {
  const editor = await typed("cat f", { files: ["fa", "fb"] });
  await editor.waitFor("cat fa");
  await editor.keys("TAB");
  expect(rows(editor)).toEqual(["$ cat f", "fa   fb"]);
});

test("a long suggestion does not fill the screen, and is taken whole", async () => {
  const entry = `echo ${"x".repeat(900)}`;
  const editor = await typed("echo ", { history: [entry], columns: 20 });
  expect(rows(editor).join("")).toBe(`$ echo ${"x".repeat(60)} ...`);
  await editor.keys("right");
  expect(editor.buffer).toBe(`${entry}|`);
});
