# keyline's place in PROMPT_COMMAND, and the user's options that are set aside while its code runs.
# shellcheck disable=SC2034,SC2154

# Turns off the options that would trace, export or abort our code, and keeps them in _keyline_suspended_options.
_keyline_suspend_options() {
  _keyline_save_status "$?" '' "${PIPESTATUS[@]}" "$_"
  _keyline_last_argument=$_
  _keyline_suspended_options+=${-//[!aeuvxET]/}
  builtin set +aeuvxET
  [[ $_keyline_suspended_options != *a* ]] || builtin export -n "${!_keyline_@}"
}

_keyline_restore_options() {
  local _kl_flags=$_keyline_suspended_options
  _keyline_suspended_options=
  [[ -z $_kl_flags ]] || builtin set "-$_kl_flags"
}

# Makes the hook the last element of PROMPT_COMMAND. Fails when it was not.
_keyline_install_hook() {
  local _kl_n _kl_status=1 _kl_indices
  if [[ -n $_keyline_before_5_1 ]]; then
    # There it is one string. Exported, it would fail in a shell without keyline.
    [[ ${PROMPT_COMMAND-} != *"$_keyline_hook" && ${PROMPT_COMMAND-} != *"$_keyline_hook"$'\n__bp_interactive_mode' ]] || return 0
    [[ ! -v PROMPT_COMMAND || ${PROMPT_COMMAND@a} != *r* ]] || return 1
    _keyline_remove_hook
    PROMPT_COMMAND=${PROMPT_COMMAND:+$PROMPT_COMMAND$'\n'}$_keyline_hook
    builtin export -n PROMPT_COMMAND
    return 1
  fi
  _keyline_array _kl_indices "${!PROMPT_COMMAND[@]}"
  # bash-preexec puts this last at each prompt. It only sets a variable.
  if [[ -n ${_kl_indices[1]-} && ${PROMPT_COMMAND[${_kl_indices[-1]}]} == __bp_interactive_mode ]]; then
    builtin unset -v '_kl_indices[-1]'
  fi
  [[ ${PROMPT_COMMAND[_keyline_slot]-} == "$_keyline_hook" && ${_kl_indices[-1]} == "$_keyline_slot" ]] && return 0
  [[ ${PROMPT_COMMAND[*]@a} == *r* ]] && return 1
  # It may be last under another index, after somebody has rebuilt the array.
  [[ -z ${_kl_indices[0]-} ]] || [[ ${PROMPT_COMMAND[${_kl_indices[-1]}]} != "$_keyline_hook" ]] || _kl_status=0
  _keyline_remove_hook
  for _kl_n in "${!PROMPT_COMMAND[@]}"; do ((_kl_n < _keyline_slot)) || _keyline_slot=$((_kl_n + 1)); done
  PROMPT_COMMAND[_keyline_slot]=$_keyline_hook
  return "$_kl_status"
}

# Takes the hook out of PROMPT_COMMAND, also where somebody has joined it to other text.
_keyline_remove_hook() {
  local _kl_n
  for _kl_n in "${!PROMPT_COMMAND[@]}"; do
    if [[ ${PROMPT_COMMAND[_kl_n]} == "$_keyline_hook" ]]; then
      builtin unset -v "PROMPT_COMMAND[$_kl_n]"
    elif [[ ${PROMPT_COMMAND[_kl_n]} == *"$_keyline_hook"* ]]; then
      # Where it can go without a trace, what follows gets the $? that it would have had.
      PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]%$'\n'"$_keyline_hook"}
      PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]#"$_keyline_hook"[$';\n']}
      PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]//$'\n'"$_keyline_hook"[$';\n']/$'\n'}
      PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]//"$_keyline_hook"/:}
    fi
  done
}
