import { spawnSync } from "node:child_process";

/** The statuses by which a hook says that it has updated keyline or found it current, and that it declines. */
const DONE = [0, 6];
const DECLINED = 125;

const SCRIPT = String.raw`
ble/util/print() { printf '%s\n' "$1"; }
ble/util/print-lines() { printf '%s\n' "$@"; }
_ble_base=$2 _ble_base_package_type=
source -- "$1"
declare -F "ble/base/package:$_ble_base_package_type/update" >/dev/null || exit ${DECLINED}
"ble/base/package:$_ble_base_package_type/update"`;

/** Runs the updater that a distribution's package has put in `file`, as ble.sh defines it, for the copy in `folder`. */
export function runPackageHook(file: string, folder: string): "done" | "declined" | "failed" {
  const { status } = spawnSync("bash", ["--norc", "-c", SCRIPT, "keyline", file, folder], {
    stdio: "inherit",
  });
  return status === DECLINED ? "declined" : status !== null && DONE.includes(status) ? "done" : "failed";
}
