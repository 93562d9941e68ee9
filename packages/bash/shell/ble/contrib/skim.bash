# ble.sh's three modules for skim. skim's own shell code does the work.
# shellcheck disable=SC2034,SC2154,SC1090,SC2016,SC2317,SC2329

# Puts the `bin` folder of _ble_contrib_skim_base at the end of PATH, if skim is in it. Fails without skim.
_keyline_import_skim-initialize() {
  local _kl_bin=${_ble_contrib_skim_base:+${_ble_contrib_skim_base%/shell}/bin}
  [[ $_kl_bin != /* || ! -x $_kl_bin/sk || :$PATH: == *:"$_kl_bin":* ]] || PATH=${PATH:+$PATH:}$_kl_bin
  builtin type -P sk >/dev/null && return 0
  _keyline_say 'ble-import: skim (sk) was not found; set _ble_contrib_skim_base to its folder.' \
    'ble-import: skim (sk) が見つかりません。_ble_contrib_skim_base にそのフォルダーを設定してください。'
  return 1
}

# _keyline_source_skim FILE FUNCTION: reads skim's script, without its keys, unless the function exists already.
_keyline_source_skim() {
  ! builtin declare -F -- "$2" >/dev/null || return 0
  _keyline_import_skim-initialize || return
  local _kl_prefix _kl_file _kl_base=${_ble_contrib_skim_base:-/usr/share/skim}
  ble/util/assign _kl_prefix 'builtin type -P sk'
  _kl_prefix=${_kl_prefix%/bin/sk}
  ble/function#push bind :
  for _kl_file in "$_kl_base"/{,shell/}"$1" "$_kl_prefix"/{shell,share/skim,share/skim/shell,share/doc/skim/examples}/"$1" ''; do
    [[ ! -f $_kl_file ]] || break
  done
  [[ -z $_kl_file ]] || builtin source -- "$_kl_file"
  # Newer versions have all of it in the program, or keep the completion with the keys.
  builtin declare -F -- "$2" >/dev/null || builtin eval -- "$(command sk --shell bash --shell-bindings 2>/dev/null)"
  ble/function#pop bind
}

_keyline_import_skim-completion() { _keyline_source_skim completion.bash _skim_complete; }

_keyline_import_skim-key-bindings() {
  local _kl_keymap
  _keyline_source_skim key-bindings.bash __skim_history__ || return
  for _kl_keymap in emacs vi_imap vi_nmap; do
    ble-bind -m "$_kl_keymap" -x C-t skim-file-widget -x C-r __skim_history__ -c M-c 'ble/util/eval-stdout __skim_cd__; ble/prompt/clear'
  done
}
