import { historyOf } from "../../contracts/history.ts";
import type { Disposable } from "../../core/disposable.ts";
import type { ShellHistory } from "../../core/host/shell.ts";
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
 * Loads `history` as far as its newest `count` entries. A long list arrives in two parts, and this need not wait for both.
 * @param history The list to load.
 * @param count How many entries are needed.
 * @returns Resolves when it has that many, or all. Rejects when loading fails before that.
 */
export function loadNewest(history: ShellHistory, count: number): Promise<void> {
  let watching: Disposable | undefined;
  return new Promise<void>((resolve, reject) => {
    watching = history.onChange(() => history.entries.length >= count && resolve());
    history.load().then(resolve, reject);
  }).finally(() => watching?.dispose());
}

/**
 * Waits, in a widget that starts a search, until the history has what other shells have run.
 * @param editor The editor whose widget waits.
 */
export async function refreshHistory(editor: EditorHandle): Promise<void> {
  const looking = historyOf(editor).refresh();
  if (looking) await editor.interruptible(() => looking);
}
