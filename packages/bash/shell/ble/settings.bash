# The commands of a ble.sh settings file. Only what every file needs is here; the rest is in lib/.
# shellcheck disable=SC2034,SC2154,SC1090,SC2004,SC2059

# _keyline_require NAME: reads lib/NAME.bash once, with brace expansion, and free of aliases, `set -a` and POSIX mode.
_keyline_require() {
  [[ -z ${_keyline_libraries[$1]-} ]] || return 0
  if [[ ! -r $_keyline_lib/$1.bash ]]; then
    _keyline_say 'keyline: it was upgraded or removed; "exec bash" loads what is installed now.' \
      'keyline: 更新または削除されました。"exec bash" で読み込み直せます。'
    return 1
  fi
  local _kl_aliases='' _kl_export=${-//[!a]/} _kl_braces=${-//[!B]/} _kl_posix=''
  _keyline_libraries[$1]=1
  builtin shopt -q expand_aliases && _kl_aliases=1
  [[ -o posix ]] && _kl_posix=1 && builtin set +o posix
  builtin set +a -B
  builtin shopt -u expand_aliases
  builtin source -- "$_keyline_lib/$1.bash"
  [[ -z $_kl_posix ]] || builtin set -o posix
  [[ -z $_kl_export ]] || builtin set -a
  [[ -n $_kl_braces ]] || builtin set +B
  [[ -z $_kl_aliases ]] || builtin shopt -s expand_aliases
}

# _keyline_autoload LIBRARY NAME...: defines functions that give way to those of a library when called.
_keyline_autoload() {
  local _kl_code
  builtin printf -v _kl_code "%s() { _keyline_require $1 && \"\$FUNCNAME\" \"\$@\"; };" "${@:2}"
  builtin eval -- "$_kl_code"
}

# A queued call, unless somebody has redirected its output and so waits for the answer.
_keyline_setting() {
  if [[ ! (-t 1 && -t 2) ]]; then
    _keyline_prompted=1 _keyline_queue "$@"
  elif [[ -z $_keyline_prompted && $BASHPID == "$$" && ${BASH_SOURCE[2]-/} == "$_keyline_rcfile" ]]; then
    # A line of the settings file, at a third of the cost.
    _keyline_call_log+=("$_keyline_rcfile" "${BASH_LINENO[1]}" "$#" "$@")
  else
    _keyline_queue "$@"
  fi
}

# _keyline_mirror NAME=VALUE...: scripts read an option that they have set as $bleopt_NAME.
_keyline_mirror() {
  local _kl_word _kl_name
  for _kl_word; do
    _kl_name=${_kl_word%%=*}
    _kl_name=${_kl_name%:}
    [[ $_kl_word == [!=:]*=* && $_kl_name != *[![:word:]]* ]] || continue
    _keyline_options[$_kl_name]=${_kl_word#*=}
    builtin printf -v "bleopt_$_kl_name" %s "${_kl_word#*=}"
  done
}

# A call that prints waits for its answer too, which keeps the output in order.
bleopt() {
  # A completer asks for this to show its descriptions, which the menu does by itself.
  [[ -z ${_kl_candidates-} || $* != complete_menu_style=* ]] || return 0
  [[ $* == *=* && $* != *--color=* || $* == -r* ]] || local _keyline_prompted=1
  _keyline_mirror "$@"
  _keyline_setting bleopt "$@" || return
  (($# != 1)) || _keyline_forget_older "$1"
}
ble-face() {
  [[ $* == *=* && $* != *--color=* || $* == -[sdr]* ]] || local _keyline_prompted=1
  _keyline_setting ble-face "$@"
}
ble-color-setface() {
  (($# > 1)) || local _keyline_prompted=1
  _keyline_setting ble-color-setface "$@"
}
ble-color-show() { _keyline_call ble-color-show "$@"; }
ble-bind() {
  [[ $# -gt 1 && ${!#} != -[PDL-]?([!-]*) ]] || local _keyline_prompted=1
  _keyline_setting ble-bind "$@"
}
ble/color/setface() { ble-color-setface "$@"; }
ble/color/defface() { ble-face -d "$@"; }
ble-color-defface() { ble-face -d "$@"; }
ble-decode/keymap:vi_imap/define-meta-bindings() { _keyline_setting _keyline_vi_meta; }
ble/util/idle.push() { _keyline_idle+=("${*: -1}"); }

# Runs what was put off until a prompt is drawn. What that puts off in turn waits for the next drawing.
_keyline_run_idle() {
  local _kl_task _kl_tasks=("${_keyline_idle[@]}")
  _keyline_idle=()
  for _kl_task in "${_kl_tasks[@]}"; do _keyline_binding "$_kl_task"; done
}

_keyline_autoload hooks blehook blehook/{eval-after-load,declare,invoke,has-hook}
_keyline_autoload imports ble-{import,reload} ble/util/import{,/eval-after-load,/is-loaded}
_keyline_autoload helpers ble/util/{assign,assign-array,print,print-lines,put,setexit,sprintf} \
  ble/array#{push,unshift,remove} ble/{is-function,bin#has,string#split,string#match} ble/function#{advice,try} \
  ble/color/{face,gspec,g}2sgr ble/color/{face,gspec}2g ble/textarea#invalidate bleopt/declare \
  ble/path#{append,prepend,remove,remove-glob,contains} ble/complete/action/inherit-from
_keyline_autoload utilities ble/bin/{awk,cat,chmod,cp,date,grep,mkdir,mkfifo,mv,od,ps,rm,sed,sh,sleep,sort,stty,tty,wc} \
  ble/bin#{get-path,freeze-utility-path} ble/base/is-{wsl,msys1,POSIXLY_CORRECT} ble/function#{push,pop} ble/is-array \
  ble/string#{split-words,split-lines,trim,ltrim,rtrim,repeat,tolower,toupper,quote-word} \
  ble/util/{readfile,mapfile,msleep,sleep,clock,set,unlocal,eval-stdout,s2c,c2s,buffer,buffer.print,buffer.flush} \
  ble/term/{leave,enter}-for-widget ble/edit/{enter,leave}-command-layout ble/textarea#{redraw,render} \
  ble/keymap:vi/update-mode-{indicator,name}
_keyline_autoload dispatch ble ble-{append-line,assert,autoload,decode-{byte,char,kbd,key,unkbd},measure,palette,stackdump}

# What scripts test to learn that they may use these commands.
_keyline_define_blesh_variables() {
  BLE_VERSION=0.4.0-keyline+$KEYLINE_VERSION BLE_VERSINFO=(0 4 0 "$KEYLINE_VERSION" keyline noarch)
  BLE_VER=400 _ble_version=400 _ble_base=$_keyline_base _ble_term_IFS=$' \t\n'
  _ble_complete_auto_source=(history syntax)
  _keyline_define_terminal_variables
  _keyline_export_session
  _ble_bash=$((BASH_VERSINFO[0] * 10000 + BASH_VERSINFO[1] * 100 + BASH_VERSINFO[2]))
  builtin declare -gn BLE_PIPESTATUS=_keyline_pipestatus
  _keyline_run_onload
  _keyline_add_placeholder
}

# Frameworks that find BLE_VERSION take their colours from these, in place of `tput`.
_keyline_define_terminal_variables() {
  local _kl_n _kl_name _kl_on=$'\e[%sm'
  case ${TERM-} in
  '' | dumb) _ble_term_colors=0 _kl_on='%.0s' ;;
  *-256color* | *-direct* | *kitty* | *ghostty* | alacritty* | foot* | wezterm*) _ble_term_colors=256 ;;
  *) _ble_term_colors=8 ;;
  esac
  for _kl_n in 0 1 2 3 4 5 6 7; do
    builtin printf -v "_ble_term_setaf[$_kl_n]" "$_kl_on" "3$_kl_n"
    builtin printf -v "_ble_term_setab[$_kl_n]" "$_kl_on" "4$_kl_n"
    builtin printf -v "_ble_term_setaf[$_kl_n+8]" "$_kl_on" "$((_ble_term_colors > 8 ? 9 : 3))$_kl_n"
    builtin printf -v "_ble_term_setab[$_kl_n+8]" "$_kl_on" "$((_ble_term_colors > 8 ? 10 : 4))$_kl_n"
  done
  for _kl_name in sgr0= bold=1 sitm=3 ritm=23 smul=4 rmul=24 blink=5 rev=7 smso=7 rmso=27 invis=8; do
    builtin printf -v "_ble_term_${_kl_name%=*}" "$_kl_on" "${_kl_name#*=}"
  done
  _ble_term_nl=$'\n' _ble_term_CR=$'\r' _ble_term_ESC=$'\e' _ble_term_el=$'\e[K'
}

# oh-my-posh looks for this in its environment when it writes its set-up code. The next prompt takes it out of there,
# or a child shell without keyline would get code that calls `bleopt`.
_keyline_export_session() { builtin export BLE_SESSION_ID="${EPOCHREALTIME-${SECONDS-0}}/$$"; }
_keyline_export_session_for() { [[ $1 != *oh-my-posh*init* ]] || builtin export BLE_SESSION_ID; }

# Old settings files push code onto these arrays, where newer ones call blehook/eval-after-load.
_keyline_finish_start_up() {
  builtin export -n BLE_SESSION_ID
  [[ -v _ble_keymap_default_load_hook || -v _ble_keymap_emacs_load_hook || -v _ble_keymap_vi_load_hook ||
    -v _ble_complete_load_hook ]] || return 0
  _keyline_require hooks && _keyline_adopt_load_hooks
}
_keyline_before_prompt+=(_keyline_finish_start_up)
_keyline_before_command+=(_keyline_export_session_for)

# keyline.bash has been sourced again, as by `source ~/.bashrc`.
_keyline_source_again() {
  [[ -n $_keyline_prompted && -n $_keyline_channel_key && -z $_keyline_editing${_kl_settings-} && $BASHPID == "$$" ]] || return 0
  builtin export BLE_SESSION_ID
  [[ -n $_keyline_rcfile || -z $_keyline_rcfile_searched ]] || _keyline_find_settings
  [[ -z $_keyline_rcfile ]] || ble-reload
}

# _keyline_source FILE: sources a file of the user's. In a function, as ble.sh does: such files use `local`.
_keyline_source() {
  local _kl_path=$1 _kl_script=''
  builtin shift
  if IFS= builtin read -r -d '' _kl_script <"$_kl_path" || [[ $_kl_script == $'\xef\xbb\xbf'* || $_kl_script == *$'\r'* ]]; then
    _keyline_require imports
    _keyline_source_foreign
  else
    builtin source -- "$_kl_path"
  fi
}

# Sets _kl_config to the XDG folder of settings. A relative one would lie in the current directory, so it does not count.
_keyline_find_config() {
  if [[ ${XDG_CONFIG_HOME-} == /* ]]; then _kl_config=$XDG_CONFIG_HOME; else _kl_config=${HOME-}/.config; fi
}

_keyline_load_settings() {
  local _kl_name _kl_settings=1 _kl_config _kl_saved
  _keyline_find_config
  _kl_saved=$_kl_config/keyline/config.bash
  # What `keyline config` saved goes with any settings file, and with none; only --norc leaves it out.
  [[ -n $_keyline_rcfile$_keyline_rcfile_searched && -f $_kl_saved && -r $_kl_saved ]] || _kl_saved=
  [[ -n $_keyline_rcfile$_kl_saved ]] || return 0
  _keyline_settings_from=${#_keyline_call_log[@]}
  if [[ -r $_keyline_rcfile && ! -d $_keyline_rcfile ]]; then
    _keyline_source "$_keyline_rcfile" || :
  elif [[ -n $_keyline_rcfile ]]; then
    _keyline_say 'keyline: cannot read the settings file %s' 'keyline: 設定ファイル %s を読めません' "$_keyline_rcfile"
  fi
  # Old files assign to the variables themselves.
  for _kl_name in "${!bleopt_@}"; do
    [[ ${_keyline_options[${_kl_name#bleopt_}]-$'\1'} == "${!_kl_name-}" ]] || bleopt "${_kl_name#bleopt_}:=${!_kl_name-}"
  done
  [[ -z $_kl_saved ]] || _keyline_source "$_kl_saved" || :
  if { builtin compgen -A function ble/widget/ || builtin compgen -A function ble/keymap:vi/operator:; } >/dev/null; then
    _keyline_queue _keyline_adopt_widgets
  fi
  _keyline_settings_to=${#_keyline_call_log[@]}
}

# This shell goes on with the keyline that it has loaded.
ble-update() { "$_keyline_node" "$_keyline_base/cli.js" update "$@"; }
