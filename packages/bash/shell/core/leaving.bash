# Ctrl-D, and the warning of jobs. Bash gives that warning unless the command before was `exit` or `jobs`, and it
# does not count what runs under `bind -x`.
# shellcheck disable=SC2034,SC2154

_keyline_end_of_file() {
  local _kl_limit=${IGNOREEOF-0} _kl_word=exit
  [[ -z $_kl_limit || $_kl_limit == *[!0-9]* ]] && _kl_limit=10
  builtin printf '\n' >&2
  if ((_keyline_eofs <= 10#$_kl_limit)); then
    builtin shopt -q login_shell && _kl_word=logout
    _keyline_say 'Use "%s" to leave the shell.' 'シェルを終了するには "%s" と入力してください。' "$_kl_word"
    return 0
  fi
  _keyline_restore_options x
  [[ -z $_keyline_warned ]] || _keyline_exit_anyway
  _keyline_warned=eof
  builtin exit "$_keyline_status"
}

# _keyline_note_exit LINE: keeps _keyline_warned current, and carries out an `exit` that follows a refused Ctrl-D.
_keyline_note_exit() {
  [[ -n $1 ]] || return 0
  local _kl_before=$_keyline_warned _kl_word _kl_rest
  _keyline_warned=
  # Cutting at a pattern takes quadratic time in a long line.
  ((${#1} < 16)) || return 0
  _kl_word=${1%% *}
  [[ $_kl_word == exit || $_kl_word == logout || $_kl_word == jobs ]] || return 0
  _kl_rest=${1#"$_kl_word"} _kl_rest=${_kl_rest// /}
  [[ $_kl_rest != *[!0-9]* || $_kl_word$_kl_rest == jobs-? ]] || return 0
  [[ -z ${BASH_ALIASES[$_kl_word]+set} ]] && ! builtin declare -F "$_kl_word" >/dev/null || return 0
  [[ $_kl_word != logout ]] || builtin shopt -q login_shell || return 0
  _keyline_warned=line
  [[ $_kl_before == eof && $_kl_word != jobs ]] || return 0
  [[ ! -o history ]] || builtin history -s -- "$1"
  _keyline_status=${_kl_rest:-$_keyline_status}
  _keyline_restore_options x
  _keyline_exit_anyway
}

_keyline_exit_anyway() {
  # Bash 4.4 does not see that `builtin` has run `jobs`.
  if ((BASH_VERSINFO[0] > 4)); then builtin jobs >/dev/null; else builtin exit "$_keyline_status" 2>/dev/null; fi
  builtin exit "$_keyline_status"
}
