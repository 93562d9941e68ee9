// Starts the user's Bash to see what its start-up files do. It has no terminal, so that a line such as
// `exec tmux` cannot take over the user's, and it runs a command string, so that it reads and saves no history.
import { spawn } from "node:child_process";
import { homedir } from "node:os";
import { quoteWord } from "@keyline/syntax";
import { distPath } from "../installation.ts";

/** Seconds that the start-up files may take. */
export const PATIENCE = 10;

/** keyline.bash goes through its checks, and starts no editor, in a Bash whose command starts with this. */
const ANNOUNCEMENT = "#keyline-probe\n";
const FIELD = /\0keyline (\w+)=([^\0]*)\0/g;
const LAST_FIELD = "\0keyline end=\0";
/** Characters that are kept of each stream. */
const MOST_OUTPUT = 1 << 20;

/** What a Bash told of itself. */
export interface Probe {
  /** `ended` means that the start-up files did not return. */
  readonly outcome: "done" | "ended" | "slow";
  /** The last value of each field that lib/probe.bash printed. */
  readonly fields: ReadonlyMap<string, string>;
  /** The lines of its standard error. */
  readonly errors: readonly string[];
}

async function run(bash: string, flags: readonly string[], args: readonly string[]): Promise<Probe> {
  const source = [
    "\\builtin source",
    ...[distPath("lib/probe.bash"), ...args].map((word) => quoteWord(word)),
  ].join(" ");
  // A profile may send the output to a log, so the fields have a descriptor that few scripts use.
  const stdio = ["ignore", "ignore", "pipe", ...Array<"ignore">(60).fill("ignore"), "pipe"] as const;
  const child = spawn(bash, [...flags, "-i", "-c", ANNOUNCEMENT + source], {
    stdio: [...stdio],
    detached: true,
    cwd: homedir(),
  });
  const answers = child.stdio.at(-1);
  let [output, errors] = ["", ""];
  let timer: NodeJS.Timeout | undefined;
  child.stderr?.on("data", (bytes) => {
    errors = (errors + bytes).slice(-MOST_OUTPUT);
  });
  answers?.on("data", (bytes) => {
    output = (output + bytes).slice(-MOST_OUTPUT);
  });
  const slow = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, PATIENCE * 1000, true);
    child.on("error", () => resolve(false));
    child.on("close", () => resolve(false));
    // A program that the files started may hold the pipes open. What Bash wrote is in them by now.
    child.on("exit", () => setTimeout(resolve, 200, false).unref());
  });
  clearTimeout(timer);
  if (slow && child.pid) process.kill(-child.pid, "SIGKILL");
  child.stderr?.destroy();
  answers?.destroy();
  return {
    outcome: output.includes(LAST_FIELD) ? "done" : slow ? "slow" : "ended",
    fields: new Map([...output.matchAll(FIELD)].map(([, name = "", value = ""]) => [name, value])),
    errors: errors.split("\n"),
  };
}

/** Starts `bash` as a terminal would. The fields are `folder`, if keyline loaded, and the history's sizes. */
export function probeShell(bash: string, kind: "plain" | "login"): Promise<Probe> {
  return run(bash, kind === "login" ? ["-l"] : [], []);
}

/** Has `bash` read `file`. The field `line` is the last of its lines that ran. */
export function traceFile(bash: string, file: string): Promise<Probe> {
  return run(bash, ["--norc"], [file]);
}
