import { expect, test } from "vitest";
import { Joined } from "../src/written/joined.ts";
import { layoutOf } from "../src/written/layout.ts";
import { Layouts } from "../src/written/layouts.ts";

test("in a huge history, only the newer blocks are put together", () => {
  const block = ["echo one", "echo two"];
  const layouts = new Layouts();
  layouts.add(layoutOf(block.join("\n"), block).layout);
  const others = Array.from({ length: 50_000 }, (_, n) => `make ${n}`);
  const entries = [...block, ...others, ...block];
  const joined = new Joined(layouts);
  joined.update(entries, false);
  expect(joined.texts).toEqual([...block, ...others, "echo one\necho two"]);
  entries.push("ls");
  expect(joined.update(entries, false)).toBe(true);
  expect([joined.texts.at(-1), joined.ends.at(-1)]).toEqual(["ls", entries.length - 1]);
});
