# Reads the code of the prompt's hooks, without running it. This file is sourced in a subshell, with that code as
# its argument, and succeeds if a hook seems to print text that has no final newline.
# shellcheck disable=SC2034,SC2154,SC1003,SC2016

# _keyline_leaves_text COMMAND ARGUMENTS
_keyline_leaves_text() {
  local _kl_text=$2 _kl_quoted=$'\'[^\']*\'|"([^"\\\\]|\\\\.)*"' _kl_escape='(\\e|\\E|\\033|\\x1[bB]|'$'\e)'
  case $1 in
  printf) _kl_text=${_kl_text#-- } ;;
  echo) [[ $_kl_text =~ ^(-[eE]\ )?-[eE]*n[eE]*\ (-[eE]\ )?(.*) ]] && _kl_text=${BASH_REMATCH[3]} || return ;;
  *) return 1 ;;
  esac
  _kl_text=${_kl_text% 1>&2}
  local _kl_bare=$_kl_text
  while [[ $_kl_bare =~ $_kl_quoted|\$\([^\)]*\) ]]; do _kl_bare=${_kl_bare/"${BASH_REMATCH[0]}"/}; done
  [[ $_kl_text != -v* && ${_kl_bare// 2>/} != *[\|\>]* ]] || return
  [[ $1 == echo || ! $_kl_text =~ ^\$?($_kl_quoted|[^\ ]*) ]] || _kl_text=${BASH_REMATCH[1]}
  _kl_text=${_kl_text//[\'\"]/}
  # A title, or a mark for the terminal.
  [[ ! $_kl_text =~ ^${_kl_escape}[]kP_] ]] || return
  while [[ $_kl_text =~ $_kl_escape\[[0-9\;?]*\ ?[[:alpha:]]|\\(a|r|007)|\\n$ ]]; do
    [[ ${BASH_REMATCH[0]} != '\n' ]] || return
    _kl_text=${_kl_text/"${BASH_REMATCH[0]}"/}
  done
  [[ -n $_kl_text ]]
}

# Bash lists a function with each command on a line of its own, but for those that && and || join.
_keyline_function_prints() {
  local _kl_listing _kl_command _kl_rest
  [[ $1 != _keyline_* && $_kl_seen != *" $1 "* ]] && builtin declare -F -- "$1" >/dev/null || return
  _kl_seen+="$1 "
  _kl_listing=$(\builtin declare -f -- "$1")
  _kl_listing=${_kl_listing// && /$'\n'}
  while IFS=' ' builtin read -r _kl_command _kl_rest; do
    [[ $_kl_command != builtin && $_kl_command != command ]] || _kl_command=${_kl_rest%% *} _kl_rest=${_kl_rest#* }
    _keyline_leaves_text "$_kl_command" "${_kl_rest%;}" || _keyline_function_prints "${_kl_command%;}" || continue
    return 0
  done <<<"${_kl_listing// || /$'\n'}"
  return 1
}

# These well-known hooks only set PS1.
_kl_seen=' __git_ps1 starship_precmd _omp_hook '
builtin shopt -u expand_aliases nocasematch
builtin eval "hooks() { :"$'\n'"$1"$'\n}' && _keyline_function_prints hooks
