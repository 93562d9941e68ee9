# Starts the helper as early as can be, so that Node boots while Bash reads the rest.
# shellcheck disable=SC2034,SC2154

# Sets _keyline_bash. In a shell that was started as `-bash` or `sh`, $BASH is the login shell or sh, whatever they are.
_keyline_find_bash() {
  [[ ${BASH-} != /*/bash?([-.0-9]*) || ! -x $BASH ]] || { _keyline_bash=$BASH && return; }
  for _keyline_bash in "/proc/$$/exe" /usr/local/bin/bash /bin/bash bash; do
    [[ ! -x $_keyline_bash ]] || return 0
  done
}

# Takes over the helper that early.bash has started, unless what it was started with has changed since.
_keyline_adopt_helper() {
  local _kl_code=${_keyline_early-} _kl_same=''
  [[ -n $_kl_code ]] || return
  [[ $_keyline_early_setup != "$_kl_setup" ]] || _kl_same=1
  [[ -n $_kl_same ]] || _kl_code="_keyline_close $_keyline_early_fds"
  builtin unset -v _keyline_early _keyline_early_setup _keyline_early_fds
  builtin eval "$_kl_code"
  [[ -n $_kl_same ]] && _keyline_send_charset
}

_keyline_launch() {
  [[ -v _kl_early ]] || local _kl_setup
  local _kl_base=${BASH_SOURCE[0]}
  [[ ! -L $_kl_base ]] || _kl_base=$(\builtin command readlink -f -- "$_kl_base")
  [[ $_kl_base == /* ]] || _kl_base=$PWD/$_kl_base
  if ! _keyline_find_node "${_kl_base%/*}"; then
    _keyline_say 'keyline: node was not found (set KEYLINE_NODE to its path); Readline stays.' \
      'keyline: node が見つかりません (KEYLINE_NODE にパスを設定してください)。Readline を使います。'
    return 1
  fi
  _keyline_base=${_kl_base%/*} _keyline_lib=${_kl_base%/*}/lib KEYLINE_VERSION=@VERSION@

  [[ ! -v BASH_EXECUTION_STRING ]] || return 0
  _keyline_find_bash
  _kl_setup="$_keyline_base $_keyline_node ${HOME-} ${XDG_CONFIG_HOME-} ${XDG_DATA_HOME-} ${TMPDIR-} ${TERM-} ${KEYLINE_LOG-}"
  if ! _keyline_adopt_helper && ! _keyline_start 2>/dev/null; then
    _keyline_say 'keyline: cannot make the pipes to its editor; Readline stays.' \
      'keyline: エディターへのパイプを作れません。Readline を使います。'
    return 1
  fi
}

_keyline_finish_loading() {
  [[ -v _keyline_loading ]] || return 0
  [[ $_keyline_loading != *:posix:* ]] || builtin set -o posix
  [[ $_keyline_loading != *:expand_aliases:* ]] || builtin shopt -s expand_aliases
  [[ $_keyline_loading != *:allexport:* ]] || builtin set -a
  [[ $_keyline_loading == *:braceexpand:* ]] || builtin set +B
  builtin unset -v _keyline_loading
}
