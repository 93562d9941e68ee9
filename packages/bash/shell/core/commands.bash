# Shell commands that the helper answers.
# shellcheck disable=SC2034,SC2154

# Sets _kl_file and _kl_at to where the user's code called us; the file is empty at the prompt.
_keyline_origin() {
  local _kl_n
  for ((_kl_n = 1; _kl_n < ${#BASH_SOURCE[@]}; _kl_n++)); do
    [[ ${BASH_SOURCE[_kl_n]} == "${BASH_SOURCE[0]}" || ${BASH_SOURCE[_kl_n]} == "$_keyline_lib"/* ]] && continue
    [[ ${BASH_SOURCE[_kl_n]} == main || ${BASH_SOURCE[_kl_n]} == environment ]] && continue
    _kl_file=${BASH_SOURCE[_kl_n]} _kl_at=${BASH_LINENO[_kl_n - 1]}
    # The mended copy of a file that Bash could not read as it was.
    [[ $_kl_file != /dev/fd/0 ]] || _kl_file=${_kl_copy-$_keyline_rcfile}
    return 0
  done
  # Work that was put off names the line that asked for it.
  _kl_file=${_kl_asked[0]-} _kl_at=${_kl_asked[1]-0}
}

# Sends the queued calls that this helper has not seen.
_keyline_flush() {
  ((_keyline_sent < ${#_keyline_call_log[@]})) || return 0
  _keyline_send queued "$_keyline_sent" "$_keyline_reported" "${_keyline_call_log[@]:_keyline_sent}"
  _keyline_sent=${#_keyline_call_log[@]} _keyline_reported=${#_keyline_call_log[@]}
}

# _keyline_resend MODES: for a helper that has rested. MODES are the normal ones, if it has found the terminal raw.
_keyline_resend() {
  if [[ -n $1 ]]; then
    _keyline_modes=$1 _keyline_keys_held=1
    _keyline_send held "$1" ''
  fi
  _keyline_sent=0
  _keyline_flush
}

_keyline_ask() {
  _keyline_facts
  _keyline_flush
  _keyline_send call "$_kl_file" "$_kl_at" "$_kl_terminal" "$@"
  _keyline_serve
}

# _keyline_call NAME ARGUMENT...: has the helper answer a command now, with its output and status.
_keyline_call() {
  if [[ -n ${_kl_in-} ]] || _keyline_check_shell 2</dev/null; then
    _keyline_call_helper "$@"
  else
    _keyline_report_obstacle && ((0))
  fi
}

_keyline_call_helper() {
  local _kl_file _kl_at _kl_done=() _kl_terminal='' _kl_token _kl_status=0
  local _kl_nested=${_kl_in-} _kl_logout=0
  local _kl_id=$BASHPID.$((++_keyline_serial)) _kl_out=${_keyline_up-} _kl_in=${_keyline_down-}
  _keyline_origin
  [[ -t 1 ]] && _kl_terminal=1
  if [[ -n $_keyline_channel_key ]]; then
    if ((BASHPID != $$)); then
      # Subshells take turns on pipes of their own. One that was killed never gives the token back.
      _kl_out=$_keyline_side_up _kl_in=$_keyline_side_down
      builtin read -r -n 1 -t 3 -u "$_keyline_lock" _kl_token || :
    fi
    # A helper that is gone is replaced, by the shell itself and unless a prompt waits to do so.
    if ! _keyline_ask "$@" && ((BASHPID == $$)) && [[ -z $_kl_nested ]]; then
      _keyline_recover ''
      if [[ -n $_keyline_channel_key ]]; then
        _kl_out=$_keyline_up _kl_in=$_keyline_down
        _keyline_ask "$@" || [[ ! -v _kl_lost ]] || _kl_lost=1
      fi
    fi
    if ((BASHPID != $$)) && ! builtin read -t 0 -u "$_keyline_lock"; then builtin printf x >&"$_keyline_lock"; fi
  fi
  if ((${#_kl_done[@]} == 0)); then
    _keyline_say '%s: keyline is not running; ble-attach starts it.' \
      '%s: keyline は動作していません。ble-attach で起動できます。' "$1"
    return 1
  fi
  builtin printf %s "${_kl_done[1]}"
  builtin printf %s "${_kl_done[2]}" >&2
  if ((${#_kl_done[@]} > 3)); then _keyline_run "${_kl_done[@]:3}" || _kl_status=$?; fi
  return "$((_kl_done[0] ? _kl_done[0] : _kl_status))"
}

# _keyline_queue NAME ARGUMENT...: a call that changes a setting. Before the first prompt it returns at
# once and is answered later; after that it is _keyline_call. Either way a restarted helper gets it again.
_keyline_queue() {
  local _kl_file _kl_at
  _keyline_origin
  if [[ -n $_keyline_prompted && -n $_keyline_channel_key ]] || ((BASHPID != $$)); then
    local _kl_result=0 _kl_lost=''
    # One that fails is kept too: its other arguments have had their effect.
    _keyline_call "$@" || _kl_result=$?
    # One that two helpers have died of would take every later one with it.
    [[ -z $_kl_lost ]] || return "$_kl_result"
    _keyline_call_log+=("$_kl_file" "$_kl_at" "$#" "$@")
    [[ -z $_keyline_channel_key ]] || _keyline_sent=${#_keyline_call_log[@]} _keyline_reported=${#_keyline_call_log[@]}
    return "$_kl_result"
  else
    _keyline_call_log+=("$_kl_file" "$_kl_at" "$#" "$@")
  fi
}

# _keyline_define NAME...: makes each a command that the helper answers, unless a function has the name.
_keyline_define() {
  local _kl_name
  for _kl_name; do
    builtin declare -F -- "$_kl_name" >/dev/null && continue
    _keyline_any_name builtin eval "function $_kl_name { _keyline_call ${_kl_name@Q} \"\$@\"; }"
  done
}

# _keyline_undefine NAME: takes back what _keyline_define did.
_keyline_undefine() {
  [[ $(\builtin declare -f -- "$1") != *"_keyline_call ${1@Q} "* ]] || builtin unset -f -- "$1"
}

# Runs a command outside POSIX mode, which refuses function names such as ble-bind.
_keyline_any_name() {
  if [[ -o posix ]]; then
    builtin set +o posix
    "$@"
    builtin set -o posix
    builtin shopt -s expand_aliases
  else
    "$@"
  fi
}
