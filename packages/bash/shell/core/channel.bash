# The helper process and the pipes to it. They have no name in the file system, and they close on exec.
# shellcheck disable=SC2034,SC2154

# _keyline_array NAME VALUE...: NAME=(VALUE...), for code that runs at every prompt. Bash parses the
# parentheses again each time, even empty ones, and a Ctrl-C meanwhile leaves it reading from a spent
# string: it exits.
_keyline_array() {
  local -n _kl_array=$1
  local _kl_value _kl_n=0
  for _kl_value in "${@:2}"; do _kl_array[_kl_n++]=$_kl_value; done
  while [[ -n ${_kl_array[_kl_n]+set} ]]; do builtin unset -v "$1[$((_kl_n++))]"; done
}

# _keyline_private_fd NAME: copies standard input to a free, high descriptor that no command inherits, and sets
# NAME to it. Bash marks only its own saved descriptors close-on-exec, but a copy of one keeps the mark.
_keyline_private_fd() {
  local _kl_fd=$((250 - ${#_keyline_fds[@]})) _kl_saved
  while [[ -e /dev/fd/$_kl_fd ]] || { : >&"$_kl_fd"; } 2>/dev/null; do _kl_fd=$((_kl_fd - 1)); done
  # The lowest free descriptor is where the next redirection saves standard input.
  "${_keyline_redirect[@]}" {_kl_saved}</dev/null
  "${_keyline_redirect[@]}" {_kl_saved}<&-
  { builtin eval "\"\${_keyline_redirect[@]}\" $_kl_fd<&$_kl_saved"; } </dev/null || return
  _keyline_fds+=("$_kl_fd")
  builtin printf -v "$1" %s "$_kl_fd"
}

# _keyline_pipe NAME: makes a pipe that is open both ways on the descriptor NAME, and adds a path that
# opens it again to _kl_paths.
_keyline_pipe() {
  local _kl_line
  if [[ -z $_kl_folder ]]; then
    { builtin read -r _kl_line && _keyline_private_fd "$1" <>/dev/fd/0; } <<<'' || return
    _kl_paths+=("/dev/fd/${!1}")
  else
    _keyline_private_fd "$1" <>"$_kl_folder/$1" || return
    _kl_paths+=("$_kl_folder/$1")
  fi
}

_keyline_close() {
  local _kl_fd
  for _kl_fd; do builtin eval "\"\${_keyline_redirect[@]}\" $_kl_fd<&-"; done
}

# Lets the helper go: it ends when its pipe does.
_keyline_stop() {
  _keyline_close "${_keyline_fds[@]}"
  _keyline_fds=() _keyline_channel_key=
}

# Becomes the supervisor of the helper, which stays in the shell's process group, so it may read the terminal.
_keyline_exec() {
  _keyline_isolate
  KEYLINE_EARLY=${_kl_early-} KEYLINE_CHANNEL="$_keyline_channel_key $$ $_keyline_up $KEYLINE_VERSION" builtin exec "$_keyline_bash" -p \
    "$_keyline_lib/supervisor.bash" "$_keyline_node" --v8-pool-size=1 --no-warnings "$_keyline_base/helper.cjs"
}

# Starts the helper without waiting for it.
_keyline_start() {
  local _kl_folder='' _kl_paths=() _kl_down _kl_side_down _kl_bulk _kl_status=1 _kl_now
  local _kl_log=${KEYLINE_LOG:-/dev/null}
  _keyline_stop
  builtin printf -v _kl_now '%(%s)T' -1
  # RANDOM is the user's to seed, so older shells draw from it in a subshell.
  _keyline_channel_key=${SRANDOM-$(\builtin printf %s "${RANDOM-}${RANDOM-}")}
  _keyline_channel_key=k${_keyline_channel_key//[!0-9]/}x$((_kl_now % 100000))$$
  _keyline_sent=0 _keyline_helper_is_new=1 _keyline_helper_exit='' _keyline_editing='' _keyline_helper_answered=''
  _keyline_starts=("$_kl_now" "${_keyline_starts[@]:0:2}")
  # Only Linux can reopen a here-string's pipe for writing.
  if ! { [[ ${OSTYPE-} == linux* && -p /dev/fd/0 ]]; } <<<''; then
    _kl_folder=$(\builtin command -p mktemp -d 2>/dev/null || \builtin command -p mktemp -d /tmp/keyline.XXXXXX) || return
    builtin command -p mkfifo -m 600 "$_kl_folder"/_keyline_{up,side_up,lock,drafts} "$_kl_folder"/_kl_{down,side_down,bulk} ||
      { builtin command -p rm -rf -- "$_kl_folder" && return 1; }
  fi
  [[ $_kl_log == /dev/null ]] || { : >>"$_kl_log"; } 2>/dev/null || _kl_log=/dev/null
  if _keyline_pipe _keyline_up && _keyline_pipe _kl_down && _keyline_pipe _keyline_side_up &&
    _keyline_pipe _kl_side_down && _keyline_pipe _kl_bulk && _keyline_pipe _keyline_lock &&
    _keyline_private_fd _keyline_down <"${_kl_paths[1]}" && _keyline_private_fd _keyline_side_down <"${_kl_paths[3]}" &&
    _keyline_private_fd _keyline_bulk 0>"${_kl_paths[4]}" && { [[ -n $_keyline_drafts ]] || _keyline_pipe _keyline_drafts; }; then
    # In a command substitution it is no job, and leaves $! alone. A copy of a private descriptor would close on
    # exec too, unless it is made by way of standard input.
    # shellcheck disable=SC2261
    _keyline_supervisor_pid=$({ _keyline_exec >/dev/null & \builtin printf %s "$!"; } 15<&0 3<"${_kl_paths[0]}" 4>"${_kl_paths[1]}" 5<"${_kl_paths[2]}" 6>"${_kl_paths[3]}" \
      7<"${_kl_paths[4]}" 8<"${_kl_paths[0]}" <&"$_keyline_drafts" 9<&0 </dev/null 2>>"$_kl_log") || :
    builtin printf x >&"$_keyline_lock"
    # With the helper as the only writer, its end shows as the end of the file. As the only reader of
    # the bulk pipe, it takes a writer there with it.
    _keyline_close "$_kl_down" "$_kl_side_down" "$_kl_bulk"
    _keyline_fds=("$_keyline_up" "$_keyline_down" "$_keyline_side_up" "$_keyline_side_down" "$_keyline_bulk" "$_keyline_lock")
    _keyline_send_charset
    _kl_status=0
  else
    _keyline_stop
  fi
  [[ -z $_kl_folder ]] || builtin command -p rm -rf -- "$_kl_folder"
  return "$_kl_status"
}

# _keyline_write_fields FIELD...: prints fields, each ended by the key and a comma. The key and a newline then empty
# Bash's buffer. printf would stop for Ctrl-C at any byte and spill the buffer on the terminal; echo does not.
_keyline_write_fields() {
  local _kl_fields
  builtin printf -v _kl_fields "%s$_keyline_channel_key," "$@"
  if [[ -o posix || -n $_keyline_echo_disabled ]]; then
    builtin printf '%s\n' "$_kl_fields$_keyline_channel_key"
  else
    builtin echo -nE "$_kl_fields$_keyline_channel_key"$'\n'
  fi
}

# _keyline_send TYPE FIELD...: one message of the conversation _kl_id.
_keyline_send() {
  _keyline_write_fields "$_keyline_channel_key" "$_kl_id" "$@" "$_keyline_channel_key." >&"$_kl_out"
}

# _keyline_stream TYPE COMMAND...: a message whose fields are the command's output and then its status.
_keyline_stream() {
  {
    _keyline_write_fields "$_keyline_channel_key" "$_kl_id" "$1"
    "${@:2}"
    _keyline_write_fields '' "$?" "$_keyline_channel_key."
  } >&"$_kl_out"
}

# Has the supervisor start the helper, should that be resting. This comes before the first message of a conversation,
# which may not fit in the pipe, and again after the last, for a helper that has exited in between.
_keyline_wake() { builtin kill -WINCH "$_keyline_supervisor_pid" 2>/dev/null || :; }

# Does as the helper asks until it ends the conversation, and leaves its last words in _kl_done.
# Fails when the helper is gone.
_keyline_serve() {
  local _kl_line=. _kl_part _kl_resting='' _kl_silences=0 _kl_allowances=1 _kl_wait
  _keyline_wake
  for (( ; ; )); do
    # Every request starts with an empty line. Only that is timed, as a timed read is slower.
    if [[ -n $_kl_line ]]; then
      _keyline_set_timeout
      IFS= builtin read -r -t "$_kl_wait" -u "$_kl_in" _kl_line && continue
      case $? in 1) return 1 ;; 142) _keyline_helper_overdue || return 1 ;; esac
      _kl_line=.
      continue
    fi
    until IFS= builtin read -r -u "$_kl_in" _kl_part; do
      # A trapped signal or TMOUT cut the read short.
      (($? > 128)) || return 1
      _kl_line+=$_kl_part
    done
    _kl_line+=$_kl_part _kl_silences=0
    [[ $_kl_line != "$_keyline_channel_key - "* ]] || _keyline_helper_exit=${_kl_line##* }
    # Anything else belongs to a conversation that was interrupted.
    [[ $_kl_line == "$_keyline_channel_key $_kl_id "* ]] || continue
    # A trapped Ctrl-C can make `eval` do nothing.
    builtin set --
    for _kl_part in 1 2 3; do (($#)) || builtin eval "\builtin set -- $_kl_line"; done
    (($# > 2)) || continue
    _kl_resting='' _keyline_helper_answered=1
    case $3 in
    "done")
      _keyline_array _kl_done "${@:4}"
      return 0
      ;;
    rest) _kl_resting=1 ;;
    work) _kl_allowances=${4-1} ;;
    *) "_keyline_do_$3" "${@:4}" ;;
    esac
  done
}
