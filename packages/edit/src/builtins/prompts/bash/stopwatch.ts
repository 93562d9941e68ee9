import { LineOrder } from "../../../core/plugins/orders.ts";
import type { PluginApi } from "../../../core/plugins/plugin.ts";

/** What a command cost, in milliseconds, under the names that `exec_elapsed_enabled` uses. */
export type Cost = Readonly<Record<"real" | "cpu" | `${"usr" | "sys"}${"" | "_self" | "_child"}`, number>>;

/** Milliseconds on a clock that the next helper shares. */
const preciseTime = (): number => performance.timeOrigin + performance.now();

/** Whether the line `text` made Bash run anything. */
export function isCommand(text: string): boolean {
  return /^\s*[^\s#]/m.test(text);
}

/** Times commands, from the end of editing to the next prompt. The shell is asked only while `wanted`. */
export class Stopwatch {
  /** Whether a command ran just before this prompt. */
  ran = false;
  /** The line that ran last. */
  line = "";
  /** The cost of the last command, if it was measured. */
  cost: Cost | undefined;
  /** Any of these that says yes has the next command measured. */
  readonly wanted = new Set<() => boolean>();

  constructor(api: PluginApi) {
    const sample = async (): Promise<number[]> => {
      const { output } = await api.shell.capture("builtin times");
      // The decimal point is the locale's.
      return [...output.matchAll(/(\d+)m(\d+)\D+(\d{3})/g)].map(
        ([, minutes, seconds, thousandths]) => Number(minutes) * 60_000 + Number(`${seconds}${thousandths}`),
      );
    };
    let start: { readonly at: number; readonly times: readonly number[] } | undefined;
    api.keep("stopwatch", {
      save: () => ({ start, ran: this.ran, cost: this.cost, line: this.line }),
      restore: (saved) => {
        ({ start, ran: this.ran, cost: this.cost, line: this.line } = saved);
      },
    });
    api.on(
      "ended",
      async (result) => {
        this.ran = result.kind === "line" && isCommand(result.text);
        if (!this.ran) return;
        this.cost = undefined;
        this.line = result.kind === "line" ? result.text : "";
        if ([...this.wanted].some((wants) => wants())) start = { times: await sample(), at: preciseTime() };
      },
      LineOrder.startClock,
    );
    api.on(
      "prompt",
      async () => {
        if (!start) return;
        const { at, times } = start;
        start = undefined;
        const real = preciseTime() - at;
        const spent = (await sample()).map((time, n) => time - (times[n] ?? 0));
        const [usr_self = 0, sys_self = 0, usr_child = 0, sys_child = 0] = spent;
        const [usr, sys] = [usr_self + usr_child, sys_self + sys_child];
        const cpu = ((usr + sys) * 100) / real;
        this.cost = { real, usr, sys, usr_self, sys_self, usr_child, sys_child, cpu };
      },
      LineOrder.stopClock,
    );
  }
}

/** `milliseconds` in the units that suit it. `unit` spells those below a minute: `s` or `sec`. */
export function formatDuration(milliseconds: number, unit = "s"): string {
  if (milliseconds < 1000) return `${Math.floor(milliseconds)}m${unit}`;
  if (milliseconds < 60_000) return `${(Math.floor(milliseconds) / 1000).toFixed(3)}${unit}`;
  const seconds = Math.floor(milliseconds / 1000);
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (hours === 0) return `${minutes}m${seconds % 60}s`;
  if (hours < 100) return `${hours}h${minutes % 60}m${seconds % 60}s`;
  return `${Math.floor(hours / 24)}d${hours % 24}h${minutes % 60}m`;
}
