# The terminal's modes, where Bash has to set them itself.
# shellcheck disable=SC2034,SC2154

# Restores a terminal that the helper has left in raw mode. Fails when it had not.
_keyline_mend_terminal() {
  local _kl_keys
  [[ $(\command -p stty -a 2>/dev/null) == *-icanon* ]] || return
  # These keys, or this rest of a paste, would continue a line whose end is lost.
  while builtin read -r -N 65536 -t 0.2 _kl_keys || [[ -n $_kl_keys ]]; do _kl_keys=''; done
  command -p stty "${_keyline_modes:-sane}" 2>/dev/null || :
}

# Ctrl-C within the hand-over's `read -s` can leave the terminal without echo.
_keyline_restore_echo() {
  local _kl_nothing
  while [[ -n ${_keyline_echo_lost-} ]]; do
    _kl_nothing=$(\command -p stty echo echok icanon icrnl 2>/dev/null)
    (($? == 130)) || _keyline_echo_lost=
  done
}
