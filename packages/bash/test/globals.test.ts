import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const shell = join(import.meta.dirname, "../shell");
const read = (path) => readFileSync(path, "utf8");
const state = read(join(shell, "core/state.bash"));
const code = [
  ...readdirSync(shell, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith("sh") && name !== "core/state.bash")
    .map((name) => join(shell, name)),
  join(shell, "../../cli/shell/trial.bash"),
]
  .map((path) => read(path).replace(/^ *#.*/gm, ""))
  .join("\n");

/** The ways in which Bash code sets or reads a variable, as opposed to calling a function. */
const USES = [
  /\$\{?[#!]?(_keyline_\w+)/g,
  /(_keyline_\w+)(?:\[[^\]]*\])?\+?=/g,
  /(?:-[vR]|-[a-zA-Z]*[Aan]|_keyline_array|_keyline_pipe|_keyline_private_fd|\+\+) ?'?(_keyline_\w+)/g,
  /\{(_keyline_\w+)\}[<>]/g,
];
const used = new Set(
  USES.flatMap((use) =>
    [...code.matchAll(use)].map(([, name]) => name.replace(/^_keyline_on_.*/, "_keyline_on_*")),
  ),
);
// `${!_keyline_@}` stands for all of them.
used.delete("_keyline_");

const listed = state.split("\n").flatMap((line) => {
  const names = line.startsWith("#") ? (/^# (_keyline_[^:]*):/.exec(line)?.[1] ?? "") : line;
  return names.match(/(?<![\w$])_keyline_[\w*]+/g) ?? [];
});

test("every global variable is listed in state.bash", () => {
  expect([...used].filter((name) => !listed.includes(name))).toEqual([]);
});

test("state.bash lists each variable once, and none that is unused", () => {
  expect(listed.filter((name, n) => !used.has(name) || listed.indexOf(name) !== n)).toEqual([]);
});

test("a variable that state.bash declares has a comment above it", () => {
  const lines = state.split("\n");
  expect(lines.filter((line, n) => /^[^#]/.test(line) && !lines[n - 1].startsWith("# "))).toEqual([]);
});
