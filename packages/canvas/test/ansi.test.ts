import fc from "fast-check";
import libraryWidth from "string-width";
import { expect, test } from "vitest";
import { formatGspec, measurePrompt, stringWidth, stripAnsi, traceAnsi } from "../src/index.ts";
import { open } from "./terminal.ts";

const FRAGMENTS = [
  "\x1b",
  "[",
  "]",
  "P",
  "\\",
  "\x07",
  ";",
  "9",
  "99999999999",
  "A",
  "B",
  "C",
  "D",
  "H",
  "m",
  "7",
  "8",
  "?",
  "\x1b[",
];
const anything = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...FRAGMENTS),
    fc.nat(0xa0).map(String.fromCharCode),
    fc.nat(0xffff).map(String.fromCharCode),
  ),
  maxLength: 40,
});

test.each([
  ["", 0, 0],
  ["\x01\x1b[1m\x02$\x01\x1b[0m\x02 ", 0, 2],
  ["\x1b[38;5;1m$\x1b(B\x1b[m ", 0, 2],
  ["\x1b]0;a\nb\x07$ ", 0, 2],
  ["\x1bPtmux;\x1b\x1b]0;t\x07\x1b\\\x1bktitle\x1b\\$ ", 0, 2],
  ["a\n漢 ", 1, 3],
  ["\0a\udcff", 0, 2],
  ["0123456789", 1, 0],
  ["0123456789\n$ ", 1, 2],
  ["012345678漢", 1, 2],
  ["\x01\x1b[s\x1b[1;7H12:00\x1b[u\x02$ ", 0, 2],
  ["\x01unclosed", 0, 8],
  ["$ \x1b]0;unterminated", 0, 2],
  ["$ \x1b[3", 0, 2],
  ["\b\b\x1b[5A\x1b[5D", 0, 0],
])("the prompt %j ends at row %i, column %i", (prompt, row, column) => {
  expect(measurePrompt(prompt, 10)).toMatchObject({ row, column });
});

test("a picture of many megabytes in the prompt takes no room", () => {
  expect(measurePrompt(`\x1b_G${"A".repeat(12_000_000)}\x1b\\$ `, 10).column).toBe(2);
});

test("measuring any string never throws or goes negative", () => {
  fc.assert(
    fc.property(anything, fc.nat(30), (prompt, columns) => {
      const { row, column, rows } = measurePrompt(prompt, columns);
      expect(Number.isInteger(row) && row >= 0 && column >= 0 && column < Math.max(1, columns)).toBe(true);
      expect(rows).toHaveLength(row + 1);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test("a prompt ends where a terminal has the cursor, and swallows nothing after it", () => {
  const unit = fc.constantFrom(
    ..."ab漢\n\r\t\0\x01\x02",
    "e\u0301",
    "01234",
    "\x1b[31m",
    "\x1b]0;t\x07",
    "\x1b[3C",
    "\x1b[2D",
    "\x1b[A",
    "\x1b[4G",
    "\x1b7x\x1b8",
    "\x1b[K",
  );
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 20 }),
      fc.constantFrom("", "\x1b", "\x1b[1;", "\x1b]0;t", "\x1bPq"),
      (start, end) => {
        const { write, cursor, cell } = open(11, 30);
        const { row, column, bytes, closing } = measurePrompt(start + end, 11);
        write(bytes + closing);
        expect(cursor()).toEqual([row, column]);
        write("X");
        expect([cell(row, column).getChars(), cell(row, column).isAttributeDefault()]).toEqual(["X", true]);
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

test.each([
  ["a\x1b[1;31mb\nc\x1b[md", ["none:a bold,fg=brown:b", "bold,fg=brown:c none:d"]],
  ["a\x1b]52;c;AAAA\x07\x1b[2J\x1b[>4;2mb", ["none:ab"]],
  ["a\tb\x1b[2Cc", ["none:a       b  c"]],
  ["10%\r99%\r\nx\bX", ["none:99%", "none:X"]],
])("tracing %j", (ansi, expected) => {
  const traced = traceAnsi(ansi).map((line) =>
    line.map((run) => `${formatGspec(run.style)}:${run.text}`).join(" "),
  );
  expect(traced).toEqual(expected);
});

test("tracing any string leaves no control in the text", () => {
  fc.assert(
    fc.property(anything, (ansi) => {
      expect(
        traceAnsi(ansi)
          .flat()
          .map((run) => run.text)
          .join(""),
      ).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test.each(["co\u00adop", "a\u200bb\u202e", "日本\t語", "e\u0301 👩‍👩‍👧", "ไทย\n"])(
  "coloured %j is as wide as the plain text",
  (plain) => {
    const coloured = `\x1b]8;;x:y\x1b\\${[...plain].join("\x1b[1;38:5:9m")}\x1b(B\x1b[m\x1b]8;;\x07`;
    expect(stripAnsi(coloured)).toBe(plain);
    expect(stringWidth(stripAnsi(coloured))).toBe(libraryWidth(plain));
  },
);
