import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HistoryFile, withoutEntries } from "../src/history-file/follower.ts";

test("each whole line is news once, also after the file's start was cut off", async () => {
  const folder = mkdtempSync(join(tmpdir(), "keyline-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "history");
  const file = new HistoryFile(path);
  expect(await file.news()).toBe("");
  writeFileSync(path, "a\nb\nc");
  expect(await file.news()).toBe("a\nb\n");
  appendFileSync(path, "c\nd\n");
  expect(await file.news()).toBe("cc\nd\n");
  writeFileSync(path, "cc\nd\ne\n");
  expect(await file.news()).toBe("e\n");
  writeFileSync(path, "imported\ncc\ne\nlate\n");
  expect(await file.news()).toBe("late\n");
  writeFileSync(path, "something else\n");
  expect(await file.news()).toBe("");
  appendFileSync(path, "f\n");
  expect([await file.news(), await file.news()]).toEqual(["f\n", ""]);
});

test.each([
  ["a\nb\na\n", ["a"], "a\nb\n"],
  ["#1\na\n#2\nb\nc\n", ["b\nc"], "#1\na\n"],
  ["#1\na\n#2\nb\n", ["a"], "#2\nb\n"],
  ["ab\nba\n", ["a"], "ab\nba\n"],
])("%j without %j", (lines, entries, rest) => {
  expect(withoutEntries(lines, entries)).toBe(rest);
});
