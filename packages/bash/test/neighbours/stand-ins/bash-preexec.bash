# Hooks in the manner of bash-preexec: a DEBUG trap that is armed by the last element of PROMPT_COMMAND, set up
# at the first prompt. The names are those that keyline and other tools look for.
# shellcheck disable=SC2034,SC2154,SC2016
[[ -z ${bash_preexec_imported-} ]] || return 0
bash_preexec_imported=defined armed=

with_status() { return "$1"; }
__bp_interactive_mode() { ((${#FUNCNAME[@]} > 1)) || armed=1; }

__bp_precmd_invoke_cmd() {
  __bp_last_ret_value=$? BP_PIPESTATUS=("${PIPESTATUS[@]}")
  local each
  for each in "${precmd_functions[@]}"; do
    with_status "$__bp_last_ret_value"
    "$each"
  done
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 501)); then
    PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]//$'\n'__bp_interactive_mode/}$'\n'__bp_interactive_mode
    return
  fi
  [[ ${PROMPT_COMMAND[-1]} == __bp_interactive_mode ]] && return
  for each in "${!PROMPT_COMMAND[@]}"; do
    [[ ${PROMPT_COMMAND[each]} != __bp_interactive_mode ]] || unset 'PROMPT_COMMAND[each]'
  done
  PROMPT_COMMAND+=(__bp_interactive_mode)
}

on_debug() {
  [[ -n $armed && -t 1 && ! -v READLINE_POINT ]] || return 0
  armed=
  [[ $BASH_COMMAND != __bp_* ]] || return 0
  local each entry
  entry=$(history 1)
  for each in "${preexec_functions[@]}"; do "$each" "${entry#*[0-9]  }"; done
}

set_up_hooks() {
  PROMPT_COMMAND[0]=__bp_precmd_invoke_cmd$'\n'${PROMPT_COMMAND[0]/set_up_hooks/}
  __bp_precmd_invoke_cmd
  trap on_debug DEBUG
  armed=1
}
PROMPT_COMMAND[0]+=$'\nset_up_hooks'
