// Types the same random keys into real Readline and into the editor, and compares text, cursor and mark.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { keyEvent, parseKeys } from "@keyline/edit";
import { spawnBash, startEditor } from "@keyline/testing";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";

const RUNS = Number(process.env.KEYLINE_ORACLE_RUNS ?? 250);
const SEED = Number(process.env.KEYLINE_ORACLE_SEED ?? 1);
const history = ["cp 'a b' \"c d\" e\\ f", "ls -l|wc >out 2>&1", "echo $(date +%s) x"];

/** Keys without a numeric argument, then those that may get one. */
const PLAIN = [
  "C-a",
  "C-e",
  "C-y",
  "C-y M-y",
  "M-y",
  "M-\\",
  "C-x C-x",
  "M-SP",
  "x f12 f8",
  "C-v .",
  "M-3 C-v .",
  "M-- 2 C-v . ,",
  "M-r",
  "M-. M-.",
  "M-. M-- M-.",
];
const COUNTED = [
  ...[
    "C-f",
    "C-b",
    "M-f",
    "M-b",
    "C-k",
    "C-u",
    "C-w",
    "M-d",
    "M-DEL",
    "C-x DEL",
    "DEL",
    "delete",
    "C-t",
    "M-t",
  ],
  ...["M-u", "M-l", "M-c", "C-_", "C-_", "C-] a", "M-C-] o", "M-.", "M-C-y", "insert", "x f12", "SP f12"],
  ...["M-C-f", "M-C-b", "M-C-d", "M-C-t", "f5", "f6", "f7", "f9", "f10"],
];
const UNBOUND_BY_DEFAULT = {
  f5: ["kill-region", "kill-region"],
  f6: ["copy-region-as-kill", "copy-region"],
  f7: ["unix-filename-rubout", "kill-backward-fword"],
  f8: ["kill-whole-line", "kill-line"],
  f9: ["forward-backward-delete-char", "delete-forward-backward-char"],
  f10: ["shell-backward-kill-word", "kill-backward-sword"],
  f12: ["redraw-current-line", "redraw-line"],
  insert: ["overwrite-mode", "overwrite-mode"],
};

const raw = (keys: string) =>
  parseKeys(keys)
    .map((key) => keyEvent(key).raw)
    .join("");
// Readline joins two kills across text that was typed ahead, unless another command comes between.
const typed = (text: string) => text + raw("f12");
const count = fc.constantFrom("", "", "", "", "", "M-2 ", "M-3 ", "M-- ", "M-- 2 ", "M-1 2 ", "M-0 ");
const step = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.constantFrom("foo", "Bar_baz ", " a/b.c", "  ", "x-1;", "one two three ").map(typed),
  },
  { weight: 2, arbitrary: fc.constantFrom(...PLAIN).map(raw) },
  { weight: 5, arbitrary: fc.tuple(count, fc.constantFrom(...COUNTED)).map((keys) => raw(keys.join(""))) },
);

// Before 5.1, Bash does not tell where the mark is.
test.skipIf(bashVersion < 501)(
  "random keys give what Readline gives",
  { timeout: 60_000 + RUNS * 100 },
  async () => {
    // Both kill rings last from line to line, so each sequence first fills them with the same ten texts.
    const fill = [..."0123456789"].map((digit) => `${typed(`k${digit}`)}\x15`).join("");
    const sequences = fc.sample(fc.array(step, { minLength: 4, maxLength: 14 }), {
      seed: SEED,
      numRuns: RUNS,
    });
    const bash = await spawnBash({
      keyline: false,
      inputrc: Object.entries(UNBOUND_BY_DEFAULT)
        .map(([key, [name]]) => `"${raw(key)}": ${name}\n`)
        .join(""),
      rc: `HISTIGNORE='*' PS1='$((n + 0))$ '
      report() { printf '%s %s %s\\n' "$READLINE_POINT" "$READLINE_MARK" "$READLINE_LINE" >>~/log; READLINE_LINE=": $((++n))"; }
      bind -x '"\\C-xz": report'`,
      files: { ".bash_history": `${history.join("\n")}\n` },
    });
    onTestFinished(() => bash.close());
    const ours = await startEditor({ history, screen: false });
    for (const [key, [, widget = ""]] of Object.entries(UNBOUND_BY_DEFAULT)) {
      ours.editor.keymaps.get("emacs").bind([key], { widget });
    }

    const results: string[] = [];
    for (const [index, steps] of sequences.entries()) {
      const keys = `${fill}${steps.join("")}`;
      bash.clearOutput();
      bash.send(`${keys}\x18z\r`);
      await ours.type(keys);
      const { text, cursor, mark } = ours.editor.state;
      results.push(`${cursor} ${mark} ${text}`);
      await ours.keys("C-c");
      await bash.waitFor(() => bash.output().includes(`${index + 1}$ `), JSON.stringify(steps));
    }
    const expected = readFileSync(join(bash.home, "log"), "utf8").split("\n");
    const differences = sequences
      .map((steps, index) => ({
        keys: JSON.stringify(steps),
        readline: expected[index],
        keyline: results[index],
      }))
      .filter(({ readline, keyline }) => readline !== keyline)
      .sort((a, b) => a.keys.length - b.keys.length);
    expect(differences.slice(0, 12), `${differences.length} of ${RUNS} differ`).toEqual([]);
  },
);
