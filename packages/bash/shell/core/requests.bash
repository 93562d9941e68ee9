# What the helper may ask of the shell. Each _keyline_do_NAME answers with one `result` message.
# shellcheck disable=SC2034,SC2154,SC2016

_keyline_return() { return "$1"; }

# Tells the helper what it may know without asking.
_keyline_facts() {
  local _kl_directory=${PWD-} _kl_version
  # PWD and BASH_VERSION are the user's to change.
  [[ $_kl_directory == /* ]] || _kl_directory=$(\builtin pwd 2>/dev/null) || :
  builtin printf -v _kl_version '%s.%s.%s(%s)-%s' "${BASH_VERSINFO[@]:0:5}"
  _keyline_wake
  _keyline_send_watched facts "$_kl_version" "$_kl_directory" "$_keyline_status" "$SHELLOPTS:$BASHOPTS" \
    "$_keyline_suspended_options" "${#_keyline_pipestatus[@]}" "${_keyline_pipestatus[@]}"
}

# Sends its arguments, the watched variables and the aliases. The helper defines it anew with the variables spelt
# out, which is much quicker than a loop.
_keyline_send_watched() { _keyline_send "$@" 0 "${!BASH_ALIASES[@]}" "${BASH_ALIASES[@]}"; }

# _keyline_run CODE ARGUMENT...: runs our own code in a function, free of the user's aliases.
_keyline_run() {
  local _kl_aliases='' _kl_parsed=0
  builtin shopt -q expand_aliases && _kl_aliases=1
  builtin shopt -u expand_aliases
  builtin eval "_keyline_code() { :; $1"$'\n}' || _kl_parsed=$?
  [[ -z $_kl_aliases ]] || builtin shopt -s expand_aliases
  ((_kl_parsed == 0)) || return "$_kl_parsed"
  _keyline_code "${@:2}"
}

# As _keyline_run, without job control: a job would take the terminal from the helper, which is reading keys.
_keyline_run_jobless() {
  local _kl_result=0 _kl_monitor=${-//[!m]/}
  # Should the code be interrupted, this brings job control back.
  _keyline_suspended_options+=$_kl_monitor
  builtin set +m
  _keyline_run "$@" || _kl_result=$?
  [[ -z $_kl_monitor ]] || { builtin set -m && _keyline_suspended_options=${_keyline_suspended_options/m/}; }
  return "$_kl_result"
}

_keyline_do_evaluate() {
  local -a reply
  _keyline_array reply
  local _kl_status=0
  { { _keyline_run_jobless "$@" </dev/null; } >/dev/null; } 2>/dev/null || _kl_status=$?
  _keyline_facts
  _keyline_send result "$_kl_status" "${reply[@]}"
}

# For code that only looks, and prints its answer.
_keyline_do_capture() {
  { _keyline_stream result _keyline_run_jobless "$@" </dev/null; } 2>/dev/null
}

# _keyline_variables LIMIT NAME...: prints for each name whether it is set, its attributes and its value.
_keyline_variables() {
  local _kl_name _kl_value _kl_flags
  for _kl_name in "${@:2}"; do
    if [[ -R $_kl_name ]]; then
      builtin eval "_kl_value=\${!$_kl_name}"
      builtin printf '%s\0' set n "${_kl_value:0:$1}"
    elif [[ -v $_kl_name ]]; then
      builtin eval "\builtin printf '%s\\0' set \"\${$_kl_name@a}\" \"\${$_kl_name:0:\$1}\""
    else
      builtin eval "_kl_flags=\${$_kl_name@a}"
      if [[ -n $_kl_flags ]] || builtin declare -p "$_kl_name" >/dev/null; then
        builtin printf '%s\0' declared "$_kl_flags" ''
      else
        builtin printf '%s\0' '' '' ''
      fi
    fi
  done
}

# Prints Readline's variables, then each keymap's functions, macros and shell commands.
_keyline_readline() {
  local _kl_keymap _kl_option
  builtin bind -v
  for _kl_keymap in emacs vi-insert vi-command; do
    for _kl_option in -p -s -X; do
      builtin printf '\0'
      builtin bind -m "$_kl_keymap" "$_kl_option"
    done
  done
}
