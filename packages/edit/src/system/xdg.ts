/** The kinds of files to which the XDG Base Directory Specification gives a folder. */
export type XdgKind = "config" | "data" | "cache" | "state";

const BELOW_HOME: Record<XdgKind, string> = {
  config: ".config",
  data: ".local/share",
  cache: ".cache",
  state: ".local/state",
};

/**
 * Finds the user's base folder for one kind of files. A relative path is ignored, as the XDG specification
 * asks: it would lie in the current directory, where anyone may have put files.
 * @param kind Picks the variable, such as `XDG_CONFIG_HOME`, and the folder below `HOME` that stands in for it.
 * @param variables The environment, or a shell's variables.
 * @returns An absolute path without a final slash, or undefined when neither variable holds one.
 */
export function xdgFolder(
  kind: XdgKind,
  variables: ReadonlyMap<string, string> | Readonly<Record<string, string | undefined>>,
): string | undefined {
  const absolute = (name: string): string | undefined => {
    const path = isMap(variables) ? variables.get(name) : variables[name];
    return path?.startsWith("/") ? path.replace(/\/+$/, "") : undefined;
  };
  return absolute(`XDG_${kind.toUpperCase()}_HOME`) ?? absolute("HOME")?.concat("/", BELOW_HOME[kind]);
}

function isMap(variables: object): variables is ReadonlyMap<string, string> {
  return "get" in variables && typeof variables.get === "function";
}
