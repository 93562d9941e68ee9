# Shell code that a key runs, with the line in READLINE_LINE.
# shellcheck disable=SC2034,SC2154,SC2317

# _keyline_do_binding CODE TEXT BEFORE_CURSOR BEFORE_MARK ARGUMENT...
# Positions travel as text, because only the shell knows what a character is in its locale.
_keyline_do_binding() {
  local -x READLINE_LINE=$2 READLINE_POINT=${#3} READLINE_MARK=${#4}
  # Atuin's binding reads the line by ble.sh's names.
  local _ble_edit_str=$2 _ble_edit_ind=${#3} _ble_edit_mark=${#4}
  _keyline_binding_ran=1
  _keyline_watch_exit
  _keyline_binding "$1" "${@:5}" || :
  _keyline_unwatch_exit
  [[ ${FUNCNAME[1]} != _keyline_do_unechoed ]] || _keyline_resume_echo
  # As in Bash, a position that is no decimal number (fzf's 0x7fffffff) means the end of a changed line.
  local _kl_point=${#3} _kl_line=${READLINE_LINE-}
  [[ $_kl_line == "$2" ]] || _kl_point=${#_kl_line}
  [[ ${READLINE_POINT-} == -[0-9]* ]] && READLINE_POINT=0
  [[ ${READLINE_POINT:-none} == *[!0-9]* ]] && READLINE_POINT=$_kl_point
  [[ ${READLINE_MARK-} == *[!0-9]* ]] && READLINE_MARK=${#4}
  _keyline_facts
  _keyline_send result "${READLINE_LINE-}" "${READLINE_LINE:0:10#0${READLINE_POINT-}}" \
    "${READLINE_LINE:0:10#0${READLINE_MARK-}}"
}

# As _keyline_do_binding, with the terminal's echo off.
_keyline_do_unechoed() {
  [[ -n $_keyline_echo_modes ]] || _keyline_echo_modes=$(\builtin command -p stty -g 2>/dev/null)
  [[ -z $_keyline_echo_modes ]] || : "$(\builtin command -p stty -echo 2>/dev/null)"
  _keyline_do_binding "$@"
}

_keyline_resume_echo() {
  local _kl_nothing
  while [[ -n $_keyline_echo_modes ]]; do
    _kl_nothing=$(\builtin command -p stty "$_keyline_echo_modes" 2>/dev/null)
    (($? == 130)) || _keyline_echo_modes=
  done
}

# A key's command may end the shell while the terminal is raw. Whoever started the shell must find the normal modes.
_keyline_watch_exit() {
  [[ ! -o posix ]] && ! builtin declare -F exit >/dev/null || return 0
  _keyline_exit_watched=1
  exit() {
    local _kl_status=$?
    ((BASHPID != $$)) || { _keyline_keys_held=1 && _keyline_release_keys; }
    builtin exit "${@-$_kl_status}"
  }
}

_keyline_unwatch_exit() {
  [[ -z $_keyline_exit_watched ]] || builtin unset -f exit
  _keyline_exit_watched=
}

_keyline_mend_after_binding() {
  _keyline_unwatch_exit
  _keyline_resume_echo
  _keyline_release_keys
  _keyline_renote_modes
}

_keyline_binding() {
  local _kl_code=$1
  builtin shift
  _keyline_return "$_keyline_status" && :
  builtin eval -- "$_kl_code"
}
