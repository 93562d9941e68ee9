import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { startBash } from "../../../test/kit/keyline.ts";

describe("run", () => {
  test.each([
    ["true", ""],
    ["", ""],
    ["echo a; echo; echo b", "a\n\nb"],
    ["printf unfinished", "unfinished"],
    ["echo '$ ' 日本語", "$  日本語"],
    [`echo ${"x".repeat(200)}`, "x".repeat(200)],
    [`echo ${"x".repeat(73)}`, "x".repeat(73)],
    ["for i in 1 2; do\n\techo $i\ndone", "1\n2"],
    ["seq 100", Array.from({ length: 100 }, (_, i) => i + 1).join("\n")],
  ])("returns the output of %j", async (command, output) => {
    const bash = await startBash();
    expect(await bash.run(command)).toBe(output);
    expect(await bash.run("echo next")).toBe("next");
  });

  test("works with another prompt and without bracketed paste", async () => {
    const bash = await startBash({
      rc: "PS1='\\#> '",
      prompt: /\d+> /,
      inputrc: "set enable-bracketed-paste off",
    });
    expect(await bash.run("echo hi")).toBe("hi");
    expect(bash.lines()).toEqual(["1> echo hi", "hi", "2>"]);
  });
});

test("the home folder holds the given files and goes away on close", async () => {
  const bash = await startBash({
    files: { "bin/hi": "#!/bin/sh\necho hello", "empty/": "" },
    env: { A: "1" },
  });
  expect(await bash.run("bin/hi; echo $A */")).toBe("hello\n1 bin/ empty/");
  await bash.close();
  expect(existsSync(bash.home)).toBe(false);
  expect(bash.exit).toBeDefined();
});
