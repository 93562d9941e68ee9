# The general functions of ble.sh that settings files call. As there, a result is left in `ret`.
# shellcheck disable=SC2034,SC2154,SC2016,SC2317,SC2178

ble/util/print() { builtin printf '%s\n' "${1-}"; }
ble/util/print-lines() { builtin printf '%s\n' "$@"; }
ble/util/put() { builtin printf %s "${1-}"; }
ble/util/setexit() { return "$1"; }
ble/util/sprintf() { builtin printf -v "$@"; }
ble/is-function() { builtin declare -F -- "${1-}" >/dev/null; }
_keyline_string_match() { [[ $1 =~ $2 ]]; }

_keyline_bin_has() {
  local _kl_name
  for _kl_name; do builtin type -t -- "$_kl_name" >/dev/null || return 1; done
}

_keyline_function_try() {
  ble/is-function "$1" || return 127
  "$@"
}

_keyline_array_push() {
  local -n _kl_array=$1
  _kl_array+=("${@:2}")
}

_keyline_array_unshift() {
  local -n _kl_array=$1
  _kl_array=("${@:2}" "${_kl_array[@]}")
}

_keyline_array_remove() {
  local -n _kl_array=$1
  local _kl_item _kl_kept=()
  for _kl_item in "${_kl_array[@]}"; do [[ $_kl_item == "$2" ]] || _kl_kept+=("$_kl_item"); done
  _kl_array=("${_kl_kept[@]}")
}

# The ble/path# functions take the name of a variable that holds a list with colons, and an item.
_keyline_path_append() { builtin printf -v "$1" %s "${!1:+${!1}:}$2"; }
_keyline_path_prepend() { builtin printf -v "$1" %s "$2${!1:+:${!1}}"; }
_keyline_path_contains() { [[ :${!1-}: == *":$2:"* ]]; }
_keyline_path_remove() { _keyline_path_remove_glob "$1" "$2" literal; }

_keyline_path_remove_glob() {
  local _kl_items _kl_item _kl_list=''
  _keyline_string_split _kl_items : "${!1-}"
  for _kl_item in "${_kl_items[@]}"; do
    # shellcheck disable=SC2053
    [[ $_kl_item == "$2" || -z ${3-} && $_kl_item == $2 ]] || _kl_list+=:$_kl_item
  done
  builtin printf -v "$1" %s "${_kl_list#:}"
}

# ble/string#split ARRAY SEPARATOR TEXT
_keyline_string_split() {
  local -n _kl_array=$1
  IFS=$2 builtin read -r -d '' -a _kl_array <<<"${3-}${2:0:1}." || :
  builtin unset -v '_kl_array[-1]'
}

# ble/util/assign NAME CODE: like NAME=$(CODE), but the code runs in this shell.
ble/util/assign() {
  local _kl_output='' _kl_status=0
  _keyline_output_of "${@:2}" || _kl_status=$?
  while [[ $_kl_output == *$'\n' ]]; do _kl_output=${_kl_output%?}; done
  builtin printf -v "$1" %s "$_kl_output"
  return "$_kl_status"
}

ble/util/assign-array() {
  local _kl_output='' _kl_status=0
  _keyline_output_of "${@:2}" || _kl_status=$?
  if [[ -n $_kl_output ]]; then builtin mapfile -t "$1" <<<"${_kl_output%$'\n'}"; else builtin mapfile "$1" </dev/null; fi
  return "$_kl_status"
}

# Sets _kl_output to what the code $1 prints. On Linux the file has no name and is used again, without a fork.
_keyline_output_of() {
  local _kl_code=$1 _kl_spool=${_keyline_spool:+/dev/fd/$_keyline_spool} _kl_named='' _kl_ended=0 _keyline_fds=()
  builtin shift
  if [[ -z $_kl_spool || -n ${_kl_spooling-} ]] || ((BASHPID != $$)); then
    _kl_named=$(\builtin command -p mktemp 2>/dev/null || \builtin command -p mktemp /tmp/keyline.XXXXXX) || return
    _kl_spool=$_kl_named
    [[ -v _keyline_spool || ${OSTYPE-} != linux* ]] || _keyline_private_fd _keyline_spool <"$_kl_named"
  fi
  local _kl_spooling=1
  builtin eval -- "$_kl_code" >|"$_kl_spool" || _kl_ended=$?
  IFS= builtin read -r -d '' _kl_output <"$_kl_spool" || :
  [[ -z $_kl_named ]] || builtin command -p rm -f -- "$_kl_named"
  return "$_kl_ended"
}

