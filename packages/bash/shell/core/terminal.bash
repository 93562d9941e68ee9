# The terminal's modes, where Bash has to set them itself.
# shellcheck disable=SC2034,SC2154

# Enters raw mode for a helper that is still starting, so that the kernel neither edits nor echoes the keys that
# wait for it. Not earlier than the prompt: the rest of .bashrc may run programs that need the normal modes.
# Sets _kl_typed when a key has been typed, and so echoed, by now.
_keyline_hold_keys() {
  local _kl_modes _kl_held=$_keyline_keys_held
  _kl_modes=$(
    [[ -n $_kl_held ]] || \builtin command -p stty -g 2>/dev/null || \builtin exit
    \builtin command -p stty -icanon -echo -isig -iexten -icrnl -ixon min 1 time 0 2>/dev/null
  ) || :
  [[ -z $_kl_modes ]] || _keyline_modes=$_kl_modes _keyline_keys_held=1
  [[ -n $_keyline_keys_held ]] || return 0
  [[ -n $_kl_held ]] || ! builtin read -t 0 || _kl_typed=1
  _keyline_send held "$_keyline_modes" "$_kl_typed"
}

# Brings back the normal modes, where the helper does not know them.
_keyline_release_keys() {
  local _kl_nothing
  while [[ -n $_keyline_keys_held ]]; do
    _kl_nothing=$(\builtin command -p stty "${_keyline_modes:-sane}" 2>/dev/null)
    (($? == 130)) || _keyline_keys_held=
  done
}

# Takes over a terminal that a helper has left in raw mode. Fails when it had not.
_keyline_adopt_raw_mode() {
  [[ $(\builtin command -p stty -a 2>/dev/null) == *-icanon* ]] && _keyline_keys_held=1
}

# Drops the keys that wait. For Readline they would continue a line whose start it does not have.
_keyline_drop_keys() {
  local _kl_keys
  while builtin read -r -N 65536 -t 0.2 _kl_keys || [[ -n $_kl_keys ]]; do _kl_keys=''; done
}

# Bash notes the modes after each job, and goes back to them when a signal ends a later one. After a key's command
# they are the raw ones, so an empty job has it note the normal ones again.
_keyline_renote_modes() {
  [[ -z $_keyline_binding_ran ]] || (:)
  _keyline_binding_ran=
}

# Ctrl-C within the hand-over's `read -s` can leave the terminal without echo.
_keyline_restore_echo() {
  local _kl_nothing
  while [[ -n ${_keyline_echo_lost-} ]]; do
    _kl_nothing=$(\builtin command -p stty echo echok icanon icrnl 2>/dev/null)
    (($? == 130)) || _keyline_echo_lost=
  done
}
