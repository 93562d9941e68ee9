// Work below a stated limit ends, or can be ended; it never costs the helper.
import { expect, test } from "vitest";
import { pids, watched } from "../../../../test/kit/faults.ts";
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

/** A shell that takes four seconds of silence for a hang. `C-t` blocks its helper for as many milliseconds as it is told. */
async function startImpatient(milliseconds: number) {
  const plugin = `export default { name: "slow", setup(api) {
    api.widget("block", "Blocks.", () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds}));
  } };`;
  const shell = await startKeyline({
    rc: watched.rc,
    files: { ...watched.files, "slow.mjs": plugin },
    blerc: "ble-import ~/slow.mjs; ble-bind -f C-t block",
  });
  await shell.run("_keyline_timeout=2");
  return shell;
}

test("a macro runs on for as long as it makes progress, and Ctrl-C ends it", async () => {
  const shell = await startImpatient(50);
  shell.send("\x18(\x14a\x18)\x1b9000\x18e");
  await shell.waitFor(/a{70}\na{30}|restarted/);
  shell.send("\x15touch ran\r\x03");
  await shell.waitFor(/\^C|restarted/);
  expect(await shell.run("ls ran 2>/dev/null; echo alive")).toBe("alive");
  expect(pids(shell)).toHaveLength(1);
});

test("one step gets more time in a huge line", async () => {
  const shell = await startImpatient(4500);
  shell.paste(`x=${"x".repeat(1_100_000)}; echo length \${#x}`);
  shell.send("\x14\r");
  await shell.waitFor(/^length 1100000$|restarted/m);
  expect(pids(shell)).toHaveLength(1);
});

test("a pasted line of 9 MB runs", { timeout: 120_000 }, async () => {
  const shell = await startKeyline({ ...watched, timeout: 110_000 });
  shell.paste(`for x in 1; do set -- ${"nine-byte ".repeat(900_000)}; done; echo length $#`);
  shell.send("\r");
  await shell.waitFor(/^length 900000$|restarted/m);
  expect(pids(shell)).toHaveLength(1);
});
