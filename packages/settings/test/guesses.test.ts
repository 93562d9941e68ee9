import { readFileSync } from "node:fs";
import { loadVim } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { afterAll, expect, test } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";

const session = await startEditor({ plugins });
afterAll(() => session.close());

const CALLS = {
  key: (name) => ["ble-bind", "-f", name, "nop"],
  keymap: (name) => ["ble-bind", "-m", name, "-P"],
  widget: (name) => ["ble-bind", "-f", "f9", name],
  option: (name) => ["bleopt", `${name}=1`],
  face: (name) => ["ble-face", `${name}=bold`],
  scheme: (name) => ["bleopt", `color_scheme=${name}`],
};

test.each([
  ["key", "jk", "'j k'"],
  ["key", "\\C-x\\C-e", "'C-x C-e'"],
  ["key", "^X^E", "'C-x C-e'"],
  ["key", "ctrl-x,ctrl-e", "'C-x C-e'"],
  ["key", "C-x ctrl-e", "'C-x C-e'"],
  ["key", "^[[A", "up"],
  ["key", "\\cr", "C-r"],
  ["key", "<C-R>", "C-r"],
  ["key", "Meta-Rubout", "M-DEL"],
  ["key", "PageUp", "prior"],
  ["key", "banana", undefined],
  ["keymap", "vicmd", "vi_nmap"],
  ["keymap", "vi-insert", "vi_imap"],
  ["keymap", "zork", undefined],
  ["widget", "unix-word-rubout", "kill-backward-uword"],
  ["widget", "up-line-or-history", "'backward-line history'"],
  ["widget", "accept-autosuggestion", "auto_complete/insert"],
  ["widget", "frobnicate", undefined],
  ["option", "editing-mode", "default_keymap"],
  ["option", "SHARE_HISTORY", "history_share"],
  ["option", "auto_pair", "edit_auto_pair"],
  ["option", "xyzzy", undefined],
  ["face", "fish_color_command", "command_file"],
  ["face", "zork", undefined],
  ["scheme", "gruvbox-dark", "gruvbox"],
  ["scheme", "monokai", undefined],
])("the %s %s is taken for %s", async (kind, name, meant) => {
  const { status, stderr } = await session.command(...CALLS[kind](name));
  expect(status).toBe(1);
  expect(/did you mean (.*)\?/.exec(stderr)?.[1]).toBe(meant);
});

test("every name that is offered for another editor's exists", async () => {
  const { editor } = session;
  await loadVim(editor);
  const source = readFileSync(new URL("../src/commands/foreign-names.ts", import.meta.url), "utf8");
  const known = {
    KEYMAPS: editor.keymaps,
    WIDGETS: editor.widgets,
    OPTIONS: editor.options,
    FACES: editor.faces,
  };
  for (const [table, registry] of Object.entries(known)) {
    const entries = new RegExp(`const ${table} = \`([^\`]+)`).exec(source)[1].split(";");
    const ours = entries.map((entry) => entry.trim().split(/[ :]/)[0]);
    expect(ours.filter((name) => !registry.spec(name))).toEqual([]);
  }
});
