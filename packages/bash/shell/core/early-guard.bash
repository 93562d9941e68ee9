# keyline: starts its helper early. Source this file first in ~/.bashrc, and keyline.bash last.
# shellcheck disable=SC2317,SC2015

# As in guard.bash, and in silence.
[[ $- == *i* && -t 0 && -t 2 && -z ${BASH_EXECUTION_STRING+set}${_keyline_base-}${_keyline_early-}${BLE_VERSION-} ]] &&
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || { \return 0; \builtin return 0; }
