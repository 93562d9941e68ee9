import { parseKeys } from "@keyline/decoder";
import { loadVim } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";
import { presets } from "../src/index.ts";

async function start() {
  const test = await startEditor({ plugins });
  onTestFinished(() => test.close());
  await loadVim(test.editor);
  return test;
}

const everything = ({ editor: { keymaps, options } }) => ({
  keys: keymaps.names().map((name) => {
    const bindings = keymaps.get(name).bindings();
    return Object.fromEntries(bindings.map(({ keys, actions }) => [keys.join(" "), actions]));
  }),
  options: options.names().map((name) => [name, options.get(name)]),
});

describe.each(presets)("the preset $name", (preset) => {
  it("names only keymaps, widgets and options that exist, with valid values", async () => {
    const { editor } = await start();
    for (const [name, text] of Object.entries(preset.options)) editor.options.set(name, text);
    expect(editor.keymaps.names()).toEqual(expect.arrayContaining(Object.keys(preset.keys)));
    const commands = Object.values(preset.keys).flatMap((keys) => Object.values(keys).flat());
    expect(commands.filter((command) => !editor.widgets.spec(command.split(" ")[0]))).toEqual([]);
  });

  it("leaves nothing behind", async () => {
    const test = await start();
    const before = everything(test);
    await test.command("bleopt", `edit_preset=${preset.name}`);
    expect(everything(test).keys).not.toEqual(before.keys);
    for (const { name } of presets) await test.command("bleopt", `edit_preset=${name}`);
    await test.command("bleopt", "edit_preset=");
    expect(everything(test)).toEqual(before);
  });

  it.each(["before", "after"])("gives way to the user's settings made %s it", async (order) => {
    const test = await start();
    const { keymaps, options } = test.editor;
    const names = Object.keys(preset.options);
    const defaults = names.map((name) => options.spec(name).default);
    const bound = Object.entries(preset.keys).flatMap(([keymap, bindings]) =>
      Object.keys(bindings).map((keys) => [keymaps.get(keymap), parseKeys(keys)]),
    );
    if (order === "after") options.set("edit_preset", preset.name);
    for (const [index, name] of names.entries()) options.set(name, defaults[index]);
    for (const [keymap, keys] of bound) keymap.bind(keys, { widget: "nop" });
    options.set("edit_preset", preset.name);
    expect(names.map((name) => options.get(name))).toEqual(defaults);
    for (const [keymap, keys] of bound) expect(keymap.get(keys).actions).toEqual([{ widget: "nop" }]);
    for (const name of names) options.reset(name);
    expect(names.map((name) => options.get(name))).toEqual(Object.values(preset.options));
  });
});
