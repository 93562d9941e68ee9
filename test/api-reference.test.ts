import { expect, test } from "vitest";
import { scratchWorkspace } from "./kit/scratch-workspace.ts";

const PAGE = "docs/reference/api-edit.md";

function workspaceWith(source, names) {
  const named = ["Plugin", "PluginApi", "EditorHandle", "Shell"]
    .map((name) => `/** Named. */ export type ${name} = 1;`)
    .join("\n");
  return scratchWorkspace({
    "tsconfig.json": { compilerOptions: { lib: ["es2015"], types: [], strict: true } },
    "packages/edit/package.json": { name: "@keyline/edit" },
    "packages/edit/src/a.ts": source,
    "packages/edit/src/index.ts": `${named}\n// Walking\nexport { ${names} } from "./a";`,
    "packages/testing/src/index.ts": "/** A kit. */ export const kit = 1;",
    [PAGE]: "",
  });
}

test("each missing description and each leaked type is named", () => {
  const source = `interface Hidden {}
    export const bare = 1;
    /** Adds.
      * @param a The first. */ export function add(a: number, b: number) { return a + b; }
    /** A thing. */ export interface Thing { part: Hidden;
      /** Told. */ tell?: (news: string) => void }
    /** A box. */ export class Box { #a = 1; private b = 1;
      /** Waits. */ async wait(): Promise<void> {} }`;
  const { status, stdout, stderr } = workspaceWith(source, "bare, add, Thing, Box").run(
    "scripts/api-reference.mjs",
    ".",
  );
  const report = stdout + stderr;
  expect(status).toBe(1);
  for (const problem of [
    /Hidden.* not included/,
    /bare needs a doc comment/,
    /Thing\.part needs a doc comment/,
    /add needs @param b/,
    /add needs @returns/,
    /Thing\.tell needs @param news/,
  ]) {
    expect(report).toMatch(problem);
  }
  expect(report).not.toMatch(/Box|@param a/);
});

test("a page files exports under the index's topics, and --check fails until it is written", () => {
  const source = `
    /** A step. */ export type Step = number;
    /**
     * Makes a {@link Step}.
     * @param size How far.
     * @returns The step made.
     */
    export function step(size = 1): Step { return size; }`;
  const { run, read } = workspaceWith(source, "Step, step");
  const docs = (...flags) => run("scripts/api-reference.mjs", ...flags, ".");
  expect(docs("--check")).toMatchObject({ status: 1, stderr: expect.stringContaining(`${PAGE} is stale`) });
  expect(read(PAGE)).toBe("");
  expect(docs().status).toBe(0);
  expect(read(PAGE)).toContain("| Walking | [Step](#step), [step](#step-1) |");
  expect(read(PAGE)).toMatch(/Makes a \[Step\]\(#step\)[\s\S]*How far\.[\s\S]*The step made\./);
});
