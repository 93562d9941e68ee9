# blehook. The handlers of NAME are the array _keyline_on_NAME. An event costs nothing until it has one.
# shellcheck disable=SC2034,SC2154,SC2016,SC2178,SC2128,SC2317,SC2053

_keyline_hook_names=(ADDHISTORY ATTACH CHPWD DETACH ERREXEC EXIT INT POSTEXEC PRECMD PREEXEC WINCH
  unload complete_load syntax_load keymap_load keymap_emacs_load keymap_vi_load)
_keyline_settings_hooks=()
_keyline_fired_hooks=' '
[[ -z $_keyline_prompted || -z $_keyline_attached ]] || _keyline_fired_hooks+='ATTACH '
# Stands before the user's PROMPT_COMMAND, and leaves it $?, $_ and PIPESTATUS.
# Any command resets PIPESTATUS, but a loop's condition is no command, and leaves $? to the loop's body.
# Every part starts with our prefix, by which a DEBUG trap is kept from seeing it.
_keyline_first_hook='{ _keyline_suspend_options; } 2</dev/null && _keyline_run_first_hooks; for ((_keyline_pipestatus_pass;_keyline_pipestatus_code;_keyline_pipestatus_pass)); '
_keyline_first_hook+='do _keyline_return "$_keyline_status" "$_keyline_last_argument" && _keyline_return 0 "$_"; done 2</dev/null'
_keyline_exported_first_hook='case ${_keyline_first_hook+1} in 1) '$_keyline_first_hook' ;; *) (exit "$?") && : ;; esac'
_keyline_pipestatus_pass=0 _keyline_pipestatus_code=0
_keyline_first_hook_ran=
_keyline_directory=${PWD-}

blehook() {
  local _kl_word _kl_name _kl_rest _kl_operator _kl_found _kl_status=0 _kl_words=() _kl_all=''
  for _kl_word; do
    case $_kl_word in
    -a | --all) _kl_all=1 ;;
    --color | --color=*) ;;
    -*) _keyline_setting blehook "$_kl_word"; return ;;
    *) _kl_words+=("$_kl_word") ;;
    esac
  done
  if ((${#_kl_words[@]} == 0)); then
    if [[ -n $_kl_all ]]; then _kl_words=('*'); else _kl_words=('[[:upper:]]*'); fi
  fi
  for _kl_word in "${_kl_words[@]}"; do
    _kl_rest=${_kl_word%%=*} _kl_found=''
    _kl_operator=${_kl_rest##*[!-+\!:]}
    _kl_rest=${_kl_rest%"$_kl_operator"}
    [[ $_kl_rest != ERR ]] || _kl_rest=ERREXEC
    [[ $_kl_operator != : ]] || blehook/declare "$_kl_rest"
    for _kl_name in "${_keyline_hook_names[@]}"; do
      [[ $_kl_name == ${_kl_rest//@/?*} ]] || continue
      _kl_found=1
      if [[ $_kl_word == *=* ]]; then
        _keyline_change_hook "$_kl_name" "$_kl_operator" "${_kl_word#*=}"
      else
        _keyline_print_hook "$_kl_name"
      fi
    done
    [[ -n $_kl_found ]] && continue
    _keyline_setting blehook "$_kl_rest" "${_keyline_hook_names[@]}" || :
    _kl_status=1
  done
  return "$_kl_status"
}

blehook/declare() {
  [[ -n ${1-} && $1 != *[![:word:]]* ]] || return 2
  local IFS=' '
  [[ " ${_keyline_hook_names[*]} " == *" $1 "* ]] || _keyline_hook_names+=("$1")
}

blehook/has-hook() { [[ ${1-} != *[![:word:]]* && -v _keyline_on_${1-} ]]; }

blehook/invoke() {
  local _keyline_status=$? _keyline_last_argument=$_
  blehook/has-hook "${1-}" || return 0
  _keyline_fire "$@"
}

blehook/eval-after-load() {
  if [[ ${1-} == --help ]]; then
    blehook --help
  elif [[ $_keyline_fired_hooks == *" ${1-}_load "* ]]; then
    builtin eval -- "${2-}"
  else
    blehook "${1-}_load+=${2-}"
  fi
}

# Moves the code in ble.sh's old arrays into the hooks that have replaced them.
_keyline_adopt_load_hooks() {
  local _kl_name _kl_list _kl_code _kl_settings=1
  for _kl_name in keymap_default keymap_emacs keymap_vi complete; do
    _kl_list="_ble_${_kl_name}_load_hook[@]"
    for _kl_code in "${!_kl_list}"; do blehook/eval-after-load "${_kl_name%_default}" "$_kl_code" || :; done
    builtin unset -v "${_kl_list%\[*}"
  done
  _keyline_fire_load_hooks
}

_keyline_print_hook() {
  local -n _kl_handlers=_keyline_on_$1
  local _kl_code _kl_operator='='
  [[ -v _kl_handlers ]] || builtin printf 'blehook %s=\n' "$1"
  for _kl_code in "${_kl_handlers[@]}"; do
    builtin printf 'blehook %s%s%s\n' "$1" "$_kl_operator" "${_kl_code@Q}"
    _kl_operator='+='
  done
}

# _keyline_change_hook NAME OPERATOR CODE, where OPERATOR is what stands before the equals sign.
_keyline_change_hook() {
  local -n _kl_handlers=_keyline_on_$1
  local _kl_code _kl_others=() _kl_present='' _kl_new=(${3:+"$3"})
  for _kl_code in "${_kl_handlers[@]}"; do
    if [[ $_kl_code == "$3" ]]; then _kl_present=1; else _kl_others+=("$_kl_code"); fi
  done
  case $2 in
  +) _kl_handlers+=("${_kl_new[@]}") ;;
  !) [[ -n $_kl_present ]] || _keyline_hooked_already "$1" "$3" || _kl_handlers+=("${_kl_new[@]}") ;;
  -) _kl_handlers=("${_kl_others[@]}") ;;
  -+) _kl_handlers=("${_kl_others[@]}" "${_kl_new[@]}") ;;
  +-) _kl_handlers=("${_kl_new[@]}" "${_kl_others[@]}") ;;
  *) _kl_handlers=("${_kl_new[@]}") ;;
  esac
  [[ -z ${_kl_settings-} || $2 == - ]] || _keyline_settings_hooks+=("$1=$3")
  if [[ $1 == EXIT || $1 == WINCH ]]; then _keyline_trap_hook "$1"; else _keyline_order_hooks; fi
}