# ble/function#advice [-f] before|after|around|remove NAME CODE. The code sees the call in ADVICE_WORDS and
# its status in ADVICE_EXIT; `around` code makes the call with ble/function#advice/do.
_keyline_function_advice() {
  local _kl_force='' _kl_text
  [[ ${1-} != -f ]] || { _kl_force=1 && builtin shift; }
  if [[ ${1-} != before && ${1-} != after && ${1-} != around && ${1-} != remove || -z ${2-} ]]; then
    builtin printf 'usage: ble/function#advice [-f] before|after|around|remove FUNCTION [CODE]\n' >&2
    return 2
  fi
  # The advice must go around the real function, and not the one that loads it.
  [[ $2 != ble[/-]* ]] || { _keyline_require utilities && _keyline_require dispatch; }
  [[ $2 != ble/keymap:vi/update-mode-* ]] || _keyline_setting _keyline_adopt_widgets :mode
  if [[ $2 == ble/widget/* ]]; then
    _keyline_require widgets
    _keyline_export_widgets "${2#ble/widget/}"
    _keyline_setting _keyline_adopt_widgets "${2#ble/widget/}"
  elif ! ble/is-function "$2"; then
    [[ -n $_kl_force ]] || builtin printf 'ble/function#advice: %s is not a function\n' "$2" >&2
    return 1
  fi
  if [[ $1 == remove ]]; then
    builtin unset -f "_keyline_before:$2" "_keyline_after:$2" "_keyline_around:$2"
    return 0
  fi
  ble/util/assign _kl_text 'builtin declare -f -- "$1"' "$2"
  if [[ $_kl_text != *_keyline_advised* ]]; then
    builtin eval -- "function _keyline_original:$_kl_text"$'\n'"function $2 { _keyline_advised ${2@Q} \"\$@\"; }"
  fi
  builtin eval -- "function _keyline_$1:$2 { :; ${3-}"$'\n}'
}

_keyline_advised() {
  local ADVICE_WORDS=("$@") ADVICE_EXIT=0 ADVICE_FUNCNAME=("${FUNCNAME[@]:1}")
  ble/function#try "_keyline_before:$1" "${@:2}" || :
  if ble/is-function "_keyline_around:$1"; then "_keyline_around:$1" "${@:2}"; else ble/function#advice/do; fi || :
  ble/function#try "_keyline_after:$1" "${@:2}" || :
  return "$ADVICE_EXIT"
}

_keyline_function_advice_do() {
  ADVICE_EXIT=0
  "_keyline_original:${ADVICE_WORDS[0]}" "${ADVICE_WORDS[@]:1}" || ADVICE_EXIT=$?
  return "$ADVICE_EXIT"
}

ble/color/face2g() { _keyline_call _keyline_style g "copy:${1-}"; }
ble/color/face2sgr() { _keyline_call _keyline_style sgr "copy:${1-}"; }
ble/color/gspec2g() { _keyline_call _keyline_style g "gspec:${1-}"; }
ble/color/gspec2sgr() { _keyline_call _keyline_style sgr "gspec:${1-}"; }
ble/color/g2sgr() { _keyline_call _keyline_style sgr "g:${1-}"; }

# Outside a widget, the next prompt is drawn afresh anyway.
_keyline_textarea_invalidate() { [[ -z ${_kl_widget-} ]] || _keyline_widget_do :repaint; }

# bleopt/declare -v|-n NAME DEFAULT: with -n, an empty value gives way to the default too.
bleopt/declare() {
  local _kl_name=bleopt_${2-}
  [[ -v $_kl_name && (${1-} != -n || -n ${!_kl_name}) ]] || bleopt "${2-}:=${3-}"
}

# ble/complete/action/inherit-from ACTION PARENT: the action's words look and are written like the parent's.
ble/complete/action/inherit-from() {
  local _kl_parent _kl_method
  [[ -n ${1-} && $1 != *[![:word:]/:.+-]* ]] || return 2
  for _kl_method in init-menu-item initialize complete get-desc; do
    _kl_parent=ble/complete/action:${2-}/$_kl_method
    builtin eval "function ble/complete/action:$1/$_kl_method { _keyline_function_try ${_kl_parent@Q}; }"
  done
}

# _keyline_suggest TEXT: prints how the first of the sources before `history` that has a line goes on.
_keyline_suggest() {
  local _ble_edit_str=$1 _ble_edit_ind=${#1} _kl_source _kl_rest=''
  for _kl_source in "${_ble_complete_auto_source[@]}"; do
    [[ $_kl_source != history && -z $_kl_rest ]] || break
    _keyline_function_try "ble/complete/auto-complete/source:$_kl_source" >/dev/null </dev/null || _kl_rest=''
  done
  builtin printf %s "$_kl_rest"
}

# ble/complete/auto-complete/enter TYPE START REST ...: how a source hands in what follows the text.
ble/complete/auto-complete/enter() { _kl_rest=${3-}; }

# ShellCheck cannot read a definition whose name holds a number sign.
for _kl_loaded_name in string#{match,split} bin#has array#{push,unshift,remove} function#{try,advice,advice/do} \
  textarea#invalidate path#{append,prepend,contains,remove,remove-glob}; do
  builtin eval "function ble/$_kl_loaded_name { _keyline_${_kl_loaded_name//[-#\/]/_} \"\$@\"; }"
done
builtin unset -v _kl_loaded_name
