import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { decodeText, encodeText } from "@keyline/edit";
import { quoteRest } from "@keyline/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startCompleting } from "../../../test/kit/completing.ts";

// Apple's file systems refuse names that are not UTF-8.
const invalid = process.platform === "darwin" ? [] : ["\udcff", "\udc80"];
const pieces = [
  ..."a-1 '\"\\$`!*?[]{},;&|<>()#~=:@^%\n\t\r\x7f",
  "\x1b[31m",
  "日",
  "😀",
  "\u202e",
  "$HOME",
  "$(id)",
  ...invalid,
];
const names = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 });

test("Bash receives exactly the name that was completed, however it was begun", async () => {
  const editor = await startCompleting({ screen: false, options: { complete_auto_complete: "" } });
  const start = fc.constantFrom("", "./", "~/", "$HOME/");
  const cases = fc.sample(fc.tuple(names, start, fc.constantFrom("", "'", '"', "$'"), fc.nat(7)), {
    seed: 7,
    numRuns: 400,
  });
  const lines = [];
  const expected = [];
  for (const [parts, directory, quote, length] of cases) {
    const name = parts.join("");
    const file = Buffer.from(encodeText(`${editor.folder}/${name}`));
    fs.writeFileSync(file, "");
    const begun = quoteRest(parts.slice(0, length).join(""), 0, quote || undefined);
    editor.buffer = `printf '%s\\0' ${directory}${quote}${begun}|`;
    await editor.keys("TAB");
    fs.rmSync(file);
    lines.push(editor.editor.state.text);
    expected.push(directory.replace(/~|\$HOME/, editor.folder) + name);
  }
  // With files to match, a pattern that was left unquoted shows.
  for (const name of ["a", "1", "aa"]) fs.writeFileSync(`${editor.folder}/${name}`, "");
  const output = execFileSync("bash", ["--norc"], {
    input: encodeText(`set -o history -H; shopt -s extglob failglob\n${lines.join("\n")}\n`),
    cwd: editor.folder,
    env: { PATH: process.env.PATH, HOME: editor.folder, HISTFILE: "" },
  });
  const received = decodeText(output).split("\0");
  expect(lines.map((line, index) => [line, received[index]])).toEqual(
    lines.map((line, index) => [line, expected[index]]),
  );
  expect(lines.join("")).not.toMatch(/[\p{Cc}\p{Cs}]/u);
});
