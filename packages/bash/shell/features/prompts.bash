# Prompt strings: marks for their \q{...} and \g{...}, and segments that are shell functions.
# shellcheck disable=SC2034,SC2154,SC1003,SC2016

# Stands for a sequence while Bash expands the prompt. Directories and commands cannot know it.
_keyline_mark=$'\036'${SRANDOM-}.

_keyline_has_sequences() { [[ $1 == *\\[qg]\{*\}* ]]; }

# Replaces each \q{...} and \g{...} in _kl_text by the mark and its number.
_keyline_mark_sequences() {
  _keyline_has_sequences "$_kl_text" || return 0
  local _kl_rest=$_kl_text _kl_head _kl_n=0
  _kl_text=
  while [[ $_kl_rest == *\\* ]]; do
    _kl_text+=${_kl_rest%%\\*} _kl_rest=${_kl_rest#*\\}
    _kl_head=${_kl_rest%%\}*}
    if [[ $_kl_head == [qg]\{* && $_kl_head != "$_kl_rest" && ${_kl_head:2} != *\{* ]]; then
      _kl_text+=$_keyline_mark$((_kl_n++))$'\036' _kl_rest=${_kl_rest#*\}}
    else
      _kl_text+=\\${_kl_rest:0:1} _kl_rest=${_kl_rest:1}
    fi
  done
  _kl_text+=$_kl_rest
}

# Fills in \! and \# in _kl_text: outside a real prompt they count one less.
_keyline_fill_numbers() {
  [[ $_kl_text == *\\[\!#]* || (-o posix && $_kl_text == *!*) ]] || return 0
  local _kl_escape='\#' _kl_rest _kl_behind=1 _kl_number=$HISTCMD
  # Bash 5.3 is not behind until it has read a line.
  [[ -n $_keyline_prompted ]] || ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 503)) || _kl_behind=0
  ((BASH_VERSINFO[0] > 4)) || _kl_behind=0
  if [[ -n $_keyline_before_5_1 && $_kl_text == *!* ]]; then
    # Before 5.1, HISTCMD is 1 in a hook.
    IFS=$' \t*' builtin read -r _kl_number _kl_rest <<<"$(_keyline_history 1)"
    _kl_number=$((_kl_number + 1))
  fi
  _kl_text=${_kl_text//'\\'/$'\037'}
  _kl_text=${_kl_text//'\!'/$_kl_number}
  _kl_text=${_kl_text//'\#'/$((${_kl_escape@P} + _kl_behind))}
  if [[ -o posix ]]; then
    # There a lone ! is the history number too, and !! stands for !.
    _kl_text=${_kl_text//'!!'/$'\035'}
    _kl_text=${_kl_text//'!'/$_kl_number}
    _kl_text=${_kl_text//$'\035'/'!!'}
  fi
  _kl_escape='\\'
  _kl_text=${_kl_text//$'\037'/"$_kl_escape"}
}

# _keyline_expand_prompt TEMPLATE: leaves its expansion, with the last command's status, in `reply`.
_keyline_expand_prompt() {
  local _kl_text=$1
  builtin set --
  _keyline_fill_numbers
  _keyline_return "$_keyline_status" && :
  reply[0]=${_kl_text@P}
}

# _keyline_segment KEYMAP TEXT BEFORE_CURSOR BEFORE_MARK NAME ARGUMENT...
# Runs a user's segment, and leaves in `reply` a kind and a text for each thing that it said.
_keyline_segment() {
  builtin declare -F -- "ble/prompt/backslash:$5" >/dev/null || return 1
  local _ble_decode_keymap=$1 _ble_edit_str=$2 _ble_edit_ind=${#3} _ble_edit_mark=${#4} _kl_parts=()
  _keyline_return "$_keyline_status" && :
  # An expansion error ends only the `eval`.
  builtin eval '"ble/prompt/backslash:$5" "${@:6}"'
  reply=("${_kl_parts[@]}")
}

ble/prompt/print() { _kl_parts+=(text "${1-}"); }
ble/canvas/put.draw() { _kl_parts+=(text "${1-}"); }
ble/prompt/process-prompt-string() { _kl_parts+=(template "${1-}"); }
ble/prompt/unit/add-hash() { _kl_parts+=(hash "${1-}"); }

# Sets the caller's `mode` to one letter for the Vim mode.
ble/keymap:vi/script/get-mode() {
  _kl_parts+=(hash _ble_decode_keymap)
  case ${_ble_decode_keymap-} in
  vi_[no]map) mode=n ;;
  vi_[ixsc]map) mode=${_ble_decode_keymap:3:1} ;;
  *) mode= ;;
  esac
}

# Collects the code that runs around a prompt, where a terminal's own integration would be.
_keyline_note_prompt_code() {
  _keyline_prompt_code="${PROMPT_COMMAND[*]-} ${precmd_functions[*]-} ${preexec_functions[*]-} ${PS0-}"
  _keyline_prompt_code+=" ${_keyline_on_PRECMD[*]-} ${_keyline_on_PREEXEC[*]-}"
}
_keyline_before_prompt+=(_keyline_note_prompt_code)

# _keyline_set_exit_mark TEXT: has the shell print TEXT when it ends.
_keyline_set_exit_mark() {
  _keyline_exit_mark=$1
  blehook 'EXIT!=_keyline_print_exit_mark'
}

_keyline_print_exit_mark() {
  [[ -z $_keyline_exit_mark ]] || builtin printf '%s\n' "$_keyline_exit_mark" >&2
}