# _keyline_hooked_already NAME CODE: whether CODE is a function that runs at each prompt in another way. A tool that
# is loaded before keyline takes that way, and asks for the hook when ~/.bashrc is read again.
_keyline_hooked_already() {
  local IFS=';'
  [[ $1 == PRECMD && -n $2 && $2 != *[![:word:]]* ]] || return
  [[ ";${PROMPT_COMMAND[*]-};${precmd_functions[*]-};" != *[[:space:]\;]"$2"[[:space:]\;]* ]] || return 0
  # Starship has left PROMPT_COMMAND, so it must stop running what it had displaced there.
  [[ $2 != starship_precmd ]] || builtin unset -v STARSHIP_PROMPT_COMMAND
  return 1
}

# _keyline_fire NAME ARGUMENT...: runs the handlers, each with the $? and $_ of the last command. A handler
# is the name of a command, which gets the arguments, or code, which has them as "$@". Fails if one does.
_keyline_fire() {
  local _kl_handler _kl_result=0 _kl_list="_keyline_on_$1[@]"
  local _kl_exit=$_keyline_status _kl_argument=${_keyline_last_argument-}
  builtin shift
  for _kl_handler in "${!_kl_list}"; do _keyline_handle "$@" || _kl_result=$?; done
  return "$_kl_result"
}

_keyline_handle() {
  if [[ $_kl_handler != *[[:space:]\;=]* ]] && builtin type -t -- "$_kl_handler" >/dev/null; then
    _keyline_return "$_kl_exit" "$_kl_argument"
    "$_kl_handler" "$@"
  else
    _keyline_return "$_kl_exit" "$_kl_argument"
    builtin eval -- "$_kl_handler"
  fi
}

# Runs the hook NAME unless it has run already.
_keyline_fire_once() {
  [[ $_keyline_fired_hooks != *" $1 "* ]] || return 0
  _keyline_fired_hooks+="$1 "
  _keyline_fire "$1" || :
}

