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

# When history expansion fails or is to be verified, Bash reads again without running PROMPT_COMMAND, and
# so without us. Those two cases are therefore settled here.
_keyline_check_expansion() {
  local _kl_chars=${histchars-!^} _kl_expanded
  [[ -o histexpand && -o history && -n $_kl_chars && $1 != *$'\n'* ]] || return 0
  [[ $1 == *"${_kl_chars:0:1}"* || ${1:0:1} == "${_kl_chars:1:1}" ]] || return 0
  if ! _kl_expanded=$(_keyline_expand_history "$1" 2>/dev/null); then
    _keyline_explain_expansion "$1"
    builtin shopt -q histreedit && _kl_text=$1
    return 1
  fi
  [[ $_kl_expanded != "$1" ]] && builtin shopt -q histverify || return 0
  _kl_text=$_kl_expanded
  return 1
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

# _keyline_explain_expansion LINE: says why its history expansion fails, in Bash's words where it can.
_keyline_explain_expansion() {
  local _kl_rest=$1 _kl_event _kl_chars=${histchars-!^}
  while [[ $_kl_rest == *"${_kl_chars:0:1}"* ]]; do
    _kl_rest=${_kl_rest#*"${_kl_chars:0:1}"}
    _kl_event=${_kl_chars:0:1}${_kl_rest%%[[:space:]:;\&|()<>\"\']*}
    (_keyline_expand_history "$_kl_event") >/dev/null 2>&1 && continue
    _keyline_say '%s: %s: event not found' '%s: %s: イベントが見つかりません' "${0##*/}" "$_kl_event"
    return
  done
  if [[ ${1:0:1} == "${_kl_chars:1:1}" ]]; then
    _keyline_say '%s: :s%s: substitution failed' '%s: :s%s: 置換に失敗しました' "${0##*/}" "$1"
  else
    _keyline_say '%s: %s: history expansion failed' '%s: %s: 履歴の展開に失敗しました' "${0##*/}" "$1"
  fi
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
