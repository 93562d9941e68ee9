import type { EditorHandle } from "../../core/plugins/editor-handle.ts";

/**
 * Waits, in a widget, until the whole history is loaded. Keys queue up meanwhile, and a cancel key ends the wait.
 * @param editor The editor whose widget waits.
 * @returns Whether the history is loaded; false when the user gave up.
 */
export async function loadHistory(editor: EditorHandle): Promise<boolean> {
  const { history } = editor.shell;
  if (!history.loaded) await editor.interruptible(() => history.load());
  return history.loaded;
}
