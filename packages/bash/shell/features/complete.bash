# Runs what `complete` has registered, as Bash's own completion would.
# shellcheck disable=SC2034,SC2154,SC2317,SC2329

# _keyline_compspecs NAME...: prints COMP_WORDBREAKS, the -D, -E and -I specifications, and each name's.
# A function written for ble.sh comes before the specification, and is printed like one.
_keyline_compspecs() {
  local _kl_name _kl_usual=$' \t\n"\'@><=;|&(:'
  builtin printf %s "${COMP_WORDBREAKS-$_kl_usual}"
  for _kl_name in -D -E -I; do
    builtin printf '\0'
    builtin complete -p "$_kl_name"
  done
  for _kl_name; do
    builtin printf '\0'
    if builtin declare -F -- "ble/cmdinfo/complete:$_kl_name" >/dev/null; then
      _keyline_require cmdinfo
      builtin printf 'complete -F %q name' "ble/cmdinfo/complete:$_kl_name"
    else
      builtin complete -p -- "$_kl_name"
    fi
  done
}

# The builtin refuses to change the running completion unless Readline started it. Its name is quoted here so that
# _keyline_catch_compopt leaves that call alone.
_keyline_compopt() {
  local _kl_changes=() _kl_arguments=("$@")
  while (($#)); do
    case $1 in
    [-+]o) _kl_changes+=("${1:0:1}${2-}") && builtin shift ;;
    [-+]o?*) _kl_changes+=("${1:0:1}${1:2}") ;;
    --) ;;
    *)
      builtin 'compopt' "${_kl_arguments[@]}"
      return
      ;;
    esac
    builtin shift || break
  done
  _keyline_compopts+=" ${_kl_changes[*]}"
}

# Completers ask `type` whether there is a builtin `compopt`, so the function that stands in for it must not show.
_keyline_type() {
  local _kl_found=0 _kl_hidden=''
  [[ ${!#} != compopt || ${_kl_own[0]-} != compopt ]] || _kl_hidden=1
  [[ -z $_kl_hidden ]] || builtin unset -f compopt
  builtin 'type' "$@" || _kl_found=$?
  [[ -z $_kl_hidden ]] || compopt() { _keyline_compopt "$@"; }
  return "$_kl_found"
}

# From the DEBUG trap: hides `builtin` or `command` for the one call that is next. Hiding them for longer would
# give `builtin local` and its like another scope.
_keyline_catch_compopt() {
  case ${BASH_COMMAND#\\} in
  builtin\ compopt* | builtin\ type\ *)
    builtin() {
      command unset -f builtin
      _keyline_caught builtin "$@"
    }
    ;;
  command\ compopt* | command\ type\ *)
    command() {
      builtin unset -f command
      _keyline_caught command "$@"
    }
    ;;
  esac
}

_keyline_caught() {
  case $2 in
  compopt) _keyline_compopt "${@:3}" ;;
  type) _keyline_type "${@:3}" ;;
  *) "$@" ;;
  esac
}

