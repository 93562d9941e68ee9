# Those of ble.sh's example settings, config/NAME, that are hooks or segments. Each has one function that sets it up.
# shellcheck disable=SC2034,SC2154,SC2016,SC2317,SC2053

_keyline_import_alias-tips() { blehook 'PREEXEC!=_keyline_suggest_alias'; }

# Names the alias that would have saved the most of the line $1.
_keyline_suggest_alias() {
  local _kl_name _kl_value _kl_best='' _kl_longest='' ret
  ble/string#ltrim "$1"
  for _kl_name in "${!BASH_ALIASES[@]}"; do
    _kl_value=${BASH_ALIASES[$_kl_name]%[[:blank:]]}
    [[ "$ret " == "$_kl_value"[[:space:]=\;\|\&\(\)\<\>]* && ${#_kl_name} -lt ${#_kl_value} ]] || continue
    ((${#_kl_value} > ${#_kl_longest} || ${#_kl_value} == ${#_kl_longest} && ${#_kl_name} < ${#_kl_best})) || continue
    _kl_best=$_kl_name _kl_longest=$_kl_value
  done
  [[ -z $_kl_best ]] || _keyline_say 'Tips: use alias %s instead of %s' 'ヒント: エイリアス %s で %s を入力できます' \
    "${_kl_best@Q}" "${_kl_longest@Q}"
}

_keyline_import_github265-prompt-path-level-colors() {
  _ble_contrib_config_github265_pwd_gspecs=(fg=27 fg=57 fg=141 fg=63)
  # The current directory, in one of those looks for each level from its end.
  ble/prompt/backslash:github265/pwd() {
    local _kl_escape='\w' _kl_levels _kl_n _kl_looks=("${_ble_contrib_config_github265_pwd_gspecs[@]}") _kl_depth
    ble/string#split _kl_levels / "${_kl_escape@P}"
    for ((_kl_n = 0; _kl_n < ${#_kl_levels[@]}; _kl_n++)); do
      _kl_depth=$((${#_kl_levels[@]} - 1 - _kl_n))
      ble/prompt/process-prompt-string "\\g{${_kl_looks[_kl_depth]-${_kl_looks[-1]}}}"
      ble/prompt/print "${_kl_levels[_kl_n]}"
      ((_kl_depth == 0)) || ble/prompt/print /
    done
    ble/prompt/process-prompt-string '\g{none}'
  }
}

_keyline_import_github678-expand-command-suffix() {
  bleopt/declare -v github678_expand_command_suffix exe:sh:bash
  # Gives a command that does not exist the first of those suffixes with which it does.
  ble/complete/expand:github678-expand-command-suffix() {
    local _kl_before=${_ble_edit_str:0:_ble_edit_ind} _kl_suffix _kl_suffixes ret
    ble/string#ltrim "${_kl_before##*[;|&($'\n']}"
    [[ -n $ret && $ret != *[![:word:]./+-]* ]] && ! ble/bin#has "$ret" || return 1
    ble/string#split _kl_suffixes : "${bleopt_github678_expand_command_suffix-}"
    for _kl_suffix in "${_kl_suffixes[@]}"; do
      builtin type -P -- "$ret.$_kl_suffix" >/dev/null || continue
      _ble_edit_str=$_kl_before.$_kl_suffix${_ble_edit_str:_ble_edit_ind} _ble_edit_ind=$((_ble_edit_ind + ${#_kl_suffix} + 1))
      return 0
    done
    return 1
  }
}

_keyline_import_postexec-list-modified-files() {
  bleopt/declare -v postexec_list_modified_files_ignore '.*:*/.*:*~'
  bleopt/declare -v postexec_list_modified_files_limit 10
  blehook 'PREEXEC!=_keyline_note_start' 'POSTEXEC!=_keyline_list_modified' 'EXIT!=_keyline_forget_start'
}

_keyline_note_start() { _keyline_start_file=$(command -p mktemp 2>/dev/null); }
_keyline_forget_start() { [[ -z ${_keyline_start_file-} ]] || command -p rm -f -- "$_keyline_start_file"; }

# Lists the files in this folder and the ones in it that the last command has changed.
_keyline_list_modified() (
  [[ -f ${_keyline_start_file-} ]] || return 0
  _kl_found=() _kl_patterns=()
  ble/string#split _kl_patterns : "${bleopt_postexec_list_modified_files_ignore-}"
  builtin set +f
  builtin shopt -s dotglob nullglob
  for _kl_file in * */*; do
    [[ -f $_kl_file && ! $_kl_file -ot $_keyline_start_file ]] || continue
    for _kl_pattern in "${_kl_patterns[@]}"; do [[ $_kl_file != $_kl_pattern ]] || continue 2; done
    _kl_found+=("$_kl_file")
  done
  _keyline_forget_start
  ((${#_kl_found[@]})) || return 0
  _keyline_say '[modified files: %s]' '[変更されたファイル: %s]' "${#_kl_found[@]}"
  command ls -ld -- "${_kl_found[@]:0:bleopt_postexec_list_modified_files_limit}"
)
