// What Readline, zsh and fish call our keymaps, widgets, options and faces. Each entry is `OURS: THEIRS…`.
import { widgetForReadline } from "@keyline/edit";

const KEYMAPS = `vi_nmap: vicmd vi-command vi-move vi command normal nmap; vi_imap: viins vi-insert insert imap;
vi_omap: viopp operator omap; vi_xmap: visual xmap vmap vi_vmap;
emacs: emacs-standard emacs-meta emacs-ctlx main default; menu_complete: menuselect listscroll pager`;

/** Readline's own are in its table of functions. */
const WIDGETS = `accept-single-line-or-newline: execute; accept-and-next: accept-line-and-down-history;
discard-line: send-break cancel-commandline clear-commandline; abort: cancel;
backward-line history: up-line-or-history up-history; forward-line history: down-line-or-history down-history;
backward-line: up-line; forward-line: down-line;
history-search-backward-or-line: up-or-search up-line-or-search up-line-or-beginning-search;
history-search-forward-or-line: down-or-search down-line-or-search down-line-or-beginning-search;
history-search-backward: history-beginning-search-backward history-prefix-search-backward;
history-search-forward: history-beginning-search-forward history-prefix-search-forward;
history-substring-search-backward: history-substring-search-up;
history-substring-search-forward: history-substring-search-down;
history-isearch-backward: history-incremental-search-backward history-incremental-pattern-search-backward;
history-isearch-forward: history-incremental-search-forward history-incremental-pattern-search-forward;
history-fuzzy-search: history-pager; history-expand-line: expand-history;
history-beginning: beginning-of-buffer-or-history; history-end: end-of-buffer-or-history;
insert-last-argument: insert-last-word history-token-search-backward history-last-token-search-backward;
beginning-of-text: beginning-of-buffer; end-of-text: end-of-buffer;
backward-uword: backward-bigword vi-backward-blank-word; forward-uword: forward-bigword vi-forward-blank-word;
backward-eword: emacs-backward-word prevd-or-backward-word; forward-eword: emacs-forward-word nextd-or-forward-word;
backward-sword: backward-token; forward-sword: forward-token; forward-char: forward-single-char;
kill-backward-uword: backward-kill-bigword; kill-forward-uword: kill-bigword;
kill-backward-fword: backward-kill-path-component; kill-backward-eword: vi-backward-kill-word;
kill-backward-sword: backward-kill-token; kill-forward-sword: kill-token; kill-line: kill-buffer kill-inner-line;
kill-region: kill-selection; delete-backward-eword: backward-delete-word; delete-forward-eword: delete-word;
delete-backward-char: vi-backward-delete-char; delete-forward-char-or-exit: delete-or-exit;
upcase-eword: up-case-word; downcase-eword: down-case-word;
set-mark: set-mark-command begin-selection; exchange-point-and-mark: swap-selection-start-stop;
character-search-forward: forward-jump vi-find-next-char; character-search-backward: backward-jump vi-find-prev-char;
complete: expand-or-complete complete-word expand-or-complete-prefix; complete show_menu: list-choices;
menu-complete: menu-select complete-and-search; menu-complete backward: reverse-menu-complete;
shell-expand-line: expand-word; sabbrev-expand: expand-abbr; spell-correct-word: spell-word;
auto_complete/insert: accept-autosuggestion autosuggest-accept; auto_complete/accept-line: autosuggest-execute;
auto_complete/cancel: suppress-autosuggestion autosuggest-clear;
edit-and-execute-command: edit-command-line edit_command_buffer; command-help: run-help __fish_man_page;
explain-word: __fish_whatis_current_token which-command; insert-comment: pound-insert __fish_toggle_comment_commandline;
redraw-line: repaint redisplay reset-prompt force-repaint; newline: self-insert-unmeta insert-line-under;
list-actions: execute-named-cmd describe-key-briefly where-is; vi_imap/normal-mode: vi-cmd-mode;
clipboard-copy: fish_clipboard_copy; paste-from-clipboard: fish_clipboard_paste; nop: undefined-key; bell: beep`;

