# Living beside other tools that hook into the prompt.
# shellcheck disable=SC2034,SC2154,SC2016

# How a DEBUG trap starts once it passes over our commands. `case` leaves it $?, $_ and PIPESTATUS.
_keyline_debug_filter='case ${FUNCNAME[0]-$BASH_COMMAND}${_keyline_debug_filtered:=.} in _keyline_* | \(\(_keyline_* | \$\{_keyline_* | case\ \$\{_keyline_*) ;; *) '

# Tools take the first command that a DEBUG trap sees after the prompt for the user's, so it must not see
# ours. Call this from the top level: only a traced function that is called from there can read the trap.
_keyline_filter_debug_trap() {
  local _keyline_debug_filtered=''
  [[ -z $_keyline_debug_filtered && -n $_keyline_attached ]] || return 0
  # Printing to a read-only descriptor fails if there is a trap. POSIX mode prints `-` for none, unless it lists all.
  if [[ -o posix ]]; then ! builtin trap; else ! builtin trap -p DEBUG RETURN; fi 1</dev/null || return 0
  # A RETURN trap outlasts the function that set it, and would run as this one ends.
  if [[ -o posix ]] || ! builtin trap -p RETURN 1</dev/null; then _keyline_wrap_return_trap "$(\builtin trap -p RETURN)"; fi
  # This once the trap sees us. One that waits for the last element of PROMPT_COMMAND must take this call for that.
  _keyline_hide_hook '_keyline_wrap_debug_trap "$(\builtin trap -p DEBUG)"'
  _keyline_wrap_debug_trap "$(\builtin trap -p DEBUG)"
}
builtin declare -ft _keyline_filter_debug_trap

# _keyline_wrap_debug_trap TEXT, where TEXT ends in what `trap -p` printed.
_keyline_wrap_debug_trap() {
  _keyline_show_hook
  builtin eval "\builtin set -- ${1#*trap -- }"
  [[ -n ${1-} && $1 != - && $1 != "$_keyline_debug_filter"* ]] || return 0
  local _kl_words _kl_ours='*"$BASH_COMMAND"*'
  IFS=$' \t\n;&|' builtin read -r -d '' -a _kl_words <<<"$1" || :
  # A trap that looks at PROMPT_COMMAND, while that runs, finds it as it would be without us.
  if [[ $1$(\builtin declare -f -- "${_kl_words[@]}" 2>/dev/null) == *PROMPT_COMMAND* ]]; then
    builtin set -- "case \${PROMPT_COMMAND[*]-} in $_kl_ours) _keyline_hide_hook '' \"\$_\" && : \"\$_\" ;& *) $1"$'\n'";;& $_kl_ours) _keyline_show_hook \"\$_\" ;; esac"
  fi
  # shellcheck disable=SC2064
  builtin trap -- "$_keyline_debug_filter$1"$'\n;; esac' DEBUG
  # This once the trap has seen us, and VS Code's would now miss the user's command.
  [[ ! -v __vsc_in_command_execution ]] || __vsc_in_command_execution=0 __vsc_current_command=''
}

_keyline_wrap_return_trap() {
  local _kl_filter='case ${FUNCNAME[0]-} in _keyline_*) ;; *) '
  builtin eval "\builtin set -- ${1#*trap -- }"
  # shellcheck disable=SC2064
  [[ -z ${1-} || $1 == - || $1 == "$_kl_filter"* ]] || builtin trap -- "$_kl_filter$1"$'\n;; esac' RETURN
}

# _keyline_hide_hook TEXT: takes our hook out of PROMPT_COMMAND, or puts TEXT in its place. It keeps $?.
_keyline_hide_hook() {
  local _kl_entry=$? _kl_text=${PROMPT_COMMAND[_keyline_slot]-}
  [[ $_kl_text == *"$_keyline_hook" && ${PROMPT_COMMAND[*]@a} != *r* ]] || return "$_kl_entry"
  _keyline_hidden_hook=$_kl_text
  _kl_text=${_kl_text%"$_keyline_hook"}
  PROMPT_COMMAND[_keyline_slot]=${1:-${_kl_text%$'\n'}}
  [[ -n ${PROMPT_COMMAND[_keyline_slot]} ]] || builtin unset -v 'PROMPT_COMMAND[_keyline_slot]'
  return "$_kl_entry"
}

_keyline_show_hook() {
  local _kl_entry=$?
  [[ ! -v _keyline_hidden_hook ]] || PROMPT_COMMAND[_keyline_slot]=$_keyline_hidden_hook
  builtin unset -v _keyline_hidden_hook
  return "$_kl_entry"
}

# Runs what tools that were loaded earlier have left to do once ble.sh's commands exist.
_keyline_run_onload() {
  local _kl_code
  [[ -v BLE_ONLOAD ]] || return 0
  for _kl_code in "${BLE_ONLOAD[@]}"; do builtin eval -- "$_kl_code" || :; done
}

# Starship prefers BLE_PIPESTATUS, which only a hook makes current as early as PROMPT_COMMAND.
_keyline_serve_starship() {
  [[ -v STARSHIP_CMD_STATUS && ! -v _keyline_on_PRECMD ]] || return 0
  blehook 'PRECMD!=:'
}
_keyline_before_prompt+=(_keyline_serve_starship)

# _keyline_forget_older NAME=VALUE: drops the last call but one from the log if it only set the same option.
# Starship sets one at every prompt, and a restarted helper needs only the newest.
_keyline_forget_older() {
  local _kl_at=$((${#_keyline_call_log[@]} - 10))
  ((_kl_at >= ${_keyline_settings_to-0} && _keyline_sent == _kl_at + 10)) || return 0
  [[ $1 == *=* && ${1%%=*} != *[![:word:]]* && ${_keyline_call_log[_kl_at + 4]} == "${1%%=*}="* ]] || return 0
  [[ ${_keyline_call_log[*]:_kl_at:4} == "${_keyline_call_log[*]:_kl_at+5:4}" ]] || return 0
  _keyline_call_log[_kl_at + 4]=$1
  for _kl_at in 1 2 3 4 5; do builtin unset -v '_keyline_call_log[-1]'; done
  _keyline_sent=${#_keyline_call_log[@]} _keyline_reported=${#_keyline_call_log[@]}
}

# kitty's script replaces the whole of PROMPT_COMMAND, our hook included, when its first element is empty.
_keyline_add_placeholder() {
  [[ -v kitty_bash_inject || -v KITTY_SHELL_INTEGRATION ]] || return 0
  [[ -z ${PROMPT_COMMAND-}$_keyline_before_5_1 && ${PROMPT_COMMAND[*]+${PROMPT_COMMAND[*]@a}} != *r* ]] || return 0
  PROMPT_COMMAND[0]=_keyline_placeholder
}

# Takes itself out again. Where it has been joined to other text in an unusual way, it passes $? on.
_keyline_placeholder() {
  local _kl_entry=$?
  case ${PROMPT_COMMAND[0]-} in
  _keyline_placeholder) builtin unset -v 'PROMPT_COMMAND[0]' ;;
  _keyline_placeholder[$';\n']*) PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]#_keyline_placeholder?} ;;
  esac
  return "$_kl_entry"
}