# Puts our call at the start of PROMPT_COMMAND, as these hooks run before that in ble.sh.
_keyline_order_hooks() {
  [[ -v _keyline_on_PRECMD || -v _keyline_on_POSTEXEC || -v _keyline_on_ERREXEC || -v _keyline_on_CHPWD ||
    -v _keyline_on_ADDHISTORY ]] || return 0
  local _kl_text=${PROMPT_COMMAND[0]-}
  [[ $_kl_text != "$_keyline_first_hook"* && -n $_keyline_attached && ${PROMPT_COMMAND[*]@a} != *r* ]] || return 0
  _keyline_remove_first_hook
  _kl_text=${PROMPT_COMMAND[0]-}
  if [[ $_kl_text == __bp_precmd_invoke_cmd* ]]; then
    # bash-preexec needs the first place itself, and passes on all that there is to know.
    [[ ${precmd_functions[*]-} == *_keyline_precmd* ]] || precmd_functions=(_keyline_precmd "${precmd_functions[@]}")
  elif [[ $_kl_text != "$_keyline_hook" && $_kl_text != *__bp_install* ]]; then
    # Not while bash-preexec has yet to set itself up: it would take minutes to tidy so long a text.
    PROMPT_COMMAND[0]=$_keyline_first_hook${_kl_text:+;$_kl_text}
  fi
}

# Stands for _keyline_first_hook among bash-preexec's functions.
_keyline_precmd() {
  { _keyline_suspend_options; } 2</dev/null || return 0
  if [[ -z $_keyline_first_hook_ran && -n $_keyline_attached ]]; then
    _keyline_first_hook_ran=1 _keyline_last_argument=${__bp_last_argument_prev_command-}
    _keyline_array _keyline_pipestatus "${BP_PIPESTATUS[@]}"
    _keyline_prompt_hooks || :
  fi
  _keyline_restore_options
}

_keyline_remove_first_hook() {
  local _kl_n
  for _kl_n in "${!PROMPT_COMMAND[@]}"; do
    [[ ${PROMPT_COMMAND[_kl_n]} == *"$_keyline_first_hook"* ]] || continue
    PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]//"$_keyline_exported_first_hook"/"$_keyline_first_hook"}
    PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]//"$_keyline_first_hook;"/}
    PROMPT_COMMAND[_kl_n]=${PROMPT_COMMAND[_kl_n]//"$_keyline_first_hook"/:}
  done
}

