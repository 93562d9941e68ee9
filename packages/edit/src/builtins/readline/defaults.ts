/** The Readline keymaps that keyline follows, and the role of each in modal editing. */
export const KEYMAP_ROLES = { emacs: undefined, "vi-insert": "insert", "vi-command": "normal" } as const;

/** A Readline keymap that keyline follows. */
export type FollowedKeymap = keyof typeof KEYMAP_ROLES;

/** What the terminal's named keys do by default in every keymap, whichever sequence stands for them. */
export const TERMINAL_DEFAULTS: Readonly<Record<string, string>> = {
  up: "previous-history",
  down: "next-history",
  right: "forward-char",
  left: "backward-char",
  home: "beginning-of-line",
  end: "end-of-line",
  prior: "history-search-backward",
  next: "history-search-forward",
  insert: "overwrite-mode",
  delete: "delete-char",
  "C-delete": "kill-word",
  "C-right": "forward-word",
  "M-right": "forward-word",
  "C-left": "backward-word",
  "M-left": "backward-word",
};

/** The sequences of the arrows, Home and End, which Readline binds in every keymap whatever the terminal. */
export const CURSOR_SEQUENCES: readonly string[] = Array.from("ABCDHF", (letter) => `\\e[${letter}`);

/** Bash's other defaults, separated by white space: a function with a colon, then its key sequences. */
const DEFAULTS: Readonly<Record<FollowedKeymap, string>> = {
  emacs: String.raw`
    abort: \C-g \C-x\C-g \e\C-g accept-line: \C-j \C-m backward-char: \C-b backward-delete-char: \C-h \C-?
    backward-kill-line: \C-x\C-? backward-kill-word: \e\C-h \e\C-? backward-word: \eb
    beginning-of-history: \e< beginning-of-line: \C-a call-last-kbd-macro: \C-xe capitalize-word: \ec
    character-search: \C-] character-search-backward: \e\C-] clear-display: \e\C-l clear-screen: \C-l
    complete: \C-i \e\e complete-command: \e! complete-filename: \e/ complete-hostname: \e@
    complete-into-braces: \e{ complete-username: \e~ complete-variable: \e$ delete-char: \C-d
    delete-horizontal-space: \e\\ digit-argument: \e- \e0 \e1 \e2 \e3 \e4 \e5 \e6 \e7 \e8 \e9
    display-shell-version: \C-x\C-v downcase-word: \el dynamic-complete-history: \e\C-i
    edit-and-execute-command: \C-x\C-e end-kbd-macro: \C-x) end-of-history: \e> end-of-line: \C-e
    exchange-point-and-mark: \C-x\C-x forward-char: \C-f forward-search-history: \C-s forward-word: \ef
    glob-complete-word: \eg glob-expand-word: \C-x* glob-list-expansions: \C-xg history-expand-line: \e^
    insert-comment: \e# insert-completions: \e* kill-line: \C-k
    kill-word: \ed next-history: \C-n non-incremental-forward-search-history: \en
    non-incremental-reverse-search-history: \ep operate-and-get-next: \C-o
    possible-command-completions: \C-x! possible-completions: \e= \e? possible-filename-completions: \C-x/
    possible-hostname-completions: \C-x@ possible-username-completions: \C-x~
    possible-variable-completions: \C-x$ previous-history: \C-p quoted-insert: \C-q \C-v
    re-read-init-file: \C-x\C-r reverse-search-history: \C-r revert-line: \e\C-r \er set-mark: \C-@ \e\40
    shell-backward-word: \e\C-b shell-expand-line: \e\C-e shell-forward-word: \e\C-f
    shell-kill-word: \e\C-d shell-transpose-words: \e\C-t spell-correct-word: \C-xs start-kbd-macro: \C-x(
    tilde-expand: \e& transpose-chars: \C-t transpose-words: \et undo: \C-x\C-u \C-_
    unix-line-discard: \C-u unix-word-rubout: \C-w upcase-word: \eu yank: \C-y yank-last-arg: \e. \e_
    yank-nth-arg: \e\C-y yank-pop: \ey
  `,
  "vi-insert": String.raw`
    accept-line: \C-j \C-m backward-delete-char: \C-h \C-? complete: \C-i forward-search-history: \C-s
    menu-complete: \C-n menu-complete-backward: \C-p quoted-insert: \C-v reverse-search-history: \C-r
    transpose-chars: \C-t unix-line-discard: \C-u vi-eof-maybe: \C-d vi-movement-mode: \e vi-undo: \C-_
    vi-unix-word-rubout: \C-w yank: \C-y
  `,
  "vi-command": String.raw`
    abort: \C-g accept-line: \C-j \C-m backward-char: \C-h h beginning-of-line: 0 clear-screen: \C-l
    end-of-line: $ forward-char: \40 l forward-search-history: \C-s insert-comment: # kill-line: \C-k
    next-history: \C-n + j previous-history: \C-p - k quoted-insert: \C-q \C-v reverse-search-history: \C-r
    revert-line: U transpose-chars: \C-t unix-line-discard: \C-u vi-append-eol: A vi-append-mode: a
    vi-arg-digit: 1 2 3 4 5 6 7 8 9 vi-change-case: ~ vi-change-char: r vi-change-to: C c
    vi-char-search: , ; F T f t vi-column: | vi-delete: x vi-delete-to: D d vi-edit-and-execute-command: v
    vi-end-word: E e vi-eof-maybe: \C-d vi-fetch-history: G vi-first-print: ^ vi-goto-mark: \140
    vi-insert-beg: I vi-insertion-mode: i vi-match: % vi-next-word: W w vi-prev-word: B b vi-put: P p
    vi-redo: . vi-replace: R vi-rubout: X vi-search: / ? vi-search-again: N n vi-set-mark: m vi-subst: S s
    vi-tilde-expand: & vi-undo: \C-_ u vi-unix-word-rubout: \C-w vi-yank-arg: _ vi-yank-to: Y y yank: \C-y
  `,
};

/** The function of each key sequence that `keymap` binds by default, spelt as `bind -p` spells them. */
export function defaultFunctions(keymap: FollowedKeymap): Map<string, string> {
  const functions = new Map<string, string>();
  let name = "";
  for (const word of DEFAULTS[keymap].trim().split(/\s+/)) {
    if (word.endsWith(":")) name = word.slice(0, -1);
    else functions.set(word.replace("\\40", " ").replace("\\140", "`"), name);
  }
  return functions;
}
