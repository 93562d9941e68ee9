import type { Environment, ShellFacts } from "@keyline/edit";

/** The variables whose values come with every renewal of the facts. */
export const ALWAYS_WATCHED: readonly string[] =
  "HOME PATH OLDPWD CDPATH TERM COLORTERM NO_COLOR LANG LC_ALL LC_CTYPE LC_MESSAGES histchars HISTSIZE TMOUT".split(
    " ",
  );

/** Options that are off while our code runs, by their letters in `$-`. */
const SUSPENDED: Readonly<Record<string, string>> = {
  a: "allexport",
  e: "errexit",
  u: "nounset",
  v: "verbose",
  x: "xtrace",
  E: "errtrace",
  T: "functrace",
};

/** The facts before the shell has told any: the environment stands in for its variables. */
export function initialFacts(pid: number, environment: Environment): ShellFacts {
  const variables = new Map<string, string>();
  for (const name of ALWAYS_WATCHED) {
    const value = environment[name];
    if (value !== undefined) variables.set(name, value);
  }
  const nothing = { status: 0, pipeStatus: [0], options: new Set<string>(), aliases: new Map() };
  return { pid, version: [0, 0, 0], directory: "/", variables, ...nothing };
}

/** Reads a `facts` message. Collections that have not changed keep their identity, so they can key a cache. */
export function parseFacts(fields: readonly string[], before: ShellFacts): ShellFacts {
  const [version = "", directory = "", status, optionList = "", flags = "", ...rest] = fields;
  const counted = (): string[] => rest.splice(0, Number(rest.shift()));
  const pipeStatus = counted().map(Number);
  const variables = new Map(
    counted()
      .filter(Boolean)
      .map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]),
  );
  const half = rest.length / 2;
  const aliases = new Map(rest.slice(0, half).map((name, n) => [name, rest[half + n] ?? ""]));
  const options = new Set([...optionList.split(":"), ...[...flags].flatMap((flag) => SUSPENDED[flag] ?? [])]);
  const [major = 0, minor = 0, patch = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  const sameOptions =
    options.size === before.options.size && [...options].every((o) => before.options.has(o));
  return {
    pid: before.pid,
    charset: before.charset,
    version: [major, minor, patch],
    directory,
    status: Number(status),
    pipeStatus,
    options: sameOptions ? before.options : options,
    aliases: reuse(before.aliases, aliases),
    variables: reuse(before.variables, variables),
  };
}

type Texts = ReadonlyMap<string, string>;

function reuse(before: Texts, after: Texts): Texts {
  return before.size === after.size && [...after].every(([k, v]) => before.get(k) === v) ? before : after;
}
