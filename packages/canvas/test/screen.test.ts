import { describe, expect, test, vi } from "vitest";
import { createWidths, detectReflow, Screen } from "../src/index.ts";
import { lines, open, scene } from "./terminal.ts";

const grey = { fg: 242 };
const numbered = (count) => Array.from({ length: count }, (_, i) => `l${i}`).join("\n");

describe("what a scene looks like on ten columns", () => {
  test.each([
    ["plain text", scene("e‸cho"), ["$ echo"], [0, 3]],
    ["a filled row", scene("12345678"), ["$ 12345678"], [1, 0]],
    ["a filled row before a newline", scene("12345678‸\nx"), ["$ 12345678", "x"], [0, 9]],
    ["a wide character at the last column", scene("1234567‸漢"), ["$ 1234567", "漢"], [1, 0]],
    ["controls", scene("\x1b[m\x7f"), ["$ ^[[m^?"], [0, 8]],
    ["an undecodable byte", scene("\udce9"), ["$ \\xE9"], [0, 6]],
    ["a bidi override", scene("a\u202eb"), ["$ a", "<U+202E>b"], [1, 9]],
    ["an invisible character", scene("\u200b‸\n"), ["$ <U+200B>"], [0, 9]],
    ["a tab", scene("a\tb"), ["$ a     b"], [0, 9]],
    ["a margin", scene("a\nb‸c", { margin: [{ text: "> " }] }), ["$ a", "> bc"], [1, 3]],
    ["a ghost", scene("a‸z", { ghost: { at: 1, text: "b\nc", style: grey } }), ["$ ab", "cz"], [0, 3]],
    ["a right prompt", scene("ab", { rightPrompt: "\x1b[1m[r]" }), ["$ ab   [r]"], [0, 4]],
    ["a right prompt that is too near", scene("abcd", { rightPrompt: "[r]" }), ["$ abcd"], [0, 6]],
    ["a prompt that fills its row", scene("a", { prompt: "0123456789" }), ["0123456789", "a"], [1, 1]],
    ["a prompt that jumps back", scene("a", { prompt: "\x1b7\x1b[8Cxy\x1b8> " }), ["> a     xy"], [0, 3]],
    [
      "panels",
      scene("a", { above: lines("up"), below: lines("0123456789ab") }),
      ["up", "$ a", "0123456789"],
      [1, 3],
    ],
    [
      "a cursor in a panel",
      scene("a", { below: lines("", ":w"), belowCursor: { row: 1, column: 2 } }),
      ["$ a", "", ":w"],
      [2, 2],
    ],
    ["a status row", scene("a", { status: lines("status")[0] }), ["$ a", "", "", "", "status"], [0, 3]],
    ["the top of a tall text", scene(`‸${numbered(9)}`), ["$ l0", "l1", "l2", "l3", "l4"], [0, 2]],
    ["the end of a tall text", scene(numbered(9)), ["$ (+5 rows", "l5", "l6", "l7", "l8"], [4, 2]],
    ["too tall a panel", scene("a", { below: lines(..."123456") }), ["$ a", "1", "2", "3", "4"], [0, 3]],
  ])("%s", (_name, shown, rows, cursor) => {
    const terminal = open(10, 5);
    terminal.draw(shown);
    expect([terminal.rows(), terminal.cursor()]).toEqual([rows, cursor]);
  });

  test("later styles overlay earlier ones, and none falls on the ghost", () => {
    const { draw, cell } = open(10, 5);
    const styles = () => [
      { from: 0, to: 3, style: { fg: 1, bold: true } },
      { from: 1, to: 2, style: { fg: 2 } },
    ];
    draw(scene("abcd", { styles, ghost: { at: 1, text: "g", style: grey } }));
    const looks = [2, 3, 4, 5, 6].map((x) => [cell(0, x).getFgColor(), !!cell(0, x).isBold()]);
    expect(looks).toEqual([
      [1, true],
      [242, false],
      [2, true],
      [1, true],
      [-1, false],
    ]);
  });

  test("without colours a suggestion and a selection can still be told from text", () => {
    const { draw, cell } = open(10, 5, { colors: { indexed: 0 } });
    const styles = () => [{ from: 0, to: 1, style: { bg: 60 } }];
    const output = draw(scene("a", { styles, ghost: { at: 1, text: "b", style: grey } }));
    expect([!!cell(0, 2).isInverse(), !!cell(0, 3).isDim()]).toEqual([true, true]);
    expect(output).not.toMatch(/[34]8;/);
  });
});

