import type { Action } from "@keyline/edit";

/** A widget with its arguments, and the key sequences that run it. */
export type KeyTable = Readonly<Record<string, readonly string[]>>;

/** The bindings of `table`, by key sequence. */
export function bindingsOf(table: KeyTable): Record<string, Action> {
  return Object.fromEntries(
    Object.entries(table).flatMap(([command, sequences]) => {
      const [widget = "", ...args] = command.split(" ");
      return sequences.map((keys) => [keys, { widget, args }]);
    }),
  );
}

/** The keymap of each mode. */
export const KEYMAPS = {
  insert: "vi_imap",
  replace: "vi_imap",
  "virtual-replace": "vi_imap",
  normal: "vi_nmap",
  "operator-pending": "vi_omap",
  visual: "vi_xmap",
  select: "vi_smap",
  "command-line": "vi_cmap",
} as const;

/** What Insert mode and the command line have of the Emacs mode's selection and macros. */
export const SELECTING_KEYS: KeyTable = {
  "@marked forward-char": ["S-right", "C-S-f"],
  "@marked backward-char": ["S-left", "C-S-b"],
  "@marked forward-eword": ["C-S-right"],
  "@marked backward-eword": ["C-S-left"],
  "@marked beginning-of-line": ["S-home", "C-S-a"],
  "@marked end-of-line": ["S-end", "C-S-e"],
  "@marked backward-line": ["S-up", "C-S-p"],
  "@marked forward-line": ["S-down", "C-S-n"],
  "@marked beginning-of-text": ["C-S-home"],
  "@marked end-of-text": ["C-S-end"],
  "set-mark": ["C-@"],
  "exchange-point-and-mark": ["C-x C-x"],
  "copy-region-or copy-backward-uword": ["C-insert"],
  "kill-region-or kill-backward-uword": ["S-delete"],
  "delete-forward-cword": ["C-delete"],
  "start-keyboard-macro": ["C-x ("],
  "end-keyboard-macro": ["C-x )"],
  "call-keyboard-macro": ["C-x e"],
  "print-keyboard-macro": ["C-x P"],
};

/** Insert mode. It has no Meta keys, because those are Escape and a command. */
export const INSERT_KEYS: KeyTable = {
  ...SELECTING_KEYS,
  "delete-backward-cword": ["C-DEL"],
  "sabbrev-expand": ["C-]"],
  "history-beginning": ["C-prior"],
  "history-end": ["C-next"],
  "history-prev": ["C-up"],
  "history-next": ["C-down"],
  "history-substring-search-backward": ["C-x p"],
  "history-substring-search-forward": ["C-x n"],
  "history-nsearch-backward-again": ["C-x ,"],
  "history-nsearch-forward-again": ["C-x ."],
  bell: ["C-^"],
  "self-insert": ["__defchar__"],
  "vi_imap/normal-mode": ["ESC", "C-[", "C-\\ C-n"],
  "vi_imap/single-command-mode": ["C-o"],
  "vi_imap/overwrite-mode": ["insert"],
  "vi_imap/quoted-insert": ["C-v", "C-q"],
  "vi_imap/insert-digraph": ["C-k"],
  "vi_imap/insert-register": ['C-x "'],
  "vi_imap/kill-backward-word": ["C-w"],
  "vi_imap/kill-backward-line": ["C-u"],
  "vi_imap/indent": ["C-x >"],
  "vi_imap/unindent": ["C-x <"],
  "accept-single-line-or-newline": ["RET"],
  "accept-line": ["C-j", "C-RET"],
  newline: ["S-RET"],
  "delete-backward-char": ["DEL", "C-h"],
  "delete-forward-char": ["delete"],
  "delete-forward-char-or-exit": ["C-d"],
  "backward-char": ["left", "C-b"],
  "forward-char": ["right", "C-f"],
  "backward-eword": ["C-left", "M-left"],
  "forward-eword": ["C-right", "M-right"],
  "beginning-of-line": ["home", "C-a"],
  "end-of-line": ["end", "C-e"],
  "beginning-of-text": ["C-home"],
  "end-of-text": ["C-end"],
  "backward-line history": ["up", "C-p"],
  "forward-line history": ["down", "C-n"],
  "history-isearch-backward": ["C-r"],
  "history-isearch-forward": ["C-s"],
  "history-search-backward": ["prior", "C-x up", "C-x C-p"],
  "history-search-forward": ["next", "C-x down", "C-x C-n"],
  "transpose-chars": ["C-t"],
  yank: ["C-y", "S-insert"],
  undo: ["C-_"],
  abort: ["C-g", "C-x C-g"],
  "clear-screen": ["C-l"],
  "edit-and-execute-command": ["C-x C-e"],
  "display-shell-version": ["C-x C-v"],
  "command-help": ["f1"],
  fg: ["C-z"],
};
