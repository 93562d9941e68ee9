import type { HistoryChange, ShellHistory } from "../core/host/shell.ts";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import type { PluginApi } from "../core/plugins/plugin.ts";
import { definePoint, Order, winner } from "../core/plugins/points.ts";

/**
 * The history as the user sees it. It is made from the shell's list, but one entry may stand for several of the
 * shell's, as a pasted block does, and entries of other shells may stand between them.
 */
export interface HistoryView extends ShellHistory {
  /**
   * @param index A place in `entries`.
   * @returns Where that entry ends in the shell's own list, or undefined for a command of another shell.
   */
  origin(index: number): number | undefined;
  /**
   * Looks for what other shells have run since the last look.
   * @returns A promise while there is something to wait for.
   */
  refresh(): Promise<void> | undefined;
}

/** Who presents the history; the last one counts. */
export const historyViews = definePoint<HistoryView>("history-views");

const plainViews = new WeakMap<ShellHistory, HistoryView>();

/**
 * The history for Up, searches and suggestions.
 * @param editor The editor, as `api.editor` gives it.
 * @returns The last of `historyViews`, or else the shell's list as it is.
 */
export function historyOf(editor: EditorHandle): HistoryView {
  const { history } = editor.shell;
  const known = winner(editor, historyViews) ?? plainViews.get(history);
  if (known) return known;
  const plain: HistoryView = {
    get entries() {
      return history.entries;
    },
    get loaded() {
      return history.loaded;
    },
    load: () => history.load(),
    onChange: (listener) => history.onChange(listener),
    origin: (index) => index,
    refresh: () => undefined,
  };
  plainViews.set(history, plain);
  return plain;
}

/**
 * Follows {@link historyOf}, also when another view takes over.
 * @param api The API of the calling plug-in, with which the calls end.
 * @param listener Is told what changed.
 */
export function watchHistory(api: PluginApi, listener: (change: HistoryChange) => void): void {
  let view = historyOf(api.editor);
  let watching = view.onChange(listener);
  const follow = (): void => {
    if (view === historyOf(api.editor)) return;
    watching.dispose();
    view = historyOf(api.editor);
    watching = view.onChange(listener);
    listener({ kind: "reset" });
  };
  api.on("prompt", follow, Order.first);
  api.onDispose(() => watching.dispose());
}
