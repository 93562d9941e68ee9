import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { charsetOf, type Shell, type ShellFacts, temporaryFolder } from "@keyline/edit";
import { singleQuoted, splitCode } from "@keyline/syntax";

/** A call of a completer in a copy of the shell. */
export interface Copy {
  /** The completer's function. */
  readonly function: string;
  /** The command that it was called for. */
  readonly command: string;
  /** Follows the NUL between the sections that the shell prints. */
  readonly mark: string;
  /** What the copy printed after the completer's result. */
  readonly sections: readonly string[];
}

/** Variables that change by themselves, that tell of the copy's own process, or that are keyline's. */
const UNSHARED =
  /^(?:_|_kl_.*|_keyline_.*|BASH(?!_ALIASES).*|COMP_(?!WORDBREAKS).*|COMPREPLY|EPOCH.*|S?RANDOM|SECONDS|LINENO|HISTCMD|FUNCNAME|PIPESTATUS|(?:OLD)?PWD|DIRSTACK|GROUPS|SHELLOPTS|OPT(?:IND|ARG)|IFS|REPLY|MAPFILE)$/;
/** Bash reads its pipe a byte at a time, so longer code goes through a file. */
const LONGEST_INLINE = 4096;

function variablesOf(printed: string, [major, minor]: ShellFacts["version"]): Map<string, string> {
  // From Bash 5.2 on, a newline in a value is printed as an escape.
  const lines = major * 100 + minor >= 502 ? printed.split("\n") : splitCode(printed, "\n");
  return new Map(lines.map((line) => [/^declare -\S+ (\w+)/.exec(line)?.[1] ?? "_", line]));
}

function changedVariables(before: Map<string, string>, after: Map<string, string>): string[] {
  const set = [...after].filter(([name, line]) => before.get(name) !== line && !UNSHARED.test(name));
  const gone = [...before.keys()].filter((name) => !after.has(name) && !UNSHARED.test(name));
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

function functionsOf(printed: string): Map<string, { file: string; code: string }> {
  const functions = new Map<string, { file: string; code: string }>();
  for (const [, name = "", file = "", code = ""] of printed.matchAll(/(\S+) \d+ ([^\0]*)\n\0([^\0]*)\0/g)) {
    functions.set(name, { file, code });
  }
  return functions;
}

function changedDefinitions(
  [oldSpecifications = "", oldFunctions = ""]: readonly string[],
  [specifications = "", functions = ""]: readonly string[],
): string[] {
  const [old, now] = [functionsOf(oldFunctions), functionsOf(functions)];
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
  let args = ["eval", code];
  try {
    if (code.length > LONGEST_INLINE) {
      folder = await mkdtemp(join(temporaryFolder(shell), "keyline-"));
      await writeFile(join(folder, "completer"), charsetOf(shell).encode(code));
      args = ["source", join(folder, "completer")];
    }
  } catch {
    // Without a temporary folder the pipe will do.
  }
  try {
    await shell.evaluate('_keyline_adopt "$@"', args);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

/**
 * Gives the real shell the variables, options, functions, specifications and bindings that a completer
 * changed in its copy, so that loaders and caches work as under Readline. Says whether it loaded definitions.
 */
export async function adopt(shell: Shell, copy: Copy): Promise<boolean> {
  const [binds = "", variables = "", loaded, ...definitions] = copy.sections;
  if (definitions.length === 0) return false;
  const ask = async (code: string, apart: boolean): Promise<string[]> => {
    const { output } = await shell.capture(code, [copy.mark, copy.function, copy.command], { apart });
    return output.split(`\0${copy.mark}`);
  };
  const [ownVariables = "", ownLoaded] = await ask('_keyline_state "$@"', false);
  // A variable may say that functions are loaded, so it is taken only together with them.
  if (loaded !== ownLoaded && definitions.length < 2) return true;
  const { version } = shell.facts;
  const [before, after] = [variablesOf(ownVariables, version), variablesOf(variables, version)];
  const code = [...changedVariables(before, after), ...(binds ? [binds] : [])];
  if (definitions.length === 2) {
    code.unshift(...changedDefinitions(await ask('_keyline_definitions "$1"', true), definitions));
  }
  if (code.length > 0) await runInShell(shell, code.join("\n"));
  const options = changedOptions(before.get("BASHOPTS"), after.get("BASHOPTS"));
  if (options.length > 0) await shell.evaluate(options.join("\n"));
  if (binds) await shell.readlineSettings();
  return loaded !== ownLoaded;
}
