import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { keylineScript } from "../../../test/kit/keyline.ts";
import { version } from "../package.json";
import { loadBashStripper } from "../scripts/lean-bash.mjs";
import { distPath } from "../src/installation.ts";

const strip = await loadBashStripper();

/** `script` as Bash prints it after parsing, without running it. */
function parsedByBash(script) {
  const input = `shopt -s extglob\nwhole() {\n${script}\n}\ndeclare -f whole`;
  return execFileSync("bash", { input, encoding: "utf8" });
}

test("comment lines, blank lines and indentation are left out", () => {
  expect(strip("# é\nf() {\n  # why\n\n  echo 日本 \\\n    b\n  # so\n}\n")).toBe(
    "f() {\necho 日本 \\\nb\n}\n",
  );
});

test.each([
  'echo "a\n  # b\n\n  c"',
  "echo 'a\n  # b\n\n  c'",
  "echo $'a\\'\n  # b'",
  "echo ${x:-a\n  # b\n}",
  "cat <<END\n  # a\n\n  b\nEND",
  "cat <<'END' | sort\n  # a\n  END\nEND",
  "echo a\\\n  b",
  "echo a \\\n\necho b",
  "echo a \\\n  # b\necho c",
])("Bash reads the same in %j once it is stripped", (script) => {
  const indented = `  # first\n  ${script}\n  # last\n`;
  expect(parsedByBash(strip(indented))).toBe(parsedByBash(indented));
  expect(strip(indented)).not.toMatch(/first|last/);
});

test("Bash reads the same in the built keyline.bash as in its source", () => {
  const read = (name) => fs.readFileSync(new URL(`../../bash/shell/${name}`, import.meta.url), "utf8");
  const source = JSON.parse(read("parts.json")).start.map(read).join("").replaceAll("@VERSION@", version);
  const built = fs.readFileSync(keylineScript, "utf8");
  expect(parsedByBash(built)).toBe(parsedByBash(source));
  expect(built.length).toBeLessThan(source.length * 0.9);
});

// esbuild escapes all but regular expressions. One other character would make V8 keep two bytes for each.
test("the editor's bundle is ASCII: write other characters in a regular expression as escapes", () => {
  const bundle = fs.readFileSync(distPath("editor.cjs"));
  expect(isAscii(bundle) ? null : bundle.toString().match(/.{0,30}[^\0-\x7f].{0,30}/g)).toBeNull();
});

test("the notices give the terms of every package that is bundled", () => {
  const manifestOf = (name) =>
    JSON.parse(fs.readFileSync(new URL(`../../${name.split("/")[1]}/package.json`, import.meta.url), "utf8"));
  const isOurs = (name) => name.startsWith("@keyline/");
  const bundled = Object.keys(manifestOf("@keyline/cli").devDependencies)
    .flatMap((name) => (isOurs(name) ? Object.keys(manifestOf(name).dependencies ?? {}) : name))
    .filter((name) => !isOurs(name));
  const notices = fs.readFileSync(distPath("THIRD-PARTY-NOTICES.txt"), "utf8").split(/^-{78}\n\n/m);
  expect(notices.map((notice) => notice.split(" ")[0])).toEqual(
    expect.arrayContaining([...bundled, "@withfig/autocomplete", "tree-sitter-bash", "string-width"]),
  );
  for (const notice of notices)
    expect(notice).toMatch(/permission is hereby granted|permission to use|redistribution/i);
});
