// An editor that takes no key counts as hung, so a long wait has to keep reading.
import { encodeText } from "@keyline/decoder";
import { corePlugins, Editor, StandaloneShell } from "@keyline/edit";
import { expect, onTestFinished, test, vi } from "vitest";
import { MemoryTerminal } from "../../../../test/kit/editor.ts";

/** An editor whose history has only its newest entry until `arrive` is called. */
async function start() {
  const shell = new StandaloneShell({});
  const history = { entries: ["newest"], loaded: false, onChange: () => ({ dispose() {} }) };
  let arrive = (): void => {};
  const loading = new Promise<void>((resolve) => {
    arrive = () => {
      Object.assign(history, { entries: ["oldest", "newest"], loaded: true });
      resolve();
    };
  });
  Object.assign(shell, { history: Object.assign(history, { load: () => loading }) });
  const terminal = new MemoryTerminal({ columns: 80, rows: 24 }, () => {});
  const editor = new Editor({ terminal, shell, plugins: corePlugins });
  await editor.plugins.ready();
  onTestFinished(() => editor.cancel());
  const result = editor.readLine({ prompt: "$ " });
  const taken = async (keys) => {
    terminal.send(encodeText(keys));
    await vi.waitFor(() => expect(terminal.unread).toHaveLength(0), { timeout: 30_000 });
  };
  return { result, taken, arrive, terminal };
}

test.for([
  ["a search", "\x12old\r"],
  ["a jump", "\x1b<\x01\x05\r"],
])("keys are taken while %s waits for the history, and act once it is there", async ([, keys]) => {
  const { result, taken, arrive } = await start();
  await taken(keys);
  arrive();
  expect(await result).toEqual({ kind: "line", text: "oldest" });
});

test("Ctrl-C behind other keys ends the wait, and those keys run nothing", async () => {
  const { result, taken } = await start();
  await taken("\x1b<typed\r\x03");
  expect((await result).kind).toBe("interrupt");
});

test("an escape sequence past the limit is skipped in large reads, and keys after it one by one", async () => {
  const { result, taken, terminal } = await start();
  const want = vi.spyOn(terminal, "want");
  await taken(`a\x1b]52;${"x".repeat(3 << 20)}\x07`);
  expect(want.mock.calls.length).toBeLessThan(200_000);
  terminal.send(encodeText("b\rnext"));
  expect(await result).toEqual({ kind: "line", text: "ab" });
  expect(terminal.unread).toHaveLength(4);
});
