import { basename } from "node:path";
import type { Inquiry } from "../inquiry.ts";
import { inOperand, inValue, type Value, type ValueKind } from "./kind.ts";

/** Files of `/proc` that are open at one time. */
const BATCH = 32;

interface Process {
  readonly id: string;
  readonly name: string;
  readonly line: string;
}

async function running(inquiry: Inquiry): Promise<Process[]> {
  const ids = (await inquiry.list("/proc")).filter((name) => /^\d+$/.test(name));
  if (ids.length === 0) {
    const printed = await inquiry.run("ps", ["-axo", "pid=,args="]);
    return Array.from(printed.matchAll(/^ *(\d+) +((\S+).*)/gm), ([, id = "", line = "", program = ""]) => ({
      id,
      name: basename(program),
      line,
    }));
  }
  const one = async (id: string): Promise<Process> => {
    const [name = "", line = ""] = await Promise.all(
      ["comm", "cmdline"].map((file) => inquiry.read(`/proc/${id}/${file}`)),
    );
    return { id, name: name.trim(), line: line.slice(0, 400).replaceAll("\0", " ").trim() };
  };
  const found: Process[] = [];
  for (let at = 0; at < ids.length; at += BATCH)
    found.push(...(await Promise.all(ids.slice(at, at + BATCH).map(one))));
  return found.filter(({ name }) => name);
}

const ids: ValueKind = {
  use(position) {
    if (position.typed.startsWith("%")) return false;
    if (inOperand(position, /^kill$/)) return !position.given.has("-l") && "beside";
    if (
      inOperand(position, /^(?:pmap|pwdx|pstack)$/) ||
      inValue(position, /^(?:gdb|strace|ltrace|lsof|top|ps|renice) (?:-p|--pid)$/)
    )
      return "alone";
    if (position.option !== undefined && /^p?pid(?:list|s)?$/i.test(position.placeholder)) return "alone";
    return inOperand(position, /^(?:wait|renice|gdb|pstree|disown)$/) && "describe";
  },
  // The kernel's threads have no command line, and take no signals.
  list: async (inquiry, _, wanted) =>
    (await running(inquiry))
      .filter(({ line }) => line || wanted)
      .map(({ id, name, line }) => ({ text: id, description: line.replace(/^\/\S*\//, "") || name })),
};

const names: ValueKind = {
  use: (position) => inOperand(position, /^(?:pkill|pgrep|pidof|killall|pidwait)$/) && "alone",
  async list(inquiry, _, wanted) {
    const all = (await running(inquiry)).filter(({ line }) => line || wanted);
    return all.flatMap(({ id, name, line }) => {
      // A completer may offer the name from the command line, which the kernel has not cut short.
      const texts = wanted ? [name, basename(line.split(" ")[0] ?? "")] : [name];
      return texts.map((text) => ({ text, description: `${id} ${line}`.trim() }));
    });
  },
};

const signals: ValueKind = {
  use(position) {
    const sends = /^(?:kill|pkill|killall|skill)$/.test(position.program);
    // The default source lists the signals of `kill` and `trap`, as the shell has them.
    if (/^(?:kill|trap)$/.test(position.program) || (sends && position.inOption)) return "describe";
    return position.option !== undefined && /^sig(?:nal|spec)?$/i.test(position.placeholder) && "alone";
  },
  async list(_, __, wanted) {
    const { signalsByName } = await import("human-signals");
    const all = Object.values(signalsByName);
    const names = wanted ?? all.flatMap(({ name, supported }) => (supported ? name.slice(3) : []));
    return names.map((text): Value => {
      const sought = `SIG${text.replace(/^-?(?:SIG)?/, "").replace(/^RTM(?:IN|AX).*/, "RT1")}`;
      return { text, description: all.find(({ name }) => name === sought)?.description };
    });
  },
};

const jobs: ValueKind = {
  use: (position) => inOperand(position, /^(?:kill|fg|bg|wait|disown|jobs)$/) && "describe",
  list: async ({ shell }) =>
    (await shell.jobs()).flatMap(({ id, command }) => {
      const [name] = command.split(/\s/);
      return [`%${id}`, `%${name}`, `%"${name}"`, `"%${name}"`].map((text) => ({
        text,
        description: command,
      }));
    }),
};

/** Processes by number and by name, signals and jobs. */
export const processValues: readonly ValueKind[] = [signals, jobs, ids, names];
