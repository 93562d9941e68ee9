import type { PluginApi } from "@keyline/edit";
import { schemeFaces, schemeNames } from "./schemes.ts";

/** Declares `color_scheme`. The result takes the arguments of a `bleopt`, and reads the file of a scheme that they name. */
export function setUpSchemes(api: PluginApi): (args: readonly string[]) => Promise<void> {
  const names = [...schemeNames];
  const read = new Map<string, Record<string, string>>();
  const scheme = api.option({
    name: "color_scheme",
    type: names,
    default: "default",
    description:
      "The colours of the faces that `ble-face` has not set. `default` suits dark and light backgrounds, `blesh` is ble.sh's documented set, `base16` takes the terminal's own sixteen, and `mono` uses no colour. A file `scheme/NAME.bash` on `import_path` or `import_theme_path` is a scheme too.",
  });
  api.on("option", (name) => {
    if (name === "color_scheme")
      api.editor.faces.setScheme(read.get(scheme.value) ?? schemeFaces(scheme.value));
  });
  return async (args) => {
    const name = args.findLast((word) => /^color_scheme:?=/.test(word))?.replace(/^[^=]*=/, "");
    if (!name || name === "default") return;
    const faces = await (await import("./scheme-files.ts")).readScheme(api, name);
    if (!faces) return;
    read.set(name, faces);
    if (!names.includes(name)) names.push(name);
  };
}
