import type { EditorHandle } from "./editor-handle.ts";
import type { Plugin } from "./plugin.ts";
import { definePoint } from "./points.ts";

/** Turns names given to `ble-import` into plug-ins. */
export interface Importer {
  /** @returns The names it knows without searching, for completion and for "did you mean". */
  names(): readonly string[];
  /**
   * The plug-in called `name`, or undefined to pass. A `UserError` is reported as the import's failure.
   * `name` lacks a leading `contrib/` or `lib/` and a trailing `.sh` or `.bash`; `given` is the user's own
   * spelling. Whatever the plug-in's `setup` registers is there for the next line of the settings file.
   * @param name The shortened name.
   * @param given The name as the user wrote it.
   * @returns The plug-in, or undefined to leave the name to the next importer.
   */
  load(name: string, given: string): Plugin | undefined | Promise<Plugin | undefined>;
}

/** Asked in order by `ble-import`, before it looks for a Bash file on `import_path`. */
export const importers = definePoint<Importer>("importers");

/**
 * An importer for fixed names, each with the function that loads its plug-in.
 * @param table Functions by import name, each called only when its name is imported.
 * @returns A value to contribute to `importers`.
 */
export function importerOf(table: Readonly<Record<string, () => Plugin | Promise<Plugin>>>): Importer {
  return {
    names: () => Object.keys(table),
    load: (name) => (Object.hasOwn(table, name) ? table[name]?.() : undefined),
  };
}

/**
 * `given` as importers know it.
 * @param given A name as the user wrote it, such as `contrib/prompt-git.bash`.
 * @returns The name without a leading `contrib/` or `lib/` and a trailing `.sh` or `.bash`.
 */
export function importName(given: string): string {
  return given.replace(/^(contrib|lib)\//, "").replace(/\.(sh|bash)$/, "");
}

/**
 * Loads the plug-in that an importer has for `given`. False when none has one.
 * @param editor The editor, as `api.editor` gives it.
 * @param given A name as the user would give it to `ble-import`.
 * @returns Whether a plug-in was found. Its `setup` has finished by then.
 */
export async function importPlugin(editor: EditorHandle, given: string): Promise<boolean> {
  for (const importer of editor.contributions(importers)) {
    const plugin = await importer.load(importName(given), given);
    if (!plugin) continue;
    editor.use(plugin);
    await editor.plugins.ready();
    return true;
  }
  return false;
}
