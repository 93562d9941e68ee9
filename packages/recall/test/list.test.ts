import fc from "fast-check";
import { expect, test } from "vitest";
import { Query } from "../src/list/match.ts";
import { MOST_MATCHES, Search } from "../src/list/search.ts";
import { startRecalling } from "./kit.ts";

const history = ["git checkout main", "make test", "echo 日本語", "git commit -m Fix", "make test", "ls -l"];

function finish(search) {
  while (!search.done) search.advance(0);
  return search.matches.map(({ text }) => text);
}
const found = (texts, query, wider) => finish(new Search(texts, new Query(query), () => true, wider));

test.each([
  ["", ["ls -l", "make test", "git commit -m Fix", "echo 日本語", "git checkout main"]],
  ["gcm", ["git checkout main", "git commit -m Fix"]],
  ["main git", ["git checkout main"]],
  ["fix", ["git commit -m Fix"]],
  ["Make", []],
  ["日語", ["echo 日本語"]],
])("%j finds %j", (query, texts) => expect(found(history, query)).toEqual(texts));

test("a whole word beats newer scattered letters", () => {
  expect(found(["make test", "the best", "t e s t"], "test")[0]).toBe("make test");
});

test("marks the characters that matched", () => {
  expect([...new Query("😀b").marks("İ 😀 B")]).toEqual([2, 3, 5]);
});

test("stopping early and narrowing change no result", () => {
  const text = fc.string({ unit: fc.constantFrom(..."abcB -"), maxLength: 8 });
  const texts = fc.sample(text, { seed: 1, numRuns: 6000 });
  const property = fc.property(text, fc.nat(8), (query, cut) => {
    const matcher = new Query(query);
    const scored = texts.flatMap((text, at) => {
      const points = matcher.score(text);
      return points === undefined ? [] : { text, score: points - 0.75 * Math.log2(texts.length - at), at };
    });
    scored.sort((a, b) => b.score - a.score || b.at - a.at);
    const wider = new Search(texts, new Query(query.slice(0, cut)), () => true);
    wider.advance(0);
    const expected = [...new Set(scored.map(({ text }) => text))].slice(0, MOST_MATCHES);
    expect(found(texts, query, wider)).toEqual(expected);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test.each([
  ["|", "RET", "ls -l|"],
  ["|", "down down up RET", "make test|"],
  ["chk|", "RET", "git checkout main|"],
  ["|", "g i t C-r TAB", "git checkout main|"],
  ["|", "m k z DEL RET", "make test|"],
  ["git xyz|", "C-w next RET", "git checkout main|"],
  ["xyz|", "C-u RET C-_", "xyz|"],
  ["ma|ke", "z C-g", "ma|ke"],
  ["ma|ke", "C-c", "ma|ke"],
  ["|", "z z RET C-g", "|"],
  ["|", "S-delete RET", "make test|"],
])("from %s, %s leaves %s and runs nothing", async (buffer, keys, after) => {
  const t = await startRecalling({ history, buffer });
  await t.keys(`C-x r ${keys}`);
  expect([t.buffer, t.results, t.below()]).toEqual([after, [], []]);
});

test("Enter typed ahead takes the best of a long history", async () => {
  const filler = Array.from({ length: 100_000 }, (_, n) => `n e e d l e ${n}`);
  const t = await startRecalling({ history: ["needle", ...filler] });
  await t.type("\x18rneedle\r!");
  await t.waitFor(() => t.buffer === "needle!|");
});

test("Down typed ahead moves among the final matches", async () => {
  const filler = Array.from({ length: 100_000 }, (_, n) => `n e e d l e ${n}`);
  const t = await startRecalling({ history: ["needle two", "needle one", ...filler] });
  await t.type("\x18rneedle\x1b[B\r!");
  await t.waitFor(() => t.buffer.endsWith("!|"));
  expect(t.buffer).toBe("needle two!|");
});

test("rows have age, status, colours and marks, and C-t keeps this directory's", async () => {
  const t = await startRecalling({ history: ["older"] });
  await t.run("grep 'text'", 2);
  t.cd("sub");
  await t.run("true");
  await t.keys("C-l C-x r");
  expect(t.below().map((row) => row.replace(/ *\d+s/, " AGE").replace(/ +/g, " "))).toEqual([
    "history> 1/3 C-t this directory",
    "> AGE true",
    " AGE 2 grep 'text'",
    " older",
  ]);
  await t.type("ex");
  const column = t.lines()[2].indexOf("'text'");
  const [plain, marked] = [t.styleAt(2, column + 1), t.styleAt(2, column + 2)];
  expect([plain.underline, marked.underline]).toEqual([false, true]);
  await t.keys("C-u C-t");
  expect(t.below().slice(1)).toEqual([expect.stringMatching(/true$/)]);
  await t.keys("C-t e x RET");
  await t.waitFor(() => t.styleAt(0, 8).fg === plain.fg);
  expect(plain.fg).not.toBe("default");
});

test("control characters are shown escaped, and a far match is brought into view", async () => {
  const entry = `printf '\x1b]0;x\x07\udce9'\n${"long ".repeat(400)}needle`;
  const t = await startRecalling({ history: [entry] });
  await t.keys("C-x r");
  expect(t.below()[1]).toContain("printf '^[]0;x^G\\xE9'^Jlong");
  await t.type("needle");
  expect(t.below()[1]).toMatch(/\.\.\..*long needle$/);
  await t.keys("RET");
  expect(t.buffer).toBe(`${entry}|`);
});

test("scrolls in a tiny terminal", async () => {
  const t = await startRecalling({ history, columns: 20, rows: 4 });
  await t.keys("C-x r down down down down");
  expect(t.below()).toEqual(["history>", "  echo 日本語", "> git checkout main"]);
});

test("abandoned lines come back by key and in the list", async () => {
  const t = await startRecalling({ history });
  await t.type("first try\x03second try\x03");
  await t.keys("C-x z");
  expect(t.buffer).toBe("second try|");
  await t.keys("C-x z");
  expect(t.buffer).toBe("first try|");
  await t.keys("C-u C-x r");
  expect(t.below()[1]).toMatch(/\^C second try$/);
  await t.keys("S-delete RET");
  expect(t.buffer).toBe("first try|");
});

test("the option turns it all off", async () => {
  const t = await startRecalling({ history, options: { history_fuzzy: "" } });
  await t.type("gone\x03");
  await t.keys("C-x z C-x r");
  expect([t.buffer, t.below(), t.bells]).toEqual(["|", [], 2]);
});

test("blank entries are left out", async () => {
  const t = await startRecalling({ history: ["ls", "  "] });
  await t.keys("C-x r RET");
  expect(t.buffer).toBe("ls|");
});