describe("what is written", () => {
  const ghost = (at, text) => ({ ghost: { at, text, style: grey } });
  test.each([
    ["a key at the end", scene("ech"), scene("echo"), "o"],
    ["a key with a right prompt", scene("a", { rightPrompt: "r" }), scene("ab", { rightPrompt: "r" }), "b"],
    ["a key that follows the suggestion", scene("e", ghost(1, "cho")), scene("ec", ghost(2, "ho")), "c"],
    [
      "a key with a status row",
      scene("a", { status: lines("s")[0] }),
      scene("ab", { status: lines("s")[0] }),
      "b",
    ],
    ["backspace", scene("echo"), scene("ech"), "\b\x1b[K"],
    ["a move", scene("echo"), scene("e‸cho"), "\x1b[3D"],
  ])("%s", (_name, before, after, bytes) => {
    const { draw } = open(40, 5);
    draw(before);
    expect(draw(after)).toBe(bytes);
  });

  test("a prompt's marks, title and link go out in order, and once", () => {
    const prompt = "\x1b]133;A\x07\x1b]0;title\x1b\\\x1b]8;;file:///\x07~\x1b]8;;\x07\x1b[5 q ";
    const { draw } = open(10, 5);
    const rest = { prompt, afterPrompt: "\x1b]133;B\x07" };
    expect(draw(scene("", rest))).toContain(prompt + rest.afterPrompt);
    for (const text of ["a", "wraps over the row", "b", numbered(20), ""]) {
      expect(draw(scene(text, rest))).not.toContain("\x1b]");
    }
  });

  test("only the visible part of a huge text is styled", () => {
    const { draw } = open(80, 24);
    const styles = vi.fn(() => []);
    const text = "é123456789".repeat(100_000);
    expect(draw(scene(text, { styles })).length).toBeLessThan(2 * 80 * 24);
    expect(styles.mock.calls).toEqual([[text.length - 22 * 80 - 2, text.length]]);
    expect(draw(scene(`${text}x`, { styles }))).toBe("x");
  });
});

