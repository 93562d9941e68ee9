import { setImmediate as nextTurn } from "node:timers/promises";
import { completionDecorators, completionMenus, completionSources } from "@keyline/edit";
import { describe, expect, test } from "vitest";
import { contributing, rows, startCompleting } from "../../../test/kit/completing.ts";

const files = ["fa", "fb/", "fc one", "fd", "fe", "ff"];
const many = Array.from({ length: 200 }, (_, index) => `n${String(index).padStart(3, "0")}`);

async function open(setup = {}, keys = "TAB") {
  const editor = await startCompleting({ files, buffer: "ls f|", columns: 30, ...setup });
  await editor.keys(keys);
  return editor;
}

test.each([
  ["TAB TAB", "ls fa |"],
  ["TAB TAB TAB", "ls fb/|"],
  ["TAB TAB TAB /", "ls fb/|"],
  ["TAB TAB TAB TAB", "ls fc\\ one |"],
  ["TAB TAB S-TAB", "ls ff |"],
  ["TAB down down", "ls fe |"],
  ["TAB TAB right down up left", "ls fa |"],
  ["TAB TAB end", "ls ff |"],
  ["TAB TAB M-4", "ls fd |"],
  ["TAB TAB x", "ls fa x|"],
  ["TAB TAB SP", "ls fa |"],
  ["TAB TAB TAB C-g", "ls f|"],
  ["TAB TAB TAB RET C-_", "ls f|"],
  ["TAB c TAB", "ls fc\\ one |"],
])("%s gives %j", async (keys, after) => {
  const editor = await open({}, keys);
  expect([editor.buffer, editor.accepted]).toEqual([after, []]);
});

test.each([
  ["align-nowrap", ["fa       fb/      fc one   fd", "fe       ff"]],
  ["dense-nowrap", ["fa  fb/ fc one  fd  fe  ff"]],
  ["linewise", ["fa", "fb/", "fc one", "fd", "fe", "ff"]],
  [
    "desc",
    [
      "fa       (file)",
      "fb/      (directory)",
      "fc one   (file)",
      "fd       (file)",
      "fe       (file)",
      "ff       (file)",
    ],
  ],
])("the style %s", async (style, shown) => {
  const editor = await open({ options: { complete_menu_style: style } });
  expect(rows(editor)).toEqual(["$ ls f", ...shown]);
  expect(editor.cursor()).toMatchObject({ row: 0, column: 6 });
});

test("a wrapping style breaks a name at the edge, and a prefix numbers it", async () => {
  const options = { complete_menu_style: "dense", menu_prefix: "\\e[1m%d:\\e[m" };
  expect(rows(await open({ options, columns: 17 }))).toEqual([
    "$ ls f",
    "1:fa  2:fb/ 3:fc",
    "one  4:fd  5:fe",
    "6:ff",
  ]);
});

test("typing narrows the menu, and deleting widens it", async () => {
  const editor = await open({}, "TAB n");
  expect(rows(editor)).toEqual(["$ ls fn", "fc one"]);
  expect([0, 1, 4].map((column) => !!editor.styleAt(1, column).bold)).toEqual([true, false, true]);
  await editor.keys("z");
  expect(rows(editor)).toEqual(["$ ls fnz", "(no match)"]);
  await editor.keys("DEL DEL");
  expect(rows(editor)).toHaveLength(3);
  await editor.keys("SP");
  expect(rows(editor)).toEqual(["$ ls f"]);
});

test.each(["RET", "C-c", "C-g", "C-a"])("%s leaves nothing of the menu", async (key) => {
  const editor = await open({}, "TAB");
  expect(editor.text()).toContain("fd");
  await editor.keys(key);
  expect(editor.text()).not.toContain("fd");
});

