import { type Action, type Editor, importers, promptSegments } from "@keyline/edit";
import { headlessEditor, PaperShell } from "../../packages/cli/src/headless.ts";

/** A declaration, and the `ble-import` that it needs, if any. */
export type Found<T> = T & { readonly needs: string | undefined };

/** A default key binding. */
export interface Key {
  readonly keymap: string;
  readonly keys: string;
  readonly actions: readonly Action[];
}

/** All that is declared, each kind by its name. */
export class Survey {
  readonly options = new Map<string, Found<NonNullable<ReturnType<Editor["options"]["spec"]>>>>();
  readonly faces = new Map<string, Found<{ name: string; default: string; description: string }>>();
  readonly widgets = new Map<string, Found<{ name: string; description: string }>>();
  readonly segments = new Map<string, Found<{ name: string; description: string }>>();
  readonly keymaps = new Map<string, Found<{ name: string; description: string }>>();
  readonly keys = new Map<string, Found<Key>>();
  /** The names that `ble-import` knows. */
  readonly imports = new Set<string>();

  /** Notes what `editor` has and no earlier one had. */
  add(editor: Editor, needs?: string): void {
    const note = <T extends object>(
      known: Map<string, Found<T>>,
      name: string,
      item: T | undefined,
    ): void => {
      if (item && !known.has(name)) known.set(name, { ...item, needs });
    };
    for (const name of editor.options.names()) note(this.options, name, editor.options.spec(name));
    for (const name of editor.faces.names()) note(this.faces, name, editor.faces.spec(name));
    for (const name of editor.widgets.names()) note(this.widgets, name, editor.widgets.spec(name));
    for (const segment of editor.contributions(promptSegments)) note(this.segments, segment.name, segment);
    for (const keymap of editor.keymaps.names()) {
      note(this.keymaps, keymap, editor.keymaps.spec(keymap));
      for (const { keys, actions } of editor.keymaps.get(keymap).bindings()) {
        const key = { keymap, keys: keys.join(" "), actions };
        note(this.keys, JSON.stringify(key), key);
      }
    }
  }
}

function freshEditor(): Promise<Editor> {
  return headlessEditor(new PaperShell({ variables: {} }));
}

/**
 * Asks an editor with the plug-ins of every shell, and then one for each name that an importer lists. So a
 * plug-in is in the reference once `ble-import` knows it.
 */
export async function survey(): Promise<Survey> {
  // The plug-ins that a contributor has added are no part of the reference.
  process.env.XDG_CONFIG_HOME = "/nonexistent";
  const found = new Survey();
  const standard = await freshEditor();
  found.add(standard);
  for (const [n, importer] of standard.contributions(importers).entries()) {
    for (const name of importer.names()) {
      found.imports.add(name);
      const editor = await freshEditor();
      const plugin = await editor.contributions(importers)[n]?.load(name, name);
      if (!plugin) continue;
      editor.use(plugin);
      await editor.plugins.ready();
      if (!editor.plugins.names().includes(plugin.name)) throw new Error(`ble-import ${name} failed to load`);
      found.add(editor, name);
    }
  }
  return found;
}
