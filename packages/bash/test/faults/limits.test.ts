// Work below a stated limit ends, or can be ended; it never costs the helper.
import { expect, test } from "vitest";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

test.for([
  ["itself", String.raw`"\C-o": "x\C-o"`],
  ["itself twice", String.raw`"\C-o": "x\C-o\C-o"`],
  ["another, which calls it", String.raw`"\C-o": "x\eo"${"\n"}"\eo": "y\C-o"`],
])("an inputrc macro that calls %s stops where Readline does", async ([, inputrc]) => {
  const [plain, shell] = await Promise.all([startBash({ inputrc }), startKeyline({ inputrc })]);
  for (const each of [plain, shell]) each.send("echo \x0f");
  await shell.waitFor("more than 16 levels deep");
  await plain.waitFor("nesting level exceeded");
  for (const each of [plain, shell]) each.send("\r");
  const output = /^[xy]+$/m;
  await Promise.all([plain.waitFor(output), shell.waitFor(output)]);
  expect(output.exec(shell.text())[0]).toBe(output.exec(plain.text())[0]);
});
