import { escapeReadline, keysOf, unescapeReadline } from "@keyline/decoder";
import type { Disposable } from "../../core/disposable.ts";
import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";

const KEYMAP = "key_forms";

/**
 * Tells apart the sequences that keyline takes for one key, where an inputrc does: PuTTY sends `\eOC` for
 * Ctrl-Right and xterm for Right. Such a form is bound under its own spelling. The result takes all of those.
 */
export function setUpKeyForms(api: PluginApi): (forms: readonly string[]) => void {
  const { editor } = api;
  let bindings: Disposable[] = [];
  api.widget(
    "readline/key-form",
    "Has a key do what an inputrc binds to the very sequence that the terminal sent for it.",
    ({ keys: [pressed] }) => {
      const key = escapeReadline(pressed?.raw ?? "");
      if (!pressed || !editor.keymaps.get(editor.mode).get([key])) return false;
      return editor.unreadKeys([{ ...pressed, key }]);
    },
    { transparent: true },
  );
  api.keymap({
    name: KEYMAP,
    description: "When an inputrc binds two sequences of one key differently.",
    active: () => bindings.length > 0,
    order: KeymapOrder.selection + 1,
  });
  return (forms) => {
    for (const binding of bindings) binding.dispose();
    bindings = forms.map((form) => {
      const keys = keysOf(unescapeReadline(form)).map(({ key }) => key);
      return editor.keymaps.get(KEYMAP).bindDefault(keys, { widget: "readline/key-form" });
    });
  };
}
