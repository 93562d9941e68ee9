# Ways in and out. This comes last, so that a settings file finds every command defined.
# shellcheck disable=SC2034,SC2154,SC1090

ble-attach() {
  [[ ! -v BASH_EXECUTION_STRING ]] || return 0
  if [[ -z $_keyline_channel_key ]]; then
    _keyline_starts=()
    [[ -x $_keyline_node ]] || _keyline_find_node || :
    _keyline_start || return
  fi
  _keyline_attached=1 BLE_ATTACHED=1
  _keyline_install_hook || :
  if [[ ${PROMPT_COMMAND[_keyline_slot]-} != *"$_keyline_hook" ]]; then
    _keyline_say 'keyline: PROMPT_COMMAND is read-only, so Readline stays.' \
      'keyline: PROMPT_COMMAND が読み取り専用のため Readline を使います。'
    return 1
  fi
  [[ ! -v _keyline_hook_names ]] || _keyline_order_hooks
  _keyline_install_rehook
}

# The helper stays, so settings can still be read and changed.
ble-detach() {
  _keyline_attached='' BLE_ATTACHED=''
  _keyline_remove_hook
  [[ ! -v _keyline_hook_names ]] || _keyline_detach_hooks
  _keyline_remove_rehook
  _keyline_export_prompt_command ''
}

# The command, also where it is not on PATH. One that is there may be a newer copy, which is to install itself.
[[ -z $_keyline_base ]] || builtin declare -F keyline >/dev/null || keyline() {
  if [[ ${1-} == history ]]; then
    # Only the helper can change this shell's list.
    _keyline_call keyline-history "${@:2}"
  elif builtin type -P keyline >/dev/null; then
    builtin command keyline "$@"
  else
    [[ -x $_keyline_node ]] || _keyline_find_node || :
    "$_keyline_node" "$_keyline_base/cli.js" "$@"
  fi
}

# Sets _keyline_rcfile to the first settings file there is.
_keyline_find_settings() {
  local _kl_file _kl_config
  _keyline_find_config
  for _kl_file in "$_kl_config/keyline/init.bash" "${HOME-}/.blerc" "$_kl_config/blesh/init.sh"; do
    [[ -f $_kl_file ]] || continue
    _keyline_rcfile=$_kl_file
    break
  done
}

_keyline_main() {
  local _kl_attach=1 _kl_find=1 _kl_option _kl_options=()
  _keyline_rcfile=
  while (($#)); do
    case $1 in
    --noattach | --attach=none) _kl_attach= ;;
    --attach=*) _kl_attach=1 ;;
    --norc) _kl_find='' _keyline_rcfile= ;;
    --rcfile=* | --init-file=*) _kl_find='' _keyline_rcfile=${1#*=} ;;
    --rcfile | --init-file)
      _kl_find='' _keyline_rcfile=${2-}
      if (($# > 1)); then builtin shift; else _keyline_say 'keyline: %s needs a file' 'keyline: %s にはファイルが必要です' "$1"; fi
      ;;
    -o)
      if (($# > 1)); then _kl_options+=("$2") && builtin shift; else _keyline_say 'keyline: %s needs NAME=VALUE' 'keyline: %s には NAME=VALUE が必要です' "$1"; fi
      ;;
    -o*) _kl_options+=("${1#-o}") ;;
    --noinputrc | --inputrc=none) _kl_options+=(edit_inputrc=) ;;
    --inputrc=auto | --inputrc=diff | --inputrc=all | --inputrc=user) _kl_options+=(edit_inputrc=1) ;;
    # keyline changes none of Readline's variables, has no warning about Bash's build, and hides none of Bash's output.
    --keep-rlvars | --bash-debug-version=* | --debug-bash-output) ;;
    # Without arguments of its own, a sourced file sees the shell's.
    -*)
      _keyline_say 'keyline: unknown option %s (known: %s)' 'keyline: 不明なオプション %s (使えるもの: %s)' \
        "$1" '--noattach, --norc, --rcfile FILE, --noinputrc, -o NAME=VALUE'
      ;;
    esac
    builtin shift
  done
  [[ $_keyline_rcfile == /* || -z $_keyline_rcfile ]] || _keyline_rcfile=$PWD/$_keyline_rcfile

  [[ -n $_keyline_channel_key ]] || return 0
  _keyline_define_blesh_variables
  _keyline_rcfile_searched=$_kl_find
  [[ -z $_kl_find ]] || _keyline_find_settings
  [[ -z $_kl_attach ]] || ble-attach || :
  # With `:=`, an option may be one that a later import declares.
  for _kl_option in "${_kl_options[@]}"; do bleopt "${_kl_option/=/:=}"; done
  _keyline_finish_loading
  _keyline_load_settings
}

[[ -n $_keyline_obstacle ]] || _keyline_main "$@"
_keyline_finish_loading
