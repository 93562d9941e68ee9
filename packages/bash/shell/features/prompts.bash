# Prompt strings: marks for their \q{...} and \g{...}, and segments that are shell functions.
# shellcheck disable=SC2034,SC2154,SC1003,SC2016

# Stands for a sequence while Bash expands the prompt. Directories and commands cannot know it.
_keyline_mark=$'\036'${SRANDOM-}.

_keyline_has_sequences() { [[ $1 == *\\[qg]\{*\}* || -v _keyline_prompt_letters && $1 == *\\[$_keyline_prompt_letters]* ]]; }

# Notes the letters that have a function ble/prompt/backslash:LETTER.
_keyline_find_prompt_letters() {
  local _kl_letter _kl_letters=''
  for _kl_letter in a b c d e f h i j k l m n o p r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X Y Z; do
    ! builtin declare -F "ble/prompt/backslash:$_kl_letter" >/dev/null || _kl_letters+=$_kl_letter
  done
  builtin unset -v _keyline_prompt_letters
  [[ -z $_kl_letters ]] || _keyline_prompt_letters=$_kl_letters
}

# Writes each of those letters' escapes in _kl_text as \q{LETTER}.
_keyline_spell_escapes() {
  [[ -v _keyline_prompt_letters ]] || return 0
  local _kl_rest=$_kl_text
  _kl_text=
  while [[ $_kl_rest == *\\?* ]]; do
    _kl_text+=${_kl_rest%%\\*}\\ _kl_rest=${_kl_rest#*\\}
    if [[ $_kl_rest == [$_keyline_prompt_letters]* ]]; then _kl_text+="q{${_kl_rest:0:1}}"; else _kl_text+=${_kl_rest:0:1}; fi
    _kl_rest=${_kl_rest:1}
  done
  _kl_text+=$_kl_rest
}

# Replaces each \q{...} and \g{...} in _kl_text by the mark and its number.
_keyline_mark_sequences() {
  _keyline_has_sequences "$_kl_text" || return 0
  _keyline_spell_escapes
  _keyline_spelt_ps1=$_kl_text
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
  [[ ! -v _ble_contrib_prompt_git_base ]] || _keyline_find_repository
  _keyline_return "$_keyline_status" && :
  # An expansion error ends only the `eval`.
  builtin eval '"ble/prompt/backslash:$5" "${@:6}"'
  reply=("${_kl_parts[@]}")
}

# _keyline_renew_prompt KEYMAP: does what comes before a prompt once more, and leaves PS1 in `reply`.
_keyline_renew_prompt() {
  local _kl_code _kl_all=${_keyline_prompt_is_stale-1}
  builtin unset -v _keyline_prompt_is_stale
  _ble_decode_keymap=$1 reply[0]=${PS1-}
  [[ -n $_kl_all ]] || return 0
  [[ ! -v _keyline_on_PRECMD ]] || _keyline_fire PRECMD || :
  for _kl_code in "${PROMPT_COMMAND[@]}"; do
    _kl_code=${_kl_code//"$_keyline_hook"/:}
    [[ ! -v _keyline_first_hook ]] || _kl_code=${_kl_code//"$_keyline_first_hook;"/}
    [[ $_kl_code == "${_keyline_first_hook-}" ]] || _keyline_binding "$_kl_code" || :
  done
  reply[0]=${PS1-}
}

# Between two lines, the next prompt is a new one anyway.
ble/prompt/clear() { [[ -z $_keyline_editing ]] || _keyline_prompt_is_stale=1; }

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

# Sets what prompt strings may use of ble.sh.
_keyline_prepare_prompt() {
  builtin unset -v _keyline_prompt_is_stale
  _ble_decode_keymap=emacs _keyline_prompts=$((_keyline_prompts + 1))
  [[ ${bleopt_default_keymap-} != vi* && (! -o vi || ${bleopt_default_keymap-auto} != auto) ]] || _ble_decode_keymap=vi_imap
  local _kl_strings=${PS1-}${bleopt_prompt_rps1-}${bleopt_prompt_ps1_final-}${bleopt_prompt_status_line-}
  [[ ! -v _ble_contrib_prompt_git_base || $_kl_strings != *_prompt_git_base* ]] || _keyline_find_repository
  # Looking costs time, so it is done for a settings file and for the letters that Bash has no use for.
  if [[ -z $_keyline_prompted && -n $_keyline_rcfile || $_kl_strings == *\\[bcfikmopxyzBCEFGIJKLMNOPQRSUXYZ]* ]]; then
    _keyline_find_prompt_letters
  fi
}
_keyline_before_prompt+=(_keyline_note_prompt_code _keyline_prepare_prompt)

# Sets _keyline_hooks_print. It forks, so it looks only when the hooks have changed.
_keyline_note_printing_hooks() {
  local IFS=$'\n' _kl_code
  _kl_code="${PROMPT_COMMAND[*]-}$IFS${precmd_functions[*]-}$IFS${_keyline_on_PRECMD[*]-}$IFS${STARSHIP_PROMPT_COMMAND-}"
  [[ $_kl_code != "$_keyline_hooks_read" ]] || return 0
  _keyline_hooks_read=$_kl_code _keyline_hooks_print=''
  _kl_code=${_kl_code//"$_keyline_hook"/:}
  [[ $_kl_code == *[![:space:]:]* ]] || return 0
  # shellcheck disable=SC1091
  _keyline_hooks_print=$(\builtin source "$_keyline_lib/printing-hooks.bash" "$_kl_code" 2>/dev/null && \builtin printf row) || :
}
_keyline_before_prompt+=(_keyline_note_printing_hooks)

# _keyline_set_exit_mark TEXT: has the shell print TEXT when it ends.
_keyline_set_exit_mark() {
  _keyline_exit_mark=$1
  blehook 'EXIT!=_keyline_print_exit_mark'
}

_keyline_print_exit_mark() {
  [[ -z $_keyline_exit_mark ]] || builtin printf '%s\n' "$_keyline_exit_mark" >&2
}
