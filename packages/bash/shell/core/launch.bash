# Starts the helper as early as can be, so that Node boots while Bash reads the rest.
# shellcheck disable=SC2034,SC2154

_keyline_launch() {
  local _kl_base=${BASH_SOURCE[0]}
  if ! _keyline_find_node; then
    _keyline_say 'keyline: node was not found (set KEYLINE_NODE to its path); Readline stays.' \
      'keyline: node が見つかりません (KEYLINE_NODE にパスを設定してください)。Readline を使います。'
    return 0
  fi
  [[ ! -L $_kl_base ]] || _kl_base=$(command readlink -f -- "$_kl_base")
  [[ $_kl_base == /* ]] || _kl_base=$PWD/$_kl_base
  _keyline_base=${_kl_base%/*} _keyline_lib=${_kl_base%/*}/lib KEYLINE_VERSION=@VERSION@

  if ! _keyline_start; then
    _keyline_say 'keyline: cannot make the pipes to its editor; Readline stays.' \
      'keyline: エディターへのパイプを作れません。Readline を使います。'
    return 0
  fi
}

_keyline_launch
