import fs from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { createAnalyzer } from "../src/index.ts";

// This file has a process to itself, in which no runtime is loaded yet. A stray rejection would fail the run.
test("a module that cannot be loaded only rejects, and a later try works", async () => {
  const grammar = createRequire(import.meta.url).resolve("tree-sitter-bash/tree-sitter-bash.wasm");
  const empty = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
  const broken = [Uint8Array.of(1, 2, 3), new Uint8Array(), empty, fs.readFileSync(grammar).subarray(0, 999)];
  await expect(createAnalyzer({ runtimeWasm: "no-such.wasm" })).rejects.toThrow("no-such.wasm");
  for (const runtimeWasm of [...broken, grammar])
    await expect(createAnalyzer({ runtimeWasm })).rejects.toThrow();
  for (const grammarWasm of broken) await expect(createAnalyzer({ grammarWasm })).rejects.toThrow();
  expect((await createAnalyzer()).analyze("if a; then b; fi").commands).toHaveLength(3);
  expect(process.exitCode).toBeUndefined();
});
