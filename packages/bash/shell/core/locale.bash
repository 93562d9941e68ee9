# The locale's character set, in which the helper reads keys, file names and all that the shell says.
# shellcheck disable=SC2034,SC2154

# Tells the helper the character set, when the helper is new or the locale has changed. `C` names no set, and
# setting it does not change what the terminal sends, so the next variable counts. A set that a name spells
# out counts even if that locale is not installed.
_keyline_send_charset() {
  local _kl_name="$_keyline_channel_key:${LC_ALL-}:${LC_CTYPE-}:${LANG-}" _kl_charset=''
  [[ $_kl_name != "$_keyline_locale" ]] || return 0
  for _kl_charset in "${LC_ALL-}" "${LC_CTYPE-}" "${LANG-}"; do
    case $_kl_charset in
    '' | C | POSIX) _kl_charset= ;;
    *.* | UTF-8) _kl_charset=${_kl_charset##*.} ;;
    *) _kl_charset=$(LC_ALL=$_kl_charset \builtin command -p locale charmap 2>/dev/null) || _kl_charset= ;;
    esac 2>/dev/null
    [[ -z $_kl_charset || $_kl_charset == ANSI* ]] || break
  done
  _keyline_write_fields "$_keyline_channel_key" - charset "${_kl_charset%@*}" "$_keyline_channel_key." >&"$_keyline_up"
  _keyline_locale=$_kl_name
}

_keyline_before_prompt+=(_keyline_send_charset)
