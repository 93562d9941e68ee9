# The command `ble`, and ble.sh's smaller commands.
# shellcheck disable=SC2034,SC2154,SC2016,SC2317

ble() {
  if (($# == 0)); then
    [[ -n $_keyline_attached && -n $_keyline_editing ]]
    return
  fi
  case $1 in
  opt | hook) "ble$1" "${@:2}" ;;
  help | --help) _keyline_call ble help ;;
  version | --version) builtin printf 'keyline, version %s\n' "$KEYLINE_VERSION" ;;
  summary) "$_keyline_node" "$_keyline_base/cli.js" doctor ;;
  *)
    if builtin declare -F -- "ble-$1" >/dev/null; then
      "ble-$1" "${@:2}"
    elif builtin type -P ble >/dev/null; then
      # Tools for Bluetooth have a program of this name.
      command ble "$@"
    else
      _keyline_call ble "${1#:}"
    fi
    ;;
  esac
}

ble-palette() { _keyline_call ble-color-show "$@"; }

# ble-append-line TEXT: the next prompt's line ends in the text.
ble-append-line() { [[ -z $* ]] || _keyline_call ble :append "$@"; }

# These two turn the names of keys into numbers and back, and leave the result in `ret`.
ble-decode-kbd() { _keyline_call ble :kbd "$@"; }
ble-decode-unkbd() { _keyline_call ble :unkbd "$@"; }

# These three press keys, given by their numbers.
ble-decode-key() { _keyline_call ble :key "$@"; }
ble-decode-char() { _keyline_call ble :char "$@"; }
ble-decode-byte() { _keyline_call ble :byte "$@"; }

# ble-stackdump MESSAGE: prints the message and the functions that have led here.
ble-stackdump() { _keyline_print_stack "stackdump: $*"; }

# ble-assert CODE MESSAGE: runs the code, and says where if it fails.
ble-assert() {
  builtin eval -- "${1-}" && return 0
  _keyline_print_stack "assertion failure: ${1-}${2:+$'\n'${*:2}}" >&2
  return 1
}

_keyline_print_stack() {
  local _kl_n
  builtin printf '%s\n' "$1"
  for ((_kl_n = 1; _kl_n < ${#FUNCNAME[@]}; _kl_n++)); do
    [[ ${BASH_SOURCE[_kl_n]} == "$_keyline_base"/* ]] ||
      builtin printf '  @ %s:%s (%s)\n' "${BASH_SOURCE[_kl_n]}" "${BASH_LINENO[_kl_n - 1]}" "${FUNCNAME[_kl_n]}"
  done
}

# ble-autoload FILE FUNCTION...: the first call of one of the functions imports the file, which defines them.
ble-autoload() {
  if (($# < 2)) || [[ $1 == -* ]]; then
    _keyline_say 'usage: ble-autoload FILE FUNCTION...' '使い方: ble-autoload ファイル 関数...'
    return 2
  fi
  local _kl_name
  for _kl_name in "${@:2}"; do
    [[ $_kl_name != *[![:word:]@/:.#+-]* ]] || return 2
    builtin eval "function $_kl_name { builtin unset -f $_kl_name; ble-import ${1@Q} && $_kl_name \"\$@\"; }"
  done
}

# ble-measure [-q] CODE: runs the code again and again for a tenth of a second. It prints the time of one run, and
# leaves that in `ret` as microseconds and in `nsec` as nanoseconds.
ble-measure() {
  local _kl_quiet='' _kl_runs=1 _kl_n _kl_start _kl_spent
  [[ ${1-} != -q ]] || { _kl_quiet=1 && builtin shift; }
  [[ ${1-} != -- ]] || builtin shift
  if (($# == 0)) || [[ $1 == -* ]]; then
    _keyline_say 'usage: ble-measure [-q] CODE' '使い方: ble-measure [-q] コード'
    return 2
  fi
  builtin eval "_keyline_measured() { $*"$'\n}' || return
  while :; do
    ble/util/clock
    _kl_start=$ret
    for ((_kl_n = 0; _kl_n < _kl_runs; _kl_n++)); do _keyline_measured || :; done >/dev/null
    ble/util/clock
    _kl_spent=$((ret - _kl_start))
    ((_kl_spent < 100)) || break
    _kl_runs=$((_kl_runs * 4))
  done
  nsec=$((_kl_spent * 1000000 / _kl_runs))
  ret=$((nsec / 1000))
  [[ -n $_kl_quiet ]] || builtin printf '%6d.%03d usec/eval: %s (x%d)\n' "$ret" "$((nsec % 1000))" "$*" "$_kl_runs"
}