describe("beginning and ending", () => {
  test.each([
    ["out", ["out%", "$ a"]],
    ["out\r\n", ["out", "$ a"]],
    ["012345678", ["012345678%", "$ a"]],
    ["0123456789", ["0123456789", "$ a"]],
  ])("after the output %j", (output, expected) => {
    const { write, draw, screen, rows, copied } = open(10, 5);
    write(output + screen.begin({ eolMark: "\x1b[7m%" }));
    draw(scene("a"));
    expect(rows()).toEqual(expected);
    expect(copied().at(-1)).toBe("$ a");
  });

  test("a prompt that the shell wrote is adopted, or replaced if it differs", () => {
    const { write, draw, screen, rows } = open(10, 5);
    write(`top\r\n$ ${screen.begin({ promptShown: "top\n$ " })}`);
    expect(draw(scene("a", { prompt: "top\n$ ", afterPrompt: "\x1b]133;B\x07" }))).toBe("\x1b]133;B\x07a");
    draw(scene("a", { prompt: "> " }));
    expect(rows()).toEqual(["> a"]);
  });

  test.each([
    ["a‸b", { suffix: "^C" }, ["$ ab^C", "next"]],
    ["a‸b", { newline: false }, ["$ abnext"]],
    ["12345678", {}, ["$ 12345678", "next"]],
    ["a\n", {}, ["$ a", "", "next"]],
    [`‸${numbered(8)}`, {}, [...`$ ${numbered(8)}`.split("\n"), "next"]],
    [numbered(8), {}, [...`$ ${numbered(8)}`.split("\n"), "next"]],
  ])("finishing %j with %o", (text, options, expected) => {
    const { write, draw, screen, rows } = open(10, 5);
    const shown = scene(text, {
      below: lines("menu"),
      status: lines("status")[0],
      ghost: { at: 1, text: "g", style: grey },
    });
    draw(shown);
    write(`${screen.finish(shown, options)}next`);
    expect(rows()).toEqual(expected);
  });

  test("erase removes everything, or all but the prompt's upper lines", () => {
    const { write, draw, screen, rows } = open(10, 8);
    const shown = scene("wraps over", { prompt: "top\n$ ", below: lines("menu") });
    write("out\r\n");
    draw(shown);
    write(`${screen.erase()}job\r\n`);
    draw(shown);
    write(`${screen.erase({ keepUpperPromptLines: true })}said\r\n`);
    draw(shown);
    expect(rows()).toEqual(["out", "job", "top", "said", "$ wraps ov", "er", "menu"]);
  });

  test("after erase and invalidate, output without a final newline is kept", () => {
    const { write, draw, screen, rows } = open(10, 8);
    for (const output of ["", "said"]) {
      draw(scene("a"));
      write(screen.erase() + output);
      screen.invalidate();
    }
    draw(scene("a"));
    expect(rows()).toEqual(["said", "$ a"]);
  });

  test.each(["a", "a\nb", numbered(30)])("as many lines fit below %j as roomBelow says", (text) => {
    const { draw, screen, rows } = open(10, 12);
    const shown = scene(text, { prompt: "top\n$ ", status: lines("status")[0] });
    draw(shown);
    const room = screen.roomBelow(text);
    draw({ ...shown, below: lines(...Array(20).fill("menu")) });
    expect([rows().filter((row) => row === "menu").length, screen.rowCount]).toEqual([room, 12]);
  });

  test("a prompt taller than the screen is printed once", () => {
    const { draw, rows } = open(10, 3);
    for (const text of ["a", "a\nb", "c"]) draw(scene(text, { prompt: `${numbered(5)}\n$ ` }));
    expect(rows()).toEqual([...numbered(5).split("\n"), "$ c"]);
  });

  test("clear starts again at the top, and invalidate repairs damage", () => {
    const { write, draw, screen, rows } = open(10, 5);
    write("out\r\n");
    draw(scene("a"));
    write(screen.clear());
    draw(scene("a"));
    write("junk");
    screen.invalidate();
    draw(scene("a"));
    expect(rows()).toEqual(["$ a"]);
  });

  test("new widths redraw a prompt that was measured wrongly", () => {
    const { draw, screen, cursor, rows } = open(10, 5);
    const shown = scene("a", { prompt: "\u2764\ufe0f " });
    draw(shown);
    screen.configure({ widths: createWidths({ emoji: { emojiSelector: false } }) });
    draw({ ...shown, text: "a\nb" });
    expect([rows(), cursor()]).toEqual([
      ["\u2764\ufe0f a", "b"],
      [0, 3],
    ]);
  });
});

