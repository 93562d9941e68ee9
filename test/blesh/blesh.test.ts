// Compares keyline under `edit_preset=blesh` with a real ble.sh, which `BLESH` names. It takes about an hour.
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Edit, Typist } from "./editing.ts";
import { screensWith, settingCases } from "./settings.ts";
import { blesh, remembered } from "./shells.ts";
import { widgetCases } from "./widgets.ts";

const HOUR = 3_600_000;
/** With `BLESH_ONLY`, only the cases whose names match it run. */
const only = new RegExp(process.env.BLESH_ONLY ?? "");

interface Comparison {
  readonly name: string;
  readonly input: unknown;
  readonly theirs: string;
  readonly ours: string;
}

const all: Comparison[] = [];

/** Prints how many agree, and each that does not. */
function report(what: string, results: readonly Comparison[]): void {
  const different = results.filter(({ theirs, ours }) => theirs !== ours);
  all.push(...results);
  const lines = different.map(({ name, input, theirs, ours }) =>
    [name, ...[input, theirs, ours].map((part) => JSON.stringify(part))].join("\n  "),
  );
  const text = `${lines.join("\n")}\n${what}: ${results.length - different.length} of ${results.length} agree\n`;
  if (process.env.BLESH_REPORT) writeFileSync(`${process.env.BLESH_REPORT}.${what}`, text);
  else console.log(text);
  expect(results.length).toBeGreaterThan(0);
}

if (!blesh) console.log("The comparison with ble.sh is skipped: set BLESH to the path of a built ble.sh.");

describe.runIf(blesh)("keyline does what ble.sh does", { timeout: HOUR }, () => {
  test("with each widget of its default keymaps", async () => {
    const cases = (await widgetCases()).filter(({ name }) => only.test(name));
    const inMode = async (vi: boolean): Promise<Comparison[]> => {
      const typists = [new Typist("blesh", vi), new Typist("keyline", vi)] as const;
      const results: Comparison[] = [];
      for (const { name, ...rest } of cases.filter((each) => each.vi === vi)) {
        const edit: Edit = rest;
        const theirs = await remembered(edit, () => typists[0].outcome(edit));
        results.push({ name, input: [edit.line, edit.keys], theirs, ours: await typists[1].outcome(edit) });
      }
      await Promise.all(typists.map((typist) => typist.close()));
      return results;
    };
    report("widgets", (await Promise.all([false, true].map(inMode))).flat());
  });

  test("with each setting in its template and its README", async () => {
    const waiting = settingCases().filter(({ line }) => only.test(line));
    const results: Comparison[] = [];
    const work = async (): Promise<void> => {
      for (let setting = waiting.shift(); setting; setting = waiting.shift()) {
        const asked = setting;
        const ask = async (): Promise<string> => JSON.stringify(await screensWith("blesh", asked));
        const theirs: string[] = JSON.parse(await remembered(setting, ask));
        const ours = await screensWith("keyline", setting);
        for (const [n, input] of setting.steps.entries())
          results.push({ name: setting.line, input, theirs: theirs[n] ?? "", ours: ours[n] ?? "" });
      }
    };
    await Promise.all([work(), work(), work()]);
    report("settings", results);
  });

  test("in at least 98% of those results", () => {
    expect(all.filter(({ theirs, ours }) => theirs === ours).length / all.length).toBeGreaterThanOrEqual(
      0.98,
    );
  });
});
