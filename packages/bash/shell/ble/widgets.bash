# Widgets written in Bash. They work on a copy of the line, which each call of a built-in widget exchanges.
# shellcheck disable=SC2034,SC2154,SC2317,SC2016

_keyline_require helpers

# _keyline_export_widgets NAME...: gives each widget its function, unless the user has written one.
_keyline_export_widgets() {
  local _kl_name _kl_code=''
  for _kl_name; do
    [[ $_kl_name == *[![:word:]@/:.+-]* ]] || builtin declare -F "ble/widget/$_kl_name" >/dev/null ||
      _kl_code+="function ble/widget/$_kl_name { _keyline_widget_do $_kl_name \"\$@\"; };"
  done
  _keyline_widgets_exported=1
  _keyline_any_name builtin eval -- "$_kl_code"
}

# _keyline_own_widgets NAME...: leaves in `reply` those whose function is the user's.
_keyline_own_widgets() {
  local _kl_name _kl_where
  for _kl_name; do
    # Reading a function's text takes a file, so that is spared while none can be ours.
    [[ -z ${_keyline_widgets_exported-} ]] || ble/util/assign _kl_where "builtin declare -f ble/widget/${_kl_name@Q}"
    [[ ${_kl_where-} == *"_keyline_widget_do $_kl_name "* || $_kl_name == .* ]] || reply+=("$_kl_name")
  done
}

# _keyline_widget SELECTING KEYMAP COUNT KILLED KEYS COMMAND...: runs as a binding, with the line in READLINE_*.
_keyline_widget() {
  local _ble_edit_str=$READLINE_LINE _ble_edit_ind=$READLINE_POINT _ble_edit_mark=$READLINE_MARK
  local _ble_edit_mark_active=$1 _ble_decode_keymap=$2 _ble_edit_arg=$3 _ble_edit_kill_ring=("$4")
  local KEYS=() WIDGET=$6 KEYMAP=$2 _kl_widget=1 _kl_selecting=$1 IFS=$' \t\n'
  _keyline_name_selection
  builtin read -ra KEYS <<<"$5"
  builtin export -n READLINE_LINE READLINE_POINT READLINE_MARK
  "${@:6}"
  [[ ${_ble_edit_mark_active:+1} == "$_kl_selecting" ]] || _keyline_widget_do :take
  READLINE_LINE=$_ble_edit_str READLINE_POINT=$((_ble_edit_ind)) READLINE_MARK=$((_ble_edit_mark))
}

# ble.sh tells a selection made with Shift from one of Vim's.
_keyline_name_selection() {
  [[ -n $_ble_edit_mark_active ]] || return 0
  if [[ $_ble_decode_keymap == vi_[xs]map ]]; then _ble_edit_mark_active=vi_char; else _ble_edit_mark_active=S; fi
}

# _keyline_widget_do NAME ARGUMENT...: calls a built-in widget. Under `bind -x` the copy is in READLINE_*.
_keyline_widget_do() {
  if [[ -z ${_kl_widget-} ]]; then
    [[ -v _ble_edit_str ]] || local _ble_edit_str _ble_edit_ind _ble_edit_mark
    _ble_edit_str=${READLINE_LINE-} _ble_edit_ind=${READLINE_POINT-0} _ble_edit_mark=${READLINE_MARK-0}
    local _ble_edit_mark_active='?' _ble_edit_arg=''
  fi
  local _kl_count=$_ble_edit_arg
  [[ $1 == :* ]] || _ble_edit_arg=
  _keyline_call _keyline_widget_call "$_ble_edit_str" "${_ble_edit_str:0:_ble_edit_ind < 0 ? 0 : _ble_edit_ind}" \
    "${_ble_edit_str:0:_ble_edit_mark < 0 ? 0 : _ble_edit_mark}" "$_ble_edit_mark_active" "$_kl_count" "$@"
}

# _keyline_widget_line TEXT BEFORE_CURSOR BEFORE_MARK SELECTING KEYMAP: the line after a built-in widget.
_keyline_widget_line() {
  _ble_edit_str=$1 _ble_edit_ind=${#2} _ble_edit_mark=${#3}
  if [[ -n ${_kl_widget-} ]]; then
    _ble_edit_mark_active=$4 _kl_selecting=$4 _ble_decode_keymap=$5
    _keyline_name_selection
  else
    READLINE_LINE=$1 READLINE_POINT=${#2} READLINE_MARK=${#3}
  fi
}

# _keyline_operator NAME KIND: calls a Vi operator on the text between the mark and the cursor.
_keyline_operator() {
  local beg=$_ble_edit_mark end=$_ble_edit_ind ble_keymap_vi_operator_index=''
  [[ $2 != line || ${_ble_edit_str:end:1} != $'\n' ]] || end=$((end + 1))
  "ble/keymap:vi/operator:$1" "$beg" "$end" "$2" "$_ble_edit_arg" ''
  _ble_edit_ind=${ble_keymap_vi_operator_index:-$beg}
}

# The marks `[ and `] follow the changes that an operator makes.
ble/keymap:vi/mark/commit-edit-area() { :; }

ble-edit/content/reset() {
  if [[ -n ${_kl_widget-} ]]; then _ble_edit_str=${1-}; else READLINE_LINE=${1-}; fi
}
ble-edit/content/reset-and-check-dirty() { ble-edit/content/reset "$@"; }

# ble-edit/content/replace FROM TO TEXT
ble-edit/content/replace() { _ble_edit_str=${_ble_edit_str:0:$1}${3-}${_ble_edit_str:$2}; }
ble-edit/content/replace-limited() { ble-edit/content/replace "$@"; }
ble-edit/content/clear-arg() { _ble_edit_arg=; }
ble-edit/content/get-arg() { arg=${_ble_edit_arg:-${1-}} _ble_edit_arg=; }
ble-edit/content/eolp() { [[ ${_ble_edit_str:${1:-_ble_edit_ind}:1} == "" || ${_ble_edit_str:${1:-_ble_edit_ind}:1} == $'\n' ]]; }
ble-edit/content/bolp() { ((${1:-_ble_edit_ind} <= 0)) || [[ ${_ble_edit_str:${1:-_ble_edit_ind}-1:1} == $'\n' ]]; }
ble-edit/content/is-single-line() { [[ $_ble_edit_str != *$'\n'* ]]; }

ble/decode/widget/dispatch() { builtin eval -- "ble/widget/$1" '"${@:2}"'; }
ble/decode/widget/call() { builtin eval -- "$1"; }
ble/decode/widget/redispatch() { _keyline_widget_do :decline; }
ble/widget/.hide-current-line() { _keyline_widget_do :lend erase; }
ble/widget/.insert-newline() { _keyline_widget_do :lend below; }
ble/widget/.newline() { ble/widget/.insert-newline && _ble_edit_str='' _ble_edit_ind=0 _ble_edit_mark=0; }
ble/widget/.bell() { _keyline_widget_do :bell "$@"; }
ble/widget/.insert-string() { _keyline_widget_do insert-string "$@"; }
ble/widget/.EDIT_COMMAND() { _keyline_widget_do shell-binding "$@"; }
ble/widget/.SHELL_COMMAND() { _keyline_widget_do shell-command "$@"; }
ble/edit/info/show() { _keyline_widget_do :message "${2-}"; }
ble/edit/info/immediate-show() { ble/edit/info/show "$@"; }
ble/edit/info/clear() { _keyline_widget_do :message; }
