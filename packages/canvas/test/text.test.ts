import { readFileSync } from "node:fs";
import { requirePackage } from "@keyline/testing";
import fc from "fast-check";
import libraryWidth from "string-width";
import { describe, expect, test } from "vitest";
import {
  createWidths,
  escapeText,
  graphemes,
  lineWidth,
  nextGrapheme,
  parseEmojiOptions,
  previousGrapheme,
  readWidthProbe,
  stringWidth,
  truncateLine,
  WIDTH_PROBE,
} from "../src/index.ts";
import { NARROW, PICTOGRAPHS, WIDE } from "../src/text/blocks.ts";
import { open } from "./terminal.ts";

const UNICODE = "/usr/share/unicode";
const segmenter = new Intl.Segmenter();
const segments = (text) => [...segmenter.segment(text)].map(({ segment }) => segment);
const fromHex = (text) =>
  String.fromCodePoint(...text.match(/[\dA-F]+/g).map((hex) => Number.parseInt(hex, 16)));
const records = (file) =>
  readFileSync(`${UNICODE}/${file}`, "utf8")
    .split("\n")
    .filter((line) => /^[^#]/.test(line));

function backwards(text) {
  const clusters = [];
  for (let to = text.length; to > 0; to = previousGrapheme(text, to))
    clusters.unshift(text.slice(previousGrapheme(text, to), to));
  return clusters;
}

/** Every character of the ranges, thinned out inside the large uniform ones. */
function* charactersOf(ranges) {
  for (let i = 0; i < ranges.length; i += 2) {
    const step = ranges[i + 1] - ranges[i] > 3000 ? 97 : 1;
    for (let code = ranges[i]; code < ranges[i + 1]; code += step) yield String.fromCodePoint(code);
    yield String.fromCodePoint(ranges[i + 1]);
  }
}

describe.runIf(requirePackage("unicode-data", `${UNICODE}/auxiliary/GraphemeBreakTest.txt`))(
  "Unicode's data",
  () => {
    test("GraphemeBreakTest, forwards and backwards", () => {
      const cases = records("auxiliary/GraphemeBreakTest.txt").map((line) =>
        line.split("#")[0].split("÷").slice(1, -1).map(fromHex),
      );
      expect(cases.length).toBeGreaterThan(600);
      // The file and Node may be of different Unicode versions; where they differ, Node's is right.
      const changed = cases.filter(
        (clusters) => segments(clusters.join("")).join("|") !== clusters.join("|"),
      );
      expect(changed.length).toBeLessThan(cases.length / 50);
      for (const clusters of cases) {
        const text = clusters.join("");
        const expected = changed.includes(clusters) ? segments(text) : clusters;
        expect([graphemes(text), backwards(text)]).toEqual([expected, expected]);
      }
    });

    test("every emoji is one cluster, as wide as string-width says", () => {
      const emoji = records("emoji/emoji-test.txt").map((line) => fromHex(line.split(";")[0]));
      expect(
        emoji.filter((text) => graphemes(text).length !== 1 || stringWidth(text) !== libraryWidth(text)),
      ).toEqual([]);
    });

    test("an emoji is narrow on a terminal one version too old for it", () => {
      expect.hasAssertions();
      for (const line of records("emoji/emoji-test.txt")) {
        const [, hex, version] = /^(\w+) +; fully-qualified.* E(5|1\d)\.0 /.exec(line) ?? [];
        if (!hex) continue;
        const since = Math.max(10, Number(version));
        const widths = [since - 1, since].map((unicodeVersion) =>
          createWidths({ unicodeVersion }).of(fromHex(hex)),
        );
        expect(widths, line).toEqual([1, 2]);
      }
    });
  },
);

describe("the short cuts", () => {
  test("hold only characters that join no neighbour", () => {
    const characters = [NARROW, WIDE, PICTOGRAPHS].flatMap((ranges) => [...charactersOf(ranges)]);
    expect(characters.filter((character) => segments(`a${character}${character}a`).length !== 4)).toEqual([]);
  });

  test("give string-width's widths", () => {
    const east = createWidths({ mode: "east" });
    const wrong = [...charactersOf(NARROW), ...charactersOf(WIDE)].filter(
      (text) =>
        stringWidth(text) !== libraryWidth(text) ||
        east.of(text) !== libraryWidth(text, { ambiguousIsNarrow: false }),
    );
    expect(wrong).toEqual([]);
  });

  test("split any text as ICU does", () => {
    const unit = fc.constantFrom(
      ..."a1#é漢각❤😀🏽🇯\r\n\x7f\x85\xad\u0301\ufe0f\u200d\u1100\u1161\u11a8\u0600\u0915\u094d",
      "\udc80",
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
        expect([graphemes(text), backwards(text)]).toEqual([segments(text), segments(text)]);
      }),
      { seed: 2, numRuns: 2000 },
    );
  });
});

