// Commands that will not be found, or will not start.
import { type CheckedLine, commandSuffixes } from "@keyline/edit";
import { type Call, isTemplate } from "@keyline/syntax";
import { letters, nearNames } from "../diagnostics/spelling.ts";
import { type Check, callsTo, inserting, replacing, soleValue } from "./reading.ts";

/** After these, there may be commands that the shell does not have yet. */
const DEFINERS = /^(source|\.|eval|alias|hash|enable|module|nvm|conda)$/;
/** Unknown commands of one line that are looked into. */
const MOST_UNKNOWN = 5;
/** The newest history entries, by whose commands a tie is decided. */
const RECENT = 2000;

const definedIn = ({ syntax }: CheckedLine): string[] =>
  syntax.words.flatMap(({ role, value }) => (role === "function-name" && value) || []);
const opensBySuffix = ({ editor }: CheckedLine, name: string): boolean =>
  editor.contributions(commandSuffixes).some((opens) => opens(name));

/** Whether the shell does something with `name` although it is no command: opens it, enters it or resumes it. */
async function hasOtherUse(line: CheckedLine, name: string, offset: number): Promise<boolean> {
  const { shell } = line.editor;
  if (opensBySuffix(line, name)) return true;
  if (shell.facts.options.has("autocd")) {
    if (callsTo(line, /^(cd|pushd|popd)$/).some((call) => call.name.from < offset)) return true;
    for (const folder of ["", ...(shell.facts.variables.get("CDPATH")?.split(":") ?? [])]) {
      if ((await line.file(`${folder || "."}/${name}`, 0)) === "directory") return true;
    }
  }
  const [resumes] = await shell.variables(["auto_resume"], { signal: line.signal });
  return resumes !== undefined && (await shell.jobs()).some(({ command }) => command.includes(name));
}

/** A command that will not be found. With a `kind`, the shell has it, but the wrapper that runs it does not. */
interface Unknown {
  readonly call: Call;
  readonly name: string;
  readonly kind: string | undefined;
}

async function findUnknown(line: CheckedLine): Promise<Unknown[]> {
  const defined = definedIn(line);
  const horizon = line.calls.find(({ name }) => DEFINERS.test(name.value ?? ""))?.name.from ?? Infinity;
  const calls = line.calls.filter(
    (call) =>
      call.name.from < horizon &&
      /^[^%/][^/]*$/.test(call.name.value ?? "") &&
      !call.name.partialKeyword &&
      !isTemplate(call),
  );
  const names = calls.map(({ name }) => name.value ?? "");
  const kinds = await line.editor.shell.commandKinds(names, line.signal);
  const unknown: Unknown[] = [];
  for (const [at, call] of calls.entries()) {
    const name = names[at] ?? "";
    const kind = defined.includes(name) ? "function" : kinds[at];
    const seen =
      call.lookup === "shell" || (kind === "alias" && call.aliased) || call.lookup.startsWith("builtin");
    if (kind && seen) continue;
    if (call.lookup !== "builtin" && (await line.hasProgram(name, call)) !== false) continue;
    if (!call.wrapper && (await hasOtherUse(line, name, call.name.from))) continue;
    if (unknown.push({ call, name, kind }) === MOST_UNKNOWN) break;
  }
  return unknown;
}

const unknownByLine = new WeakMap<CheckedLine, Promise<Unknown[]>>();

/** The commands in the line that would certainly not be found, from left to right. */
export function unknownCommands(line: CheckedLine): Promise<Unknown[]> {
  const unknown = unknownByLine.get(line) ?? findUnknown(line);
  unknownByLine.set(line, unknown);
  return unknown;
}

