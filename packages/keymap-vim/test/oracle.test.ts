import { readFileSync } from "node:fs";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { digest, inEditor, inLibrary, inVim, RECORDING } from "./oracle/compare.ts";
import { type Case, generate } from "./oracle/generate.ts";

const cases = generate(RECORDING.seed, RECORDING.count);
const [casesDigest, ...rows] = readFileSync(RECORDING.file, "utf8").split("\n");
const recorded = rows.join("").match(/..../g) ?? [];

async function differing(
  sample: Case[],
  run: (one: Case) => Promise<string>,
  agrees: (outcome: string, index: number) => unknown,
) {
  const found = [];
  for (const [index, one] of sample.entries()) {
    const outcome = await run(one);
    if (!(await agrees(outcome, index))) found.push(`${JSON.stringify(one)} gave ${outcome}`);
  }
  return found;
}

test("the recording is of these cases; oracle/record.ts renews it", () => {
  expect([casesDigest, recorded.length]).toEqual([digest(JSON.stringify(cases)), cases.length]);
});

test("at least 99.9% of the recorded cases end as in Vim", { timeout: 600_000 }, async () => {
  const found = await differing(cases, inLibrary, (outcome, index) => digest(outcome) === recorded[index]);
  expect(found.length, found.join("\n")).toBeLessThanOrEqual(cases.length / 1000);
});

test("an editor with its keymaps does what the engine alone does", { timeout: 600_000 }, async () => {
  const sample = cases.slice(0, 400);
  expect(
    await differing(
      sample,
      inEditor,
      async (outcome, index) => outcome === (await inLibrary(sample[index] as Case)),
    ),
  ).toEqual([]);
});

// The margins are for other releases of Vim, which mend some corners and move others.
describe.runIf(requirePackage("vim"))("real Vim", { timeout: 600_000 }, () => {
  test("still gives what was recorded", async () => {
    const outcomes = await inVim(cases.slice(0, 500));
    expect(
      outcomes.filter((outcome, index) => digest(outcome) !== recorded[index]).length,
    ).toBeLessThanOrEqual(10);
  });

  test("joins many lines, and their marks follow", async () => {
    const text = "one\n  two \n\n) three\nfour\t\n five\nsix\n\n seven\neight\nnine";
    const sample = ["9J", "99J", "8gJ", "VGJ"].flatMap((join) =>
      ["", "`a", "`b"].map((jump) => ({ text, cursor: 0, keys: `3jllma3jlmbgg${join}${jump}` })),
    );
    expect(await Promise.all(sample.map(inLibrary))).toEqual(await inVim(sample));
  });

  test("agrees on cases that are not in the recording", async () => {
    const sample = generate(RECORDING.seed + 1, 1000);
    const outcomes = await inVim(sample);
    const found = await differing(sample, inLibrary, (outcome, index) => outcome === outcomes[index]);
    expect(found.length, found.join("\n")).toBeLessThanOrEqual(20);
  });
});
