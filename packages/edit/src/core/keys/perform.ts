import type { Keystroke } from "../input/keystroke.ts";
import type { EditorHandle } from "../plugins/editor-handle.ts";
import type { PluginHost } from "../plugins/host.ts";
import type { Action } from "./keymaps.ts";

/** Runs the widget that `keys` are bound to, with the numeric argument and its events. False when it declines. */
export async function perform(
  editor: Pick<EditorHandle, "widgets" | "call"> & {
    argument: number | undefined;
    lastWidget: string | undefined;
  },
  host: PluginHost,
  action: Action,
  keys: readonly Keystroke[],
): Promise<boolean> {
  const transparent = editor.widgets.spec(action.widget)?.transparent;
  const count = editor.argument;
  if (!transparent) editor.argument = undefined;
  host.emit("beforeWidget", { action, keys });
  try {
    if (!(await editor.call(action.widget, { args: action.args, keys, count }))) {
      editor.argument ??= count;
      return false;
    }
  } catch (error) {
    host.absorb(error);
  }
  if (!transparent) editor.lastWidget = action.widget;
  host.emit("afterWidget", { action, keys });
  return true;
}
