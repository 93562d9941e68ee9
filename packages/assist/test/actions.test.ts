import { startEditor } from "@keyline/testing";
import { expect, onTestFinished, test } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";

async function start(buffer = "|", options = {}) {
  const session = await startEditor({ plugins, buffer, options });
  onTestFinished(() => session.close());
  return session;
}

test.each([
  ["transpose-chars", "ab dc|"],
  ["transpose chars", "ab dc|"],
  ["C-a", "|ab cd"],
  ["Ctrl+A", "|ab cd"],
  ["insert-string x", "ab cdx|"],
  ["kill-line", "|"],
  ["", "ab cd|"],
])("the query %j and Enter give %j", async (query, buffer) => {
  const session = await start("ab cd|");
  await session.keys("f2");
  await session.type(`${query}\r`);
  expect(session.buffer).toBe(buffer);
  expect(session.accepted).toEqual([]);
  expect(session.text()).not.toContain("action>");
});

test("every widget can be found, with its description", async () => {
  const session = await start();
  const { widgets } = session.editor;
  await session.keys("M-x");
  expect(Number(/0\/(\d+)/.exec(session.text())?.[1])).toBeGreaterThanOrEqual(widgets.names().length);
  for (const name of ["yank", "isearch/cancel", "copy-fword"]) {
    await session.keys("C-u");
    await session.type(name);
    expect(session.lines()[2]).toContain(` ${name} `);
    expect(session.lines().join(" ")).toContain(widgets.spec(name)?.description);
  }
});

test("it shows the user's own keys, and Down chooses", async () => {
  const session = await start();
  await session.command("ble-bind", "-f", "f5", "insert-string zebra1", "-f", "f6", "insert-string zebra2");
  await session.keys("f2");
  await session.type("zebra");
  expect(session.lines()[2]).toMatch(/^f5 +insert-string zebra1/);
  await session.keys("down RET");
  expect(session.buffer).toBe("zebra2|");
});

test("a numeric argument reaches the action, and C-g leaves the line alone", async () => {
  const session = await start("abcd|");
  await session.keys("M-3 M-x");
  await session.type("backward-char\r");
  await session.keys("f2 x C-g y");
  expect(session.buffer).toBe("ay|bcd");
});

test("in Vim's normal mode it lists that mode's keys", async () => {
  const session = await start("|", { default_keymap: "vi" });
  await session.type("abc");
  await session.keys("ESC");
  await session.keys("f2 ~ RET");
  expect(session.buffer).toBe("ab|C");
});
