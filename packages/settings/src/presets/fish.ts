import type { Preset, PresetKeys } from "./preset.ts";

const HISTORY: PresetKeys = {
  up: "history-search-backward-or-line",
  down: "history-search-forward-or-line",
  "C-p": "history-search-backward-or-line",
  "C-n": "history-search-forward-or-line",
  "M-up": "history-word-search-backward",
  "M-down": "history-word-search-forward",
  prior: "history-beginning",
  next: "history-end",
  "M-left": "previous-directory",
  "M-right": "next-directory",
};

/** The keys of both modes in which text is typed. */
const TYPING: PresetKeys = {
  ...HISTORY,
  ...Object.fromEntries(Array.from(";|&<>)", (key) => [key, "magic-insert"])),
  paste_begin: "paste-command",
  "C-@": "plain-space",
  "C-r": "history-fuzzy-search",
  "C-v": "paste-from-clipboard",
  "C-w": "kill-backward-path-component",
  "S-left": "backward-uword",
  "S-right": "forward-uword",
  "S-RET": "newline",
};

/** By the character that Alt goes with. */
const TOOLS: Readonly<Record<string, string>> = {
  e: "edit-command-line",
  v: "edit-command-line",
  l: "list-directory",
  o: "page-file",
  p: "toggle-pager",
  s: "toggle-sudo",
  "#": "toggle-comment",
};

const toolsBehind = (prefix: string): PresetKeys =>
  Object.fromEntries(Object.entries(TOOLS).map(([key, widget]) => [prefix + key, widget]));

/** fish's keys and manners. */
export const fishPreset: Preset = {
  name: "fish",
  description: "fish's keys and manners: Up searches, C-r lists, and searches see every shell.",
  options: { history_share: "search", edit_magic_accept: "sabbrev" },
  keys: {
    emacs: {
      ...TYPING,
      ...toolsBehind("M-"),
      "M-h": "command-help",
      "M-w": "explain-word",
      "M-b": "previous-directory",
      "M-f": "next-directory",
      "M-d": "list-directory-history",
      "M-.": "history-word-search-backward",
      "M-<": "beginning-of-text",
      "M->": "end-of-text",
      "M-/": "redo",
      "C-z": "undo",
    },
    // Here Escape and a letter must stay two keys, however fast they come.
    vi_imap: { ...TYPING, ...toolsBehind("C-x ") },
    vi_nmap: {
      ...HISTORY,
      k: "history-search-backward-or-line",
      j: "history-search-forward-or-line",
      "/": "history-fuzzy-search",
    },
    auto_complete: { "S-right": "auto_complete/@end insert-uword" },
  },
};
