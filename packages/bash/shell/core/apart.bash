# Code that may be slow or hang runs in a copy of the shell, in a process group that the helper can end.
# shellcheck disable=SC2034,SC2154,SC2317

# _keyline_do_apart CODE ARGUMENT...: sends the group's id, the code's output in parts, and its status.
_keyline_do_apart() {
  local _kl_status
  # This header is used only when no copy can be made.
  _keyline_write_fields "$_keyline_channel_key" "$_kl_id" part >&"$_kl_out"
  # In a command substitution it is no job, and leaves $! alone.
  _kl_status=$(
    {
      builtin trap - DEBUG ERR RETURN
      # Only switching job control on anew makes it give out process groups here.
      builtin set +m
      builtin set -m
      _keyline_lead_group "$@" &
      builtin wait "$!"
    } 2>/dev/null
  ) || :
  _keyline_write_fields '' "$_keyline_channel_key." "$_keyline_channel_key" "$_kl_id" result "$_kl_status" "$_keyline_channel_key." >&"$_kl_out"
}

# Prints the code's status, or 255 when the terminal signals the group because a member has used it. The
# group then ends at once: without its leader, the stopped members would go on and fail.
_keyline_lead_group() {
  _keyline_write_fields "$_keyline_channel_key" "$_kl_id" group "$BASHPID" "$_keyline_channel_key." \
    "$_keyline_channel_key" "$_kl_id" part >&"$_kl_out"
  builtin trap 'builtin printf 255; builtin kill -KILL -- "-$BASHPID"; builtin exit' TTIN TTOU
  _keyline_run "$@" </dev/tty >&"$_kl_out" &
  # In Bash 4.4 no trap interrupts `builtin wait`.
  builtin command wait "$!"
  builtin printf %s "$(($? == 255 ? 1 : $?))"
}

# Hands over what the code has printed so far, without waiting for its end.
_keyline_part() {
  _keyline_write_fields '' "$_keyline_channel_key." "$_keyline_channel_key" "$_kl_id" part
}
