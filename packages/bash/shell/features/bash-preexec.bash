# bash-preexec's interface on blehook, for tools such as Atuin that import it.
# shellcheck disable=SC2034,SC2154,SC2016

# The real one keeps the job where it came first.
[[ -z ${bash_preexec_imported-${__bp_imported-}} || -v _keyline_is_preexec ]] || return 0
bash_preexec_imported=defined __bp_imported=defined _keyline_is_preexec=1

# _keyline_call_each ARRAY ARGUMENT...: `precmd` or `preexec`, then the functions in the array of that name.
_keyline_call_each() {
  local _kl_exit=$? _kl_argument=$_ _kl_function _kl_list="$1_functions[@]"
  __bp_last_ret_value=$_kl_exit __bp_last_argument_prev_command=$_kl_argument
  BP_PIPESTATUS=("${BLE_PIPESTATUS[@]}")
  # VS Code's hook reads the command here. The history, which it prefers, does not have it yet.
  [[ $1 != preexec ]] || local BASH_COMMAND=$2 __vsc_history_verify=0
  for _kl_function in "$1" "${!_kl_list}"; do
    builtin declare -F -- "$_kl_function" >/dev/null || continue
    _keyline_return "$_kl_exit" "$_kl_argument"
    "$_kl_function" "${@:2}"
  done
}

__bp_set_ret_value() { return "${1:-0}"; }

blehook PRECMD!='_keyline_call_each precmd' PREEXEC!='_keyline_call_each preexec "$1"'
