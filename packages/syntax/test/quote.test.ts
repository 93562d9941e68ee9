import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { quoteWord, singleQuoted, splitWords } from "../src/index.ts";

const pieces = [..."a1 '\"\\$`!*?[]{}~#=;&|<>()\n\t\r\x01\x1b\x7f\x85é日😀\u200e\u202e"];
const texts = ["", ...pieces.flatMap((first) => pieces.map((second) => first + second))];

test.each([
  ["quotes", (text) => quoteWord(text)],
  ["backslashes", (text) => quoteWord(text, "backslashes")],
  ["single quotes", singleQuoted],
])("Bash and splitWords read back what is written with %s", (_style, quote) => {
  const code = texts.map(quote).join(" ");
  const printed = execFileSync("bash", { input: `printf '%s\\0' ${code}`, encoding: "utf8" });
  expect(printed.split("\0").slice(0, -1)).toEqual(texts);
  expect(splitWords(code)).toEqual({ words: texts, dynamic: false });
});

test("each style spells unprintable characters and undecodable bytes its own way", () => {
  const text = "a\n\x1b\udce9'";
  expect(quoteWord(text)).toBe(String.raw`$'a\n\e\351\''`);
  expect(quoteWord(text, "backslashes")).toBe(String.raw`$'a\x0a\x1b\xe9\''`);
  expect(singleQuoted(text)).toBe(String.raw`'a'$'\n\x1b\xe9'''\'''`);
});
