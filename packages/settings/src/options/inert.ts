/** Settings of ble.sh that have no meaning here for one reason. They are accepted quietly. */
export interface InertSettings {
  readonly names: readonly string[];
  readonly reason: string;
}

function group(names: string, reason: string): InertSettings {
  return { names: names.split(" "), reason };
}

/** The options of ble.sh that change nothing here. */
export const inertOptions: readonly InertSettings[] = [
  group(
    "complete_polling_cycle syntax_eval_polling_interval idle_interval",
    "Nothing polls for keys: slow work runs beside the editor, and a key cancels it.",
  ),
  group("complete_timeout_compvar", "A completer's words are never globbed."),
  group(
    "exec_restore_pipestatus",
    "Bash runs each command itself, so commands and `PROMPT_COMMAND` find its own `PIPESTATUS`.",
  ),
  group(
    "decode_abort_char",
    "Pastes are marked by the terminal and inserted in one step, so input never piles up to be aborted.",
  ),
  group(
    "allow_exit_with_jobs",
    "Bash decides: it refuses once while jobs are stopped, or with `shopt -s checkjobs` while any run.",
  ),
  group(
    "decode_error_cseq_discard decode_error_kseq_discard",
    "An unknown sequence is always dropped whole; it never becomes typed text.",
  ),
  group(
    "decode_isolated_esc",
    "A lone Escape is a key wherever it is bound, and otherwise a Meta prefix. `decode_escape_timeout` sets the wait.",
  ),
  group("decode_macro_limit", "A macro that calls itself is stopped after 200,000 keys, however deep it is."),
  group("edit_forced_textmap", "The layout is always current, so there is no cheaper way to move by rows."),
  group("history_erasedups_limit", "Bash alone adds to the history and erases duplicates."),
  group(
    "histdb_file histdb_remarks",
    "`ble-histdb` reads keyline's record, which has its own place and keeps no remarks.",
  ),
  group("history_lazyload", "The history is always read in the background, after the first prompt."),
  group("prompt_command_changes_layout", "`PROMPT_COMMAND` and hooks may always print."),
  group(
    "term_modifyOtherKeys_passthrough_kitty_protocol",
    "Nothing is sent past a multiplexer, where it would change the keys of every pane. In tmux, set `extended-keys on`.",
  ),
  group("term_synchronized_update_mode", "Each drawing is one write of only the cells that changed."),
  group(
    "internal_exec_type internal_exec_int_trace internal_ignoreeof_trap internal_stackdump_enabled internal_suppress_bash_output openat_base connect_tty",
    "They tune how ble.sh runs commands and holds the terminal. Here Bash does both.",
  ),
  group(
    "debug_xtrace debug_xtrace_ps4 debug_idle debug_profiler_opts debug_profiler_tree_threshold syntax_debug",
    "They debug ble.sh's own shell code. `KEYLINE_LOG=FILE` collects the editor's errors.",
  ),
];

/** The faces of ble.sh that nothing here is drawn in. */
export const inertFaces: readonly InertSettings[] = [
  group(
    "vim_airline_error vim_airline_term vim_airline_warning",
    "Themes set them, but nothing is drawn in them, in ble.sh either.",
  ),
];

/** @deprecated It is empty: every keymap of ble.sh is in use. */
export const inertKeymaps: readonly InertSettings[] = [];

/** The functions of ble.sh that have nothing to do here. */
export const inertFunctions: readonly InertSettings[] = [
  group(
    "ble/keymap:vi/mark/commit-edit-area",
    "The marks `[` and `]` follow what an operator changes. One that changes nothing leaves them alone.",
  ),
  group("ble/complete/cand/yield.initialize", "`ble/complete/cand/yield` needs no preparation."),
];

function reasonIn(table: readonly InertSettings[], name: string): string | undefined {
  return table.find(({ names }) => names.includes(name))?.reason;
}

/** Why the option `name` has no meaning here, if it is one of those. */
export function inertOption(name: string): string | undefined {
  return reasonIn(inertOptions, name);
}

/** Why the face `name` has no meaning here, if it is one of those. */
export function inertFace(name: string): string | undefined {
  return reasonIn(inertFaces, name);
}