describe("resizing", () => {
  test.each([
    ["xterm.js", {}],
    [false, { windowsPty: { backend: "winpty", buildNumber: 1 } }],
  ])("leaves one prompt (reflow: %s)", (reflow, options) => {
    const { write, draw, resize, rows } = open(30, 20, { reflow }, options);
    write("out\r\n");
    draw(
      scene("echo 0123456789 0123456789 0123456789", {
        prompt: "a long first line\n$ ",
        below: lines("menu"),
      }),
    );
    for (const columns of [12, 50, 9, 20, 60]) resize(columns);
    expect(rows()).toEqual(["out", "a long first line", "$ echo 0123456789 0123456789 0123456789", "menu"]);
  });

  test("writes nothing between lines or for the same size", () => {
    const screen = new Screen({ columns: 10, rows: 5 });
    expect(screen.resize({ columns: 20, rows: 5 })).toBe("");
    screen.draw(scene("a"));
    expect(screen.resize({ columns: 20, rows: 5 })).toBe("");
  });

  test.each([
    [{ TERM: "tmux-256color", TERM_PROGRAM: "vscode" }, true],
    [{ TERM: "xterm-256color", VTE_VERSION: "7000" }, true],
    [{ TERM: "xterm-256color", TERM_PROGRAM: "vscode" }, "xterm.js"],
    [{ TERM: "xterm", XTERM_VERSION: "XTerm(379)" }, false],
    [{ TERM: "xterm-256color" }, "unknown"],
  ])("%o reflows: %s", (env, expected) => expect(detectReflow((name) => env[name])).toBe(expected));
});

test("a terminal's own word on what it is outweighs the environment", () => {
  const { terminal, write } = open(10, 5);
  const replies = [];
  terminal.onData((reply) => replies.push(reply.match(/\d+/g).map(Number)));
  write("\x1b[>c");
  const env = (name) => ({ VTE_VERSION: "7000" })[name];
  const answers = [replies[0], [41, 379, 0], [84, 0, 0], [9, 9]];
  expect(answers.map((answer) => detectReflow(env, answer))).toEqual(["xterm.js", false, true, true]);
});

describe("from cells back to text", () => {
  test("offsetAt and belowAt", () => {
    const { draw, screen } = open(10, 8);
    draw(scene("a漢b\ncd", { prompt: "top\n$ ", below: lines("menu") }));
    expect([0, 2, 3, 4, 5, 9].map((column) => screen.offsetAt(1, column))).toEqual([0, 0, 1, 1, 2, 3]);
    expect([0, 2, 3].map((row) => screen.offsetAt(row, 1))).toEqual([undefined, 5, undefined]);
    expect([screen.belowAt(3, 2), screen.belowAt(2, 2)]).toEqual([{ row: 0, column: 2 }, undefined]);
  });

  test("moveVertically keeps its column over a short row", () => {
    const { draw, screen } = open(10, 8);
    const text = "01234567ab\nABCDEFG";
    draw(scene(text));
    expect(screen.moveVertically(text, 3, 1)).toEqual({ offset: 10, column: 5 });
    expect(screen.moveVertically(text, 10, 1, 5)).toEqual({ offset: 16, column: 5 });
    expect(screen.moveVertically(text, 16, -2, 99)).toEqual({ offset: 7, column: 99 });
    expect([screen.moveVertically(text, 3, -1), screen.moveVertically(text, 16, 1)]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

describe("a dumb terminal", () => {
  test("gets one scrolling row and no escape sequence", () => {
    const { draw, write, screen, rows, cursor, cell } = open(20, 5, { colors: { indexed: 0, dumb: true } });
    const rest = { prompt: "\x1b[1mtop\n$ ", below: lines("menu") };
    const long = "abcdefghij".repeat(3);
    let output = screen.begin({ eolMark: "%" });
    for (const text of ["a‸Xb", `${long}‸X`, `‸X${long}`, "漢\n‸X", "‸X"]) {
      output += draw(scene(text, rest));
      expect([cell(...cursor()).getChars(), rows().length]).toEqual(["X", 2]);
    }
    draw(scene("a", { ...rest, below: lines("/word"), belowCursor: { row: 0, column: 5 } }));
    expect(rows()).toEqual(["top", "/word"]);
    output += write(screen.finish(scene("a\nb", rest)));
    expect([rows(), cursor()]).toEqual([
      ["top", "$ a", "b"],
      [3, 0],
    ]);
    expect(output).not.toContain("\x1b");
  });
});
