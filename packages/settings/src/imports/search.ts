import { absolutePath, type EditorHandle, files, type PluginApi } from "@keyline/edit";

/** The folders that the option `name` lists. */
export function foldersIn({ options }: EditorHandle, name: string): string[] {
  return (options.get(name) ?? "").split(":").filter((folder) => folder !== "");
}

/** Where to look for colour schemes, themes and palettes: the user's own folders, then ble.sh's. */
export function themeFolders(editor: EditorHandle): string[] {
  return [...foldersIn(editor, "import_path"), ...foldersIn(editor, "import_theme_path")];
}

/** The first file in `folders` that has one of `names`. */
export async function findFile(
  { shell }: PluginApi,
  folders: readonly string[],
  names: readonly string[],
): Promise<string | undefined> {
  files.forget();
  for (const folder of folders) {
    for (const name of names) {
      const path = absolutePath(absolutePath(shell.facts.directory, folder), name);
      const stats = await files
        .seenBy(shell.facts)
        .stat(path)
        .catch(() => undefined);
      if (stats && !stats.isDirectory()) return path;
    }
  }
  return undefined;
}

/** The file of a scheme or an airline theme, such as `scheme/dracula`. */
export async function findTheme(api: PluginApi, name: string): Promise<string | undefined> {
  return /^(scheme|airline)\/[\w-]+$/.test(name)
    ? findFile(api, themeFolders(api.editor), [`${name}.bash`])
    : undefined;
}
