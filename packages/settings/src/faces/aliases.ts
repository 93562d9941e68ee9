import { definePoint, type PluginApi } from "@keyline/edit";

/** Colours by the names that a face's spec writes as `%NAME`. */
export const colourAliases = definePoint<ReadonlyMap<string, string>>("colour-aliases", { fixed: true });

/** `ble/color/alias/set NAME COLOUR`, with which the file of a scheme names its palette. */
export function setUpColourAliases(api: PluginApi): void {
  const aliases = new Map<string, string>();
  api.contribute(colourAliases, aliases);
  api.command("ble/color/alias/set", ({ args: [name = "", colour = ""] }) => {
    aliases.set(name, colour);
    return {};
  });
}
