# Finding Node, and telling what is wrong with one that does not run the helper.
# shellcheck disable=SC2034,SC2154

# _keyline_find_node [FOLDER]: sets _keyline_node to KEYLINE_NODE, or the one that came with this copy of keyline, or
# the one on PATH. As with any command, a bare name is looked for there.
_keyline_find_node() {
  local _kl_node=${KEYLINE_NODE-} _kl_name _kl_rest
  # A line that an earlier release installed sets the variable for this file alone, over the user's value.
  [[ $_kl_node != /* || -x $_kl_node ]] || _kl_node=$(\builtin unset -v KEYLINE_NODE 2>/dev/null && \builtin printf %s "${KEYLINE_NODE-}") || :
  [[ $_kl_node != \~/* ]] || _kl_node=${HOME-}${_kl_node:1}
  for _kl_name in "$_kl_node" "${1-$_keyline_base}/runtime/node" node; do
    if [[ $_kl_name == */* ]]; then _kl_node=$_kl_name _kl_rest=''; else _kl_node='' _kl_rest=${_kl_name:+${PATH:+$PATH:}}; fi
    # `type -P` would need a fork, ahead of the first prompt.
    until [[ -f $_kl_node && -x $_kl_node ]]; do
      [[ -n $_kl_rest ]] || continue 2
      _kl_node=${_kl_rest%%:*} _kl_rest=${_kl_rest#*:}
      [[ $_kl_node != \~ && $_kl_node != \~/* ]] || _kl_node=${HOME-}${_kl_node:1}
      _kl_node=${_kl_node:-.}/$_kl_name
    done
    [[ $_kl_node == /* ]] || _kl_node=${PWD-.}/$_kl_node
    _keyline_node=$_kl_node
    return 0
  done
  return 1
}

# After a helper has ended by itself without a word: says so, and succeeds, if _keyline_node is too old or is no Node.
_keyline_report_unfit_node() {
  local _kl_said _kl_major
  [[ -z $_keyline_helper_answered && $_keyline_helper_exit != [A-Z]* ]] || return
  _kl_said=$(_keyline_node_version </dev/null 2>&1) || :
  # A version manager's shim may have its own things to say first.
  _kl_major=${_kl_said##*$'\n'}
  if [[ $_kl_major == v+([0-9]).+([0-9]).[0-9]* ]]; then
    _kl_said=${_kl_major#v}
    _kl_major=${_kl_said%%.*}
    ((10#$_kl_major < 20)) || return
    _keyline_say 'keyline: Node %s (%s) is too old (20 or later is needed; set KEYLINE_NODE to its path); Readline stays.' \
      'keyline: Node %s (%s) は古すぎます (20 以降が必要です。KEYLINE_NODE にパスを設定してください)。Readline を使います。' \
      "$_kl_said" "$_keyline_node"
  else
    _kl_said=${_kl_said%%$'\n'*}
    _kl_said=${_kl_said:0:120}
    _keyline_say 'keyline: %s does not run Node%s; set KEYLINE_NODE to one that does. Readline stays.' \
      'keyline: %s は Node を実行しません%s。動作する Node のパスを KEYLINE_NODE に設定してください。Readline を使います。' \
      "$_keyline_node" "${_kl_said:+ (${_kl_said//[[:cntrl:]]/?})}"
  fi
}

# Run this in a subshell.
_keyline_node_version() {
  _keyline_isolate
  builtin exec "$_keyline_node" --version
}

# Frees a subshell that is about to run Node of the user's traps, Node's variables and the current directory.
_keyline_isolate() {
  builtin trap - DEBUG ERR
  builtin unset -v "${!NODE_@}" "${!UV_@}" OLDPWD PWD || :
  builtin cd / || :
}
