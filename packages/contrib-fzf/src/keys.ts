import { type Bindings, DEFAULT_MODE, loadVim, Order, type PluginApi } from "@keyline/edit";

/**
 * Adds `bindings` to the Emacs keymap and to the Vim `keymaps`. Vim's own keys are loaded on first use and
 * would hide earlier ones, so these follow them.
 */
export function bindInEveryMode(api: PluginApi, bindings: Bindings, keymaps: readonly string[]): void {
  let bound: Promise<void> | undefined;
  const follow = (): Promise<void> | undefined => {
    if (!api.editor.mode.startsWith("vi_")) return undefined;
    bound ??= loadVim(api.editor).then(() => {
      for (const keymap of keymaps) api.bind(keymap, bindings);
    });
    return bound;
  };
  api.bind(DEFAULT_MODE, bindings);
  api.on("prompt", follow, Order.last);
  api.on("mode", follow);
  api.background(follow);
}
