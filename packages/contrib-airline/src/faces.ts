import { type Disposable, defineMessages, isGspec, type PluginApi } from "@keyline/edit";
import { MODES, standInFor, type Theme, themeNamed, themeNames } from "./themes.ts";

const messages = defineMessages("contrib-airline", {
  en: { unknownTheme: "vim-airline: there is no theme `{name}`, so `{standIn}` is used (known: {known})" },
  ja: { unknownTheme: "vim-airline: テーマ `{name}` はないため `{standIn}` を使います ({known})" },
});

/** Runs a theme that the user's settings define as a function. */
const RUN_THEME = `builtin declare -F -- "$1" && { "$1" || :; }`;

/** The section on the left whose faces each one on the right follows. */
const MIRRORS: Readonly<Record<string, string>> = { x: "c", y: "b", z: "a" };

/** Sections that ble.sh's themes give a look, although they are never drawn. */
const UNUSED = ["error", "term", "warning"];

/** The faces of one of our themes, by the ends of their names. */
function facesOf({ outer, inner, middle }: Theme): Map<string, string> {
  const modes = MODES.filter((mode) => mode !== "insert").map((mode) => [`a_${mode}`, outer[mode]] as const);
  return new Map([["a", outer.insert], ["b", inner], ["c", middle], ...modes]);
}

/** Declares every face, with `looks` as defaults, so that the user's own settings stay. The others follow those. */
function declareFaces(api: PluginApi, looks: ReadonlyMap<string, string>): Disposable[] {
  const declared: Disposable[] = [];
  const declare = (suffix: string, follows: string | undefined, description: string): void => {
    const style = looks.get(suffix) ?? (follows ? `ref:vim_airline_${follows}` : "none");
    declared.push(api.editor.faces.declare({ name: `vim_airline_${suffix}`, default: style, description }));
  };
  for (const section of [..."abcxyz", ...UNUSED]) {
    const mirror = MIRRORS[section];
    const what = UNUSED.includes(section) ? `Not drawn. Themes set it for ${section}` : `Section ${section}`;
    for (const mode of ["", ...MODES]) {
      const ending = mode && `_${mode}`;
      const own = mode === "replace" ? `${section}_insert` : mode && section;
      const where = mode ? ` in ${mode} mode` : " of the airline";
      declare(section + ending, mirror ? mirror + ending : own, `${what}${where}.`);
      declare(`${section}${ending}_modified`, section + ending, `${what}${where}, on an edited line.`);
    }
  }
  return declared;
}

/** Declares the option `vim_airline_theme`, and keeps the faces to it. */
export function setUpThemes(api: PluginApi): void {
  const option = api.option({
    name: "vim_airline_theme",
    type: "text",
    default: "dark",
    description: `The airline's colours: ${themeNames.map((name) => `\`${name}\``).join(", ")}, or a file \`airline/NAME.bash\` on \`import_path\` or \`import_theme_path\`.`,
  });
  let declared: Disposable[] = [];
  let applied: string | undefined;
  const apply = (read?: ReadonlyMap<string, string>): void => {
    const theme = themeNamed(option.value) ?? themeNamed(standInFor(option.value));
    const ours = theme ? facesOf(theme) : [];
    const bases = [...ours].filter(([suffix]) => !read || suffix.length === 1);
    for (const face of declared) face.dispose();
    declared = declareFaces(api, new Map([...bases, ...(read ?? [])]));
  };
  apply();
  api.onDispose(() => {
    for (const face of declared) face.dispose();
  });
  api.on("option", (name) => {
    if (name !== "vim_airline_theme") return;
    applied = undefined;
    apply();
  });
  api.on("prompt", async () => {
    const { editor, shell } = api;
    const name = option.value;
    if (name === applied || !editor.options.isSet("vim_airline_theme")) return;
    applied = name;
    const initialize = `ble/lib/vim-airline/theme:${name}/initialize`;
    const folders = ["import_path", "import_theme_path"].flatMap(
      (list) => editor.options.get(list)?.split(":") ?? [],
    );
    const read = await shell.bash?.readTheme(`airline/${name}`, initialize, folders.filter(Boolean));
    const usable = read?.filter(([, spec]) => spec.startsWith("ref:") || isGspec(spec));
    if (usable) return apply(new Map(usable.map(([face, spec]) => [face.replace("vim_airline_", ""), spec])));
    if (themeNamed(name) || (await shell.evaluate(RUN_THEME, [initialize])).status === 0) return;
    const params = { name, standIn: standInFor(name), known: themeNames.join(", ") };
    editor.printAbove(api.messages(messages)("unknownTheme", params));
  });
}
