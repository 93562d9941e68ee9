# supervisor.bash COMMAND...: runs the helper, and is told at once when it stops or ends. The user's shell
# cannot be: the helper is not its child. This runs in a Bash of its own, with the pipes on 3 to 7, the
# main one again on 8, and the one for drafts on 9.
key=${KEYLINE_CHANNEL%% *} owner=${KEYLINE_CHANNEL#* }
trap '' INT QUIT TSTP TTIN TTOU

# The user's shell sends this for a helper that does not answer. Any other process would ignore it.
trap : URG

# WebAssembly reserves 10 GB of addresses unless it checks its own bounds, and `ulimit -v` may allow fewer.
flag='' status='' signal='' limits=''
[[ ! -r /proc/self/limits ]] || read -r -d '' limits </proc/self/limits
if [[ $limits =~ 'Max address space'\ +([0-9]+) ]]; then
  flag=--disable-wasm-trap-handler
  # With fewer, Node crashes, or waits for ever for a thread that it could not start.
  ((BASH_REMATCH[1] >= 900 << 20)) || status=no-room
fi

# Returns when a key waits in the terminal.
await_key() {
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502)); then
    # A timed `read` first waits for input. It then fails on a descriptor that is only open for writing, and the key stays.
    read -r -t 99999999 -u 8 _ 8>/dev/tty
  else
    PATH=/usr/bin:/bin:$PATH exec dd bs=1 count=1 </dev/tty >&9
  fi
} 2>/dev/null

# rest STATUS: waits until the helper is needed again, and sets `start` to what the next one is for. At a prompt,
# which is status 75, the helper has left the terminal's normal modes and the text that switches its own ones off.
rest() {
  local modes off keys='' shell
  start=woken
  read -r modes off <&9
  # Nobody writes to the bulk pipe meanwhile, so this returns when the shell has gone.
  read -r -u 7 _ &
  shell=$!
  # The terminal has a new size, or the shell has sent a message.
  trap 'kill "$shell"' WINCH
  trap 'start=last; kill "$shell"' HUP
  if [[ $1 == 75 ]]; then await_key & keys=$!; fi
  read -t 0 -u 3 || read -t 0 -u 5 || wait -n
  trap - WINCH
  kill "$shell" ${keys:+"$keys"}
  wait
  if [[ $start == woken ]] && ! read -t 0 -u 7 && kill -0 "${owner%% *}"; then
    trap - HUP
    return 0
  fi
  trap '' HUP
  start=last
  [[ -z $keys ]] || { printf %s "$off" >/dev/tty && PATH=/usr/bin:/bin:$PATH stty "$modes" </dev/tty; }
  return 0
} 2>/dev/null

# Without these, the GNU C library keeps what Node has freed, such as the pieces of a long history list.
export MALLOC_ARENA_MAX=1 MALLOC_MMAP_THRESHOLD_=32768 MALLOC_TRIM_THRESHOLD_=262144

start=first
for ((tries = 0; tries < 50; tries++)); do
  [[ $status != no-room ]] || break
  "$1" ${flag:+"$flag"} "${@:2}" "$start" 8<&- &
  helper=$!
  # Only with job control does `wait` tell of a stop. Switched on this late, it leaves the process group alone.
  set -m
  wait "$helper"
  status=$?
  set +m
  signal=
  ((status <= 128)) || signal=$(kill -l "$status")
  [[ $signal != @(STOP|TSTP|TTIN|TTOU|URG) ]] || kill -KILL "$helper"
  # A Node before 20.15 does not know the flag.
  [[ -n $flag && $status == 9 ]] && flag= && continue
  [[ $status == 7[56] ]] && tries=0 && rest "$status" && continue
  # The keyboard's signals reach Node only while it boots, when it has read nothing yet.
  [[ $signal == @(INT|QUIT|TSTP) ]] || break
done

[[ $status != 0 ]] || exit 0
printf '\n%s - %s\n' "$key" "${signal:-$status}" >&4
# The shell holds both ends of its pipe, so a long message would block it if nobody read on.
exec 3<&- 4>&- 5<&- 6>&- 7<&-
PATH=/usr/bin:/bin:$PATH exec cat <&8
