import { type Action, type EditorHandle, type PluginApi, parseKeys } from "@keyline/edit";
import type { Preset } from "./preset.ts";
import { presets } from "./table.ts";

function actionOf(command: string): Action {
  const [widget = "", ...args] = command.split(" ");
  return args.length > 0 ? { widget, args } : { widget };
}

/** Binds the keys of `preset`, or takes them back. */
function bindKeys({ keymaps }: EditorHandle, preset: Preset | undefined, bound: boolean): void {
  for (const [keymap, bindings] of Object.entries(preset?.keys ?? {})) {
    for (const [keys, commands] of Object.entries(bindings)) {
      keymaps.get(keymap).bindPreset(parseKeys(keys), bound ? [commands].flat().map(actionOf) : undefined);
    }
  }
}

/** The option `edit_preset`. */
export function setUpPresets(api: PluginApi): void {
  const { editor } = api;
  const chosen = api.option({
    name: "edit_preset",
    type: ["", ...presets.map(({ name }) => name)],
    default: "",
    description:
      "Whose keys and manners to follow; empty is keyline's own. Your own bindings and options count for more, wherever they stand.",
  });
  let current: Preset | undefined;
  const use = (preset: Preset | undefined): void => {
    if (preset === current) return;
    bindKeys(editor, current, false);
    bindKeys(editor, preset, true);
    current = preset;
    editor.options.setPreset(new Map(Object.entries(preset?.options ?? {})));
  };
  api.on("option", (name) => {
    if (name === "edit_preset") use(presets.find((preset) => preset.name === chosen.value));
  });
  api.onDispose(() => use(undefined));
}
