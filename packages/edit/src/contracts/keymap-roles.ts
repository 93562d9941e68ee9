import { DEFAULT_MODE, type KeymapRole } from "../core/keys/keymaps.ts";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";

/**
 * ble.sh's names, which stand for a role until a keymap declares it. So keys can be bound before the Vim mode
 * is set up, and a keymap that has such a name need not declare its role.
 */
const USUAL_NAMES: Readonly<Record<KeymapRole, string>> = {
  insert: "vi_imap",
  normal: "vi_nmap",
  "operator-pending": "vi_omap",
  visual: "vi_xmap",
  select: "vi_smap",
  "command-line": "vi_cmap",
};

/**
 * The keymap that plays `role` in modal editing.
 * @param editor The editor, as `api.editor` gives it.
 * @param role Such as `normal`.
 * @returns A name for `api.bind`: that of the last keymap declared with this role.
 */
export function keymapFor({ keymaps }: Pick<EditorHandle, "keymaps">, role: KeymapRole): string {
  return keymaps.withRole(role)?.name ?? USUAL_NAMES[role];
}

/**
 * The role of the mode that the editor is in.
 * @param editor The editor, as `api.editor` gives it.
 * @returns Such as `normal`, or undefined outside modal editing.
 */
export function modeRole({ keymaps, mode }: Pick<EditorHandle, "keymaps" | "mode">): KeymapRole | undefined {
  const roles = Object.keys(USUAL_NAMES) as KeymapRole[];
  return keymaps.spec(mode)?.role ?? roles.find((role) => USUAL_NAMES[role] === mode);
}

/**
 * The modes in which the user types text, where most plug-ins bind their keys.
 * @param editor The editor, as `api.editor` gives it.
 * @returns The names of the Emacs keymap and of the insert mode's.
 */
export function typingModes(editor: Pick<EditorHandle, "keymaps">): string[] {
  return [DEFAULT_MODE, keymapFor(editor, "insert")];
}
