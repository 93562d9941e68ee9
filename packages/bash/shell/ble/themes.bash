# Colour schemes and airline themes that are written for ble.sh. Their functions call ble-face, which here only prints.
# shellcheck disable=SC2034,SC2154,SC1090,SC2317,SC2329

# _keyline_read_theme NAME FUNCTION FOLDER...: prints each face that the function sets and its spec, ended by NULs.
# A colour that it names counts as the face %NAME, and a theme that it builds on and that has no file as the face `:`.
_keyline_read_theme() (
  _kl_folders=("${@:3}")
  ble-import() {
    local _kl_name=${1#contrib/} _kl_folder
    [[ $_kl_name == scheme/* || $_kl_name == airline/* ]] || return 0
    for _kl_folder in "${_kl_folders[@]}"; do
      [[ -f $_kl_folder/$_kl_name.bash ]] || continue
      builtin source -- "$_kl_folder/$_kl_name.bash" >/dev/null
      return 0
    done
    [[ $_kl_name != *[![:word:]/-]* ]] &&
      builtin eval "ble/contrib/scheme:${_kl_name#*/}/initialize() { builtin printf '%s\\0' : ${_kl_name#*/}; }"
    return 1
  }
  ble-face() {
    case ${1-} in
    -s) builtin printf '%s\0' "${2-}" "${3-}" ;;
    -*) ;;
    *) for _kl_word; do builtin printf '%s\0' "${_kl_word%%=*}" "${_kl_word#*=}"; done ;;
    esac
  }
  ble-color-setface() { ble-face -s "$@"; }
  ble/color/alias/set() { ble-face -s "%${1-}" "${2-}"; }
  ble-import "$1" && builtin declare -F -- "$2" >/dev/null && { "$2" || :; }
)
