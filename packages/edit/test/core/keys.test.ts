import { languages, parseKeys } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { expect, test } from "vitest";

const plugin = (setup) => ({ name: "test", setup });
const inserts = (text) => ({ widget: "insert-string", args: [text] });
const bound = (bindings) => startEditor({ plugins: [plugin((api) => void api.bind("emacs", bindings))] });

test("a sequence runs its binding, and an unbound one is dropped whole", async () => {
  const t = await bound({ "C-x h": inserts("hello") });
  await t.keys("C-x h C-x z !");
  expect(t.buffer).toBe("hello!|");
  expect(t.bells).toBe(1);
});

test("a printable prefix is typed when another key follows it", async () => {
  const t = await bound({ "j k": inserts("<>") });
  await t.type("ajkjjkjb");
  expect(t.buffer).toBe("a<>j<>jb|");
});

test("a printable prefix is typed when nothing follows it in time", async () => {
  const t = await bound({ "j k": inserts("<>") });
  t.editor.keymaps.get("emacs").setTimeout(["j"], 1);
  await t.type("j");
  await t.waitFor(() => t.buffer === "j|");
  await t.type("k");
  expect(t.buffer).toBe("jk|");
});

test("Escape and a later key are a Meta key, also inside a sequence", async () => {
  const t = await bound({ "M-z": inserts("1"), "C-x M-z": inserts("2") });
  await t.keys("ESC z C-x ESC z");
  expect(t.buffer).toBe("12|");
});

test("a mode that splits Meta sees Escape and the key", async () => {
  const t = await startEditor({
    plugins: [
      plugin((api) => {
        api.keymap({ name: "modal", description: "", meta: "split" });
        api.bind("modal", { ESC: inserts("<esc>"), __defchar__: "self-insert", "M-q": inserts("<meta>") });
        api.editor.mode = "modal";
      }),
    ],
  });
  await t.type("\x1bh\x1bq");
  expect(t.buffer).toBe("<esc>h<meta>|");
});

test("a widget that declines leaves the key to the next binding, then to the keymap under it", async () => {
  const seen = [];
  const t = await startEditor({
    plugins: [
      plugin((api) => {
        api.widget("note", "", ({ args }) => seen.push(args[0]) < 0);
        api.keymap({ name: "over", description: "", active: () => true });
        api.bind("over", {
          a: { widget: "note", args: ["early"] },
          __default__: { widget: "note", args: ["any"] },
        });
        api.bind("over", { a: { widget: "note", args: ["late"] } });
      }),
    ],
  });
  await t.type("a");
  expect(seen).toEqual(["late", "early", "any"]);
  expect(t.buffer).toBe("a|");
});

test("the user's binding hides the defaults until it is reset", async () => {
  const t = await bound({ f5: inserts("default") });
  const keymap = t.editor.keymaps.get("emacs");
  keymap.bind(parseKeys("f5"), inserts("mine "));
  await t.keys("f5");
  keymap.bind(parseKeys("f5"), undefined);
  await t.keys("f5");
  keymap.reset(parseKeys("f5"));
  await t.keys("f5");
  expect(t.buffer).toBe("mine default|");
});

test("a terminal's reply is no text, and does not break a sequence", async () => {
  const t = await bound({ "C-x h": inserts("hello") });
  await t.type("\x18\x1b[?62;4ch\x1b]11;rgb:0000/0000/0000\x07");
  expect(t.buffer).toBe("hello|");
});

test("a macro that calls itself is stopped", async () => {
  const t = await bound({ f5: { widget: "macro", args: [`\x1b[15~${"x".repeat(999)}`] } });
  await t.keys("f5");
  expect(t.text()).toContain("macro stopped");
  expect(t.buffer).toBe("|");
});

test("a paste does not run, and Enter then runs all of it", async () => {
  const t = await startEditor();
  await t.paste("echo 1\r\necho 2\r");
  expect(t.accepted).toEqual([]);
  await t.keys("RET");
  expect(t.accepted).toEqual(["echo 1\necho 2\n"]);
});

test("Enter opens a line in an incomplete command, which C-j runs all the same", async () => {
  const open = plugin(
    (api) => void api.contribute(languages, { isIncomplete: (text) => !text.endsWith(")") }),
  );
  const t = await startEditor({ plugins: [open] });
  await t.type("(a\r)\r(b\n");
  expect(t.accepted).toEqual(["(a\n)", "(b"]);
});

test("C-d on the empty line of an unfinished command says how to leave it", async () => {
  const open = plugin((api) => void api.contribute(languages, { isIncomplete: () => true }));
  const t = await startEditor({ plugins: [open] });
  await t.keys("a RET C-d");
  await t.waitFor("C-c abandons it");
  expect([t.buffer, t.accepted]).toEqual(["a\n|", []]);
});

test("with edit_multiline_enter=insert, only C-j runs several lines", async () => {
  const t = await startEditor({ options: { edit_multiline_enter: "insert" } });
  await t.keys("a M-RET b RET c C-j");
  expect(t.accepted).toEqual(["a\nb\nc"]);
});

test("C-g calls off an interruptible task, and the keys before it are not lost", async () => {
  let aborted = false;
  const t = await startEditor({
    plugins: [
      plugin((api) => {
        api.widget("slow", "", async ({ editor }) => {
          const never = (signal) =>
            new Promise(() => signal.addEventListener("abort", () => (aborted = true)));
          editor.insert(String(await editor.interruptible(never, 0)));
        });
        api.bind("emacs", { f5: "slow" });
      }),
    ],
  });
  await t.type("\x1b[15~x\x07");
  await t.waitFor(() => t.buffer === "undefinedx|");
  expect(aborted).toBe(true);
});

test("a key that is expected to insert itself shows before its widget runs, and is taken back if it does not", async () => {
  let shownEarly = "";
  const t = await startEditor();
  t.editor.use(
    plugin((api) => {
      api.advise("self-insert", ({ keys }, proceed) => {
        shownEarly = t.takeOutput();
        return keys[0].text === "!" || proceed();
      });
    }),
  );
  await t.type("a");
  t.takeOutput();
  await t.type("b");
  expect([shownEarly, t.takeOutput()]).toEqual(["b", ""]);
  await t.type("!");
  expect([t.lines(), t.cursor().column]).toEqual([["$ ab"], 4]);
});
