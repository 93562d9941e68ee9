# keyline: a line editor for Bash. Source this file from ~/.bashrc.
# shellcheck disable=SC2034,SC2317,SC2015

# Nothing here may need more than Bash 3 until the version is known.
# A function may hide either way of returning.
[[ -z ${_keyline_attached-} ]] || _keyline_install_hook || \:
[[ -z ${_keyline_prompted-} ]] || _keyline_source_again || \:
# `keyline doctor` starts a Bash that goes as far as the helper's start (probe.bash).
[[ $- == *i* && -z ${_keyline_base-} ]] &&
  [[ (-t 0 && -t 2 && -z ${BASH_EXECUTION_STRING+set}) || ${BASH_EXECUTION_STRING-} == '#keyline-probe'* ]] || { \return 0; \builtin return 0; }
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
  case ${LC_ALL:-${LC_MESSAGES:-${LANG-}}} in
  ja*[Uu][Tt][Ff]*) \builtin printf 'keyline: Bash %s は古すぎます (4.4 以降が必要)。Readline を使います。\n' "$BASH_VERSION" ;;
  *) \builtin printf 'keyline: Bash %s is too old (4.4 or later is needed); Readline stays.\n' "$BASH_VERSION" ;;
  esac >&2
  \return 0
fi
if [[ -n ${BLE_VERSION-} ]] && \builtin declare -F ble-attach >/dev/null; then
  case ${LC_ALL:-${LC_MESSAGES:-${LANG-}}} in
  ja*[Uu][Tt][Ff]*) \builtin printf 'keyline: ble.sh が読み込み済みのため起動しません。どちらか一方だけを読み込んでください。\n' ;;
  *) \builtin printf 'keyline: ble.sh is loaded already, so keyline stays off. Source only one of the two.\n' ;;
  esac >&2
  \return 0
fi
