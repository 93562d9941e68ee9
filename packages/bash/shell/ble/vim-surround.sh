# shellcheck shell=bash
# Settings files source this path of ble.sh's instead of importing it.
ble-import vim-surround
