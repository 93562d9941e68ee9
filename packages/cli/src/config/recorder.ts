import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { decodeText } from "@keyline/decoder";
import { version } from "../installation.ts";

/** One call of `bleopt`, `ble-face` or a relative in a file of the user's. */
export interface SettingCall {
  readonly name: string;
  readonly args: readonly string[];
  readonly file: string;
  readonly line: number;
}

/** The commands whose calls decide the values of options and faces. */
export const SETTERS = /^(bleopt|ble-(face|color-setface|import))$/;

/** Milliseconds that a settings file may take. */
const PATIENCE = 10_000;

// Each record is a count, the file, the line and that many words.
const SCRIPT = String.raw`
exec 250>&3 3>&-
_kl_record() { builtin printf '%s\0' "$#" "@{BASH_SOURCE[2]-}" "@{BASH_LINENO[1]-0}" "$@" >&250; }
bleopt() { _kl_record bleopt "$@"; }
ble-face() { _kl_record ble-face "$@"; }
ble-import() { _kl_record ble-import "$@"; }
ble-color-setface() { _kl_record ble-color-setface "$@"; }
ble/color/setface() { _kl_record ble-color-setface "$@"; }
ble/color/defface() { _kl_record ble-face -d "$@"; }
ble-color-defface() { _kl_record ble-face -d "$@"; }
blehook/eval-after-load() { builtin eval -- "$2"; }
ble/util/import/eval-after-load() { builtin eval -- "$2"; }
ble/util/idle.push() { builtin eval -- "@{*: -1}"; }
command_not_found_handle() { [[ $1 == ble* ]]; }
KEYLINE_VERSION=$2 BLE_VERSION=0.4.0-keyline+$2 BLE_VER=400 _ble_version=400 PS1='$ '
_ble_bash=$((BASH_VERSINFO[0] * 10000 + BASH_VERSINFO[1] * 100 + BASH_VERSINFO[2]))
_kl_load() {
  local _kl_text
  _kl_text=$(<"$1")
  _kl_text=@{_kl_text#$'\xef\xbb\xbf'}
  _kl_text=@{_kl_text//$'\r'/}
  if [[ $_kl_text == "$(<"$1")" ]]; then builtin source -- "$1"; else builtin source /dev/fd/0 <<<"$_kl_text"; fi
}
_kl_load "$1"
for _kl_name in "@{!bleopt_@}"; do bleopt "@{_kl_name#bleopt_}=@{!_kl_name}"; done
_kl_record 'end of settings'
`.replaceAll("@{", "${");

/**
 * The settings that `file` makes. It is run, as each new shell runs it, so that conditions and variables
 * count; but in a Bash of its own that has no terminal, and in which those commands only take note.
 */
export async function recordCalls(file: string): Promise<{ calls: SettingCall[]; finished: boolean }> {
  // Without ~/.bashrc the history has its default limits, to which Bash must not cut the real file.
  const env = { ...process.env, BASH_ENV: undefined, HISTFILE: "/dev/null" };
  const bash = spawn(
    "bash",
    ["--norc", "--noprofile", "-i", "+o", "history", "-c", SCRIPT, "bash", file, version],
    {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      detached: true,
      env,
    },
  );
  const records = bash.stdio[3] as Readable;
  const calls: SettingCall[] = [];
  let bytes = Buffer.alloc(0);
  let timer: NodeJS.Timeout | undefined;
  const finished = await new Promise<boolean>((resolve) => {
    timer = setTimeout(() => resolve(false), PATIENCE);
    bash.on("error", () => resolve(false));
    // A job that the file started may hold the pipe open, so its end is not waited for.
    records.on("close", () => resolve(false));
    records.on("data", (chunk: Buffer) => {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.toString("latin1", Math.max(0, bytes.length - 200)).endsWith("\0end of settings\0"))
        resolve(true);
    });
  });
  clearTimeout(timer);
  records.destroy();
  bash.kill("SIGKILL");
  const fields = decodeText(bytes).split("\0");
  while (fields.length > 3) {
    const [count, origin = "", line] = fields.splice(0, 3);
    const [name = "", ...args] = fields.splice(0, Number(count));
    const known = origin.startsWith("/") && origin !== "/dev/fd/0";
    if (SETTERS.test(name)) calls.push({ name, args, file: known ? origin : file, line: Number(line) });
  }
  return { calls, finished };
}
