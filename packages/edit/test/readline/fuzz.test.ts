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

/** Bindings whose keys no generated line can spell, as Readline lists them and as the editor must take them. */
const KNOWN = [
  ["functions", String.raw`"\C-xqqf": kill-line`, "C-x q q f", { widget: "kill-forward-line" }],
  ["macros", String.raw`"\C-xqqm": "a\"b"`, "C-x q q m", { widget: "macro", args: ['a"b'] }],
  ["commands", String.raw`"\C-xqqc": "date"`, "C-x q q c", { widget: "shell-binding", args: ["date"] }],
];

test("whatever lines surround a binding, it is found, and none of them takes the paste", () => {
  const keymap = fc.constantFrom("emacs", "vi-insert", "vi-command");
  const listings = fc.record({ functions: listing, macros: listing, commands: listing });
  fc.assert(
    fc.property(keymap, listings, listings, (name, before, after) => {
      const listed = Object.fromEntries(
        KNOWN.map(([kind, line]) => [kind, `${before[kind]}${line}\n"\\e[200~": "taken"\n${after[kind]}`]),
      );
      const found = differences(name, listed);
      for (const [, , keys, action] of KNOWN) expect(found.get(keys)).toMatchObject(action);
      for (const keys of found.keys()) expect(keys).toMatch(/^(?!paste_)[^ ]/);
    }),
    { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});
