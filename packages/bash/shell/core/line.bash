# One line from the helper, and what Readline would have done with it.
# shellcheck disable=SC2034,SC2154,SC2317

# Has the helper edit a line, and leaves its kind, its text and the terminal's size in _kl_done.
_keyline_read_line() {
  local _kl_id=$$.$((++_keyline_serial)) _kl_out=$_keyline_up _kl_in=$_keyline_down _kl_shown=''
  local -a _kl_sequences
  local _kl_logout=0 _kl_dead='' _kl_typed=''
  if [[ ${TMOUT:-0} != *[!0-9]* ]] && ((10#${TMOUT:-0})); then
    builtin printf -v _kl_logout '%(%s)T' -1
    _kl_logout=$((_kl_logout + 10#$TMOUT + 1))
  fi
  ! builtin read -t 0 -u "$_kl_in" || _kl_dead=1
  [[ -z $_keyline_helper_is_new ]] || _keyline_hold_keys
  if _keyline_has_sequences "${PS1-}"; then
    _kl_sequences[0]=$PS1
    # A prompt that was expanded late has no marks.
    [[ -R _keyline_template ]] || _kl_sequences[0]=${_keyline_spelt_ps1-} _kl_sequences[1]=$_keyline_mark
  elif [[ -n $_keyline_helper_is_new && -z $_keyline_prompted$_kl_typed$_keyline_hooks_print ]]; then
    _kl_shown=1
    # A row of blanks wraps past what ~/.bashrc has printed without a newline, if there is any.
    [[ ${TERM:-dumb} == dumb || ${COLUMNS:-none} == *[!0-9]* ]] || builtin printf '%*s\r\e[K' "$((10#$COLUMNS))" '' >&2
    builtin printf %s "${_keyline_prompt//[$'\001\002']/}" >&2
  fi
  # This listing costs nothing while the helper starts, which would otherwise wait for it before its first key.
  [[ -z $_keyline_helper_is_new ]] || { _keyline_stream readline _keyline_readline; } 2>/dev/null
  _keyline_prompted=1 _keyline_helper_is_new=''
  [[ -z $_keyline_keys_left ]] || _keyline_send unechoed
  _keyline_keys_left=
  _keyline_facts
  _keyline_flush
  _keyline_stream tail _keyline_history 4
  _keyline_editing=1
  _keyline_send prompt "$_keyline_prompt" "$_kl_text" "${_kl_shown:-$_keyline_hooks_print}" "${_kl_sequences[@]}"
  _keyline_guard_history
  _keyline_serve || _keyline_array _kl_done
  _keyline_editing=
  _keyline_unguard_history
  ((${#_kl_done[@]} == 0)) || return 0
  [[ -z $_kl_shown && (-n $_kl_dead || -z $_keyline_helper_answered) ]] || _kl_shown=1
  ! _keyline_adopt_raw_mode || [[ -z $_keyline_helper_answered ]] || _kl_shown=1
  _keyline_recover "$_kl_shown"
  return 1
}

# After Ctrl-C has torn the shell away from a line, waits until the helper has let go of the terminal.
# Otherwise each would take the other's modes for the normal ones, and restore them.
_keyline_await_terminal() {
  local _kl_id=$$.$((++_keyline_serial)) _kl_out=$_keyline_up _kl_in=$_keyline_down _kl_done _kl_quiet=''
  # Without a hook or a trap of the user's, all that was printed since is Bash's own newline.
  [[ ${PROMPT_COMMAND[*]-} != "$_keyline_hook" ]] || _keyline_trapped INT || _kl_quiet=1
  _keyline_send settle "$_kl_quiet"
  _keyline_serve || :
  _keyline_editing=
}

# Acts on the end of editing. Fails when the user is to edit again.
_keyline_finish_line() {
  local _kl_function _kl_eofs=$_keyline_eofs _kl_after='' _kl_unrun=''
  _kl_text='' _keyline_eofs=0
  _keyline_release_keys
  _keyline_renote_modes
  ! builtin read -t 0 || _keyline_keys_left=1
  # Readline would have kept these current.
  if [[ ${_keyline_size-} != "${_kl_done[2]} ${_kl_done[3]}" ]]; then
    if [[ -v _keyline_size && "${COLUMNS-} ${LINES-}" != "${_kl_done[2]} ${_kl_done[3]}" ]]; then
      # Unlike an assignment, this may fail without losing the line.
      { builtin printf -v COLUMNS %s "${_kl_done[2]}"; builtin printf -v LINES %s "${_kl_done[3]}"; } 2>/dev/null
      # The trap has seen only the old size so far.
      ! _keyline_trapped WINCH || builtin kill -WINCH "$$"
    fi
    _keyline_size="${_kl_done[2]} ${_kl_done[3]}"
  fi
  # A trapped Ctrl-C in the hand-over's `read -s` makes Readline turn echo off later, as it gives up this line.
  [[ -z ${_kl_done[4]-} ]] || ! _keyline_trapped INT || _keyline_echo_lost=1
  case ${_kl_done[0]} in
  line)
    _keyline_check_expansion "${_kl_done[1]}" || return
    for _kl_function in "${_keyline_before_command[@]}"; do [[ -n $_kl_unrun ]] || "$_kl_function" "${_kl_done[1]}"; done
    _keyline_note_exit "${_kl_done[1]}"
    READLINE_LINE=${_kl_done[1]}$_kl_after
    ;;
  interrupt) _keyline_interrupt ;;
  eof)
    _keyline_eofs=$((_kl_eofs + 1))
    _keyline_end_of_file
    ;;
  esac
}

# Whether SIGNAL has a trap, without a fork: printing it to a read-only descriptor fails.
# Only one redirection to a command: Ctrl-C between two would make the first permanent.
_keyline_trapped() { { ! builtin trap -p "$1" 1</dev/null; } 2>/dev/null; }