test("offsets outside the text or inside a character find a boundary", () => {
  expect([
    nextGrapheme("ab", 9),
    nextGrapheme("ab", -1),
    previousGrapheme("ab", 9),
    previousGrapheme("ab", 0),
  ]).toEqual([2, 1, 1, 0]);
  expect(previousGrapheme("a😀", 2)).toBe(1);
  expect(graphemes(`a${"\u0301".repeat(100)}b`)).toHaveLength(2);
});

test.each([
  [{ mode: "west" }, "α→é漢", 5],
  [{ mode: "east" }, "α→é漢", 8],
  [{ mode: "emacs" }, "α→é漢", 7],
  [{ mode: "auto" }, "α", 1],
  [{ mode: "auto", ambiguous: 2 }, "α", 2],
  [{ mode: "west", ambiguous: 2 }, "α", 1],
  [{ mode: "musl" }, "😀", 1],
  [{ emojiWidth: 1 }, "😀漢", 3],
  [{ emojiWidth: null }, "😀\u2764\ufe0f", 3],
  [{ emojiWidth: 1, emojiVersion: 13 }, "😀\u{1fae0}", 3],
  [{ emojiVersion: 13, unicodeVersion: 8 }, "😀\u{1fae0}", 3],
  [{ unicodeVersion: 13, unknownEmojiWidth: 0 }, "\u{1fae0}", 0],
  [{ emoji: parseEmojiOptions("ri") }, "\u2764\ufe0f", 1],
  [{ emoji: parseEmojiOptions("epvs") }, "\u2764\ufe0f", 2],
  [{ emoji: parseEmojiOptions("tpvs") }, "\u231a\ufe0e", 1],
  [{ emoji: parseEmojiOptions("unqualified") }, "\u27641", 3],
  [{ emoji: parseEmojiOptions("") }, "👨\u200d👩\u200d👧", 6],
  [{ emoji: parseEmojiOptions("zwj") }, "👨\u200d👩\u200d👧", 2],
  [{ emoji: { skinTones: false } }, "👍🏽", 4],
  [{ clusters: "none" }, "👨\u200d👩e\u0301", 5],
  [{}, "\u1100\u1161\u11a8\x01", 2],
])("with %o, %j is %i wide", (options, text, width) => expect(createWidths(options).of(text)).toBe(width));

describe("the probe", () => {
  test("learns how xterm.js measures, and leaves no trace", () => {
    const { terminal, write, cursor, rows } = open(40, 3);
    const columns = [];
    terminal.onData((reply) => columns.push(Number(/;(\d+)R/.exec(reply)[1])));
    write(WIDTH_PROBE.text);
    expect([columns.length, rows(), cursor()]).toEqual([WIDTH_PROBE.reports, [], [0, 0]]);
    const widths = createWidths(readWidthProbe(columns));
    for (const text of [
      "🚀",
      "\u{1fae0}",
      "\u26a0\ufe0f",
      "👩\u200d💻",
      "👋🏿",
      "🇫🇷",
      "→漢",
      "1\ufe0f\u20e3",
    ]) {
      write(`\r${text}`);
      expect(widths.of(text), text).toBe(cursor()[1]);
    }
  });

  test("ignores answers that are missing or absurd", () => {
    expect([readWidthProbe([2, 3]), readWidthProbe(Array(WIDTH_PROBE.reports).fill(80))]).toEqual([{}, {}]);
  });
});

test("escapeText spells out what could act on a terminal", () => {
  expect(escapeText("\x1b[m\n\x7f\x9b\u202e\udcff\ud800😀é")).toBe(
    "^[[m^J^?<U+009B><U+202E>\\xFF<U+D800>😀é",
  );
});

test.each([
  [9, "", "ab漢e\u0301\x01", 7],
  [6, "", "ab漢e\u0301", 5],
  [3, "", "ab", 2],
  [6, "…", "ab漢e\u0301…", 6],
  [7, "…", "ab漢e\u0301\x01", 7],
  [0, "…", "", 0],
])("a line cut to %i columns with %j is %j", (columns, ellipsis, text, width) => {
  const line = truncateLine(
    [{ text: "ab" }, { text: "漢e\u0301\x01", style: { bold: true } }],
    columns,
    undefined,
    ellipsis,
  );
  expect([line.map((run) => run.text).join(""), lineWidth(line)]).toEqual([text, width]);
});
