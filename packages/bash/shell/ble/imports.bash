# ble-import and ble-reload, and files that were not saved the Unix way.
# shellcheck disable=SC2034,SC2154,SC1090,SC2016,SC2317

builtin declare -gA _keyline_imported
_keyline_callbacks=()

ble-import() {
  local _kl_delay='' _kl_query='' _kl_mode=--load _kl_names=() _kl_calls=() _kl_name _kl_status=0
  while (($#)); do
    case $1 in
    -d | --delay) _kl_delay=1 ;;
    -f | --force) _kl_mode=--try ;;
    -q | --query) _kl_query=1 ;;
    -C | --callback) _kl_calls+=("${2-}") && (($# > 1)) && builtin shift ;;
    -C*) _kl_calls+=("${1#-C}") ;;
    --callback=*) _kl_calls+=("${1#*=}") ;;
    -[dfq]?*) builtin set -- '' "${1:0:2}" "-${1:2}" "${@:2}" ;;
    --) _kl_names+=("${@:2}") && break ;;
    -*) _keyline_setting ble-import "$1"; return ;;
    *) _kl_names+=("$1") ;;
    esac
    builtin shift
  done
  if [[ -n $_kl_query ]]; then
    ((${#_kl_names[@]})) || for _kl_name in "${!_keyline_imported[@]}"; do builtin printf '%s\n' "${_kl_name#:}"; done
    ble/util/import/is-loaded "${_kl_names[@]}"
    return
  fi
  if ((${#_kl_names[@]} == 0)); then
    [[ $_kl_mode == --try ]] && return 0
    _keyline_setting ble-import --help >&2
    return 2
  fi
  for _kl_name in "${_kl_calls[@]}"; do _keyline_after_import "$_kl_name" "${_kl_names[@]}"; done
  [[ -n $_kl_delay ]] || ((${#_kl_calls[@]} == 0)) || return 0
  local _kl_file _kl_at
  _keyline_origin
  for _kl_name in "${_kl_names[@]}"; do
    if [[ -n $_kl_delay ]]; then
      [[ $_kl_name != ./* && $_kl_name != ../* ]] || _kl_name=$PWD/$_kl_name
      _keyline_idle+=("_keyline_import_from ${_kl_file@Q} $_kl_at $_kl_mode ${_kl_name@Q}")
    else
      _keyline_import "$_kl_mode" "$_kl_name" || _kl_status=$?
    fi
  done
  return "$_kl_status"
}

ble/util/import() { ble-import -- "$@"; }
ble/util/import/eval-after-load() { _keyline_after_import "${2-}" "${1-}"; }

ble/util/import/is-loaded() {
  local _kl_name _kl_key
  for _kl_name; do
    _keyline_import_key "$_kl_name"
    [[ $_kl_key == :core-* || -n ${_keyline_imported[$_kl_key]-} ]] || return 1
  done
}

# Sets _kl_key to what all spellings of the name $1 have in common.
_keyline_import_key() {
  _kl_key=${1#"$_ble_base"/}
  [[ $_kl_key != ./* ]] || _kl_key=$PWD/${_kl_key#./}
  _kl_key=${_kl_key#contrib/} _kl_key=${_kl_key#lib/} _kl_key=${_kl_key#integration/}
  _kl_key=${_kl_key%.sh} _kl_key=:${_kl_key%.bash}
}

# _keyline_import_from FILE LINE MODE NAME: an import that was put off, and where it was asked for.
_keyline_import_from() {
  local _kl_asked=("$1" "$2")
  _keyline_import "$3" "$4"
}

# _keyline_import --load|--try NAME
_keyline_import() {
  local _kl_key _kl_script='' _kl_absent='' _kl_status=0
  _keyline_import_key "$2"
  [[ -z ${_keyline_imported[$_kl_key]-} ]] || return 0
  case $_kl_key in
  :bash-preexec) _keyline_require bash-preexec ;;
  :prompt-git | :prompt-defer)
    _keyline_require "${_kl_key#:}" && _keyline_prompted=1 _keyline_queue ble-import "$1" "${_kl_key#:}" || return
    ;;
  :skim-initialize | :skim-completion | :skim-key-bindings)
    _keyline_require skim && "_keyline_import_${_kl_key#:}" || [[ $1 == --try ]] || return
    ;;
  :config/alias-tips | :config/github265-prompt-path-level-colors | :config/github678-expand-command-suffix | \
    :config/postexec-list-modified-files)
    _keyline_require examples && "_keyline_import_${_kl_key#*/}" || return
    ;;
  :vim-arpeggio)
    # shellcheck disable=SC2317
    ble/lib/vim-arpeggio.sh/bind() { _keyline_setting ble/lib/vim-arpeggio.sh/bind "$@"; }
    _keyline_setting ble-import "$1" vim-arpeggio || return
    ;;
  # These bring no command that the next line could need, so nobody waits for the editor.
  :vim-surround | :core-*) _keyline_setting ble-import "$1" "${_kl_key#:}" || return ;;
  *)
    if [[ $2 == /* && -f $2 && $2 != *.js && $2 != *.[mc]js ]]; then
      _kl_script=$2
    else
      # A restarted helper repeats the import, perhaps in another directory.
      [[ $2 != ./* && $2 != ../* ]] || builtin set -- "$1" "$PWD/${2#./}"
      _keyline_prompted=1 _keyline_queue ble-import "$1" "${2#"$_ble_base"/}" || return
    fi
    ;;
  esac
  [[ -z $_kl_absent ]] || return 0
  _keyline_imported[$_kl_key]=1
  if [[ -n $_kl_script ]]; then
    local _kl_asked=()
    _keyline_source "$_kl_script" || _kl_status=$?
  fi
  builtin set -- "${_keyline_callbacks[@]}"
  _keyline_callbacks=()
  while (($#)); do
    builtin eval "_keyline_after_import \"\$1\" $2"
    builtin shift 2
  done
  return "$_kl_status"
}

# _keyline_after_import CODE NAME...: runs the code once all the names are loaded.
_keyline_after_import() {
  local _kl_names=("${@:2}") IFS=$' \t\n'
  if ble/util/import/is-loaded "${@:2}"; then
    builtin eval -- "$1" || :
  else
    _keyline_callbacks+=("$1" "${_kl_names[*]@Q}")
  fi
}

# Sources _kl_path, whose text _kl_script has a byte-order mark or carriage returns, or ends at a NUL.
_keyline_source_foreign() {
  local _kl_rest _kl_input _kl_copy=$_kl_path
  if IFS= builtin read -r -d '' _kl_rest <"$_kl_path"; then
    _keyline_setting _keyline_not_text "$_kl_path"
    return 1
  fi
  _kl_script=${_kl_script#$'\xef\xbb\xbf'}
  _kl_script=${_kl_script//$'\r\n'/$'\n'}
  [[ $_kl_script == *$'\n'* ]] || _kl_script=${_kl_script//$'\r'/$'\n'}
  # FreeBSD has no /dev/fd above 2. Bash has read the whole text by the time its first command gives standard input back.
  "${_keyline_redirect[@]}" {_kl_input}<&0
  builtin source /dev/fd/0 <<<"\"\${_keyline_redirect[@]}\" <&$_kl_input $_kl_input<&-; $_kl_script"
}

# The calls that rc files made stay. Those of the settings file and those typed at the prompt are dropped.
ble-reload() {
  local _kl_at _kl_size _kl_before=() _kl_after=() _kl_entry
  if (($#)); then
    _keyline_call ble-reload "$1"
    return
  fi
  for ((_kl_at = 0; _kl_at < ${#_keyline_call_log[@]}; _kl_at += _kl_size)); do
    _kl_size=$((_keyline_call_log[_kl_at + 2] + 3))
    [[ -n ${_keyline_call_log[_kl_at]} && ${_keyline_call_log[_kl_at]} != "$_keyline_rcfile" ]] || continue
    [[ ${_keyline_call_log[_kl_at]} != */keyline/config.bash ]] || continue
    if ((_kl_at < ${_keyline_settings_from-0})); then
      _kl_before+=("${_keyline_call_log[@]:_kl_at:_kl_size}")
    elif ((_kl_at >= ${_keyline_settings_to-0})); then
      _kl_after+=("${_keyline_call_log[@]:_kl_at:_kl_size}")
    fi
  done
  if [[ -v _keyline_hook_names ]]; then
    _keyline_fire unload || :
    for _kl_entry in "${_keyline_settings_hooks[@]}"; do _keyline_change_hook "${_kl_entry%%=*}" - "${_kl_entry#*=}"; done
    _keyline_settings_hooks=() _keyline_fired_hooks=${_keyline_fired_hooks//_load/}
  fi
  for _kl_entry in "${!_keyline_options[@]}"; do builtin unset -v "bleopt_$_kl_entry"; done
  _keyline_options=() _keyline_imported=() _keyline_callbacks=()
  builtin unset -v '_keyline_libraries[bash-preexec]'
  _keyline_call_log=("${_kl_before[@]}") _keyline_reported=${#_kl_before[@]} _keyline_starts=()
  _keyline_start || return
  [[ -z $_keyline_rcfile_searched ]] || { _keyline_rcfile='' && _keyline_find_settings; }
  _keyline_load_settings
  _keyline_call_log+=("${_kl_after[@]}")
  _keyline_reported=${#_keyline_call_log[@]}
}
