import { type EditorHandle, GLOBAL_KEYMAP } from "@keyline/edit";

/** The keys that run a `wanted` widget in the present mode, for a hint. The user's own choice comes first. */
export function keyFor(editor: EditorHandle, wanted: (widget: string) => boolean): string | undefined {
  const mode = editor.keymaps.get(editor.mode);
  const global = editor.keymaps.get(GLOBAL_KEYMAP).bindings();
  return [...mode.bindings(), ...global.filter(({ keys }) => !mode.get(keys))]
    .filter(({ actions }) => wanted(actions[0]?.widget ?? ""))
    .toSorted((a, b) => Number(b.custom) - Number(a.custom))[0]
    ?.keys.join(" ");
}
