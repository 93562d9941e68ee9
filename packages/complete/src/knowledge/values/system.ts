import { pathCommands } from "@keyline/edit";
import { firstSentence } from "../../manuals/page.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Position } from "../position.ts";
import { inOperand, inValue, records, type Value, type ValueKind } from "./kind.ts";

const SYSTEM_UNITS = ["/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib"].map(
  (root) => `${root}/systemd/system`,
);
const USER_UNITS = ["~/.config", "/etc", "~/.local/share", "/usr/lib"].map((root) => `${root}/systemd/user`);
const TAKE_UNITS =
  /^systemctl (?:(?:try-|reload-or-)?(?:re)?start|stop|reload|status|show|cat|edit|(?:en|dis|reen)able|(?:un)?mask|is-(?:active|enabled|failed)|kill|isolate|revert|reset-failed|list-dependencies)$/;

const units: ValueKind = {
  use: (position) =>
    (inOperand(position, TAKE_UNITS) || inValue(position, /^journalctl (?:-u|--(?:user-)?unit)$/)) && "alone",
  async list(inquiry, { given, option }) {
    const folders = given.has("--user") || option === "--user-unit" ? USER_UNITS : SYSTEM_UNITS;
    const listings = await Promise.all(folders.map((folder) => inquiry.list(folder)));
    return folders.flatMap((folder, n) =>
      (listings[n] ?? [])
        .filter((name) => /[^@]\.(?:service|socket|target|timer|mount|automount|path|slice|swap)$/.test(name))
        .map((text) => ({
          text,
          description: async () =>
            /^Description\s*=\s*(.*)/m.exec(await inquiry.read(`${folder}/${text}`))?.[1],
        })),
    );
  },
};

function takesGroup(position: Position): boolean {
  if (position.option !== undefined) return /^groups?$/i.test(position.placeholder);
  return (
    position.operands.length === 0 && inOperand(position, /^(?:chgrp|newgrp|groupdel|groupmod|gpasswd|sg)$/)
  );
}

const users: ValueKind = {
  use(position) {
    if (inOperand(position, /^chown$/))
      return position.operands.length === 0 && !position.typed.includes(":") && "alone";
    if (inOperand(position, /^(?:su|id|groups|passwd|chsh|chage|usermod|userdel|w|last)$/)) return "describe";
    if (
      position.option === undefined ||
      !/^(?:u(?:ser)?name|user(?:list)?|e?uid)/i.test(position.placeholder)
    )
      return false;
    // The users of a database or of another host are not those of this one.
    return (
      /^(?:sudo|doas|runuser|p(?:s|grep|kill)|killall|top|lsof|crontab|find)$/.test(position.program) &&
      "alone"
    );
  },
  list: async (inquiry) =>
    records(await inquiry.read("/etc/passwd"), ":").map(([text = "", , id, , about = "", home]) => {
      const [name] = about.split(",");
      return { text, description: `${name && name !== text ? name : home} (${id})` };
    }),
};

const groups: ValueKind = {
  use(position) {
    if (inOperand(position, /^chown$/)) return position.typed.includes(":") && "describe";
    return takesGroup(position) && (position.option === undefined ? "alone" : "describe");
  },
  list: async (inquiry) =>
    records(await inquiry.read("/etc/group"), ":").map(([text = "", , id, members]) => ({
      text,
      description: members ? `${members.replaceAll(",", ", ")} (${id})` : `GID ${id}`,
    })),
};

async function installed(inquiry: Inquiry): Promise<Value[]> {
  return (await inquiry.read("/var/lib/dpkg/status")).split("\n\n").flatMap((entry) => {
    const text = /^Package: (.*)/m.exec(entry)?.[1];
    return text ? { text, description: /^Description: (.*)/m.exec(entry)?.[1] } : [];
  });
}

const debianPackages: ValueKind = {
  use(position) {
    const asks = inOperand(
      position,
      /^apt(?:-get|-mark)? (?:remove|purge|reinstall|autoremove|hold|unhold|auto|manual)$/,
    );
    if (asks || inValue(position, /^dpkg(?:-query)? (?:-[LsrP]|--(?:listfiles|status|remove|purge))$/))
      return "alone";
    return (
      (inOperand(position, /^apt(?:-get|-cache|-mark|itude)? |^dpkg/) || inValue(position, /^dpkg /)) &&
      "describe"
    );
  },
  async list(inquiry, { program }, wanted) {
    const present = await installed(inquiry);
    const known = new Set(present.map(({ text }) => text));
    const others = wanted?.filter((word) => !known.has(word) && /^[a-z\d][a-z\d.+-]+$/.test(word)) ?? [];
    if (others.length === 0 || others.length > 500 || !program.startsWith("apt")) return present;
    const shown = await inquiry.run("apt-cache", ["show", "--no-all-versions", ...others]);
    const available = shown.matchAll(/^Package: (.*)\n(?:.+\n)*?Description(?:-(?!md5)\w+)?: (.*)/gm);
    return [...present, ...Array.from(available, ([, text = "", description]) => ({ text, description }))];
  },
};

