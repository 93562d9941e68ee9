# Starts the helper as early as can be, so that Node boots while Bash reads the rest.
# shellcheck disable=SC2034,SC2154

# Sets _keyline_bash. In a shell that was started as `-bash` or `sh`, $BASH is the login shell or sh, whatever they are.
_keyline_find_bash() {
  [[ ${BASH-} != /*/bash?([-.0-9]*) || ! -x $BASH ]] || { _keyline_bash=$BASH && return; }
  for _keyline_bash in "/proc/$$/exe" /usr/local/bin/bash /bin/bash bash; do
    [[ ! -x $_keyline_bash ]] || return 0
  done
}

_keyline_launch() {
  local _kl_base=${BASH_SOURCE[0]}
  if ! _keyline_find_node; then
    _keyline_say 'keyline: node was not found (set KEYLINE_NODE to its path); Readline stays.' \
      'keyline: node が見つかりません (KEYLINE_NODE にパスを設定してください)。Readline を使います。'
    return 0
  fi
  [[ ! -L $_kl_base ]] || _kl_base=$(\builtin command readlink -f -- "$_kl_base")
  [[ $_kl_base == /* ]] || _kl_base=$PWD/$_kl_base
  _keyline_base=${_kl_base%/*} _keyline_lib=${_kl_base%/*}/lib KEYLINE_VERSION=@VERSION@

  _keyline_find_bash
  if ! _keyline_start 2>/dev/null; then
    _keyline_say 'keyline: cannot make the pipes to its editor; Readline stays.' \
      'keyline: エディターへのパイプを作れません。Readline を使います。'
    return 0
  fi
}

[[ -n $_keyline_obstacle ]] || _keyline_launch
