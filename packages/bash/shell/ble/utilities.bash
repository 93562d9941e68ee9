# The functions of ble.sh that only some settings files call. As there, a result is left in `ret`.
# shellcheck disable=SC2034,SC2154,SC2016,SC2317,SC2178,SC2128

_keyline_require helpers

# ble/bin/NAME runs the program NAME, whatever alias or function has its name. PATH need not lead to a standard one.
_keyline_bin() { if builtin type -P "$1" >/dev/null; then command "$@"; else command -p "$@"; fi; }

_keyline_bin_freeze_utility_path() {
  local _kl_name _kl_status=0
  for _kl_name; do
    [[ $_kl_name != -* ]] || continue
    [[ $_kl_name != *[![:word:].+-]* ]] && builtin type -P "$_kl_name" >/dev/null || _kl_status=1
    ((_kl_status)) || builtin eval "function ble/bin/$_kl_name { _keyline_bin $_kl_name \"\$@\"; }"
  done
  return "$_kl_status"
}

_keyline_bin_get_path() { ble/util/assign path 'builtin type -P -- "$1"' "$1" && [[ -n $path ]]; }

ble/base/is-msys1() { [[ $OSTYPE == msys && $(command uname -r) == 1.* ]]; }
ble/base/is-POSIXLY_CORRECT() { [[ -o posix ]]; }
ble/base/is-wsl() {
  local _kl_kernel
  [[ -d /usr/lib/wsl && -r /proc/version ]] && builtin read -r _kl_kernel </proc/version && [[ $_kl_kernel == *[Mm]icrosoft* ]]
}

ble/is-array() { [[ -n ${1-} && $1 != *[![:word:]]* ]] && builtin eval "[[ \${$1[*]@a} == *a* ]]"; }

# ble/function#push NAME CODE: the code stands in for the function until ble/function#pop NAME.
builtin declare -gA _keyline_pushed
_keyline_function_push() {
  local _kl_old
  ble/util/assign _kl_old 'builtin declare -f -- "$1"' "$1" || :
  _keyline_pushed[$1]+=" ${_kl_old@Q}"
  (($# < 2)) || builtin eval "function $1 { $2"$'\n}'
}

_keyline_function_pop() {
  local _kl_name=$1 _kl_older
  [[ -n ${_keyline_pushed[$1]-} ]] || return 1
  builtin eval "builtin set -- ${_keyline_pushed[$1]}"
  _keyline_pushed[$_kl_name]=
  for _kl_older in "${@:1:$#-1}"; do _keyline_pushed[$_kl_name]+=" ${_kl_older@Q}"; done
  builtin unset -f -- "$_kl_name"
  builtin eval -- "${!#:+function ${!#}}"
}

_keyline_string_split_words() { IFS=$' \t\n' builtin read -r -d '' -a "$1" <<<"${*:2}" || :; }
_keyline_string_split_lines() { builtin mapfile -t "$1" <<<"${2-}"; }
_keyline_string_ltrim() { ret=${1#"${1%%[![:space:]]*}"}; }
_keyline_string_rtrim() { ret=${1%"${1##*[![:space:]]}"}; }
_keyline_string_trim() { _keyline_string_ltrim "$1" && _keyline_string_rtrim "$ret"; }
_keyline_string_tolower() { ret=${1,,}; }
_keyline_string_toupper() { ret=${1^^}; }
_keyline_string_quote_word() { if [[ -z $1 || $1 == *[![:word:]/.,:+%@-]* ]]; then ret=${1@Q}; else ret=$1; fi; }
_keyline_string_repeat() {
  local _kl_text=$1
  builtin printf -v ret '%*s' "$(($2 > 0 ? $2 : 0))" ''
  ret=${ret// /"$_kl_text"}
}

ble/util/set() { builtin printf -v "$1" %s "${2-}"; }
ble/util/unlocal() { builtin unset -v "$@"; }
ble/util/readfile() { [[ -r $2 && ! -d $2 ]] && { IFS= builtin read -r -d '' "$1" <"$2" || :; }; }
ble/util/mapfile() { builtin mapfile -t "$1"; }
ble/util/s2c() { builtin printf -v ret %d "'${1-}"; }
ble/util/c2s() { builtin printf -v ret '\\U%08x' "$1" && builtin printf -v ret %b "$ret"; }
ble/util/sleep() { _keyline_bin sleep "$1"; }
ble/util/msleep() {
  local _kl_seconds
  builtin printf -v _kl_seconds %d.%03d "$(($1 / 1000))" "$(($1 % 1000))"
  ble/util/sleep "$_kl_seconds"
}

# Milliseconds since some fixed time. Bash 4.4 knows only seconds.
ble/util/clock() {
  ret=${EPOCHREALTIME-${SECONDS-0}000000}
  ret=$((10#${ret//[!0-9]/} / 1000))
}

# Runs the code that the code $1 prints.
ble/util/eval-stdout() {
  local _kl_printed
  ble/util/assign _kl_printed "$1"
  builtin eval -- "$_kl_printed"
}

# The editor has always written all that it has to write, so nothing needs to wait in a buffer.
ble/util/buffer() { builtin printf %s "${1-}" >&2; }
ble/util/buffer.print() { builtin printf '%s\n' "${1-}" >&2; }
ble/util/buffer.flush() { :; }

# Outside a widget the terminal is the shell's already, and the next prompt is drawn afresh.
_keyline_in_widget_do() { [[ -z ${_kl_widget-} ]] || _keyline_widget_do "$@"; }
ble/term/leave-for-widget() { _keyline_in_widget_do :lend keep; }
ble/term/enter-for-widget() { _keyline_in_widget_do :reclaim; }
ble/edit/enter-command-layout() { _keyline_in_widget_do :lend keep; }
ble/edit/leave-command-layout() { _keyline_in_widget_do :reclaim; }
_keyline_textarea_redraw() { _keyline_in_widget_do :repaint; }
_keyline_textarea_render() { _keyline_in_widget_do :take; }

# The editor shows the mode by itself. These are called at each change of mode once they have advice.
ble/keymap:vi/update-mode-indicator() { ble/keymap:vi/update-mode-name; }
ble/keymap:vi/update-mode-name() { :; }

# For an empty term_stty_restore: the accepted line finds a terminal that echoes and edits.
_keyline_repair_terminal_later() {
  [[ ${_keyline_before_command[*]} == *_keyline_repair_terminal* ]] || _keyline_before_command+=(_keyline_repair_terminal)
  _keyline_terminal_is_due=1
}

_keyline_repair_terminal() {
  [[ -z ${_keyline_terminal_is_due-} ]] || _keyline_echo_lost=1
  _keyline_terminal_is_due=
  _keyline_restore_echo
}

for _kl_loaded_name in awk cat chmod cp date grep mkdir mkfifo mv od ps rm sed sh sleep sort stty tty wc; do
  builtin eval "function ble/bin/$_kl_loaded_name { _keyline_bin $_kl_loaded_name \"\$@\"; }"
done
# ShellCheck cannot read a definition whose name holds a number sign.
for _kl_loaded_name in bin#{get-path,freeze-utility-path} function#{push,pop} textarea#{redraw,render} \
  string#{split-words,split-lines,trim,ltrim,rtrim,repeat,tolower,toupper,quote-word}; do
  builtin eval "function ble/$_kl_loaded_name { _keyline_${_kl_loaded_name//[-#\/]/_} \"\$@\"; }"
done
builtin unset -v _kl_loaded_name
