# The part of `read -e` that is needed once it is called. The helper edits the reply; the builtin then splits
# and assigns it, so IFS, locals and namerefs are Bash's affair.
# shellcheck disable=SC2034,SC2154,SC2162

_keyline_read() {
  # How editing ended, the input for the builtin, and its arguments.
  local -a _kl_reply
  if [[ -v _kl_in && -t 0 ]]; then
    _keyline_read_echoed "$@"
    return
  elif ! _keyline_edit_reply "$@"; then
    builtin read "$@"
    return
  fi
  builtin read "${_kl_reply[@]:2}" <<<"${_kl_reply[1]}" || return
  case ${_kl_reply[0]} in eof) return 1 ;; timeout) return 142 ;; esac
}

# Within a key's command the editor is busy with the command line, so Readline edits. It shows nothing while the
# terminal's echo is off, as it is for a key's command.
_keyline_read_echoed() {
  local _kl_modes _kl_status=0
  _kl_modes=$(\builtin command -p stty -g 2>/dev/null && \builtin command -p stty echo 2>/dev/null) || :
  builtin read "$@" || _kl_status=$?
  [[ -z $_kl_modes ]] || : "$(\builtin command -p stty "$_kl_modes" 2>/dev/null)"
  return "$_kl_status"
}

# Fills _kl_reply for `read ARGUMENT...`. Fails when the call is left to the builtin.
_keyline_edit_reply() {
  if [[ $- == *[aeuvxET]* ]]; then
    # Before 5.1, `local -` would change IGNOREEOF.
    [[ -z $_keyline_before_5_1 ]] || return
    local - && builtin set +aeuvET
  fi
  local _kl_word _kl_edits='' _kl_terminals='' _kl_resumed=''
  for _kl_word; do [[ $_kl_word != -*[eE]* ]] || _kl_edits=1; done
  # Readline draws on standard error, and so nowhere when that is redirected.
  [[ -n $_kl_edits && -n $_keyline_prompted && -n $_keyline_channel_key && -t 2 && (-o emacs || -o vi) ]] || return
  [[ ! -v _kl_in ]] && _keyline_shares_terminal || return
  for _kl_word in 0 "${@##-*u}"; do
    [[ -n $_kl_word && $_kl_word != *[!0-9]* && -t $_kl_word ]] || continue
    # Bash keeps its own terminal on 255.
    [[ ! -e /proc/$$/fd/255 || /dev/fd/$_kl_word -ef /proc/$$/fd/255 || /dev/fd/$_kl_word -ef /dev/tty ]] || continue
    _kl_terminals+=" $_kl_word"
  done
  [[ -n $_kl_terminals ]] || return
  for (( ; ; )); do
    _keyline_ask_reply "$_kl_terminals" "$_kl_resumed" "$@" || return
    case ${_kl_reply[0]} in
    line) return 0 ;;
    eof | timeout) builtin printf '\n' >&2 && return 0 ;;
    interrupt) ;;
    *) return 1 ;;
    esac
    # Without a trap this is the end, and Bash starts a new row, which the editor has done already.
    _keyline_trapped INT || [[ ${TERM-} == dumb ]] || builtin printf '\e[A' >&2
    builtin kill -INT "$((BASHPID == $$ ? $$ : 0))"
    _kl_resumed="=${_kl_reply[1]}"
  done
}

# Has the helper edit the reply once. When it dies meanwhile, the next prompt replaces it.
_keyline_ask_reply() {
  local _kl_id=$BASHPID.$((++_keyline_serial)) _kl_out=$_keyline_up _kl_in=$_keyline_down _kl_logout=0
  local -a _kl_done
  [[ -z $_keyline_helper_is_new ]] || return
  ((BASHPID == $$)) || _kl_out=$_keyline_side_up _kl_in=$_keyline_side_down
  _keyline_facts
  # A loop around `read -e` often keeps a history of its own with `history -s`.
  ((BASHPID != $$)) || _keyline_stream tail _keyline_history 4
  _keyline_editing=1
  _keyline_send reply "$@"
  if ! _keyline_serve; then
    _keyline_editing=
    ! _keyline_adopt_raw_mode || builtin printf '\n' >&2
    _keyline_release_keys
    return 1
  fi
  _keyline_editing=
  _keyline_array _kl_reply "${_kl_done[@]}"
}

# Whether the helper may read the terminal now: it is in the shell's process group, and a job is not.
_keyline_shares_terminal() {
  local _kl_own _kl_shell
  ((BASHPID != $$)) || return 0
  [[ -r /proc/$BASHPID/stat ]] || return
  IFS='' builtin read -r _kl_own <"/proc/$BASHPID/stat"
  IFS='' builtin read -r _kl_shell <"/proc/$$/stat"
  # After the name: the state, the parent, the group, the session, the terminal, and the terminal's group.
  _kl_own=${_kl_own##*) } _kl_shell=${_kl_shell##*) }
  local IFS=' '
  # shellcheck disable=SC2086
  builtin set -- $_kl_shell
  _kl_shell="$3 $3"
  # shellcheck disable=SC2086
  builtin set -- $_kl_own
  [[ "$3 $6" == "$_kl_shell" ]]
}
