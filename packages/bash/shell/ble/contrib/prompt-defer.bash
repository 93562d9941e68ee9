# ble.sh's prompt-defer: a prompt segment's slow work runs in the background, and the prompt follows when it is done.
# shellcheck disable=SC2034,SC2154

builtin declare -gA _keyline_deferred

# ble/contrib/prompt-defer/submit NAME [SUBJECT [STATE [OPTIONS]]]: starts ble/contrib/prompt-defer:NAME/worker if it
# is due. That is so for a new SUBJECT, and at a new prompt or STATE once the last result is `cooling=MILLISECONDS` or
# `cooling-lines=PROMPTS` old. With `expires=MILLISECONDS`, age alone is enough.
ble/contrib/prompt-defer/submit() {
  local _kl_name=$1 _kl_subject=:${2-} _kl_state=$_keyline_prompts:${3-} _kl_option _kl_options ret
  local _kl_cooling=1000 _kl_lines=10 _kl_expires=''
  ble/string#split _kl_options : "${4-}"
  for _kl_option in "${_kl_options[@]}"; do
    case $_kl_option in
    cooling=*) _kl_cooling=${_kl_option#*=} ;;
    cooling-lines=*) _kl_lines=${_kl_option#*=} ;;
    expires) _kl_expires=60000 ;;
    expires=[0-9]*) _kl_expires=${_kl_option#*=} ;;
    esac
  done
  ble/util/clock
  local _kl_last=${_keyline_deferred[state $_kl_name]-0:} _kl_age=$((ret - ${_keyline_deferred[time $_kl_name]-0}))
  if [[ $_kl_subject != "${_keyline_deferred[subject $_kl_name]-}" ]]; then
    ble/function#try "ble/contrib/prompt-defer:$_kl_name/clear" || :
  elif [[ -n ${_keyline_deferred[file $_kl_name]-} ]]; then
    return 0
  elif [[ $_kl_state != "$_kl_last" ]]; then
    ((_kl_age >= _kl_cooling || _keyline_prompts - ${_kl_last%%:*} >= _kl_lines)) || return 0
  else
    [[ -n $_kl_expires ]] && ((_kl_age >= _kl_expires)) || return 0
  fi
  _keyline_deferred[subject $_kl_name]=$_kl_subject _keyline_deferred[state $_kl_name]=$_kl_state
  _keyline_start_worker
}

# The worker is no job of this shell. It writes its status into a file, which the editor watches and removes.
_keyline_start_worker() {
  local _kl_result _kl_worker
  _kl_result=$(command -p mktemp 2>/dev/null) || return
  _kl_worker=$(
    (
      ("ble/contrib/prompt-defer:$_kl_name/worker")
      _kl_status=$?
      [[ ! -f $_kl_result ]] || builtin printf '%s\n' "$_kl_status" >>"$_kl_result"
    ) </dev/null &>/dev/null &
    builtin printf %s "$!"
  )
  _keyline_deferred[file $_kl_name]=$_kl_result
  _keyline_call ble/contrib/prompt-defer/watch "$_kl_name" "$_kl_result" "$_kl_worker"
}

# _keyline_finish_deferred NAME FILE STATUS: hands a worker's status to its callback, unless a newer one has begun.
_keyline_finish_deferred() {
  local ret
  [[ ${_keyline_deferred[file $1]-} == "$2" ]] || return 0
  ble/util/clock
  _keyline_deferred[file $1]='' _keyline_deferred[time $1]=$ret
  _keyline_return "$3" && :
  "ble/contrib/prompt-defer:$1/callback"
  : "${_keyline_prompt_is_stale=}"
}

# ble/contrib/prompt-defer/clear NAME: forgets the result, and what a running worker will say.
ble/contrib/prompt-defer/clear() { _keyline_deferred[subject $1]='' _keyline_deferred[file $1]=''; }
