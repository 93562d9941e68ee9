// What the tests of set-ups share: lists from the Bash under test, and the two outcomes that are allowed.
import { execFileSync } from "node:child_process";
import { expect } from "vitest";

export const bashProgram = process.env.KEYLINE_TEST_BASH || "bash";

/** The lines that `code` prints in the Bash under test. */
export function ask(code) {
  const options = { encoding: "utf8", env: { PATH: process.env.PATH } } as const;
  return execFileSync(bashProgram, ["--norc", "-c", code], options).trim().split("\n");
}

/** A program to probe the shell with, so that the probe needs no builtin and no variable. */
export const files = { "bin/show": '#!/bin/sh\necho "<$*>"\n', "completed-name": "" };
export const rc = "PATH=~/bin:$PATH";

let serial = 0;

/** Enters `code`, and waits until it has run and the next line is read. Returns what it printed. */
export async function enter(bash, code) {
  const mark = `m${++serial}`;
  bash.send(`${code}; show ${mark}\r`);
  await bash.waitFor(() => bash.transcript().includes(`<${mark}>`), `the end of ${code}`);
  await bash.waitForPrompt();
}

/** The lines since `from` that come from keyline or name its code, or are complaints of Bash. */
function noise(bash, from) {
  const lines = bash.transcript().slice(from);
  return lines.filter((line) => /keyline|_kl_|^-?r?bash:|^\++ builtin/.test(line));
}

/** The number of the row that the cursor is on, from the first that was ever shown. */
export const here = (bash) => bash.transcript().findLastIndex((line) => line !== "");

/** Expects colours, completion, a cancelled line and a line that runs, and no stray word since row `from`. */
export async function expectWorking(bash, from = 0) {
  const word = `w${++serial}`;
  bash.send("show 'quoted");
  await bash.waitFor(() => {
    const { row, column } = bash.cursor();
    return bash.beforeCursor().endsWith("quoted") && bash.styleAt(row, column - 1).fg !== "default";
  }, "colours");
  bash.send("\x03");
  await bash.waitForPrompt();
  bash.send(`how ${word} completed-n\t`);
  await bash.waitFor(() => bash.beforeCursor().endsWith("completed-name "), "a completion");
  bash.send("\x01s\r");
  await bash.waitFor(`<${word} completed-name>`);
  await bash.waitForPrompt();
  expect(noise(bash, from).join("\n")).toBe("");
}

/** Expects Readline to edit two lines, and one message since row `from`, which matches `cause`. */
export async function expectReadline(bash, cause, from = 0) {
  for (const word of [`r${++serial}`, `r${++serial}`]) {
    bash.send(`how ${word}\x01s\r`);
    await bash.waitFor(`<${word}>`);
    await bash.waitForPrompt();
  }
  expect(noise(bash, from)).toEqual([expect.stringMatching(cause)]);
}
