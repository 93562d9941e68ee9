import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { BashShell } from "../src/shell.ts";

const root = join(import.meta.dirname, "..");
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(bash|ts)$/.test(name))
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
const scripts = filesIn(join(root, "shell"));
const atStart = JSON.parse(readFileSync(join(root, "shell/parts.json"), "utf8")).start;

const line = { text: "a", cursor: 1, mark: 0 };
const context = { mode: "emacs", count: undefined };
const call = {
  function: "f",
  command: "",
  generators: [],
  line: "a ",
  point: 2,
  type: "\t",
  name: "a",
  word: "",
  words: ["a", ""],
  index: 1,
};

/** Arguments for each entry that runs code. */
const SAMPLES = {
  expandHistory: ["!!"],
  readHistory: ["file", 1],
  skipHistory: [],
  keepLines: [],
  addHistory: ["a"],
  saveHistoryEarly: ["a"],
  deleteHistory: [() => []],
  suggest: ["a"],
  promptSegment: ["name", [], line, "emacs"],
  renewPrompt: ["emacs"],
  finishDeferred: ["name", "file", "0"],
  setExitMark: ["bye"],
  repairTerminal: [],
  readTheme: ["scheme/a", "f", []],
  specifications: [["a"]],
  completeApart: [call, {}],
  completeOnTerminal: [call, line],
  completerState: [call],
  definitions: [],
  define: [{ code: ":" }],
  abbreviationApart: [":", "a"],
  abbreviationOnTerminal: [":", "a", line],
  exportWidgets: [["a"]],
  usersWidgets: [["a"]],
  runWidget: [[":"], line, context],
  runOperator: ["a", "char", line, context],
  runIdleWork: [],
  failingLine: [],
};
/** These follow `specifications`, which has had the library read. */
const AFTER_SPECIFICATIONS = [
  "completeApart",
  "completeOnTerminal",
  "completerState",
  "definitions",
  "define",
];

/** The table, and the words that it has sent. */
function recording() {
  const shell = new BashShell(1, async () => "");
  const sent = [];
  shell.conversations.request = async (words) => {
    sent.push(...words);
    return ["0"];
  };
  return { bash: shell.bash, sent };
}

/** The functions that `code` names and that a shell lacks once it has read what `code` asks for. */
function missingFunctions(code) {
  const libraries = [...code.matchAll(/_keyline_require ([\w-]+)/g)].map(([, name]) => `${name}.bash`);
  const read = scripts.filter(({ name }) => atStart.includes(name) || libraries.includes(basename(name)));
  const named = code.match(/_keyline_\w+/g);
  expect(named).not.toBeNull();
  return named.filter((name) => !read.some(({ text }) => text.includes(`\n${name}() `)));
}

test("every entry of the table has a sample", () => {
  const others = [
    "isPrivate",
    "promptCode",
    "promptLetters",
    "isPromptStale",
    "hasIdleWork",
    "caller",
    "commands",
    "program",
  ];
  expect(Object.keys(recording().bash).sort()).toEqual([...Object.keys(SAMPLES), ...others].sort());
});

test.each(Object.entries(SAMPLES))("%s calls functions that Bash has by then", async (name, args) => {
  const { bash, sent } = recording();
  if (AFTER_SPECIFICATIONS.includes(name)) await bash.specifications([]);
  await bash[name](...args);
  expect(missingFunctions(sent.join("\n"))).toEqual([]);
});

test("the code for a command's caller names what that caller has", () => {
  const { caller } = recording().bash;
  expect(missingFunctions(caller.setOptionVariables([]).code)).toEqual([]);
  expect(missingFunctions(`_keyline_require widgets; ${caller.takeLine(line, false, "").code}`)).toEqual([]);
  const imports = scripts.find(({ name }) => name === "ble/imports.bash").text;
  for (const path of ["file", undefined])
    expect(imports).toContain(` ${caller.importFile(path).code.split("=")[0]}=''`);
});

test("Bash calls each command that plug-ins are to define", () => {
  const all = scripts.map(({ text }) => text).join("\n");
  for (const name of Object.values(recording().bash.commands)) {
    expect(all).toMatch(new RegExp(`_keyline_(call|queue|setting) ${name}\\b`));
  }
});

test("whatever this package's source names is on the Bash side", () => {
  const known = new Set(scripts.flatMap(({ text }) => text.match(/_keyline_\w+/g) ?? []));
  const named = filesIn(join(root, "src")).flatMap(({ text }) => text.match(/_keyline_\w+/g) ?? []);
  expect(named.filter((name) => !known.has(name) && name !== "_keyline_do_NAME")).toEqual([]);
});
