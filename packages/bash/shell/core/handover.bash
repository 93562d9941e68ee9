# The hand-over. Before each prompt Readline is suspended: it draws to nowhere and reads one trigger, which
# runs _keyline_edit under `bind -x` and accepts the line that this leaves. Bash takes that line as typed.
# shellcheck disable=SC2034,SC2154,SC2016,SC1003,SC2317

# The prompt is expanded at the top level, where $?, $_, PIPESTATUS and "$@" are the user's.
# Each redirection has its own braces: Ctrl-C between two of one command makes the first permanent.
_keyline_trigger='{ { _keyline_save_status "$?" "${_keyline_template@P}" "${PIPESTATUS[@]}" "$_"; } <&"$_keyline_stdin"; } 2>&"$_keyline_stderr"; _keyline_edit "$_"'

# Readline has to hold a second key, accept-line, while the first runs. It does so when it has read ahead for
# a longer binding. Before 5.1 that needs a macro, of which every SIGINT leaks one of Readline's 16 levels.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
  _keyline_before_5_1='' _keyline_trigger_keys=$'\e[9998~\e[9997~' _keyline_lookahead_keys='\e[9998~\e[9997!' _keyline_lookahead_action=abort
else
  _keyline_slot=0 _keyline_before_5_1=1 _keyline_trigger_keys=$'\e[9999~' _keyline_lookahead_keys='\e[9999~' _keyline_lookahead_action='"\e[9998~\e[9997~"'
fi

# _keyline_pin_key_tables KEYMAP: when a table of keys becomes empty, Readline drops it without freeing it, which would
# leak 12 kB at each prompt. An empty table below each of ours keeps them, and shows in no listing.
_keyline_pin_key_tables() {
  local _kl_keys
  for _kl_keys in '\e[9997' '\e[9998' '\e[9998~\e[9997'; do
    builtin bind -m "$1" -x "\"$_kl_keys;;;\": :"
    builtin bind -m "$1" -r "$_kl_keys;;;"
  done
  _keyline_pinned+=" $1 "
}

