# Changes to the history list that the helper asks for.
#
# Bash counts the entries that it has yet to save, and saves that many from the end of the list. `history -s` adds
# one to the count, and `history -d` takes one off, whichever entry it deletes.
# shellcheck disable=SC2034,SC2154

# Turns `lithist` on until the next prompt.
_keyline_keep_lines() {
  [[ -v _keyline_lithist_lent ]] || _keyline_before_prompt+=(_keyline_join_lines)
  _keyline_lithist_lent=1
  builtin shopt -s lithist
}

_keyline_join_lines() {
  [[ -z $_keyline_lithist_lent ]] || builtin shopt -u lithist
  _keyline_lithist_lent=
}

# _keyline_add_history TEXT: adds an entry, unless the user's settings or hooks keep it out.
_keyline_add_history() {
  [[ -o history ]] || return 0
  [[ ! -v _keyline_on_ADDHISTORY ]] || _keyline_fire ADDHISTORY "$1" || return 0
  builtin history -s -- "$1"
}

# _keyline_offer_history TEXT: prints the newest entry before and after adding TEXT. A hook would decide too late.
_keyline_offer_history() {
  [[ -o history && -n ${HISTFILE-} && ! -v _keyline_on_ADDHISTORY && ${HISTTIMEFORMAT@a} != *r* ]] || return 0
  _keyline_history 1
  builtin printf '\0'
  builtin history -s -- "$1"
  _keyline_history 1
}

# Adds a placeholder, or moves it to the end, which raises the count without lengthening the list.
_keyline_push_placeholder() {
  local HISTIGNORE='' HISTCONTROL=erasedups
  builtin history -s -- "# keyline placeholder"
}

# Prints the unsaved entries, which sets their count to 0, and then the list. Both end in a placeholder.
_keyline_open_history() {
  [[ ${HISTIGNORE@a}${HISTCONTROL@a} != *r* ]] || return 1
  _keyline_push_placeholder
  builtin history -a /dev/stdout
  builtin printf '\0'
  _keyline_history
}

# _keyline_delete_history RAISE NUMBER...: deletes entries, last first, raises the count, and deletes the placeholder.
_keyline_delete_history() {
  local _kl_n
  for _kl_n in "${@:2}"; do builtin history -d "$_kl_n"; done
  for ((_kl_n = 0; _kl_n < $1; _kl_n++)); do _keyline_push_placeholder; done
  _kl_n=$(_keyline_history 1)
  builtin history -d "${_kl_n//[!0-9]/}"
  ((BASHPID != $$)) || _keyline_stream tail _keyline_history 4
}
