import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const hasProc = existsSync("/proc/self/smaps_rollup");

/** Empty when the process has ended meanwhile. */
function proc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

/** The processes of a terminal session. A helper need not be the shell's child, but it stays in the session. */
function members(session: number): string[] {
  const sessionOf = (pid: string): number =>
    Number(
      proc(`${pid}/stat`)
        .replace(/^.*\) /s, "")
        .split(" ")[3],
    );
  return readdirSync("/proc").filter((name) => /^\d+$/.test(name) && sessionOf(name) === session);
}

/** Empty when the process has ended meanwhile. */
function threadsOf(pid: string): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`).map((id) => `${pid}/task/${id}`);
  } catch {
    return [];
  }
}

/** One `ps` column for each process on the same terminal as `pid`. */
function ps(pid: number, column: string): string[] {
  const run = (...args: string[]): string => execFileSync("ps", args, { encoding: "utf8" }).trim();
  return run("-o", `${column}=`, "-t", run("-o", "tty=", "-p", String(pid))).split(/\s+/);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Megabytes used by a shell and its helpers: PSS, or RSS where there is no /proc. */
export function memory(shell: number): number {
  const kilobytes = hasProc
    ? members(shell).map((pid) => proc(`${pid}/smaps_rollup`).match(/^Pss:\s*(\d+)/m)?.[1] ?? "0")
    : ps(shell, "rss");
  return sum(kilobytes.map(Number)) / 1024;
}

/** Milliseconds of CPU that each living thread of a shell and its helpers has used. */
function cpuTimes(shell: number): Map<string, number> {
  if (!hasProc || !proc("self/schedstat")) {
    const seconds = (time: string): number =>
      time.split(":").reduce((total, part) => total * 60 + Number(part), 0);
    return new Map([["all", sum(ps(shell, "time").map(seconds)) * 1000]]);
  }
  const threads = members(shell).flatMap(threadsOf);
  return new Map(threads.map((thread) => [thread, Number(proc(`${thread}/schedstat`).split(" ")[0]) / 1e6]));
}

/** Milliseconds of CPU that a shell and its helpers use during `work`, less those that end meanwhile. */
export async function cpuDuring(shell: number, work: number | (() => Promise<unknown>)): Promise<number> {
  const before = cpuTimes(shell);
  await (typeof work === "number" ? sleep(work) : work());
  return sum([...cpuTimes(shell)].map(([thread, time]) => Math.max(0, time - (before.get(thread) ?? 0))));
}