_keyline_suspend_readline() {
  local _kl_function _kl_last=1
  # Still suspended: Ctrl-C landed in the last hand-over, or the hook runs twice.
  _keyline_resume_readline
  _keyline_unguard_history
  [[ -z ${_keyline_editing-} || -z $_keyline_channel_key ]] || _keyline_await_terminal
  # Ctrl-C has ended a key's command.
  [[ -z $_keyline_echo_modes$_keyline_keys_held$_keyline_binding_ran ]] || _keyline_mend_after_binding
  _keyline_restore_echo
  if ((++_keyline_missed_handovers > 500)); then
    _keyline_say 'keyline: Readline does not pass the line on, so it takes over.' \
      'keyline: Readline が行を渡さないため Readline に切り替えます。'
    ble-detach
  fi
  # A standard error that is closed could not be put back.
  if [[ -z $_keyline_attached || ! -t 0 || (! -t 2 && ! -e /dev/fd/2) ]] || ! [[ -o emacs || -o vi ]]; then
    _keyline_missed_handovers=0
    _keyline_restore_options
    return 0
  fi
  _keyline_install_hook || _kl_last=
  # A tool has moved a copy of the hook into a function of its own, and the real one is still to come.
  if [[ -n $_kl_last ]] && ((${#FUNCNAME[@]} > 2)); then
    _keyline_restore_options
    return 0
  fi
  _keyline_install_rehook
  for _kl_function in "${_keyline_before_prompt[@]}"; do "$_kl_function"; done
  if [[ -o vi ]]; then _keyline_array _keyline_keymaps vi-insert vi-command; else _keyline_array _keyline_keymaps emacs; fi
  # After `bind "set keymap ..."` Readline would read the trigger in a keymap that lacks it.
  builtin bind "set keymap ${_keyline_keymaps[0]}" 2>/dev/null
  for _kl_function in "${_keyline_keymaps[@]}"; do
    [[ -n $_keyline_before_5_1 || ${_keyline_pinned-} == *" $_kl_function "* ]] || _keyline_pin_key_tables "$_kl_function"
    builtin bind -m "$_kl_function" -x '"\e[9998~": '"$_keyline_trigger"
    builtin bind -m "$_kl_function" '"\e[9997~": accept-line' "\"$_keyline_lookahead_keys\": $_keyline_lookahead_action"
  done 2>/dev/null
  _keyline_set_template
  # Hooks that still follow may build on PS1, so for this once Readline gets to see it.
  if [[ -n $_kl_last && -v PS1 && ${PS1@a} != *r* ]]; then _keyline_ps1=$PS1 PS1=''; fi
  [[ -n $_kl_last ]] || _keyline_late_template
  # Should Ctrl-C cost Readline the trigger, the end of the here-string must not end the shell.
  _keyline_ignoreeof=${IGNOREEOF+=$IGNOREEOF}
  # Bash 4.4 shows no attributes of a read-only variable that has no value, and its printf does not fail for one.
  { [[ ${IGNOREEOF@a} != *r* ]] && builtin printf -v IGNOREEOF 100 2>/dev/null && [[ -v IGNOREEOF ]]; } ||
    builtin unset -v _keyline_ignoreeof
  "${_keyline_redirect[@]}" {_keyline_stdin}<&0 {_keyline_stderr}>&2
  _keyline_readline_suspended=1
  if [[ -v _keyline_ps1 ]]; then
    # Bash is about to tell of finished jobs. The helper prints that, less what Readline draws.
    _keyline_write_fields "$_keyline_channel_key" - notices >&"$_keyline_up"
    "${_keyline_redirect[@]}" <<<"$_keyline_trigger_keys" 2>&"$_keyline_up"
  else
    "${_keyline_redirect[@]}" <<<"$_keyline_trigger_keys" 2>/dev/null
  fi && return 0
  # Before 5.1 a here-string is a file, and the disk may be full. Readline edits this line.
  _keyline_resume_readline
  _keyline_restore_options
}

# Sets _keyline_template to PS1, ready to be expanded.
_keyline_set_template() {
  local _kl_text=${PS1-}
  _keyline_mark_sequences
  _keyline_fill_numbers
  builtin unset -n _keyline_template
  _keyline_template=$_kl_text
}

# Has the prompt come from whatever PS1 is by then.
_keyline_late_template() {
  builtin unset -v _keyline_template
  builtin declare -gn _keyline_template=PS1
}

_keyline_resume_readline() {
  if [[ -v _keyline_ps1 ]]; then
    [[ -n ${PS1-} ]] || PS1=$_keyline_ps1
    builtin unset -v _keyline_ps1
  fi
  if [[ -n $_keyline_readline_suspended ]]; then
    "${_keyline_redirect[@]}" <&"$_keyline_stdin" 2>&"$_keyline_stderr"
    _keyline_readline_suspended=
  fi
  [[ ! -v _keyline_stdin ]] || "${_keyline_redirect[@]}" {_keyline_stdin}<&-
  [[ ! -v _keyline_stderr ]] || "${_keyline_redirect[@]}" {_keyline_stderr}>&-
  builtin unset -v _keyline_stdin _keyline_stderr
  if [[ -v _keyline_ignoreeof ]]; then
    if [[ -n $_keyline_ignoreeof ]]; then IGNOREEOF=${_keyline_ignoreeof#=}; else builtin unset -v IGNOREEOF; fi
    builtin unset -v _keyline_ignoreeof
  fi
}

# _keyline_save_status STATUS PROMPT PIPESTATUS... LAST_ARGUMENT
_keyline_save_status() {
  _keyline_status=$1 _keyline_prompt=$2
  _keyline_array _keyline_pipestatus "${@:3:$#-3}"
}

_keyline_edit() {
  # With a `_` of our own, the user's outlasts a Ctrl-C.
  local _kl_text=$READLINE_LINE _kl_done _kl_name _
  _keyline_missed_handovers=0
  # The end of PROMPT_COMMAND has made Bash echo what it reads again.
  [[ $_keyline_suspended_options != *v* ]] || builtin set +v
  [[ ! -v _keyline_ps1 ]] || _keyline_write_fields '' "$_keyline_channel_key." >&"$_keyline_up"
  _keyline_resume_readline
  # This takes the waiting accept-line, which ends the outer read too. It also turns Readline's echo off,
  # and takes down Readline's signal handlers. The time limit is for a signal that has cost us that key.
  _keyline_echo_lost=1
  builtin read -res -t 2 _kl_name 2>/dev/null && _keyline_echo_lost=
  _keyline_restore_echo
  for _kl_name in "${_keyline_keymaps[@]}"; do
    builtin bind -m "$_kl_name" -r "$_keyline_lookahead_keys"
    builtin bind -m "$_kl_name" -r '\e[9998~'
    builtin bind -m "$_kl_name" -r '\e[9997~'
  done
  builtin unset -v READLINE_LINE READLINE_POINT READLINE_MARK READLINE_ARGUMENT
  until _keyline_read_line && _keyline_finish_line; do
    [[ -n $_keyline_attached ]] || break
  done
  # Bash 4.4 crashes without it.
  READLINE_LINE=${READLINE_LINE-}
  _keyline_restore_options
}
