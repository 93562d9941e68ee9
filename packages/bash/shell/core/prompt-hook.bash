# keyline's place in PROMPT_COMMAND, and the user's options that are set aside while its code runs.
# shellcheck disable=SC2034,SC2154,SC2016

# A child Bash without keyline may inherit this text, so there its words expand to nothing.
# A new DEBUG trap sees the first two commands. Nothing that it prints shows, and bash-preexec's does nothing.
# A restricted shell refuses to open files for writing, and its complaint goes to one that is open for reading.
_keyline_hook='! { { { ${_keyline_hook+"_keyline_suspend_options"} && ${_keyline_hook+"_keyline_filter_debug_trap"}; } >/dev/null; } 2>/dev/null; } 2</dev/null; ${_keyline_hook+"_keyline_start_prompt"}'
# Expands to nothing, and puts the hook back when PROMPT_COMMAND was unset or replaced as a whole.
# The map's one key is what the subscript comes to while the hook is in the first element.
builtin declare -gA _keyline_empty_map
_keyline_empty_map[found.]=''
_keyline_ps0_rehook='${_keyline_hook+${_keyline_empty_map[${PROMPT_COMMAND:+found${PROMPT_COMMAND##*_keyline_start_prompt*}}.]-${_keyline_empty_map[${PROMPT_COMMAND[_keyline_slot]:=$_keyline_hook}]-}}}'

# Keeps $?, PIPESTATUS and $_, and turns off the options that would trace, export or abort our code.
# Fails, and changes nothing, in a shell that keyline cannot work in.
_keyline_suspend_options() {
  case ${FUNCNEST-} in
  [1-9] | [12][0-9]) _keyline_obstacle=FUNCNEST=$FUNCNEST && ((0)) ;;
  *) _keyline_take_over "$?" '' "${PIPESTATUS[@]}" "$_" ;;
  esac
}

_keyline_take_over() {
  _keyline_check_shell && {
    _keyline_suspended_options+=${-//[!aeuvxET]/}
    builtin set +aeuvxET
    _keyline_save_status "$@"
    _keyline_last_argument=$_ _keyline_reported_obstacle=
    [[ $_keyline_suspended_options != *a* ]] || builtin export -n "${!_keyline_@}"
  }
}

# The end of the hook. Readline edits the lines for as long as an obstacle lasts.
_keyline_start_prompt() {
  [[ $- != *r* ]] || _keyline_obstacle='set -r'
  if [[ -z $_keyline_obstacle ]]; then
    _keyline_suspend_readline
  elif [[ $_keyline_obstacle == FUNCNEST=* ]]; then
    FUNCNEST=0 _keyline_report_obstacle
  else
    _keyline_report_obstacle
  fi
}

# _keyline_restore_options [LETTER]: turns the user's options on again, but for LETTER.
_keyline_restore_options() {
  local _kl_flags=${_keyline_suspended_options//${1:-.}/}
  _keyline_suspended_options=${_keyline_suspended_options//[!${1:-.}]/}
  [[ -z $_kl_flags ]] || builtin set "-$_kl_flags"
}

# Makes the hook the last element of PROMPT_COMMAND. Fails when it was not.
_keyline_install_hook() {
  local _kl_n _kl_status=1 _kl_indices
  if [[ -n $_keyline_before_5_1 ]]; then
    # There it is one string, and only the first element of an array counts. Without us, `+=(…)` would have set that.
    if [[ -n ${PROMPT_COMMAND[1]-} && $PROMPT_COMMAND == "$_keyline_hook" && ${PROMPT_COMMAND@a} != *r* ]]; then
      PROMPT_COMMAND=${PROMPT_COMMAND[1]}
      builtin unset -v 'PROMPT_COMMAND[1]'
      builtin eval -- "$PROMPT_COMMAND" || :
    fi
    [[ ${PROMPT_COMMAND-} != *"$_keyline_hook" && ${PROMPT_COMMAND-} != *"$_keyline_hook"$'\n__bp_interactive_mode' ]] || return 0
    [[ ! -v PROMPT_COMMAND || ${PROMPT_COMMAND@a} != *r* ]] || return 1
    _keyline_remove_hook
    PROMPT_COMMAND=${PROMPT_COMMAND:+$PROMPT_COMMAND$'\n'}$_keyline_hook
    return 1
  fi
  _keyline_array _kl_indices "${!PROMPT_COMMAND[@]}"
  # bash-preexec puts this last at each prompt. It only sets a variable.
  if [[ -n ${_kl_indices[1]-} && ${PROMPT_COMMAND[${_kl_indices[-1]}]} == __bp_interactive_mode ]]; then
    builtin unset -v '_kl_indices[-1]'
  fi
  [[ ${PROMPT_COMMAND[_keyline_slot]-} == "$_keyline_hook" && ${_kl_indices[-1]} == "$_keyline_slot" ]] && return 0
  [[ ${PROMPT_COMMAND[*]@a} == *r* ]] && return 1
  # It may be last under another index, after somebody has rebuilt the array, or end a string that is exported.
  [[ -z ${_kl_indices[0]-} ]] || [[ ${PROMPT_COMMAND[${_kl_indices[-1]}]} != *"$_keyline_hook" ]] || _kl_status=0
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

# _keyline_export_prompt_command LINE: Bash exports no array, so an exported PROMPT_COMMAND is one string while LINE
# runs. A line that may assign to it keeps the array, where the assignment leaves our hook in place.
_keyline_export_prompt_command() {
  [[ -n ${PROMPT_COMMAND-} && ${PROMPT_COMMAND@a} == *x* && ${PROMPT_COMMAND@a} != *r* ]] || return 0
  local _kl_text=${PROMPT_COMMAND[0]} _kl_elements=1
  if [[ -z $_keyline_before_5_1 && ${PROMPT_COMMAND[_keyline_slot]-} == "$_keyline_hook" ]]; then
    [[ $1 != *PROMPT_COMMAND?(+)=* && $1 != *( )@(source|.|eval)\ * ]] || return 0
    # After a backslash, the hook would continue the user's last command.
    [[ $_kl_text != *\\ ]] || return 0
    _kl_text+=$'\n'$_keyline_hook _kl_elements=2
  fi
  # The user's own array is not exported either.
  [[ -n $_keyline_before_5_1 ]] || ((${#PROMPT_COMMAND[@]} == _kl_elements)) || return 0
  [[ ! -v _keyline_first_hook ]] || _kl_text=${_kl_text/#"$_keyline_first_hook"/"$_keyline_exported_first_hook"}
  builtin unset -v PROMPT_COMMAND
  builtin export "PROMPT_COMMAND=$_kl_text"
}
_keyline_before_command+=(_keyline_export_prompt_command)

# Without `promptvars`, PS0 would print our text.
_keyline_install_rehook() {
  if ! builtin shopt -q promptvars && [[ ! -o posix ]]; then
    _keyline_remove_rehook
  elif [[ ${PS0-} != *"$_keyline_ps0_rehook"* && ($- == *u* && ! -v PS0 || ${PS0@a} != *[ri]*) ]]; then
    # Unlike an assignment, this may fail without ending the caller.
    builtin printf -v PS0 %s "${PS0-}$_keyline_ps0_rehook" 2>/dev/null || :
  fi
}

_keyline_remove_rehook() {
  [[ ${PS0-} != *"$_keyline_ps0_rehook"* || ${PS0@a} == *r* ]] || PS0=${PS0//"$_keyline_ps0_rehook"/}
}