test("a long menu is paged, and follows a resize", async () => {
  const editor = await open({ files: many, buffer: "ls n|", options: { complete_menu_maxlines: "2" } });
  expect(rows(editor).slice(2)).toEqual(["n004   n005   n006   n007", "1-8 of 200"]);
  await editor.keys("TAB next down down");
  expect([editor.buffer, rows(editor).at(-1)]).toEqual(["ls n016 |", "17-24 of 200"]);
  await editor.resize(60, 24);
  expect([rows(editor).length, rows(editor).at(-1)]).toEqual([4, "17-32 of 200"]);
});

test("names are shown escaped, in the colours of LS_COLORS", async () => {
  const variables = { LS_COLORS: "di=34:ex=32:*.gz=31" };
  const editor = await open({ files: ["f\x1b[2J", "f.gz", "fd/", "fx*"], variables, columns: 40 });
  await editor.waitFor(() => editor.styleAt(1, 27).fg === 2);
  expect(rows(editor)[1]).toBe("f^[[2J   f.gz     fd/      fx");
  expect([editor.styleAt(1, 9).fg, editor.styleAt(1, 18).fg]).toEqual([1, 4]);
});

test("descriptions may come after the menu, and order can be kept", async () => {
  let arrive = () => {};
  const candidates = [{ text: "-z" }, { text: "-a" }];
  const plugins = [
    contributing(completionSources, { name: "x", complete: () => ({ candidates, nosort: true }) }),
    contributing(
      completionDecorators,
      () => new Promise((resolve) => (arrive = () => resolve(["zip\x1b[2J", "all"]))),
    ),
  ];
  const editor = await open({ plugins, buffer: "x -|" });
  expect(rows(editor)).toEqual(["$ x -", "-z  -a"]);
  arrive();
  await editor.waitFor("zip");
  expect(rows(editor)).toEqual(["$ x -", "-z  zip", "-a  all"]);
});

test("Down waits for descriptions, since they change which candidate is below", async () => {
  let arrive = () => {};
  const late = () => new Promise((resolve) => (arrive = () => resolve(["first"])));
  const editor = await open({ plugins: [contributing(completionDecorators, late)] }, "TAB TAB");
  const pressed = editor.keys("down");
  await nextTurn();
  arrive();
  await pressed;
  await editor.waitFor("first");
  expect(editor.buffer).toBe("ls fb/|");
});

test("another menu can choose in place of keyline's", async () => {
  const editor = await open({ plugins: [contributing(completionMenus, async (all) => [all[0], all[2]])] });
  expect(rows(editor)).toEqual(["$ ls fa fc\\ one"]);
});

test("without insert-selection, the line changes only when a candidate is taken", async () => {
  const editor = await open({ options: { complete_menu_complete_opts: "" } }, "TAB TAB TAB");
  expect(editor.buffer).toBe("ls f|");
  await editor.keys("RET");
  expect(editor.buffer).toBe("ls fb/|");
});

test("complete_auto_menu opens the menu unasked, and Enter still runs the line", async () => {
  const editor = await open({ buffer: "ls |", options: { complete_auto_menu: "1" } }, "f");
  await editor.waitFor("fc one");
  await editor.keys("RET");
  expect(editor.accepted).toEqual(["ls f"]);
});

describe("the printed styles", () => {
  const options = { complete_menu_style: "readline" };
  test.each([
    ["TAB", {}, []],
    ["TAB TAB", {}, ["$ ls f", "fa      fc one  fe", "fb/     fd      ff"]],
    [
      "TAB",
      { "show-all-if-ambiguous": "on", "print-completions-horizontally": "on" },
      ["$ ls f", "fa      fb/     fc one", "fd      fe      ff"],
    ],
  ])("%s with %j", async (keys, readline, shown) => {
    expect(rows(await open({ options, readline }, keys))).toEqual([...shown, "$ ls f"]);
  });

  test("ask before a long list, and stop after each screen", async () => {
    const setup = {
      options: { complete_menu_style: "lines" },
      files: many,
      buffer: "ls n|",
      columns: 60,
      rows: 6,
    };
    const editor = await open(setup, "M-?");
    expect(rows(editor)).toEqual(["$ ls n", "Display all 200 possibilities? (y or n)"]);
    await editor.keys("y RET");
    expect(rows(editor).slice(-3)).toEqual(["n004", "$ ls n", "--More--"]);
    await editor.keys("q");
    expect(rows(editor).slice(-2)).toEqual(["n004", "$ ls n"]);
  });
});

