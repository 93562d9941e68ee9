import type { Preset, PresetKeys } from "./preset.ts";

/** What ble.sh's keymaps for typing have in common. Its words take in underscores. */
const TYPING: PresetKeys = {
  "C-right": "forward-cword",
  "C-left": "backward-cword",
  "C-S-right": "@marked forward-cword",
  "C-S-left": "@marked backward-cword",
  "C-delete": "delete-forward-cword",
  "C-k": "kill-forward-line",
  "C-u": "kill-backward-line",
  "C-g": "bell",
  "C-x C-g": "bell",
  DEL: "delete-region-or delete-backward-char",
  "C-h": "delete-region-or delete-backward-char",
  delete: "delete-region-or delete-forward-char",
};

const HISTORY: PresetKeys = {
  prior: "history-search-backward",
  next: "history-search-forward",
  "C-x <": "history-nsearch-backward",
  "C-x >": "history-nsearch-forward",
  "C-x C-r": "dabbrev-expand",
};

const COUNTS: PresetKeys = Object.fromEntries([..."0123456789"].map((digit) => [`C-${digit}`, "append-arg"]));

const cancelling = (widget: string): PresetKeys => ({ "C-g": widget, "C-x C-g": widget, "M-C-g": widget });

/** ble.sh's keys and manners, wherever keyline's defaults differ. */
export const bleshPreset: Preset = {
  name: "blesh",
  description: "ble.sh's keys, marks and colours, wherever keyline's differ.",
  options: {
    edit_dialect: "blesh",
    color_scheme: "blesh",
    edit_magic_expand: "history:sabbrev",
    edit_magic_accept: "sabbrev",
    edit_multiline_enter: "insert",
    edit_auto_indent: "",
    edit_continuation_hint: "",
    prompt_continuation: "",
    keymap_vi_autoindent: "1",
    edit_marker: "\x1b[94m[ble: %s]\x1b[m",
    edit_marker_error: "\x1b[91m[ble: %s]\x1b[m",
    prompt_eol_mark: "\x1b[94m[ble: EOF]\x1b[m",
    complete_ambiguous_insert: "1",
  },
  keys: {
    emacs: {
      ...TYPING,
      ...HISTORY,
      "C-d": "delete-region-or delete-forward-char-or-exit",
      "C-w": "kill-region-or kill-backward-uword",
      "C-DEL": "undo",
      ...COUNTS,
      "M-f": "forward-cword",
      "M-b": "backward-cword",
      "M-F": "@marked forward-cword",
      "M-B": "@marked backward-cword",
      "M-d": "kill-forward-cword",
      "M-DEL": "copy-backward-sword",
      "M-C-h": "copy-backward-sword",
      "M-right": "forward-sword",
      "M-left": "backward-sword",
      "M-C-g": "bell",
      "M-C-l": "redraw-line",
    },
    isearch: { ...cancelling("isearch/cancel"), RET: "isearch/exit", "C-j": "isearch/accept-line" },
    lastarg: cancelling("lastarg/cancel"),
    yankpop: cancelling("yankpop/cancel"),
    vi_imap: {
      ...TYPING,
      ...HISTORY,
      "C-c": "vi_imap/normal-mode-without-insert-leave",
      "C-d": "delete-region-or delete-forward-char-or-exit",
      "C-_": "delete-backward-cword",
      "C-\\": "bell",
      "C-\\ C-n": [],
      ...COUNTS,
      "C-x !": "menu-complete context=command",
      "C-x $": "menu-complete context=variable",
      "C-x /": "menu-complete context=filename",
      "C-x @": "menu-complete context=hostname",
      "C-x ~": "menu-complete context=username",
    },
    vi_nmap: { "C-c": "vi-command/bell", "#": "vi-rlfunc/insert-comment", "&": "vi_nmap/@edit tilde-expand" },
    vi_omap: { "C-\\ C-n": "vi_omap/nop" },
    vi_xmap: { X: "vi_xmap/delete-block-lines" },
    vi_smap: {
      SP: "vi_smap/@nomarked vi-command/forward-char wrap",
      RET: "vi_smap/@nomarked vi-command/forward-first-non-space",
      DEL: "vi_smap/@nomarked vi-command/backward-char wrap",
      "C-h": "vi_smap/@nomarked vi-command/backward-char wrap",
    },
    vi_cmap: {
      TAB: "complete",
      "C-b": "backward-char",
      "C-k": "kill-forward-line",
      "C-r": "history-isearch-backward",
      "C-prior": "vi_cmap/history-beginning any",
      "M-<": "vi_cmap/history-beginning any",
      up: "vi_cmap/history-prev line",
      "C-p": "vi_cmap/history-prev line",
      down: "vi_cmap/history-next line",
      "C-n": "vi_cmap/history-next line",
      "C-up": "vi_cmap/history-prev any",
      "C-down": "vi_cmap/history-next any",
      "C-w": "kill-region-or kill-backward-uword",
    },
  },
};
