import type { Action } from "../../core/keys/keymaps.ts";
import type { FollowedKeymap } from "./defaults.ts";

type Table = Readonly<Record<string, string>>;

/** Readline's functions whose widget has the same name. */
const SAME_NAME =
  `abort alias-expand-line backward-byte backward-char beginning-of-line character-search-backward
  clear-display clear-screen complete dabbrev-expand delete-horizontal-space display-shell-version
  do-lowercase-version edit-and-execute-command emacs-editing-mode end-of-line exchange-point-and-mark
  execute-named-command forward-byte forward-char history-and-alias-expand-line history-expand-line
  insert-comment insert-last-argument kill-region magic-space overwrite-mode quoted-insert
  re-read-init-file self-insert set-mark shell-expand-line spell-correct-word tab-insert tilde-expand
  transpose-chars undo unix-line-discard vi-editing-mode yank yank-pop`.split(/\s+/);

/** The widget, with its arguments, for each other function. */
const RENAMED: Table = {
  "accept-line": "accept-single-line-or-newline",
  "backward-delete-char": "delete-region-or delete-backward-char",
  "backward-kill-line": "kill-backward-line",
  "backward-kill-word": "kill-backward-eword",
  "backward-word": "backward-eword",
  "beginning-of-history": "history-beginning",
  "call-last-kbd-macro": "call-keyboard-macro",
  "capitalize-word": "capitalize-eword",
  "character-search": "character-search-forward",
  "complete-command": "complete context=command",
  "complete-filename": "complete context=filename",
  "complete-hostname": "complete context=hostname",
  "complete-into-braces": "complete insert_braces",
  "complete-username": "complete context=username",
  "complete-variable": "complete context=variable",
  "copy-backward-word": "readline/copy-words backward",
  "copy-forward-word": "readline/copy-words forward",
  "copy-region-as-kill": "copy-region",
  "delete-char": "delete-region-or delete-forward-char",
  "delete-char-or-list": "delete-forward-char-or-list",
  "digit-argument": "append-arg",
  "downcase-word": "downcase-eword",
  "dump-functions": "readline-dump-functions",
  "dump-macros": "readline-dump-macros",
  "dump-variables": "readline-dump-variables",
  "dynamic-complete-history": "complete context=dynamic-history",
  "end-kbd-macro": "end-keyboard-macro",
  "end-of-history": "history-end",
  "fetch-history": "history-goto",
  "forward-backward-delete-char": "delete-forward-backward-char",
  "forward-search-history": "history-isearch-forward",
  "forward-word": "forward-eword",
  "glob-complete-word": "complete context=glob",
  "glob-expand-word": "complete insert_all:context=glob",
  "glob-list-expansions": "complete show_menu:context=glob",
  "history-search-backward": "history-search-backward readline",
  "history-search-forward": "history-search-forward readline",
  "history-substring-search-backward": "history-substring-search-backward readline:point=match-begin",
  "history-substring-search-forward": "history-substring-search-forward readline:point=match-begin",
  "insert-completions": "complete insert_all",
  "kill-line": "kill-forward-line",
  "kill-whole-line": "kill-line",
  "kill-word": "kill-forward-eword",
  "menu-complete": "menu-complete readline",
  "menu-complete-backward": "menu-complete readline:backward",
  "next-history": "forward-line history",
  "next-screen-line": "forward-graphical-line",
  "non-incremental-forward-search-history": "history-nsearch-forward readline:point=match-begin",
  "non-incremental-forward-search-history-again": "history-nsearch-forward-again readline:point=match-begin",
  "non-incremental-reverse-search-history": "history-nsearch-backward readline:point=match-begin",
  "non-incremental-reverse-search-history-again": "history-nsearch-backward-again readline:point=match-begin",
  "old-menu-complete": "menu-complete readline",
  "operate-and-get-next": "accept-and-next",
  "paste-from-clipboard": "paste-from-clipboard",
  "possible-command-completions": "complete show_menu:context=command",
  "possible-completions": "complete show_menu",
  "possible-filename-completions": "complete show_menu:context=filename",
  "possible-hostname-completions": "complete show_menu:context=hostname",
  "possible-username-completions": "complete show_menu:context=username",
  "possible-variable-completions": "complete show_menu:context=variable",
  "previous-history": "backward-line history",
  "previous-screen-line": "backward-graphical-line",
  "print-last-kbd-macro": "print-keyboard-macro",
  "redraw-current-line": "redraw-line",
  "reverse-search-history": "history-isearch-backward",
  "revert-line": "revert",
  "shell-backward-kill-word": "kill-backward-sword",
  "shell-backward-word": "backward-sword",
  "shell-forward-word": "forward-sword",
  "shell-kill-word": "kill-forward-sword",
  "shell-transpose-words": "transpose-swords",
  "start-kbd-macro": "start-keyboard-macro",
  "transpose-words": "transpose-ewords",
  "universal-argument": "universal-arg",
  "unix-filename-rubout": "kill-backward-fword",
  "unix-word-rubout": "kill-backward-uword",
  "upcase-word": "upcase-eword",
  "yank-last-arg": "insert-last-argument",
  "yank-nth-arg": "insert-nth-argument",
  "vi-back-to-indent": "non-space-beginning-of-line",
  "vi-complete": "vi-complete",
  "bash-vi-complete": "vi-complete",
  "vi-append-eol": "end-of-line",
  "vi-append-mode": "forward-char",
  "vi-insert-beg": "beginning-of-line",
  "vi-arg-digit": "append-arg",
  "vi-delete": "delete-forward-char",
  "vi-edit-and-execute-command": "edit-and-execute-command",
  "vi-eof-maybe": "delete-forward-char-or-exit",
  "vi-fetch-history": "history-goto",
  "vi-first-print": "non-space-beginning-of-line",
  "vi-movement-mode": "vi_imap/normal-mode",
  "vi-rubout": "delete-backward-char",
  "vi-tilde-expand": "tilde-expand",
  "vi-undo": "undo",
  "vi-unix-word-rubout": "readline/vi-word-rubout",
  "vi-yank-arg": "insert-last-argument",
  "vi-yank-pop": "yank-pop",
};

