# `read -e` at the terminal is edited by keyline. Any other `read` goes straight to the builtin.
# shellcheck disable=SC2034,SC2154,SC2162

# In POSIX mode before 5.1, an assignment in front of a function's name would outlast the call.
if ! builtin declare -F read >/dev/null && [[ $_keyline_loading != *:posix:* ]]; then
  read() {
    # Before 5.1, `local -` would change IGNOREEOF.
    { [[ $- != *x* || -n ${_keyline_before_5_1-} ]] || { local - && builtin set +x; }; } 2>&-
    if [[ $* == *-*[eE]* && (${1-} == -*[eE]* || -t 0) && -n ${_keyline_attached-} ]] &&
      _keyline_check_shell 2</dev/null && _keyline_require read-editor; then
      _keyline_read "$@"
    else
      builtin read "$@" || return
    fi
  }
fi
