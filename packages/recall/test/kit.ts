import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { highlightPlugin, languagePlugin } from "@keyline/highlight";
import { startEditor } from "@keyline/testing";
import { onTestFinished } from "vitest";
import {
  fittingSuggestionsPlugin,
  historyListPlugin,
  recalls,
  recordPlugin,
  suggestionsPlugin,
  writtenHistoryPlugin,
} from "../src/index.ts";
import { parseEntry } from "../src/record/format.ts";

export function scratch() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keyline-recall-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const recordIn = (home) => `${home}/.local/state/keyline/record`;

/** The entries of the first file of runs under `home`. */
export function runsIn(home) {
  const file = `${recordIn(home)}/runs-1.jsonl`;
  const lines = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  return lines.flatMap((line) => parseEntry(line) ?? []);
}

/** An editor with the three plug-ins, whose shell pretends to run commands under `home`. */
export async function startRecalling({ home = scratch(), ...options } = {}) {
  const test = await startEditor({
    ...options,
    plugins: [
      ...[languagePlugin, highlightPlugin(), writtenHistoryPlugin, suggestionsPlugin],
      ...[recordPlugin, fittingSuggestionsPlugin, historyListPlugin],
    ],
    variables: { HOME: home, PATH: `${home}/bin`, HISTFILE: `${home}/history`, ...options.variables },
    facts: { directory: home },
  });
  const [recall] = test.editor.contributions(recalls);
  onTestFinished(async () => {
    await recall.refresh();
    test.close();
  });
  const set = (facts) => Object.assign(test.shell, { facts: { ...test.shell.facts, ...facts } });
  return Object.assign(test, {
    home,
    recall,
    cd: (name) => set({ directory: path.join(home, name) }),
    async run(line, status = 0) {
      set({ status });
      await test.paste(line);
      await test.keys("RET");
      await recall.refresh();
    },
    /** Types `start` on an empty line, and waits until the screen has it as `line`. */
    async suggests(start, line) {
      await test.keys("C-u");
      await test.type(start);
      await test.waitFor(() => test.line().trimEnd() === `$ ${line}`);
      await test.keys("C-u");
    },
    /** The rows under the line. */
    below() {
      const rows = test.lines().map((row) => row.trimEnd());
      return rows.slice(rows.findLastIndex((row) => row.startsWith("$")) + 1).filter(Boolean);
    },
  });
}
