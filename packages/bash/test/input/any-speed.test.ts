// The same keys give the same commands and the same line, in one burst, key by key and with random pauses.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

const rc = `
KEYLINE_NODE=~/node
command_not_found_handle() { :; }
foo() { :; }
_foo() { sleep 0.15; COMPREPLY=($(compgen -W 'alpha alpine beta' -- "$2")); }
complete -F _foo foo
slow() { sleep 0.15; READLINE_LINE="foo $READLINE_LINE" READLINE_POINT=4; }
report() { { history; echo "$READLINE_POINT <$READLINE_LINE>"; } >~/part; mv ~/part ~/report; }
PROMPT_COMMAND='printf . >>~/prompts'
cd ~/work`;
const rcAfter = String.raw`bind -x '"\C-t": slow' -x '"\e[24~": report'; PATH=~/work:$PATH`;
const files = {
  node: `#!/bin/sh\nsleep 0.4\nexec '${process.execPath}' "$@"\n`,
  ".bash_history": "foo old one\nfoo beta two\n: new three\n",
  "work/qfile": "",
  "work/qfolder/": "",
};

/** Key sequences that belong together. None is the start of a longer one, so no time-out decides. */
const STEPS = [
  ...["foo ", "foo a\t", "foo b\t", " q\t", "alp", "z", " ", "é", "q"].map((text) => [...text]),
  ...["\x14", "\x17", "\x15", "\x7f", "\x01", "\x05", "\x0b", "\x19", "\x1f", "\x02", "\x06"].map((key) => [
    key,
  ]),
  ...["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b.", "\x1bb", "\x1bf", "\x1bd"].map((key) => [key]),
  [..."\x12old\x05"],
  [..."foo al\t\t\t"],
  ["\x1b[200~pasted z\x1b[201~"],
  [..."z\x01\x04"],
];
const line = fc.array(fc.constantFrom(...STEPS), { minLength: 3, maxLength: 9 }).map((steps) => steps.flat());
// Whatever the keys make of a line, it runs as the arguments of `foo`.
const ENTER = [..."z\x01foo \r"];

const read = (bash, name) =>
  existsSync(join(bash.home, name)) ? readFileSync(join(bash.home, name), "utf8") : "";

async function outcome(lines, pauses) {
  const bash = await startKeyline({ rc, rcAfter, files, wait: false, columns: 120 });
  await bash.waitFor(() => bash.beforeCursor() === "$ ");
  const parts = lines.map((keys, index) => [
    ...keys,
    ...(index < lines.length - 1 ? ENTER : ["z", "\x1b[24~"]),
  ]);
  let sent = 0;
  if (!pauses) bash.send(parts.flat().join(""));
  for (const [index, keys] of pauses ? parts.entries() : []) {
    // While a command runs, the terminal is the command's, and edits keys as it does under plain Bash.
    await bash.waitFor(() => read(bash, "prompts").length > index, "the next prompt");
    if (index > 0) await bash.waitForPrompt();
    for (const key of keys) {
      bash.send(key);
      await pause(pauses[sent++ % pauses.length]);
    }
  }
  await bash.waitFor(() => read(bash, "report") !== "", "the report");
  const report = read(bash, "report");
  await bash.close();
  return report;
}

const seed = Number(process.env.KEYLINE_TEST_SEED ?? 12);
const cases = fc.sample(
  fc.tuple(
    fc.array(line, { minLength: 4, maxLength: 4 }),
    fc.array(fc.constantFrom(0, 0, 0, 1, 3, 10, 40, 200), { minLength: 23, maxLength: 23 }),
  ),
  { seed, numRuns: Number(process.env.KEYLINE_TEST_RUNS ?? 4) },
);

test.for(cases)(
  "random keys, with slow bindings, slow completers and a late helper: %#",
  async ([lines, pauses]) => {
    const [burst, oneByOne, uneven] = await Promise.all(
      [undefined, [25], pauses].map((way) => outcome(lines, way)),
    );
    expect(burst).toMatch(/^ +6 {2}foo /m);
    expect({ oneByOne, uneven }, JSON.stringify(lines.map((keys) => keys.join("")))).toEqual({
      oneByOne: burst,
      uneven: burst,
    });
  },
);
