import { escapeText } from "@keyline/canvas";
import { encodeText } from "@keyline/edit";
import type { Run } from "../record/format.ts";

/** A run, with the command that its fingerprint stands for. */
export interface NamedRun extends Run {
  readonly text: string;
}

const DAY = 86_400_000;
const UNITS: Readonly<Record<string, number>> = {
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: DAY,
  M: 30 * DAY,
  y: 365 * DAY,
};
const SHADES = "\u00b7\u2591\u2592\u2593\u2588";
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

const distinct = (values: readonly string[]): number => new Set(values.filter(Boolean)).size;

/** The items of `ble-histdb stats`. */
export const STATISTICS = {
  commands: (runs) => runs.length,
  "unique-commands": (runs) => distinct(runs.map(({ text }) => text)),
  "successful-commands": (runs) => runs.filter(({ status }) => status === 0).length,
  "exec-time": (runs) => `${(runs.reduce((sum, { duration }) => sum + duration, 0) / 1000).toFixed(1)}s`,
  words: (runs) => distinct(runs.flatMap(({ text }) => text.split(/\s+/))),
  directories: (runs) => distinct(runs.map(({ directory }) => directory)),
} satisfies Record<string, (runs: readonly NamedRun[]) => string | number>;

/** The times between which `period` lies: an age such as `7d`, a year, a month or a day, or nothing for all time. */
export function periodOf(period: string, now: number): [from: number, to: number] | undefined {
  if (period === "") return [-Infinity, Infinity];
  const [, count, unit = ""] = /^(\d+)([smhdMy])$/.exec(period) ?? [];
  if (count) return [now - Number(count) * (UNITS[unit] ?? 0), Infinity];
  if (!/^\d{4}(-\d\d){0,2}$/.test(period)) return undefined;
  const parts = period.split("-").map(Number);
  const start = ([year = 0, month = 1, day = 1]: number[]): number =>
    new Date(year, month - 1, day).getTime();
  return [start(parts), start(parts.with(-1, (parts.at(-1) ?? 0) + 1))];
}

function tally<T>(values: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The commonest commands, with bars. `-c` is how many, `-x` matches those to leave out, and `-s` those with subcommands. */
export function top(runs: readonly NamedRun[], args: readonly string[]): string[] | undefined {
  const flags = new Map<string, string>();
  for (let at = 0; at < args.length; at++) {
    const [, flag, joined] = /^-([cxs])(.*)$/s.exec(args[at] ?? "") ?? [];
    const value = joined || args[++at];
    if (!flag || value === undefined) return undefined;
    flags.set(flag, value);
  }
  let patterns: RegExp[];
  try {
    patterns = ["x", "s"].map((flag) => new RegExp(`^(${flags.get(flag) ?? ""})$`));
  } catch {
    return undefined;
  }
  const names = runs.flatMap(({ text }) => {
    const [name = "", ...rest] = text.trim().split(/\s+/);
    const subcommand = patterns[1]?.test(name) ? rest.find((word) => !word.startsWith("-")) : undefined;
    return patterns[0]?.test(name) ? [] : subcommand ? `${name} ${subcommand}` : name;
  });
  const rows = [...tally(names)].sort(([, a], [, b]) => b - a).slice(0, Number(flags.get("c") ?? 20));
  const most = rows[0]?.[1] ?? 1;
  const bar = (count: number): string => SHADES.slice(-1).repeat(Math.ceil((count * 20) / most));
  return rows.map(
    ([name, count]) => `${String(count).padStart(6)} ${bar(count).padEnd(20)} ${escapeText(name)}`,
  );
}

/** One row for each day of the week, shaded by how many of the runs `place` puts in each cell. */
function board(
  runs: readonly NamedRun[],
  columns: number,
  width: number,
  place: (date: Date) => number,
): string[] {
  const dates = runs.map(({ time }) => new Date(time)).filter((date) => place(date) >= 0);
  const counts = tally(dates.map((date) => place(date) * 7 + date.getDay()));
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 1);
  const cell = (at: number): string =>
    SHADES.charAt(Math.ceil(((counts.get(at) ?? 0) * 4) / most)).repeat(width);
  return WEEKDAYS.map(
    (name, day) => `${name} ${Array.from({ length: columns }, (_, n) => cell(n * 7 + day)).join("")}`,
  );
}

/** The weeks up to `now`, a year of them if `width` has room. */
export function calendar(runs: readonly NamedRun[], now: number, width: number): string[] {
  const weeks = Math.max(1, Math.min(53, width - 5));
  const sunday = (date: Date): number =>
    Date.UTC(date.getFullYear(), date.getMonth(), date.getDate() - date.getDay());
  const place = (date: Date): number => weeks - 1 - (sunday(new Date(now)) - sunday(date)) / (7 * DAY);
  const first = new Date(sunday(new Date(now)) - (weeks - 1) * 7 * DAY).toISOString().slice(0, 10);
  return [`    ${first} \u2192`, ...board(runs, weeks, 1, place)];
}

/** The hours of the week. */
export function week(runs: readonly NamedRun[]): string[] {
  const hours = [0, 3, 6, 9, 12, 15, 18, 21].map((hour) => String(hour).padEnd(6)).join("");
  return [`    ${hours.trimEnd()}`, ...board(runs, 24, 2, (date) => date.getHours())];
}

/** SQL that makes ble.sh's table `command_history`, with the columns that the record has. Its times are in seconds and microseconds. */
export function sqlOf(runs: readonly NamedRun[]): string {
  const text = (value: string): string =>
    `CAST(x'${Buffer.from(encodeText(value)).toString("hex")}' AS TEXT)`;
  const rows = runs.map(({ text: command, directory, time, status, duration }, n) => {
    const values = [n + 1, text(command), text(directory), Math.floor(time / 1000), status, duration * 1000];
    return `INSERT INTO command_history VALUES(${values.join()});\n`;
  });
  const columns =
    "command_id INTEGER, command TEXT, cwd TEXT, issue_time INTEGER, status INTEGER, exec_time INTEGER";
  return `CREATE TABLE command_history(${columns});\nBEGIN;\n${rows.join("")}COMMIT;\n`;
}
