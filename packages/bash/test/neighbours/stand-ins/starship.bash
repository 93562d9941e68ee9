# A prompt in the manner of Starship: blehook where it exists, and the right prompt through bleopt.
# shellcheck disable=SC2034,SC2153
starship_precmd() {
  STARSHIP_CMD_STATUS=$? pipes=${PIPESTATUS[*]}
  [[ -z ${BLE_ATTACHED-} ]] || pipes=${BLE_PIPESTATUS[*]}
  [[ ! -v BP_PIPESTATUS ]] || pipes=${BP_PIPESTATUS[*]}
  PS1=$(starship prompt --terminal-width=80 --status="$STARSHIP_CMD_STATUS" --pipestatus="$pipes")
  [[ -z ${BLE_ATTACHED-} ]] || bleopt prompt_rps1=$'\n'"$(starship prompt --right)"
}

if ((${_ble_version-0} >= 400)); then
  blehook PRECMD!=starship_precmd
elif [[ -v bash_preexec_imported ]]; then
  precmd_functions+=(starship_precmd)
else
  PROMPT_COMMAND=starship_precmd
fi
