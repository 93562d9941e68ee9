import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

/** A long run: KEYLINE_STORM_ROUNDS=1000. */
const rounds = Number(process.env.KEYLINE_STORM_ROUNDS ?? 6);
const timeout = 60_000 + rounds * 5000;

/** A round is blows, each with the milliseconds until the next. The pauses aim; nothing waits for them. */
const storms = (blows) =>
  fc.sample(fc.array(fc.tuple(fc.constantFrom(...blows), fc.nat(5)), { minLength: 60, maxLength: 60 }), {
    seed: 9,
    numRuns: rounds,
  });

/** What a storm could damage. */
const STATE = `state() {
  { echo $kept $- \${IGNOREEOF-none} $PS1; trap; stty -g; [[ -t 0 && -t 2 && -t 3 ]] && echo tty; } 3>&1 >new
  mv new "$1"
}`;

/** Asks until the shell answers: a Ctrl-C that is still on its way takes a line with it. */
async function state(bash, name) {
  const path = join(bash.home, name);
  let asked = 0;
  await bash.waitFor(() => {
    if (Date.now() - asked > 250) {
      asked = Date.now();
      bash.send(`\x15state ${name}\r`);
    }
    return bash.exit || readFileSync(path);
  });
  expect(bash.exit).toBeUndefined();
  return readFileSync(path, "utf8");
}

test.for([
  ["Ctrl-C", ["\x03"], ""],
  ["Ctrl-C, Ctrl-Z, resizes and commands", ["\x03", "\x03", "\x1a", "resize", "\r", ":\r", "x"], ""],
  ["the same with a prompt that forks", ["\x03", "\x03", "\x1a", "resize", "\r"], "PS1='$(echo)$ '"],
  ["the same with an INT trap", ["\x03", "\x03", "\x1a", "resize", "\r"], "trap 'n=$((n + 1))' INT"],
])("a storm of %s leaves the shell whole", { timeout }, async ([, blows, rc]) => {
  const bash = await startKeyline({ rc: `kept=yes; ${STATE}; ${rc}` });
  const before = await state(bash, "before");
  expect(before).toContain("tty");
  for (const [round, storm] of storms(blows).entries()) {
    for (const [n, [blow, delay]] of storm.entries()) {
      expect(bash.exit).toBeUndefined();
      if (blow === "resize") bash.resize(40 + n, 10 + delay);
      else bash.send(blow);
      await pause(delay);
    }
    expect(await state(bash, `after${round}`), `round ${round}`).toBe(before);
    bash.clearOutput();
  }
  expect(bash.transcript().filter((line) => /keyline|999\d~/.test(line))).toEqual([]);
});

test("keys, resizes and prompts that meet the helper's exit are not lost", { timeout }, async () => {
  const meet = async (seed) => {
    const bash = await startKeyline({ rc: STATE, blerc: "bleopt helper_idle_timeout=1" });
    const before = await state(bash, "before");
    const blows = fc.tuple(
      fc.constantFrom("key", "key", "resize", "command"),
      fc.integer({ min: 960, max: 1040 }),
    );
    let [line, ran] = ["", ""];
    bash.send("\x15echo >>ran _");
    for (const [n, [blow, delay]] of fc.sample(blows, { seed, numRuns: rounds }).entries()) {
      if (blow === "command") {
        bash.send(`; sleep ${delay / 1000}\recho >>ran _`);
        ran += `_${line}\n`;
        line = "";
      }
      await pause(delay);
      if (blow === "resize") bash.resize(100 + n, 20);
      // A terminal in its normal modes would echo C-b, and take C-d for the end of the input.
      bash.send(`${n % 10}y\x02\x04`.slice(0, blow === "command" ? 1 : 4));
      line += n % 10;
      await bash.waitFor(() => bash.beforeCursor().endsWith(`$ echo >>ran _${line}`));
    }
    bash.send("\r");
    await bash.waitFor(() => readFileSync(join(bash.home, "ran"), "utf8") === `${ran}_${line}\n`);
    expect(await state(bash, "after")).toBe(before);
    expect(bash.transcript().filter((row) => /keyline|999\d~|\^B/.test(row))).toEqual([]);
  };
  await Promise.all([1, 2, 3, 4].map(meet));
});