/**
 * In `vi-command`, the key whose default binding carries out each function. The old names such as `vi-fword` are left
 * out: Readline lists their keys under the new ones too, and confuses those that differ only in case.
 */
const VI_KEYS: Table = {
  ...{ "backward-char": "h", "forward-char": "l", "beginning-of-line": "0", "end-of-line": "$" },
  ...{
    "previous-history": "k",
    "next-history": "j",
    "vi-column": "|",
    "vi-first-print": "^",
    "vi-match": "%",
  },
  ...{ "vi-append-eol": "A", "vi-append-mode": "a", "vi-insert-beg": "I", "vi-insertion-mode": "i" },
  ...{
    "vi-backward-bigword": "B",
    "vi-backward-word": "b",
    "vi-prev-word": "b",
  },
  ...{
    "vi-forward-bigword": "W",
    "vi-forward-word": "w",
    "vi-next-word": "w",
  },
  ...{ "vi-end-bigword": "E", "vi-end-word": "e" },
  ...{
    "vi-change-case": "~",
    "vi-change-char": "r",
    "vi-change-to": "c",
    "vi-delete-to": "d",
    "vi-yank-to": "y",
  },
  ...{
    "vi-delete": "x",
    "vi-rubout": "X",
    "vi-put": "p",
    "vi-redo": ".",
    "vi-replace": "R",
    "vi-subst": "s",
  },
  ...{
    "vi-char-search": "f",
    "vi-search": "/",
    "vi-search-again": "n",
    "vi-set-mark": "m",
    "vi-goto-mark": "`",
  },
  ...{ "vi-undo": "u", "vi-movement-mode": "ESC" },
};

/** These Vi functions act as their capital key does when they are bound to a capital. */
const CASED = /^vi-((prev|next|end)-word|(change|delete|yank)-to|put|subst|search-again)$/;

/**
 * What Readline's function `name` does here when `key` ends its sequence in `keymap`. Undefined for those
 * that only serve Readline's own reading of the terminal, and for unknown ones.
 */
export function actionFor(name: string, keymap: FollowedKeymap, key: string): Action | undefined {
  const entryIn = (table: Readonly<Record<string, string>>): string | undefined =>
    Object.hasOwn(table, name) ? table[name] : undefined;
  const viKey = CASED.test(name) && /^[A-Z]$/.test(key) ? entryIn(VI_KEYS)?.toUpperCase() : entryIn(VI_KEYS);
  if (viKey !== undefined) {
    if (keymap === "vi-command") return { widget: "readline/default-key", args: ["vi_nmap", viKey] };
    if (/^[wbe%|~]$/i.test(viKey)) return { widget: "readline/vi-key", args: [viKey] };
    if (keymap === "emacs" && viKey === "ESC") return { widget: "readline/vi-movement-mode" };
  }
  if (name === "delete-char" && key === "C-d") return { widget: "delete-forward-char-or-exit" };
  const [widget, ...args] = (SAME_NAME.includes(name) ? name : entryIn(RENAMED))?.split(" ") ?? [];
  return widget === undefined ? undefined : { widget, args };
}

/**
 * What one of Readline's functions is called here.
 * @param name Such as `unix-word-rubout`.
 * @returns The widget and its arguments, as `ble-bind -f` takes them; undefined for an unknown name.
 */
export function widgetForReadline(name: string): string | undefined {
  return Object.hasOwn(RENAMED, name) ? RENAMED[name] : undefined;
}