test("Page Down turns the page of a menu in which nothing is selected yet", async () => {
  const [direct, selecting] = [
    await open({ files: many, buffer: "ls n|" }, "TAB next"),
    await open({ files: many, buffer: "ls n|" }, "TAB TAB next"),
  ];
  expect(direct.buffer).toMatch(/^ls n(?!000)\d+ \|$/);
  expect(rows(direct)).toEqual(rows(selecting));
});

describe("a loose match", () => {
  const setup = { files: ["thesis-main.pdf", "todo"], buffer: "rm tmp|" };
  test.each(["TAB", "S-TAB", "M-*", "M-{", "DEL DEL TAB m p TAB"])("is only offered by %s", async (keys) => {
    expect(rows(await open(setup, keys))).toEqual(["$ rm tmp", "thesis-main.pdf"]);
  });

  test.each(["TAB TAB", "TAB down", "S-TAB S-TAB"])("is picked by %s", async (keys) => {
    expect((await open(setup, keys)).buffer).toBe("rm thesis-main.pdf |");
  });

  test.each(["-r", "-rn"])("is not sought for the short option %s", async (word) => {
    const candidates = ["-R", "--basic-regexp", "--run"].map((text) => ({ text }));
    const plugins = [contributing(completionSources, { name: "x", complete: () => ({ candidates }) })];
    expect(rows(await open({ plugins, buffer: `grep ${word}|` }))).toEqual([`$ grep ${word}`]);
  });
});

test.each(["!$", "!!:$", "!-2$", '"!$', "a/!cat:"])(
  "the history expansion %s has no candidates",
  async (word) => {
    expect(rows(await open({ buffer: `ls ${word}|`, shopt: ["histexpand"] }))).toEqual([`$ ls ${word}`]);
  },
);

test.each(["TAB", "TAB TAB TAB"])(
  "after %s, Escape closes the menu and the next key is an ordinary one",
  async (keys) => {
    const editor = await open({}, keys);
    await editor.keys("ESC");
    await editor.waitFor(() => !editor.text().includes("fd"));
    await editor.keys("b");
    expect(editor.buffer).toBe("ls fb|");
  },
);

describe("the automatic menu", () => {
  test.each([
    ["f TAB", "ls f|"],
    ["f TAB TAB", "ls fa |"],
    ["f down", "ls fa |"],
    ["f C-l down", "ls fa |"],
    ["f c DEL down down", "ls fe |"],
    ["f C-g down", "ls f|"],
    ["f n down", "ls fn|"],
    ["f right", "ls fa |"],
  ])("lets %s give %j whether it has opened or not", async (keys, after) => {
    for (const delay of ["1", "600000"]) {
      const editor = await open({ buffer: "ls |", options: { complete_auto_menu: delay } }, "f");
      if (delay === "1") await editor.waitFor("fc one");
      await editor.keys(keys.slice(2));
      expect(editor.buffer).toBe(after);
    }
  });

  test("follows the word into a directory, and back", async () => {
    const setup = {
      files: ["src/one", "src/two", "srv"],
      buffer: "ls |",
      options: { complete_auto_menu: "1" },
    };
    const editor = await open(setup, "s r c /");
    await editor.waitFor("two");
    await editor.keys("DEL DEL");
    await editor.waitFor("srv");
    expect(rows(editor)[1]).toMatch(/^src\/ +srv$/);
  });
});
