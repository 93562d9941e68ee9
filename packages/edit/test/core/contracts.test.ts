import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { startEditor } from "@keyline/testing";
import { expect, onTestFinished, test } from "vitest";
import {
  corePlugins,
  type Disposable,
  definePoint,
  environmentOf,
  keymapFor,
  killRings,
  modeRole,
  Order,
  StandaloneShell,
  type TerminalListener,
  temporaryFolder,
  typingModes,
  winner,
  winnersByName,
} from "../../src/index.ts";

async function editorWith(setup) {
  const t = await startEditor({ plugins: [...corePlugins, { name: "mine", setup }] });
  onTestFinished(() => t.close());
  return t.editor;
}

test("the last value wins, by order and then by time, until it is taken back", async () => {
  const point = definePoint("mine/values");
  let second: Disposable;
  const editor = await editorWith((api) => {
    api.contribute(point, "first");
    second = api.contribute(point, "second");
    api.contribute(point, "fallback", Order.early);
  });
  expect(winner(editor, point)).toBe("second");
  second.dispose();
  expect(winner(editor, point)).toBe("first");
  expect(winner(editor, definePoint("mine/none"))).toBeUndefined();
});

test("a value replaces an earlier one of its name, and the others keep their order", async () => {
  const point = definePoint("mine/named");
  const editor = await editorWith((api) => {
    for (const id of ["a1", "b1", "a2", "c1"]) api.contribute(point, { name: id[0], id });
  });
  expect(winnersByName(editor, point).map(({ id }) => id)).toEqual(["b1", "a2", "c1"]);
});

test("the kill ring that the widgets use is not replaced", async () => {
  const editor = await editorWith((api) => void api.contribute(killRings, { current: "other" }));
  editor.insert("own");
  await editor.call("kill-backward-line");
  expect(winner(editor, killRings).current).toBe("own");
});

test("a modal keymap is found by its role, or else by ble.sh's name", async () => {
  const editor = await editorWith((api) => {
    api.keymap({ name: "helix_insert", description: "", role: "insert" });
    api.keymap({ name: "vi_nmap", description: "" });
  });
  expect([...typingModes(editor), keymapFor(editor, "normal")]).toEqual(["emacs", "helix_insert", "vi_nmap"]);
  const roles = ["emacs", "helix_insert", "vi_nmap"].map((mode) => {
    editor.mode = mode;
    return modeRole(editor);
  });
  expect(roles).toEqual([undefined, "insert", "normal"]);
});

test("each shell has its own environment and temporary folder", () => {
  const shells = [{ TMPDIR: "/a" }, {}].map((environment) => new StandaloneShell({ environment }));
  expect(shells.map(temporaryFolder)).toEqual(["/a", "/tmp"]);
  expect(environmentOf(shells[1])).toEqual({});
});

test("the core, bundled for a browser, edits a line with none of Node's globals", async () => {
  const { build } = await import("tsup");
  const outDir = mkdtempSync(join(tmpdir(), "keyline-test-"));
  onTestFinished(() => rmSync(outDir, { recursive: true }));
  await build({
    config: false,
    entry: [join(import.meta.dirname, "../../src/core/editor.ts")],
    tsconfig: join(import.meta.dirname, "../../../../tsconfig.json"),
    platform: "browser",
    format: "iife",
    globalName: "core",
    outDir,
    silent: true,
  });
  const web = {
    setTimeout,
    clearTimeout,
    queueMicrotask,
    AbortController,
    DOMException,
    TextEncoder,
    TextDecoder,
  };
  const { CoreEditor } = runInNewContext(
    `${readFileSync(join(outDir, "editor.global.js"), "utf8")}; core`,
    web,
  );

  const keys = [..."hi\r"];
  let listener: TerminalListener;
  let shown = "";
  const terminal = {
    size: () => ({ columns: 40, rows: 10 }),
    acquire: (given) => (listener = given),
    release() {},
    want: (count) => count > 0 && setTimeout(() => keys[0] && listener.input(Buffer.from(keys.shift()))),
    write: (bytes) => (shown += Buffer.from(bytes)),
  };
  const setup = (api) => {
    api.widget("type", "", ({ editor, keys }) => editor.insert(keys[0].text));
    api.widget("run", "", ({ editor }) => editor.end({ kind: "line", text: editor.state.text }));
    api.bind("emacs", { __defchar__: "type", RET: "run" });
  };
  const editor = new CoreEditor({
    terminal,
    shell: new StandaloneShell(),
    plugins: [{ name: "keys", setup }],
  });
  expect(await editor.readLine({ prompt: "> " })).toEqual({ kind: "line", text: "hi" });
  expect(shown).toMatch(/> .*h.*i/s);
});
