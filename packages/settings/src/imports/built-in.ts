import { type Importer, importerOf, type Plugin } from "@keyline/edit";
import { setUpColourAliases } from "../faces/aliases.ts";
import { schemeNames } from "../faces/schemes.ts";

/** What `config/readline` switches off. */
const BEYOND_READLINE = `highlight_syntax highlight_filename highlight_variable complete_auto_complete
complete_ambiguous complete_menu_complete complete_menu_filter edit_auto_indent edit_magic_expand
prompt_eol_mark exec_errexit_mark exec_elapsed_mark exec_exit_mark`;

const readlineLike: Plugin = {
  name: "config/readline",
  setup({ editor: { options } }) {
    for (const name of BEYOND_READLINE.split(/\s/)) if (options.spec(name)) options.set(name, "");
  },
};

/** The imports that only change settings. A scheme's gives the shell the function that selects it. */
export function settingsImporter(): Importer {
  const scheme = (name: string): Plugin => ({
    name: `scheme/${name}`,
    setup(api) {
      // The file of any other scheme imports this one first.
      if (name === "default") setUpColourAliases(api);
      api.command(`ble/contrib/scheme:${name}/initialize`, () => ({
        run: { code: 'bleopt color_scheme="$1"', args: [name] },
      }));
    },
  });
  return importerOf({
    colorglass: async () => (await import("../faces/colorglass.ts")).colorglassPlugin,
    "prompt-defer": async () => (await import("./prompt-defer.ts")).promptDeferPlugin,
    "config/readline": () => readlineLike,
    ...Object.fromEntries(schemeNames.map((name) => [`scheme/${name}`, () => scheme(name)])),
  });
}
