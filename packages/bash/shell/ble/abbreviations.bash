# Abbreviations. A change waits in the queue while rc files run; a listing is answered at once.

ble-sabbrev() {
  local _kl_word
  for _kl_word; do
    case $_kl_word in
    --type=* | --color=*) ;;
    -r | -[!-]*r* | -r* | --reset | [!-]*=* | -*=*)
      _keyline_setting ble-sabbrev "$@"
      return
      ;;
    esac
  done
  _keyline_call ble-sabbrev "$@"
}
