import { expect, test } from "vitest";
import { startColouring } from "./kit.ts";

async function typed(text, options) {
  const session = await startColouring({ screen: false, ...options });
  for (const key of text) await session.type(key);
  return session;
}

test.each([
  ["if a; then\rb\relse\rc\rfi", "if a; then\n    b\nelse\n    c\nfi|"],
  ["if a; then\rfind", "if a; then\n    find|"],
  ["while a\rdo\rdocker\rdone", "while a\ndo\n    docker\ndone|"],
  ["f() {\r(\ra\r)\r}", "f() {\n    (\n        a\n    )\n}|"],
  ["a |\rb", "a |\n    b|"],
  ["{ echo 'a\r}", "{ echo 'a\n}|"],
  ["{ cat <<E\r  }\rx", "{ cat <<E\n  }\nx|"],
  ["ec\\\rho", "ec\\\nho|"],
  ["a b\\ \\\rc", "a b\\ \\\nc|"],
  ["begin\r", "begin\n    |"],
])("typing %j gives %j", async (keys, after) => {
  expect((await typed(keys)).buffer).toBe(after);
});

test.each(["echo a", "done", "echo @(a"])("Enter runs `%s`", async (text) => {
  expect((await typed(`${text}\r`)).accepted).toEqual([text]);
});

test("extglob and cmdhist decide what is incomplete", async () => {
  const session = await typed("echo @(a\r", { shopt: ["extglob"] });
  expect(session.buffer).toBe("echo @(a\n|");
  session.shell.facts.options.delete("cmdhist");
  await session.keys("RET");
  expect(session.accepted).toEqual(["echo @(a\n"]);
});

test("indentation follows its options", async () => {
  expect((await typed("{\r", { options: { indent_offset: "2" } })).buffer).toBe("{\n  |");
  expect((await typed("{\r", { options: { indent_offset: "8" } })).buffer).toBe("{\n\t|");
  expect((await typed("{\r", { options: { edit_auto_indent: "" } })).buffer).toBe("{\n|");
});

test("a paste is left as it is", async () => {
  const text = `if a; then\n${"b\n  c\n".repeat(50)}  fi`;
  const session = await startColouring();
  await session.paste(text.replaceAll("\n", "\r"));
  expect(session.buffer).toBe(`${text}|`);
});

test("keys are indented alike at any speed, and keep their own blanks", async () => {
  const keys = "for a in b; do\rc\r  d\r      e\rdone";
  const burst = await startColouring();
  await burst.type(keys);
  expect(burst.buffer).toBe("for a in b; do\n    c\n  d\n      e\ndone|");
  expect((await typed(keys)).buffer).toBe(burst.buffer);
});