/** Git and Cargo take any program called `git-NAME` or `cargo-NAME` for a subcommand. */
const extensions: ValueKind = {
  use: (position) => position.operands.length === 0 && inOperand(position, /^(?:git|cargo)$/) && "alone",
  async list(inquiry, { program }) {
    const { facts } = inquiry.shell;
    const names = await pathCommands.list(facts).catch(() => []);
    return names
      .filter((name) => name.startsWith(`${program}-`))
      .map((name) => ({
        text: name.slice(program.length + 1),
        description: async () =>
          (await inquiry.summaries([name]))[0] ?? pathCommands.find(name, facts).catch(() => undefined),
      }));
  },
};

const pages: ValueKind = {
  use: (position) =>
    inOperand(position, /^(?:man|whatis|apropos|info|type|which|whereis|hash)$/) && "describe",
  list: async (inquiry, _, wanted = []) =>
    wanted.map((text) => ({ text, description: async () => (await inquiry.summaries([text]))[0] })),
};

/** The page that explains the settings which may stand at `position`, and the entry that they are under. */
function settingsPage(position: Position): [page: string, under?: string] | undefined {
  const { program, words } = position;
  if (inValue(position, /^(?:ssh|scp|sftp) -o$/)) return ["ssh_config.5"];
  if (program === "set" || (program === "shopt" && words.some((word) => /^-\w*o/.test(word))))
    return ["bash", "-o"];
  return program === "shopt" ? ["bash", "shopt"] : undefined;
}

const settings: ValueKind = {
  use: (position) =>
    !position.inOption &&
    settingsPage(position) !== undefined &&
    (position.program.match(/^(?:set|shopt)$/) ? "describe" : "alone"),
  async list(inquiry, position) {
    const [page = "", entry] = settingsPage(position) ?? [];
    const manual = await inquiry.manual([page]);
    // Most of `set -o`'s names only refer to their letter.
    const ofSet = manual?.options.filter(({ under }) => under?.[0] === "set") ?? [];
    return (manual?.terms ?? [])
      .filter(({ name, under }) => under?.[0] === entry && (entry || /^[A-Z]/.test(name)))
      .map(({ name, description }) => ({
        text: name,
        description:
          ofSet.find((option) => description === `Same as ${option.name}`)?.description ?? description,
        suffix: entry ? undefined : "=",
      }));
  },
};

/** The first sentence of the string that a module of Python's starts with. */
function docstringOf(source: string): string | undefined {
  const text = /^(?:[ \t]*(?:#.*)?\n)*[rRu]?("""|'''|"|')\\?\s*([\s\S]*?)(?:\1|\n\s*\n|\n[=~-]{3})/.exec(
    source.slice(0, 8192),
  )?.[2];
  return text && firstSentence(text);
}

const pythonModules: ValueKind = {
  use: (position) => inValue(position, /^(?:python|pypy)[\d.]* -m$/) && "alone",
  async list(inquiry, { words, program, typed }) {
    // Nothing may be imported from the current folder. Before the variable existed, `-c` imported nothing.
    const code = "import sys; print('\\n'.join(sys.path))";
    const printed =
      words[0] === program ? await inquiry.run(program, ["-c", code], { PYTHONSAFEPATH: "1" }) : "";
    const parent = /^(?:\w+\.)*/.exec(typed)?.[0] ?? "";
    const folders = [".", ...printed.split("\n").filter(Boolean)].map(
      (root) => `${root}/${parent.replaceAll(".", "/")}`,
    );
    const values: Value[] = [];
    for (const folder of folders) {
      for (const name of await inquiry.list(folder)) {
        const [, module, file] = /^([A-Za-z]\w*)(\.py)?$/.exec(name) ?? [];
        if (!module || (!file && !(await inquiry.exists(`${folder}${name}/__init__.py`)))) continue;
        const source = folder + (file ? name : `${name}/__init__.py`);
        values.push({
          text: parent + module,
          description: async () => docstringOf(await inquiry.read(source)),
        });
      }
    }
    return values;
  },
};

/** Units, users, groups, packages, added subcommands, pages, settings and Python's modules. */
export const systemValues: readonly ValueKind[] = [
  units,
  users,
  groups,
  debianPackages,
  extensions,
  pages,
  settings,
  pythonModules,
];
