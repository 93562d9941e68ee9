// Readline reads the inputrc itself. What keyline reads is its listing, in which a user can have put anything.
import fc from "fast-check";
import { expect, test } from "vitest";
import { differences } from "../../src/builtins/readline/differences.ts";

const piece = fc.oneof(
  fc.constantFrom(...String.raw`\ \\ \e \C- \M- \C-\M- \x \xff \0 \000 \777 \" " [ O ; 1 200~ x`.split(" ")),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(""));
const value = fc.oneof(
  fc.constantFrom("kill-line", "self-insert", "vi-undo", "digit-argument", "constructor", "no-such-function"),
  text.map((inner) => `"${inner}"`),
);
const line = fc.oneof(
  { weight: 9, arbitrary: fc.tuple(text, value).map(([keys, bound]) => `"${keys}": ${bound}`) },
  text,
);
const listing = fc.array(line, { maxLength: 6 }).map((lines) => `${lines.join("\n")}\n`);

test("any listing gives keys with a widget or with none, and never takes the paste", () => {
  const keymap = fc.constantFrom("emacs", "vi-insert", "vi-command");
  const listings = fc.record({ functions: listing, macros: listing, commands: listing });
  fc.assert(
    fc.property(keymap, listings, (name, listed) => {
      for (const [keys, action] of differences(name, listed)) {
        expect(keys).toMatch(/^(?!paste_)[^ ]/);
        if (action) expect(action.widget).toMatch(/^\S+$/);
      }
    }),
    { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});
