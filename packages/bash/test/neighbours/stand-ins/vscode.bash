# Marks in the manner of VS Code: the first command that a DEBUG trap sees after the prompt is the user's.
# shellcheck disable=SC2034,SC2016
__vsc_in_command_execution=1 __vsc_current_command='' earlier_hook=${PROMPT_COMMAND-}

command_starts() {
  ((__vsc_in_command_execution)) && return
  __vsc_in_command_execution=1 __vsc_current_command=${BASH_COMMAND#__vsc_prompt_cmd}
  printf '\e]633;E;%s;\a\e]633;C\a' "$__vsc_current_command"
}

__vsc_prompt_cmd() {
  local status=$?
  [[ -v bash_preexec_imported ]] || eval "$earlier_hook"
  [[ ! -v prompted ]] || printf '\e]633;D%s\a' "${__vsc_current_command:+;$status}"
  [[ $PS1 == *633* ]] || PS1='\[\e]633;A\a\]'$PS1'\[\e]633;B\a\]'
  prompted=1 __vsc_current_command='' __vsc_in_command_execution=0
}

if [[ -v bash_preexec_imported ]]; then
  precmd_functions+=(__vsc_prompt_cmd) preexec_functions+=(command_starts)
else
  PROMPT_COMMAND=__vsc_prompt_cmd
  trap command_starts DEBUG
fi
