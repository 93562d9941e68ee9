// ble.sh's four example settings that replace the marks after a command.

import { escapeText } from "@keyline/canvas";
import type { Plugin } from "../../../core/plugins/plugin.ts";
import { signalNumbers } from "../../../system/platform.ts";
import { formatMark, isSlow, printMark } from "./marks.ts";
import { type Cost, formatDuration, type Stopwatch } from "./stopwatch.ts";

/** The statuses from 64 on, as sysexits.h names them after `EX_`. */
const SYSTEM_EXITS =
  "USAGE DATAERR NOINPUT NOUSER NOHOST UNAVAILABLE SOFTWARE OSERR OSFILE CANTCREAT IOERR TEMPFAIL PROTOCOL NOPERM CONFIG";
const SHELL_EXITS: Readonly<Record<number, string>> = {
  1: "EXIT_FAILURE",
  2: "usage_error",
  124: "progcomp_restart",
  126: "permission_denied",
  127: "command_not_found",
};

const signalName = (status: number): string | undefined =>
  Object.entries(signalNumbers).find(([, number]) => number === status - 128)?.[0];

function statusName(status: number): string | undefined {
  const system = SYSTEM_EXITS.split(" ")[status - 64];
  return SHELL_EXITS[status] ?? (system && `EX_${system}`) ?? signalName(status);
}

const statusMark = (status: number, name: string | undefined): string =>
  `\x1b[91m[ble: ${name ? `\x1b[1m${name}\x1b[22m (${status})` : `exit ${status}`}]`;

function costMark({ real, cpu, usr_self, sys_self, usr_child, sys_child }: Cost): string {
  const times = (whose: string, user: number, system: number): string =>
    `(${whose})usr${user && formatDuration(user)}/sys${system && formatDuration(system)}`;
  const children = usr_child + sys_child > 0 ? `+${times("child", usr_child, sys_child)}` : "";
  const shares = `${cpu.toFixed(1)}% ${times("self", usr_self, sys_self)}${children}`;
  return `\x1b[94m[ble: elapsed ${formatDuration(real)}, CPU ${shares}]`;
}

/** `ble-import config/NAME`, for `execmark` and the three whose names start with `github296`, `481` and `483`. */
export function execmarkPlugin(name: string, stopwatch: Stopwatch): Plugin {
  const [kind = ""] = name.split("-");
  const full = kind === "execmark";
  const marksStatus = full || kind === "github296";
  const marksTime = kind !== "github296";
  return {
    name: `config/${name}`,
    setup(api) {
      const { editor, shell } = api;
      if (marksStatus) editor.options.set("exec_errexit_mark", "");
      if (marksTime) editor.options.set("exec_elapsed_mark", "");
      const wants = (): boolean => marksTime;
      stopwatch.wanted.add(wants);
      api.onDispose(() => stopwatch.wanted.delete(wants));
      const format =
        marksStatus ||
        api.option({
          name: `${kind}_elapsed_mark`,
          type: "text",
          default: "\x1b[94m[ble: elapsed %s (CPU %s%%)]\x1b[m",
          description: "Stands for `exec_elapsed_mark`.",
        });
      api.on("prompt", () => {
        const { ran, cost, line } = stopwatch;
        const { status } = shell.facts;
        if (!ran) return;
        if (marksStatus && status !== 0)
          printMark(editor, statusMark(status, (full ? statusName : signalName)(status)));
        if (!marksTime || !cost || !(isSlow(editor, cost) || (status !== 0 && kind !== "github481"))) return;
        const mark =
          format === true
            ? costMark(cost)
            : formatMark(format.value, formatDuration(cost.real), cost.cpu.toFixed(1));
        const command = escapeText(line.trimStart().split("\n", 1)[0] ?? "").slice(
          0,
          editor.display.size.columns,
        );
        printMark(editor, kind === "github481" ? mark : `${mark}\x1b[m ${command}`);
      });
    },
  };
}
