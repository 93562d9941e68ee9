# Marks in the manner of WezTerm: from blehook where it exists, else from a bash-preexec of its own.
# shellcheck disable=SC1091
prompt_comes() {
  local status=$?
  [[ ! -v prompted ]] || printf '\e]133;D;%s\a' "$status"
  printf '\e]133;P\a\e]7;file://%s\a' "$PWD"
  [[ $PS1 == *133* ]] || PS1='\[\e]133;P;k=i\a\]'$PS1'\[\e]133;B\a\]'
  prompted=1
}
command_starts() { printf '\e]133;C;\a'; }

if [[ -v BLE_VERSION ]]; then
  blehook PRECMD+=prompt_comes PREEXEC+=command_starts
else
  source "${BASH_SOURCE[0]%/*}/bash-preexec.bash"
  precmd_functions+=(prompt_comes) preexec_functions+=(command_starts)
fi
