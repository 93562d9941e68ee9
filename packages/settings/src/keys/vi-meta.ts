import { DEFAULT_MODE, type EditorHandle, keymapFor, loadVim, withoutMeta } from "@keyline/edit";

/** Gives Vi's insert mode the Meta keys of the Emacs mode. */
export async function defineMetaBindings(editor: EditorHandle): Promise<void> {
  await loadVim(editor);
  const emacs = editor.keymaps.get(DEFAULT_MODE);
  for (const { keys } of emacs.bindings()) {
    // Escape twice must go on leaving the insert mode.
    const plain = keys.length === 1 && keys[0] ? withoutMeta(keys[0]) : undefined;
    if (plain === undefined || plain === "ESC") continue;
    for (const action of emacs.defaults(keys).toReversed())
      editor.keymaps.get(keymapFor(editor, "insert")).bindDefault(keys, action);
  }
}
