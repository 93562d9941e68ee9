import { modeRole } from "../../contracts/keymap-roles.ts";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";

/** A widget with its arguments, and the key sequences that run it. */
type Table = Readonly<Record<string, readonly string[]>>;

const READLINE_KEYS: Table = {
  "self-insert": ["__defchar__"],
  "quoted-insert": ["C-q", "C-v"],
  "overwrite-mode": ["insert"],
  "forward-char": ["C-f", "right"],
  "backward-char": ["C-b", "left"],
  "forward-eword": ["M-f", "C-right", "M-right"],
  "backward-eword": ["M-b", "C-left", "M-left"],
  "forward-sword": ["M-C-f"],
  "backward-sword": ["M-C-b"],
  "beginning-of-line": ["C-a", "home"],
  "end-of-line": ["C-e", "end"],
  "backward-line history": ["C-p", "up"],
  "forward-line history": ["C-n", "down"],
  "character-search-forward": ["C-]"],
  "character-search-backward": ["M-C-]"],
  "delete-forward-char-or-exit": ["C-d"],
  "delete-forward-char": ["delete"],
  "delete-backward-char": ["DEL", "C-h"],
  "delete-horizontal-space": ["M-\\"],
  "kill-forward-line": ["C-k"],
  "kill-backward-line": ["C-x DEL"],
  "unix-line-discard": ["C-u"],
  "kill-forward-eword": ["M-d", "C-delete"],
  "kill-backward-eword": ["M-DEL", "M-C-h"],
  "kill-backward-uword": ["C-w"],
  "kill-forward-sword": ["M-C-d"],
  yank: ["C-y"],
  "yank-pop": ["M-y"],
  "insert-last-argument": ["M-.", "M-_"],
  "insert-nth-argument": ["M-C-y"],
  "transpose-chars": ["C-t"],
  "transpose-ewords": ["M-t"],
  "transpose-swords": ["M-C-t"],
  "upcase-eword": ["M-u"],
  "downcase-eword": ["M-l"],
  "capitalize-eword": ["M-c"],
  "set-mark": ["C-@", "M-SP"],
  "exchange-point-and-mark": ["C-x C-x"],
  undo: ["C-_", "C-x C-u"],
  revert: ["M-r", "M-C-r"],
  "start-keyboard-macro": ["C-x ("],
  "end-keyboard-macro": ["C-x )"],
  "call-keyboard-macro": ["C-x e"],
  abort: ["C-g", "C-x C-g", "M-C-g"],
  "clear-screen": ["C-l"],
  "clear-display": ["M-C-l"],
  "display-shell-version": ["C-x C-v"],
  "insert-comment": ["M-#"],
  "tilde-expand": ["M-&"],
  "history-expand-line": ["M-^"],
  "shell-expand-line": ["M-C-e"],
  "edit-and-execute-command": ["C-x C-e"],
  "spell-correct-word": ["C-x s"],
  // `M-O` is left out: it starts the sequences of function keys.
  "do-lowercase-version": [..."ABCDEFGLNPRTU"].map((letter) => `M-${letter}`).concat("C-x E"),
};

/** ble.sh's keys, where Readline has none. */
const EXTRA_KEYS: Table = {
  "beginning-of-text": ["C-home"],
  "end-of-text": ["C-end"],
  "non-space-beginning-of-line": ["M-m"],
  "kill-backward-cword": ["M-h"],
  "kill-backward-eword": ["C-DEL"],
  "@marked non-space-beginning-of-line": ["M-M"],
  bell: ["C-\\", "C-^"],
  "copy-forward-sword": ["M-delete"],
  "copy-region-or copy-backward-uword": ["M-w", "C-insert"],
  "kill-region-or kill-backward-uword": ["S-delete"],
  yank: ["S-insert"],
  "yank-pop backward": ["M-Y"],
  "zap-to-char": ["M-z"],
  undo: ["C-x u"],
  redo: ["C-x U", "C-x C-S-u"],
  "universal-arg": ["M-C-u"],
  "print-keyboard-macro": ["C-x P"],
  "execute-named-command": ["M-x"],
  "command-help": ["f1"],
  "accept-line": ["C-RET"],
  "@marked forward-char": ["S-right", "C-S-f"],
  "@marked backward-char": ["S-left", "C-S-b"],
  "@marked forward-eword": ["C-S-right"],
  "@marked backward-eword": ["C-S-left"],
  "@marked forward-sword": ["M-S-right"],
  "@marked backward-sword": ["M-S-left"],
  "@marked beginning-of-line": ["S-home", "C-S-a"],
  "@marked end-of-line": ["S-end", "C-S-e"],
  "@marked backward-line": ["S-up", "C-S-p"],
  "@marked forward-line": ["S-down", "C-S-n"],
  "@marked beginning-of-text": ["C-S-home"],
  "@marked end-of-text": ["C-S-end"],
};

const SELECTION_KEYS: Table = {
  "selection/delete": ["DEL", "C-h", "C-d", "delete"],
  "selection/kill": ["C-w"],
};

function bindTable(api: PluginApi, keymap: string, table: Table): void {
  const bindings = Object.entries(table).flatMap(([command, sequences]) => {
    const [widget = "", ...args] = command.split(" ");
    return sequences.map((keys) => [keys, args.length > 0 ? { widget, args } : widget] as const);
  });
  api.bind(keymap, Object.fromEntries(bindings));
}

/** The default keys of the Emacs mode. */
export function bindEmacsKeys(api: PluginApi): void {
  const { editor } = api;
  bindTable(api, DEFAULT_MODE, READLINE_KEYS);
  bindTable(api, DEFAULT_MODE, EXTRA_KEYS);
  api.keymap({
    name: "selection",
    description: "While text is selected in the Emacs mode, or in Vim's Insert mode.",
    active: () => editor.state.selecting && (editor.mode === DEFAULT_MODE || modeRole(editor) === "insert"),
    order: KeymapOrder.selection,
  });
  bindTable(api, "selection", SELECTION_KEYS);
  api.widget("selection/exit-default", "Ends the selection, and does what the key does without one.", () => {
    editor.dispatch({ selecting: false });
    return false;
  });
}