# The start of PROMPT_COMMAND. When something has been put before it, $? is lost, and the end sees to it.
_keyline_run_first_hooks() {
  local _kl_n _kl_restore='' _kl_due=''
  for _kl_n in "${!_keyline_pipestatus[@]}"; do _kl_restore+="PIPESTATUS[$_kl_n]=${_keyline_pipestatus[_kl_n]},"; done
  # A tool may have moved a copy of this call into a function. Only the first prompt has no $? to lose.
  case ${PROMPT_COMMAND[0]-} in
  "$_keyline_first_hook"* | "$_keyline_exported_first_hook"*) ((${#FUNCNAME[@]} > 1)) || _kl_due=1 ;;
  esac
  if [[ -n $_keyline_attached && (-n $_kl_due || -z $_keyline_prompted$_keyline_first_hook_ran) ]]; then
    _keyline_first_hook_ran=1
    _keyline_prompt_hooks
  fi
  # True once; then it fills PIPESTATUS and is false.
  _keyline_pipestatus_pass=0 _keyline_pipestatus_code="_keyline_pipestatus_pass++ == 0 || (${_kl_restore}0)"
  _keyline_restore_options
}

# All that happens between a command and the next prompt, in ble.sh's order.
_keyline_prompt_hooks() {
  local _kl_line=${_keyline_command-}
  _keyline_command=
  _keyline_unhide_history
  if [[ -n $_kl_line ]]; then
    ((_keyline_status != 130)) || _keyline_fire INT
    _keyline_fire POSTEXEC "$_kl_line"
    ((_keyline_status == 0)) || _keyline_fire ERREXEC "$_kl_line"
  fi
  if [[ ${PWD-} != "$_keyline_directory" ]]; then
    _keyline_directory=${PWD-}
    [[ -z $_keyline_prompted ]] || _keyline_fire CHPWD
  fi
  _keyline_fire_load_hooks
  _keyline_fire_once ATTACH
  _keyline_fire PRECMD
}

_keyline_fire_load_hooks() {
  _keyline_fire_once keymap_load
  if [[ ${bleopt_default_keymap-} == vi* || -o vi && ${bleopt_default_keymap-} != emacs ]]; then
    _keyline_fire_once keymap_vi_load
  else
    _keyline_fire_once keymap_emacs_load
  fi
  _keyline_fire_once syntax_load
  _keyline_fire_once complete_load
}

# The end of PROMPT_COMMAND.
_keyline_run_last_hooks() {
  [[ -n $_keyline_first_hook_ran ]] || _keyline_prompt_hooks || :
  _keyline_order_hooks
  _keyline_first_hook_ran=
  [[ ! -v _keyline_on_EXIT ]] || _keyline_trap_hook EXIT
  [[ ! -v _keyline_on_WINCH ]] || _keyline_trap_hook WINCH
}

# _keyline_command_hooks LINE: the line is about to go to Bash.
_keyline_command_hooks() {
  local _kl_line=$1 _kl_expanded
  [[ $1 == *[![:space:]]* ]] || return 0
  if [[ -o histexpand && -o history && ($1 == *'!'* || $1 == ^*) && $1 != *$'\n'* ]]; then
    _kl_expanded=$(_keyline_expand_history "$1" 2>/dev/null) && _kl_line=$_kl_expanded
  fi
  _keyline_command=$_kl_line
  _keyline_fire ADDHISTORY "$_kl_line" || _keyline_hide_history
  _keyline_fire PREEXEC "$_kl_line" || :
}

# Has Bash keep no line until the next prompt. No command inherits the pattern that does it.
_keyline_hide_history() {
  [[ ${HISTIGNORE[*]@a} != *r* ]] || return 0
  _keyline_saved_histignore=("${HISTIGNORE+set}" "${HISTIGNORE[*]@a}")
  HISTIGNORE="?*:${HISTIGNORE-}"
  builtin export -n HISTIGNORE
}

_keyline_unhide_history() {
  [[ -v _keyline_saved_histignore ]] || return 0
  [[ ${HISTIGNORE-} != '?*:'* ]] || HISTIGNORE=${HISTIGNORE#'?*:'}
  [[ -n ${_keyline_saved_histignore[0]} || -n ${HISTIGNORE-} ]] || builtin unset -v HISTIGNORE
  [[ ${_keyline_saved_histignore[1]} != *x* ]] || builtin export HISTIGNORE
  builtin unset -v _keyline_saved_histignore
}

# _keyline_trap_hook SIGNAL: has the signal's trap run its hook, before whatever it ran.
_keyline_trap_hook() {
  local _kl_trap='' _kl_call='{ _keyline_enter_trap "$_"; } 2</dev/null; _keyline_on_signal '$1'; '
  _kl_call+='{ _keyline_return "$_keyline_trap_status" "$_keyline_trap_argument" && _keyline_return 0 "$_"; } 2</dev/null'
  if _keyline_trapped "$1"; then
    ble/util/assign _kl_trap "builtin trap -p $1"
    builtin eval "builtin set -- \"\$1\" $_kl_trap"
    _kl_trap=${4-}
  fi
  # shellcheck disable=SC2064
  [[ $_kl_trap == *"$_kl_call"* ]] || builtin trap -- "$_kl_call${_kl_trap:+$'\n'$_kl_trap}" "$1"
}

_keyline_enter_trap() {
  _keyline_trap_status=$? _keyline_trap_argument=$1 _keyline_trap_traced=${-//[!x]/}
  builtin set +x
}

_keyline_on_signal() {
  local _keyline_status=$_keyline_trap_status _keyline_last_argument=$_keyline_trap_argument
  _keyline_fire "$1" || :
  [[ $1 != EXIT ]] || _keyline_fire unload || :
  [[ -z $_keyline_trap_traced ]] || builtin set -x
}

# ble-detach calls this.
_keyline_detach_hooks() {
  _keyline_remove_first_hook
  _keyline_unhide_history
  [[ $_keyline_fired_hooks == *' ATTACH '* ]] || return 0
  _keyline_fired_hooks=${_keyline_fired_hooks/ ATTACH / }
  _keyline_fire DETACH || :
}

_keyline_before_prompt=(_keyline_run_last_hooks "${_keyline_before_prompt[@]}")
_keyline_before_command=(_keyline_command_hooks "${_keyline_before_command[@]}")
