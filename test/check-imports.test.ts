import { expect, test } from "vitest";
import { scratchWorkspace } from "./kit/scratch-workspace.ts";

/** What the check says of packages that hold `files`, and that each depend on `edit`. */
function faultsOf(files) {
  const manifest = { dependencies: { "@keyline/edit": "*" } };
  const entries = Object.entries(files).flatMap(([name, text]) => [
    [`packages/${name.split("/")[0]}/package.json`, manifest],
    [`packages/${name}`, text],
  ]);
  const { status, stderr } = scratchWorkspace(Object.fromEntries(entries)).run(
    "scripts/check-imports.mjs",
    "packages",
  );
  expect(status).toBe(stderr ? 1 : 0);
  return stderr.split("\n").slice(0, -1);
}

test("imports between packages go the allowed ways, and exports are named", () => {
  expect(
    faultsOf({
      "bash/src/a.ts": 'import type { A } from "@keyline/edit";\nimport { b } from "@keyline/edit";',
      "canvas/src/a.ts": 'await import("@keyline/edit");\nexport { a } from "../../edit/src/a.ts";',
      "contrib-x/src/a.ts": 'import "@keyline/edit";\nimport "undeclared";',
      "decoder/src/index.ts":
        'export * from "./a.ts";\nexport type * from "./b.ts";\nexport { c } from "./c.ts";',
      "new/src/a.ts": "",
    }),
  ).toEqual([
    "bash/src/a.ts:2: @keyline/edit is allowed here only with `import type`",
    "canvas/src/a.ts:1: @keyline/edit is not allowed here",
    "canvas/src/a.ts:2: ../../edit/src/a.ts reaches into another package; import it by name",
    "contrib-x/src/a.ts:2: undeclared is not a dependency in package.json",
    "decoder/src/index.ts:1: name each export in place of `export *`",
    "decoder/src/index.ts:2: name each export in place of `export *`",
    "new: add this package to the table in scripts/check-imports.mjs",
  ]);
});

test("files do not load each other in a circle, and tests share only the kit", () => {
  expect(
    faultsOf({
      "syntax/src/a.ts": 'import "./b.ts";\nimport "./d.ts";',
      "syntax/src/b.ts": 'export { c } from "./c.ts";\nimport "./d.ts";',
      "syntax/src/c.ts": 'await import("./a.ts");',
      "syntax/src/d.ts": 'import type { A } from "./a.ts";',
      "syntax/test/a.test.ts":
        'import "../src/a.ts";\nimport "../../../test/kit/a.ts";\nimport "../../cli/test/a.ts";',
    }),
  ).toEqual([
    "syntax/src/c.ts:1: import cycle: a.ts → b.ts → c.ts → a.ts",
    "syntax/test/a.test.ts: ../../cli/test/a.ts is neither in this package nor in test/kit",
  ]);
});

test("edit has at most six folders, and its core knows neither them nor Node", () => {
  const folders = (...names) => Object.fromEntries(names.map((name) => [`edit/src/${name}/a.ts`, ""]));
  const six = folders("core", "contracts", "builtins", "system", "standalone", "sixth");
  expect(faultsOf({ ...six, "edit/src/core/b/a.ts": 'import "../a.ts";' })).toEqual([]);
  expect(
    faultsOf({
      ...six,
      ...folders("seventh"),
      "edit/src/core/a.ts": 'import type { A } from "../contracts/a.ts";\nimport "node:fs";\nBuffer.of();',
    }),
  ).toEqual([
    "edit/src: has 7 folders; at most 6 are allowed",
    "edit/src/core/a.ts:1: ../contracts/a.ts is outside the core",
    "edit/src/core/a.ts:2: the core does not use Node's node:fs",
    "edit/src/core/a.ts:3: the core does not use Node's Buffer",
  ]);
});

test("a package for browsers uses Node only in a file that has a twin", () => {
  const uses = 'import "node:fs";\nimport type { A } from "node:os";\nlet a: Buffer;\nsetImmediate(a);';
  expect(
    faultsOf({
      "highlight/src/a.ts": uses,
      "highlight/src/b.ts": uses,
      "highlight/src/b.browser.ts": "",
      "recall/src/a.ts": uses,
    }),
  ).toEqual([
    "highlight/src/a.ts:1: a browser lacks node:fs; use it in a file that has a .browser.ts twin",
    "highlight/src/a.ts:4: a browser lacks setImmediate; use it in a file that has a .browser.ts twin",
  ]);
});

test("private Bash names stay in bash, and a library's process in one file", () => {
  const uses = 'run("_keyline_say");\nprocess.exit();';
  expect(
    faultsOf({
      "bash/src/process.ts": uses,
      "cli/src/a.ts": uses,
      "recall/src/a.ts": 'import "node:process";\nglobalThis.process.exit();\nqueue.process();',
    }),
  ).toEqual([
    "cli/src/a.ts:1: _keyline_say is private; call it through Shell.bash",
    "recall/src/a.ts:1: only the package's process.ts may use `process`",
    "recall/src/a.ts:2: only the package's process.ts may use `process`",
  ]);
});
