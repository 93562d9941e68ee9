# What happens when the helper dies or hangs.
# shellcheck disable=SC2034,SC2154

# _keyline_say ENGLISH JAPANESE ARGUMENT...: prints a message in the user's language; both are formats.
_keyline_say() {
  local _kl_format=$1
  [[ ${LC_ALL:-${LC_MESSAGES:-${LANG-}}} != ja*[Uu][Tt][Ff]* ]] || _kl_format=$2
  # shellcheck disable=SC2059
  builtin printf "$_kl_format\n" "${@:3}" >&2
}

# Sets _kl_wait to the seconds that the helper may stay silent, given _kl_resting and _kl_logout.
_keyline_set_timeout() {
  local _kl_now
  _kl_wait=$_keyline_timeout
  [[ -n $_kl_resting ]] || return 0
  _kl_wait=99999999
  ((${_kl_logout:-0})) || return 0
  builtin printf -v _kl_now '%(%s)T' -1
  _kl_wait=$((_kl_logout - _kl_now))
  ((_kl_wait <= 0)) || return 0
  # Before Bash 5.2 every `read` cancels the shell's own alarm.
  _keyline_say '\atimed out waiting for input: auto-logout' '\a入力がないため自動ログアウトします'
  _keyline_release_keys
  _keyline_restore_options x
  _keyline_exit_anyway
}

# The helper's time is up. Has it ended the second time, and fails the fourth.
_keyline_helper_overdue() {
  [[ -z $_kl_resting ]] || return 0
  ((++_kl_silences < 2 * _kl_allowances)) || builtin kill -URG "$_keyline_supervisor_pid" 2>/dev/null || :
  ((_kl_silences < 2 * _kl_allowances + 2))
}

# _keyline_recover DRAWN: after the helper is gone, starts another, unless that keeps
# happening. DRAWN is empty when nothing of a prompt can be on the screen.
_keyline_recover() {
  local _kl_drawn=$1 _kl_why _kl_now _kl_worked=$_keyline_helper_answered
  case ${_keyline_helper_exit-} in
  URG) _kl_why=$(_keyline_say 'stopped answering' '応答しなくなりました' 2>&1) ;;
  [A-Z]*) _kl_why=$(_keyline_say 'got SIG%s' 'SIG%s を受け取りました' "$_keyline_helper_exit" 2>&1) ;;
  *) _kl_why=$(_keyline_say 'ended with status %s' 'ステータス %s で終了しました' "${_keyline_helper_exit:-?}" 2>&1) ;;
  esac
  if [[ -n $_kl_drawn ]]; then
    builtin printf '\n' >&2
    [[ ${TERM-} == dumb ]] || builtin printf '\e[?2004l\e[?1000l\e[?1004l\e[?1006l\e[>4m\e[<u\e[?25h\e[m\e[J' >&2
  fi
  builtin printf -v _kl_now '%(%s)T' -1
  # A version manager may have removed the Node that we started with.
  [[ -x $_keyline_node ]] || _keyline_find_node || :
  if [[ ${_keyline_helper_exit-} == 78 || ! -r $_keyline_base/helper.cjs ]]; then
    _keyline_say 'keyline: it was upgraded or removed, so Readline takes over; "exec bash" loads what is installed now.' \
      'keyline: 更新または削除されたため Readline に切り替えます。"exec bash" で読み込み直せます。'
  elif [[ ${_keyline_helper_exit-} == no-room ]]; then
    _keyline_say 'keyline: "ulimit -v" leaves too little memory for Node; Readline stays.' \
      'keyline: "ulimit -v" の制限が小さすぎて Node を起動できません。Readline を使います。'
  elif _keyline_report_unfit_node; then
    :
  elif ((_kl_now - ${_keyline_starts[2]:-0} < 60)) || ! _keyline_start; then
    _keyline_say 'keyline: its editor (%s) %s again, so Readline takes over; ble-attach tries once more.' \
      'keyline: エディター (%s) が繰り返し%s。Readline に切り替えます。ble-attach で再試行できます。' "$_keyline_node" "$_kl_why"
  else
    [[ -z $_kl_drawn || -z $_kl_worked ]] ||
      _keyline_say 'keyline: its editor %s and was restarted.' 'keyline: エディターが%s。再起動しました。' "$_kl_why"
    return 0
  fi
  [[ -z $_keyline_keys_held || -z $_kl_worked ]] || _keyline_drop_keys
  _keyline_release_keys
  ble-detach
  _keyline_stop
}
