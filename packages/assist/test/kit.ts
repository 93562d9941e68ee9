import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { completionPlugin, suggestionsPlugin } from "@keyline/complete";
import { highlightPlugin, languagePlugin } from "@keyline/highlight";
import { vimPlugin } from "@keyline/keymap-vim";
import { startEditor } from "@keyline/testing";
import { onTestFinished } from "vitest";
import { sampleShell } from "../../../test/kit/mistakes.ts";
import { clipboardPlugin, diagnosticsPlugin, mousePlugin, pairsPlugin } from "../src/index.ts";

/** An editor with this package's plug-ins, in the folder of `sampleShell`. `remove` ends it. */
export async function openAssisting({ shopt = [], ...rest } = {}) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "keyline-assist-"));
  const test = await startEditor({
    shell: sampleShell(directory, shopt),
    plugins: [
      ...[languagePlugin, highlightPlugin(), vimPlugin, suggestionsPlugin, completionPlugin],
      ...[diagnosticsPlugin, pairsPlugin, mousePlugin, clipboardPlugin],
    ],
    ...rest,
  });
  for (const entry of rest.history ?? []) test.shell.history.add(entry);
  const remove = () => {
    test.close();
    fs.rmSync(directory, { recursive: true });
  };
  return Object.assign(test, { remove });
}

/** Like `openAssisting`, and it ends with the test. */
export async function startAssisting(options = {}) {
  const test = await openAssisting(options);
  onTestFinished(test.remove);
  return test;
}

/** The reports of a left click on a cell, counted from 0. */
export function clickAt(row, column) {
  return `\x1b[<0;${column + 1};${row + 1}M\x1b[<0;${column + 1};${row + 1}m`;
}
