# History in the manner of Atuin: bash-preexec's hooks, a suggestion source, and keys that are macros of two
# private sequences, the first of which runs the picker.
# shellcheck disable=SC2034,SC2154,SC2317
record_start() { recording=$(atuin history start --hook -- "$1"); }
record_end() {
  local status=$?
  [[ -z ${recording-} ]] || atuin history end --hook --exit "$status"
  recording=
}
preexec_functions+=(record_start)
precmd_functions+=(record_end)

join_editor() {
  [[ -v BLE_VERSION ]] || return 0
  ble-import contrib/integration/bash-preexec
  ble/complete/auto-complete/source:atuin-history() {
    local found
    found=$(ATUIN_QUERY=$_ble_edit_str atuin search --cmd-only)
    [[ $found == "$_ble_edit_str"?* ]] && ble/complete/auto-complete/enter h 0 "${found#"$_ble_edit_str"}" '' "$found"
  }
  ble/util/import/eval-after-load core-complete 'ble/array#unshift _ble_complete_auto_source atuin-history'
  bleopt decode_error_cseq_discard=
}
join_editor
BLE_ONLOAD+=(join_editor)

pick() {
  local picked
  bind '"\C-x\C-_A0\a": ""'
  if [[ $1 == --shell-up-key-binding && ${_ble_edit_str::_ble_edit_ind} == *$'\n'* ]]; then
    ble/widget/@nomarked backward-line
    READLINE_LINE=$_ble_edit_str READLINE_POINT=$_ble_edit_ind
    return
  fi
  picked=$(atuin search "$1" -i 3>&1 >&2 2>&3)
  case $picked in
  __atuin_accept__:*)
    ble-edit/content/reset-and-check-dirty "${picked#*:}"
    ble/widget/accept-line
    READLINE_LINE='' READLINE_POINT=0
    ;;
  ?*) READLINE_LINE=$picked READLINE_POINT=${#picked} ;;
  esac
}
bind '"\C-x\C-_A0\a": ""'
bind '"\C-r": "\C-x\C-_A1\a\C-x\C-_A0\a"' '"\e[A": "\C-x\C-_A2\a\C-x\C-_A0\a"'
bind -x '"\C-x\C-_A1\a": pick --keymap-mode=emacs'
bind -x '"\C-x\C-_A2\a": pick --shell-up-key-binding'
