# What keyline cannot work with: builtins that are hidden or disabled, and a few settings of the shell.
# This is read while aliases are still expanded, and runs where any builtin may be missing.
# shellcheck disable=SC2034,SC2154,SC2317,SC1001,SC2209,SC2030,SC2031

# Sets _keyline_obstacle to the command that made one, and fails if there is one.
_keyline_check_shell() {
  \local _kl_name=builtin
  _keyline_obstacle='' _keyline_echo_disabled=''
  if [[ $- == *r* || $BASHOPTS == *restricted_shell* ]]; then
    _keyline_obstacle='set -r'
  elif [[ $- == *k* ]]; then
    _keyline_obstacle='set -k'
  elif [[ -z ${BASHPID-} ]]; then
    _keyline_obstacle='unset BASHPID'
  elif [[ -z ${_kl_name-} ]]; then
    _keyline_obstacle='local()'
  else
    # These are called without `builtin` in front. `local -F` finds a function without calling it.
    for _kl_name in builtin local return : break continue; do
      ! \local -F "$_kl_name" || _keyline_obstacle="$_kl_name()"
    done >/dev/null
    [[ -n $_keyline_obstacle ]] || _keyline_check_builtins >/dev/null
    for _kl_name in IFS READLINE_LINE READLINE_POINT READLINE_MARK reply; do
      \local "$_kl_name" || _keyline_obstacle="readonly $_kl_name"
    done
  fi
  [[ -z $_keyline_obstacle ]]
}

_keyline_check_builtins() {
  if ! \builtin compgen -A enabled builtin; then
    _keyline_obstacle='enable -n builtin'
    ! \builtin test 1 || _keyline_obstacle='enable -n compgen'
  elif \builtin compgen -A disabled; then
    ! \builtin compgen -A disabled echo || _keyline_echo_disabled=1
    for _kl_name in : bind break command complete compopt continue declare eval exec exit export fc history jobs kill \
      mapfile printf read return set shift shopt source trap type unset wait; do
      ! \builtin compgen -A disabled -X "!$_kl_name" || _keyline_obstacle="enable -n $_kl_name"
    done
  fi
  # Only `exec` and `command exec` keep their redirections. Before 5.1 the second leaks a descriptor each time.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)) && ! \local -F command; then
    _keyline_redirect[0]=command _keyline_redirect[1]=exec
  else
    _keyline_redirect[0]=exec
    \builtin unset -v '_keyline_redirect[1]'
    ! \local -F exec || _keyline_obstacle='exec()'
  fi
}

# Says what the obstacle is, once. A subshell may take back what the user has done to the builtins.
_keyline_report_obstacle() {
  [[ $_keyline_obstacle == "${_keyline_reported_obstacle-}" ]] || (
    {
      # In POSIX mode no function hides `unset`.
      POSIXLY_CORRECT=1
      \unset -f local enable printf
      [[ $_keyline_obstacle != 'local()' ]] || \local 2>&1 || (($? != 127)) || _keyline_obstacle='enable -n local'
      \enable printf
    } 1</dev/null 2</dev/null || \:
    case ${LC_ALL:-${LC_MESSAGES:-${LANG-}}} in
    ja*[Uu][Tt][Ff]*) \printf 'keyline: "%s" があると動作できません。Readline を使います。\n' "$_keyline_obstacle" ;;
    *) \printf 'keyline: it cannot work in a shell with "%s"; Readline stays.\n' "$_keyline_obstacle" ;;
    esac >&2
  )
  _keyline_reported_obstacle=$_keyline_obstacle
  # Our `read` needs the same builtins.
  [[ $(\declare -f read 2</dev/null) != *_keyline_read* ]] || \unset -f read 2</dev/null || \:
}

# keyline's functions call each other, some 20 deep.
case ${FUNCNEST-} in
[1-9] | [12][0-9]) _keyline_obstacle=FUNCNEST=$FUNCNEST ;;
*) ! _keyline_check_shell 2</dev/null ;;
esac
if [[ -n $_keyline_obstacle ]]; then
  _keyline_report_obstacle
  # With `return` disabled the rest is read, and starts nothing.
  [[ $_keyline_obstacle != 'builtin()' ]] || \return 0
  { \builtin return 0 || \return 0 || \:; } 2</dev/null
fi

# The functions below are read with brace expansion, and free of aliases, `set -a` and POSIX mode's rules for names.
_keyline_loading=:$SHELLOPTS:$BASHOPTS:
\builtin set +a -B
[[ -o posix ]] && \builtin set +o posix
\builtin shopt -u expand_aliases
if [[ $_keyline_loading == *:allexport:* ]]; then
  builtin export -n "${!_keyline_@}"
  builtin export -nf _keyline_check_shell _keyline_check_builtins _keyline_report_obstacle
fi