const OPTIONS = `default_keymap: editing-mode keymap fish_key_bindings; edit_bell: bell-style beep nobeep;
decode_escape_timeout: keyseq-timeout keytimeout fish_escape_delay_ms;
term_bracketed_paste_mode: enable-bracketed-paste; history_default_point: history-preserve-point;
keymap_vi_mode_show: show-mode-in-prompt; keymap_vi_mode_name_insert: vi-ins-mode-string;
keymap_vi_mode_string_nmap: vi-cmd-mode-string; complete_menu_color: colored-stats;
complete_menu_color_match: colored-completion-prefix; complete_skip_matched: skip-completed-text;
highlight_matching: blink-matching-paren; complete_menu_complete: auto_menu menu_complete;
history_share: share_history inc_append_history; complete_auto_complete: fish_autosuggestion_enabled;
prompt_rps1: rprompt rps1 fish_right_prompt; prompt_rps1_transient: transient_rprompt;
prompt_ps1_transient: fish_transient_prompt; prompt_eol_mark: prompt_eol_mark prompt_sp; prompt_continuation: ps2 prompt2;
prompt_xterm_title: fish_title; exec_elapsed_enabled: reporttime; exec_errexit_mark: print_exit_value;
term_vi_nmap: fish_cursor_default; term_vi_imap: fish_cursor_insert; term_vi_xmap: fish_cursor_visual;
emoji_width: fish_emoji_width; char_width_mode: fish_ambiguous_width; term_true_colors: fish_term24bit;
color_scheme: theme fish_theme zsh_theme colorscheme`;

const FACES = `command_file: fish_color_command command; command_builtin: fish_color_builtin builtin;
command_function: fish_color_function function; command_alias: alias; command_keyword: fish_color_keyword reserved-word;
syntax_quoted: fish_color_quote single-quoted-argument double-quoted-argument dollar-quoted-argument string;
syntax_delimiter: fish_color_end fish_color_redirection commandseparator redirection;
syntax_error: fish_color_error unknown-token error; syntax_comment: fish_color_comment comment;
syntax_default: fish_color_normal fish_color_param default; syntax_escape: fish_color_escape;
syntax_glob: fish_color_operator globbing; syntax_history_expansion: history-expansion; syntax_varname: assign variable;
argument_option: fish_color_option single-hyphen-option double-hyphen-option option;
filename_other: fish_color_valid_path path; disabled: fish_color_cancel;
auto_complete: fish_color_autosuggestion zsh_autosuggest_highlight_style suggestion autosuggestion;
region: fish_color_selection active-region-start-color selection; region_match: fish_color_search_match isearch;
menu_complete_match: fish_pager_color_prefix; menu_desc_default: fish_pager_color_description;
menu_complete_selected: fish_pager_color_selected_background`;

/** zsh ignores case and underscores in the names of its options. */
const plain = (name: string): string => name.toLowerCase().replace(/[-_.]/g, "");

function lookUp(table: string, name: string): string | undefined {
  const wanted = plain(name);
  for (const entry of table.split(";")) {
    const [ours = "", theirs = ""] = entry.trim().split(":");
    if (wanted && theirs.split(/\s+/).some((each) => plain(each) === wanted)) return ours;
  }
  return undefined;
}

/** Our name for what another line editor calls `name`, by the message that says it is unknown. */
export function ourNameFor(problem: string, name: string): string | undefined {
  if (problem === "unknownWidget") return widgetForReadline(name) ?? lookUp(WIDGETS, name);
  const tables: Readonly<Record<string, string>> = {
    unknownKeymap: KEYMAPS,
    unknownOption: OPTIONS,
    unknownFace: FACES,
  };
  return lookUp(tables[problem] ?? "", name);
}
