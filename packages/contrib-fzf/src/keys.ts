import {
  type Bindings,
  DEFAULT_MODE,
  type KeymapRole,
  keymapFor,
  loadVim,
  modeRole,
  Order,
  type PluginApi,
} from "@keyline/edit";

/**
 * Adds `bindings` to the Emacs keymap and to the Vim keymaps with these `roles`. Vim's own keys are loaded on first use and
 * would hide earlier ones, so these follow them.
 */
export function bindInEveryMode(api: PluginApi, bindings: Bindings, roles: readonly KeymapRole[]): void {
  let bound: Promise<void> | undefined;
  const follow = (): Promise<void> | undefined => {
    if (!modeRole(api.editor)) return undefined;
    bound ??= loadVim(api.editor).then(() => {
      for (const role of roles) api.bind(keymapFor(api.editor, role), bindings);
    });
    return bound;
  };
  api.bind(DEFAULT_MODE, bindings);
  api.on("prompt", follow, Order.last);
  api.on("mode", follow);
  api.background(follow);
}
