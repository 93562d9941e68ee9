# Ctrl-C at the prompt, which the editor reads as a key and Bash has to see as a signal.
# shellcheck disable=SC2034,SC2154

# A real SIGINT gives $? and the INT trap their due.
_keyline_interrupt() {
  # Without a trap Bash starts a new row, which the editor has done already.
  _keyline_trapped INT || [[ ${TERM-} == dumb ]] || builtin printf '\e[A' >&2
  ! _keyline_defer_interrupt || return 0
  if _keyline_trapped INT; then
    # The trap needs standard error, so `set -x` stays off until it has run.
    _keyline_restore_options x
    builtin kill -INT "$$"
  else
    { _keyline_restore_options && builtin kill -INT "$$"; } 2>/dev/null
  fi
}

# From 5.3 on, Bash puts $? back when SIGINT ends a `bind -x`. So an empty line is accepted instead, and the
# signal is raised by a stand-in for the first hook of the next prompt, which makes Bash start that prompt anew.
_keyline_defer_interrupt() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 503)) || return
  [[ ${PROMPT_COMMAND[*]@a} != *r* && ! -v _keyline_displaced_hook ]] && ! _keyline_trapped INT || return
  _keyline_displaced_hook=${PROMPT_COMMAND[0]+=${PROMPT_COMMAND[0]}} PROMPT_COMMAND[0]='{ _keyline_raise; } 2>/dev/null'
}

_keyline_raise() {
  local _
  if [[ -n $_keyline_displaced_hook ]]; then PROMPT_COMMAND[0]=${_keyline_displaced_hook#=}; else builtin unset -v 'PROMPT_COMMAND[0]'; fi
  builtin unset -v _keyline_displaced_hook
  builtin kill -INT "$$"
}
