import { historyOf } from "../../contracts/history.ts";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";

/**
 * Waits, in a widget, until the whole history is loaded. Keys queue up meanwhile, and a cancel key ends the wait.
 * @param editor The editor whose widget waits.
 * @returns Whether the history is loaded; false when the user gave up.
 */
export async function loadHistory(editor: EditorHandle): Promise<boolean> {
  const history = historyOf(editor);
  if (!history.loaded) await editor.interruptible(() => history.load());
  return history.loaded;
}

/**
 * Waits, in a widget that starts a search, until the history has what other shells have run.
 * @param editor The editor whose widget waits.
 */
export async function refreshHistory(editor: EditorHandle): Promise<void> {
  const looking = historyOf(editor).refresh();
  if (looking) await editor.interruptible(() => looking);
}
