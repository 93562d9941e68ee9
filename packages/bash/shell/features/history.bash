# The history list, history expansion, and saving the list at a hang-up.
# shellcheck disable=SC2034,SC2154

# _keyline_history [COUNT]: the history list without times.
_keyline_history() {
  if [[ -z ${HISTTIMEFORMAT-} ]]; then
    builtin history "$@"
  elif [[ ${HISTTIMEFORMAT@a} == *r* ]]; then
    # The format cannot be changed. `fc` ignores it, but an empty list makes Bash 5.1 crash in it.
    # Only that can be printed to a read-only descriptor.
    ! { builtin history 1 1</dev/null; } 2>/dev/null || return 1
    if (($#)); then builtin fc -l -- "-$1"; else builtin fc -l 1; fi 2>/dev/null
  else
    HISTTIMEFORMAT='' builtin history "$@"
  fi
}

# A long list is written by a copy of the shell, so that this one stays free.
_keyline_do_history() {
  local _kl_main=$_kl_out _kl_out=$_keyline_bulk
  # A group's redirections would leave the copy a saved end of the substitution's pipe, and us waiting for it.
  : "$(
    "${_keyline_redirect[@]}" </dev/null >/dev/null 2>&1
    _keyline_stream history _keyline_history &
  )"
  _kl_out=$_kl_main
  _keyline_send result
}

# _keyline_expand_history LINE: prints LINE after history expansion. Run it in a subshell: `history -p`
# takes the newest entry for its own command line and deletes it, unless `history -s` came first.
_keyline_expand_history() {
  builtin set +o history
  builtin unset -v HISTIGNORE HISTCONTROL HISTSIZE 2>/dev/null
  local _kl_last=-1
  builtin history -s -- "$_keyline_channel_key"
  ((BASH_VERSINFO[0] > 4)) || { _kl_last=$(_keyline_history 1) && _kl_last=${_kl_last%"$_keyline_channel_key"}; }
  builtin history -d "${_kl_last// /}"
  builtin history -p -- "$1"
}

# _keyline_check_expansion LINE: sets _kl_unrun when history expansion keeps LINE from running. Bash then reads again
# without running PROMPT_COMMAND, and so without us, unless an empty line follows: that is put into _kl_after.
# Fails when the line is to come back to the editor, as _kl_text.
_keyline_check_expansion() {
  local _kl_chars=${histchars-!^} _kl_expanded
  [[ -o histexpand && -o history && -n $_kl_chars ]] || return 0
  [[ $1 == *"${_kl_chars:0:1}"* || (-n ${_kl_chars:1:1} && $'\n'$1 == *$'\n'"${_kl_chars:1:1}"*) ]] || return 0
  if [[ $1 == *$'\n'* ]]; then
    [[ -n $_keyline_before_5_1 ]] || _kl_after=$'\n'
  elif ! _kl_expanded=$(_keyline_expand_history "$1" 2>/dev/null) || _keyline_only_prints "$1" "$_kl_expanded"; then
    _kl_after=$'\n' _kl_unrun=1
  elif [[ $_kl_expanded != "$1" ]] && builtin shopt -q histverify; then
    _kl_text=$_kl_expanded
    return 1
  fi
}

# _keyline_only_prints LINE EXPANSION: whether a `:p` in LINE is a modifier. If so, a second one changes nothing.
_keyline_only_prints() {
  local _kl_head='' _kl_rest=$1
  [[ $1 != "$2" ]] || return
  while [[ $_kl_rest == *:p* ]]; do
    _kl_head+=${_kl_rest%%:p*}:p _kl_rest=${_kl_rest#*:p}
    [[ $(_keyline_expand_history "$_kl_head:p$_kl_rest" 2>/dev/null) != "$2" ]] || return 0
  done
  return 1
}

# Only a command can set $?. This keeps the next line, which calls _keyline_fail, out of the history.
_keyline_hide_line() {
  [[ ! -v HISTIGNORE || ${HISTIGNORE@a} != *r* ]] || return 0
  _keyline_histignore=${HISTIGNORE+=$HISTIGNORE} HISTIGNORE='*'
}

# Leaves the status of a syntax error.
_keyline_fail() {
  if [[ -n ${_keyline_histignore-} ]]; then
    HISTIGNORE=${_keyline_histignore#=}
  elif [[ -v _keyline_histignore ]]; then
    builtin unset -v HISTIGNORE
  fi
  builtin unset -v _keyline_histignore
  return 2
}

# Under `bind -x` Bash does not save its history when it is hung up, so a trap does while we edit.
_keyline_guard_history() {
  _keyline_trapped HUP && return 0
  _keyline_hangup_trapped=1
  builtin trap _keyline_hang_up HUP
}

_keyline_unguard_history() {
  [[ -z ${_keyline_hangup_trapped-} ]] || builtin trap - HUP
  _keyline_hangup_trapped=
}

_keyline_hang_up() {
  [[ -z ${HISTFILE-} || $SHELLOPTS != *history* ]] || builtin history -a
  _keyline_unguard_history
  builtin kill -HUP "$$"
}

# _keyline_share_history FILE COUNT: adds other shells' entries to the list, and tells the helper.
_keyline_share_history() {
  builtin history -r "$1"
  # Bash 4.4 would read the last line again, so it is given a file without one.
  ((BASH_VERSINFO[0] > 4)) || { : >|"$1" && builtin history -r "$1"; }
  # This finds nothing more, but moves Readline to the new end. It would overwrite the entry it stood on.
  builtin history -n "$1"
  _keyline_stream tail _keyline_history "$(($2 + 4))"
}
