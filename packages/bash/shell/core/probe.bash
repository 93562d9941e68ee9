# probe.bash [FILE]: run by `keyline install` and `keyline doctor` in a Bash that has read the user's start-up files, or
# is to read FILE. It prints what it finds on descriptor 63. Any alias, function or option may be in effect.
# shellcheck disable=SC2034,SC2154,SC1090,SC1001,SC2016

if (($#)); then
  \builtin set -T
  \builtin trap '((${#BASH_SOURCE[@]} != 2)) || \builtin printf "\0keyline line=%s\0" "$LINENO" >&63' DEBUG
  \builtin source "$1"
  \builtin trap - DEBUG
elif [[ -n ${_keyline_base-} ]]; then
  if ! _keyline_check_shell 2</dev/null; then
    _keyline_report_obstacle
  elif ! _keyline_helper_exit=1 _keyline_helper_answered='' _keyline_report_unfit_node; then
    \builtin printf '\0keyline folder=%s\0' "$_keyline_base" >&63
  fi
fi
\builtin printf '\0keyline %s\0' "HISTSIZE=${HISTSIZE-500}" "HISTFILESIZE=${HISTFILESIZE-}" end= >&63
