# The end of early.bash. That file only starts the helper, from the top of ~/.bashrc, so that Node boots while Bash
# reads the rest. It says nothing and changes nothing of the user's: keyline.bash does so later, and adopts the helper.
# shellcheck disable=SC2034,SC2154

_keyline_note_helper() {
  local _kl_name
  _keyline_early_setup=$_kl_setup _keyline_early_fds="${_keyline_fds[*]@Q} $_keyline_drafts"
  _keyline_early="_keyline_fds=(${_keyline_fds[*]@Q}) _keyline_starts=(${_keyline_starts[*]@Q})"
  for _kl_name in _keyline_{channel_key,up,down,side_up,side_down,bulk,lock,drafts,supervisor_pid,helper_is_new}; do
    _keyline_early+=" $_kl_name=${!_kl_name@Q}"
  done
}

_keyline_launch_early() {
  local IFS=' ' _kl_setup _kl_early=1
  [[ -n $_keyline_obstacle || -v _keyline_early ]] || ! _keyline_launch || _keyline_note_helper
}

_keyline_launch_early 2>/dev/null
_keyline_base=
_keyline_finish_loading