# Inside Readline's completion `compgen` takes the quoting off a directory's name, and a second layer off a
# file's name that the completer has quoted again. bash-completion counts on both. Through
# `builtin`, Bash 4.4's takes off none.
_keyline_compgen() {
  local _kl_rest=${!#} _kl_name='' _kl_quote='' _kl_next _kl_flags
  builtin printf -v _kl_flags ' %s ' "$@"
  if [[ $_kl_rest != *[\\\'\"]* ]] ||
    ! [[ $_kl_flags == *' -d '* || $_kl_flags == *' -A  directory '* || ($_kl_flags == *' -f '* && $_kl_rest != "$_kl_word") ]]; then
    builtin command compgen "$@"
    return
  fi
  while [[ -n $_kl_rest ]]; do
    _kl_next=${_kl_rest:0:1} _kl_rest=${_kl_rest:1}
    if [[ $_kl_next == \\ && $_kl_quote != \' ]]; then
      _kl_name+=${_kl_rest:0:1} _kl_rest=${_kl_rest:1}
    elif [[ $_kl_next == "$_kl_quote" ]]; then
      _kl_quote=
    elif [[ -z $_kl_quote && $_kl_next == [\'\"] ]]; then
      _kl_quote=$_kl_next
    else
      _kl_name+=$_kl_next
    fi
  done
  builtin command compgen "${@:1:$#-1}" "$_kl_name"
}

# _keyline_complete FUNCTION COMMAND LINE BEFORE_CURSOR TYPE NAME WORD PREVIOUS INDEX COUNT VALUE WORD... COMPGEN...
# Leaves in _keyline_completed the function's status, the changed options, the lines of `compgen` and of
# the command, and COMPREPLY.
_keyline_complete() {
  local _kl_status=0 _kl_generated='' _kl_printed='' _kl_own=() _kl_word=$7
  local COMP_LINE=$3 COMP_POINT=${#4} COMP_TYPE=$5 COMP_KEY=9 COMP_CWORD=$9 COMP_WORDS=("${@:12:${10}}")
  local _keyline_compopts=''
  builtin unset -v COMPREPLY
  if (($# > 11 + ${10})); then _kl_generated=$(_keyline_compgen "${@:12+${10}}" -- "$7"); fi
  if [[ $1 == ble/cmdinfo/complete:* ]]; then
    _keyline_cmdinfo "$1" "$7" "${11}"
  elif [[ -n $1 ]]; then
    if ! builtin declare -F compopt >/dev/null; then
      _kl_own+=(compopt)
      compopt() { _keyline_compopt "$@"; }
    fi
    if [[ $4 == *[\\\'\"]* ]] && ! builtin declare -F compgen >/dev/null; then
      _kl_own+=(compgen)
      compgen() { _keyline_compgen "$@"; }
    fi
    "$1" "$6" "$7" "$8" || _kl_status=$?
    builtin unset -f "${_kl_own[@]}"
  fi
  if [[ -n $2 ]]; then
    _kl_printed=$(
      builtin export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
      builtin eval -- "$2 ${6@Q} ${7@Q} ${8@Q}"
    )
  fi
  _keyline_completed=("$_kl_status" "$_keyline_compopts" "$_kl_generated" "$_kl_printed" "${COMPREPLY[@]}")
  builtin unset -v COMPREPLY
}

# Prints what _keyline_complete left, and forgets it.
_keyline_completion() {
  builtin printf '%s\0' "${_keyline_completed[@]}"
  builtin unset -v _keyline_completed
}

# Prints what changes when a completer loads definitions. $1 is its function and $2 its command.
_keyline_loaded() {
  builtin compgen -A function
  builtin declare -f -- "$1"
  builtin complete -p -- "$2"
}

# _keyline_definitions MARK: prints the specifications, and each function after the file it came from.
_keyline_definitions() {
  local _kl_name _kl_names
  builtin mapfile -t _kl_names <<<"$(builtin compgen -A function)"
  builtin complete -p
  builtin printf '\0%s' "$1"
  builtin shopt -s extdebug
  for _kl_name in "${_kl_names[@]}"; do
    [[ $_kl_name != _keyline_* ]] || continue
    builtin declare -F -- "$_kl_name"
    builtin printf '\0'
    builtin declare -f -- "$_kl_name"
    builtin printf '\0'
  done
}

# Prints 1 if any function would not reach the function that stands in for `compopt`.
_keyline_bypasses_compopt() {
  local LC_ALL=C _kl_all _kl_bypass='(builtin|command) (type [-a-z ]*)?compopt'
  _kl_all=$(builtin declare -f)
  [[ ! $_kl_all =~ $_kl_bypass ]] || builtin printf 1
}

# _keyline_complete_apart MARK CAREFUL CATCHES ARGUMENT...: _keyline_complete in a copy of the shell. Prints, with
# NUL and MARK between them: the completer's own output, its result, CATCHES, its calls of `bind`, and the state.
# The definitions follow if it loaded any; only status 124 tells of that unless CAREFUL. CATCHES says that some
# function calls `compopt` through `builtin` or `command`, and is found out anew if CAREFUL.
_keyline_complete_apart() {
  local _kl_mark=$1 _kl_careful=$2 _kl_catches=$3 _kl_before='' _kl_binds='' _kl_retry _kl_wrapped=()
  builtin shift 3
  if [[ -n $_kl_careful ]]; then
    _kl_before=$(_keyline_loaded "$1" "$6")
    _kl_catches=$(_keyline_bypasses_compopt)
  fi
  if ! builtin declare -F type >/dev/null; then
    _kl_wrapped+=(type)
    type() { _keyline_type "$@"; }
  fi
  if ! builtin declare -F bind >/dev/null; then
    _kl_wrapped+=(bind)
    bind() {
      local IFS=' '
      [[ ${!#} != *[:\ ]* ]] || _kl_binds+="builtin bind ${*@Q}"$'\n'
      builtin bind "$@"
    }
  fi
  # After a DEBUG trap in a subshell, older Bashes hand the terminal to the copy. They do so through descriptor 255.
  if [[ -n $_kl_catches && -t 255 ]]; then
    "${_keyline_redirect[@]}" 255<&-
    builtin set -T
    builtin trap '[[ $BASH_COMMAND != *\ compopt* ]] || \_keyline_catch_compopt' DEBUG
  fi
  _keyline_complete "$@"
  builtin trap - DEBUG
  _kl_retry=${_keyline_completed[0]}
  builtin printf '\0%s' "$_kl_mark"
  _keyline_completion
  builtin printf '\0%s' "$_kl_mark"
  _keyline_part
  # Only a function can change the shell.
  [[ -n $1 ]] || return 0
  builtin unset -f "${_kl_wrapped[@]}"
  builtin printf '%s\0%s' "$_kl_catches" "$_kl_mark" "$_kl_binds" "$_kl_mark"
  _keyline_state "$_kl_mark" "$1" "$6"
  if ((_kl_retry == 124)) || [[ -n $_kl_careful && $(_keyline_loaded "$1" "$6") != "$_kl_before" ]]; then
    _keyline_definitions "$_kl_mark"
  fi
}

# _keyline_state MARK FUNCTION COMMAND: prints the variables and what _keyline_loaded prints, each before
# NUL and MARK.
_keyline_state() {
  builtin declare -p
  builtin printf '\0%s' "$1"
  _keyline_loaded "$2" "$3"
  builtin printf '\0%s' "$1"
}

# _keyline_adopt eval|source TEXT: takes over what a completer defined in a copy of the shell.
_keyline_adopt() {
  local _kl_aliases='' _kl_extglob=''
  builtin shopt -q expand_aliases && _kl_aliases=1
  builtin shopt -q extglob && _kl_extglob=1
  # Aliases were expanded when the functions were first read.
  builtin shopt -u expand_aliases
  builtin shopt -s extglob
  _keyline_any_name builtin "$1" -- "$2"
  if [[ -n $_kl_aliases ]]; then builtin shopt -s expand_aliases; else builtin shopt -u expand_aliases; fi
  [[ -n $_kl_extglob ]] || builtin shopt -u extglob
}

# _keyline_abbreviation CODE NAME: runs a dynamic abbreviation. Leaves three fields for each of its words in
# _keyline_completed: the word, its description, and its style in ble.sh's packed form.
_keyline_abbreviation() {
  local COMPREPLY=() COMPS=$2 COMPV='' _kl_yielded=() _kl_word
  local -A _kl_styles
  builtin eval -- "$1"
  for _kl_word in "${COMPREPLY[@]}"; do _kl_yielded+=("$_kl_word" '' ''); done
  _keyline_completed=("${_kl_yielded[@]}")
}

# ble/complete/cand/yield ACTION WORD [DESCRIPTION]: offers a word for a dynamic abbreviation or a command.
ble/complete/cand/yield() {
  local ACTION=${1:-word} CAND=${2-} DATA=${3-} g=''
  # Asking for a face takes a round trip, so an action's first word decides for all.
  if [[ -z ${_kl_styles[$ACTION]+known} ]]; then
    ble/function#try "ble/complete/action:$ACTION/init-menu-item" || :
    _kl_styles[$ACTION]=$g
  fi
  if [[ -n ${_kl_candidates-} ]]; then
    _keyline_yield "$ACTION" "$CAND" "$DATA" "${_kl_styles[$ACTION]}"
  else
    _kl_yielded+=("$CAND" "$DATA" "${_kl_styles[$ACTION]}")
  fi
}

# Callers announce a series of words with this. No preparation is needed here.
ble/complete/cand/yield.initialize() { :; }
