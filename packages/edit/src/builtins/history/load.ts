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

/** As {@link loadHistory}, but only until the newest `count` entries are there. A long list arrives in two parts. */
export async function loadNewest(editor: EditorHandle, count: number): Promise<void> {
  const history = historyOf(editor);
  if (history.loaded) return;
  await editor.interruptible(
    () =>
      new Promise<void>((resolve, reject) => {
        const watching = history.onChange(() => history.entries.length >= count && resolve());
        history
          .load()
          .then(resolve, reject)
          .finally(() => watching.dispose());
      }),
  );
}

/**
 * Waits, in a widget that starts a search, until the history has what other shells have run.
 * @param editor The editor whose widget waits.
 */
export async function refreshHistory(editor: EditorHandle): Promise<void> {
  const looking = historyOf(editor).refresh();
  if (looking) await editor.interruptible(() => looking);
}