/** `sudo cd`, `sudo ll` and `xargs my_function`. */
export const hiddenFromWrapper: Check = async (line, say) => {
  for (const { call, name, kind } of await unknownCommands(line)) {
    if (kind !== "alias" && kind !== "function" && kind !== "builtin") continue;
    const alias = kind === "alias" ? line.editor.shell.facts.aliases.get(name) : undefined;
    const fix =
      alias && /^[\w./][^;&|<>()\n]*$/.test(alias) && !alias.startsWith("cd ")
        ? replacing(call.name, alias.trim())
        : undefined;
    return { text: say(`${kind}Hidden`, { name, wrapper: call.wrapper ?? "" }), range: call.name, fix };
  }
  return undefined;
};

/** `run.sh`, for a program in this directory. */
export const notOnPath: Check = async (line, say) => {
  for (const { call, name } of await unknownCommands(line)) {
    const kind = call.moved || call.lookup === "builtin" ? undefined : await line.file(name, call.name.from);
    if (kind === "program" || (kind === "file" && name.endsWith(".sh")))
      return { text: say("notOnPath", { name }), range: call.name, fix: inserting(call.name.from, "./") };
  }
  return undefined;
};

/** `./run.sh` without its x bit. */
export const notExecutable: Check = async (line, say) => {
  for (const [at, { name, moved, path: search, wrapper }] of line.calls.entries()) {
    const path = moved || !/[/$~]/.test(name.text) ? undefined : await soleValue(line, name);
    if (!path?.includes("/") || (await line.file(path, name.from)) !== "file" || opensBySuffix(line, path))
      continue;
    // An earlier command may make the file anew, and root may run one that this user cannot.
    const earlier = line.calls.slice(0, at);
    const base = path.replace(/^.*\//, "");
    if (
      earlier.some(
        (call) =>
          /^(chmod|make|git)$/.test(call.name.text) || call.args.some(({ text }) => text.endsWith(base)),
      )
    )
      continue;
    const owned = await line.writable(path, name.from);
    if (search === "system" && !owned) continue;
    const isScript = /^[^.]*$|\.(sh|bash|py|pl|rb|js|run|bin|AppImage)$/.test(base);
    const leads =
      earlier.length === Number(wrapper !== undefined) && /^[\w\s=./-]*$/.test(line.text.slice(0, name.from));
    const fix =
      owned && isScript && leads ? inserting(line.text.search(/\S/), `chmod +x ${name.text} && `) : undefined;
    return { text: say("notExecutable", { name: name.text }), range: name, fix };
  }
  return undefined;
};

/** `unmae`, also behind `sudo`. */
export const mistypedCommand: Check = async (line, say) => {
  const { shell } = line.editor;
  for (const { call, name, kind } of await unknownCommands(line)) {
    if (kind || name !== call.name.text) continue;
    const kinds =
      call.lookup === "shell"
        ? ["alias", "function", "builtin", "keyword"]
        : call.lookup === "program"
          ? []
          : ["builtin"];
    const lists = await Promise.all(kinds.map((each) => shell.names(each, "", line.signal)));
    const own = new Set([...lists.flat(), ...(call.wrapper ? [] : definedIn(line))]);
    const names = new Set([
      ...own,
      ...(call.lookup === "builtin" ? [] : ((await line.programs(call)) ?? [])),
    ]);
    const uses = new Map<string, number>();
    for (const entry of shell.history.entries.slice(-RECENT)) {
      const first = /^\s*(?:sudo +)?(\S+)/.exec(entry)?.[1] ?? "";
      uses.set(first, (uses.get(first) ?? 0) + 1);
    }
    let near = nearNames(name, names, (each) => uses.get(each) ?? 0);
    if (line.typingAt === call.name.to) {
      // The word may yet become a command, a path or an assignment. Only swapped letters give it away so early.
      const hopeless = name.length > 2 && ![...names].some((each) => each.startsWith(name));
      near = near.slice(0, 1).filter((each) => hopeless && letters(each) === letters(name));
    }
    for (const meant of near) {
      if (own.has(meant) || (await line.hasProgram(meant, call)))
        return {
          text: say("didYouMean", { name, meant }),
          range: call.name,
          fix: replacing(call.name, meant),
        };
    }
  }
  return undefined;
};
