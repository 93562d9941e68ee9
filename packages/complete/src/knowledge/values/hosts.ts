import { basename, dirname } from "node:path";
import { compileGlob } from "@keyline/edit";
import type { Inquiry } from "../inquiry.ts";
import { givenValue, inOperand, inValue, records, type Value, type ValueKind } from "./kind.ts";

/** Files that one completion reads through `Include`. */
const MOST_FILES = 64;

/** The hosts that ssh's configuration names, each with where it leads. */
async function configured(inquiry: Inquiry, start: string): Promise<Value[]> {
  const queue = new Set([inquiry.resolve(start)]);
  const blocks: { names: string[]; settings: Map<string, string> }[] = [];
  for (const file of queue) {
    let settings = new Map<string, string>();
    for (const [, word = "", rest = ""] of (await inquiry.read(file)).matchAll(
      /^[ \t]*(\w+)[ \t=]+([^#\n]*)/gm,
    )) {
      const key = word.toLowerCase();
      const values = rest.replaceAll('"', "").trim().split(/\s+/);
      if (key === "host" || key === "match") settings = new Map();
      if (key === "host") blocks.push({ names: values.filter((name) => !/[*?!]/.test(name)), settings });
      else if (!settings.has(key)) settings.set(key, values[0] ?? "");
      for (const pattern of key === "include" ? values : []) {
        const path = inquiry.resolve(pattern, inquiry.resolve("~/.ssh"));
        const glob = compileGlob(basename(path));
        for (const name of await inquiry.list(dirname(path)))
          if (glob.test(name) && queue.size < MOST_FILES) queue.add(`${dirname(path)}/${name}`);
      }
    }
  }
  return blocks.flatMap(({ names, settings }) =>
    names.map((text) => {
      const [user, host = text, port] = ["user", "hostname", "port"].map((key) => settings.get(key));
      const address = `${user ? `${user}@` : ""}${host.replaceAll("%h", () => text)}${port ? `:${port}` : ""}`;
      return { text, description: address === text ? start : address };
    }),
  );
}

async function known(inquiry: Inquiry): Promise<Value[]> {
  return records(await inquiry.read("~/.ssh/known_hosts"), " ")
    .flatMap(([names = ""]) => names.split(","))
    .map((name) => name.replace(/^\[(.*)\]:\d+$/, "$1"))
    .filter((name) => /^\w[\w.-]*$/.test(name))
    .map((text) => ({ text, description: "~/.ssh/known_hosts" }));
}

async function listed(inquiry: Inquiry): Promise<Value[]> {
  const text = (await inquiry.read("/etc/hosts")).replace(/#.*|^[ \t]+/gm, "");
  return records(text, /\s+/).flatMap(([description, ...names]) =>
    names.map((name) => ({ text: name, description })),
  );
}

const hosts: ValueKind = {
  use(position) {
    if (inValue(position, /^(?:ssh|scp|sftp) -J$/)) return "alone";
    if (inOperand(position, /^(?:scp|rsync|sshfs)$/))
      return !/[/:]/.test(position.typed) && (position.typed ? "beside" : "describe");
    const first = position.operands.length === 0;
    // For these two, the default source adds the hosts that the shell knows.
    if (first && inOperand(position, /^(?:ssh|ping)$/)) return "beside";
    if (first && inOperand(position, /^(?:sftp|mosh|ssh-copy-id|autossh|ping6|traceroute|mtr|telnet)$/))
      return "alone";
    return /^host(?:name)?$/i.test(position.placeholder) && "describe";
  },
  async list(inquiry, position) {
    const { program, typed, option } = position;
    const ssh = /ssh|scp|sftp|mosh|rsync/.test(program);
    const file = (program !== "rsync" && givenValue(position, "-F")) || "~/.ssh/config";
    const lists = await Promise.all([ssh ? configured(inquiry, file) : [], known(inquiry), listed(inquiry)]);
    const user = typed.slice(0, typed.lastIndexOf("@") + 1);
    const suffix = option === undefined && /^(?:scp|rsync|sshfs)$/.test(program) ? ":" : undefined;
    return lists
      .flat()
      .filter(({ text }) => text)
      .map(({ text, description }) => ({ text: user + text, description, suffix }));
  },
};

/** Hosts from ssh's files and `/etc/hosts`. */
export const hostValues: readonly ValueKind[] = [hosts];
