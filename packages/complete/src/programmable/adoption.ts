import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  type BashDefinitions,
  type CompleterCall,
  type CompleterChanges,
  charsetOf,
  requireBash,
  type Shell,
  type ShellFacts,
  temporaryFolder,
} from "@keyline/edit";
import { singleQuoted, splitCode } from "@keyline/syntax";

/** Variables that change by themselves, or that tell of the copy's own process. */
const UNSHARED =
  /^(?:_|BASH(?!_ALIASES).*|COMP_(?!WORDBREAKS).*|COMPREPLY|EPOCH.*|S?RANDOM|SECONDS|LINENO|HISTCMD|FUNCNAME|PIPESTATUS|(?:OLD)?PWD|DIRSTACK|GROUPS|SHELLOPTS|OPT(?:IND|ARG)|IFS|REPLY|MAPFILE)$/;
/** Bash reads its pipe a byte at a time, so longer code goes through a file. */
const LONGEST_INLINE = 4096;

function variablesOf(printed: string, [major, minor]: ShellFacts["version"]): Map<string, string> {
  // From Bash 5.2 on, a newline in a value is printed as an escape.
  const lines = major * 100 + minor >= 502 ? printed.split("\n") : splitCode(printed, "\n");
  return new Map(lines.map((line) => [/^declare -\S+ (\w+)/.exec(line)?.[1] ?? "_", line]));
}

function changedVariables(shell: Shell, before: Map<string, string>, after: Map<string, string>): string[] {
  const isShared = (name: string): boolean => !UNSHARED.test(name) && !shell.bash?.isPrivate(name);
  const set = [...after].filter(([name, line]) => before.get(name) !== line && isShared(name));
  const gone = [...before.keys()].filter((name) => !after.has(name) && isShared(name));
  return [
    ...gone.map((name) => `builtin unset -v ${name}`),
    ...set.map(([, line]) => line.replace("declare", "builtin declare -g")),
  ];
}

/** The `shopt` calls that turn one printed `BASHOPTS` into the other. */
function changedOptions(before = "", after = ""): string[] {
  const namesOf = (line: string): string[] => /"(.*)"/.exec(line)?.[1]?.split(":") ?? [];
  const [old, now] = [namesOf(before), namesOf(after)];
  return [
    ...now.filter((name) => !old.includes(name)).map((name) => `builtin shopt -s ${name}`),
    ...old.filter((name) => !now.includes(name)).map((name) => `builtin shopt -u ${name}`),
  ];
}

function changedDefinitions(
  { specifications: oldSpecifications, functions: old }: BashDefinitions,
  { specifications, functions: now }: BashDefinitions,
): string[] {
  const changed = [...now].filter(([name, { code }]) => old.get(name)?.code !== code);
  // A function that looks for files beside its own has to come from that file.
  const located = changed.filter(
    ([, { file, code }]) => code.includes("BASH_SOURCE") && file.startsWith("/"),
  );
  const known = new Set(splitCode(oldSpecifications, "\n"));
  return [
    ...[...old.keys()]
      .filter((name) => !now.has(name))
      .map((name) => `builtin unset -f -- ${singleQuoted(name)}`),
    ...changed.map(([, { code }]) => code),
    ...new Set(
      located.map(
        ([, { file }]) => `[[ ! -f ${singleQuoted(file)} ]] || builtin source ${singleQuoted(file)}`,
      ),
    ),
    ...splitCode(specifications, "\n")
      .filter((line) => !known.has(line))
      .map((line) => `builtin ${line}`),
  ];
}

async function runInShell(shell: Shell, code: string): Promise<void> {
  let folder: string | undefined;
  let file: string | undefined;
  try {
    if (code.length > LONGEST_INLINE) {
      folder = await mkdtemp(join(temporaryFolder(shell), "keyline-"));
      await writeFile(join(folder, "completer"), charsetOf(shell).encode(code));
      file = join(folder, "completer");
    }
  } catch {
    // Without a temporary folder the pipe will do.
  }
  try {
    await requireBash(shell).define(file ? { file } : { code });
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

/**
 * Gives the real shell the variables, options, functions, specifications and bindings that a completer
 * changed in its copy, so that loaders and caches work as under Readline. Says whether it loaded definitions.
 */
export async function adopt(shell: Shell, call: CompleterCall, changes: CompleterChanges): Promise<boolean> {
  const bash = requireBash(shell);
  const { binds, variables, loaded, definitions } = changes;
  const { variables: ownVariables, loaded: ownLoaded } = await bash.completerState(call);
  // A variable may say that functions are loaded, so it is taken only together with them.
  if (loaded !== ownLoaded && !definitions) return true;
  const { version } = shell.facts;
  const [before, after] = [variablesOf(ownVariables, version), variablesOf(variables, version)];
  const code = [...changedVariables(shell, before, after), ...(binds ? [binds] : [])];
  if (definitions) code.unshift(...changedDefinitions(await bash.definitions(), definitions));
  if (code.length > 0) await runInShell(shell, code.join("\n"));
  const options = changedOptions(before.get("BASHOPTS"), after.get("BASHOPTS"));
  if (options.length > 0) await shell.evaluate(options.join("\n"));
  if (binds) await shell.readlineSettings();
  return loaded !== ownLoaded;
}
