#!/bin/sh
# The command of a copy that no package manager keeps. It needs no `node` on PATH.
self=$0
while :; do
  case $self in /*) ;; *) self=./$self ;; esac
  [ -L "$self" ] || break
  link=$(readlink "$self") || exit
  case $link in /*) self=$link ;; *) self=${self%/*}/$link ;; esac
done
folder=${self%/*}
for node in "${KEYLINE_NODE-}" "$folder/runtime/node" node; do
  command -v "$node" >/dev/null 2>&1 && break
done
exec "$node" "$folder/cli.js" "$@"
