import type { ShellFacts } from "../core/host/shell.ts";

/** The shell's settings that change how a line is read, as `@keyline/syntax` takes them. */
export interface ShellSyntax {
  /** `shopt -s extglob`. */
  readonly extglob: boolean;
  /** Aliases and their text; undefined while `expand_aliases` is off. */
  readonly aliases: ReadonlyMap<string, string> | undefined;
  /** `set -H`. */
  readonly historyExpansion: boolean;
  /** `$histchars`, if it is set. */
  readonly histchars: string | undefined;
  /** `shopt -s interactive_comments`. */
  readonly interactiveComments: boolean;
  /** `set -o posix`. */
  readonly posix: boolean;
  /** Whether `${ list; }` holds commands, as from Bash 5.3 on. */
  readonly braceSubstitution: boolean;
}

const known = new WeakMap<ShellFacts, ShellSyntax>();

/**
 * How the shell with these `facts` reads a line. The same facts give the same object.
 * @param facts Pass `shell.facts`.
 * @returns Options for the functions of `@keyline/syntax`.
 */
export function syntaxOptions(facts: ShellFacts): ShellSyntax {
  const { options, version } = facts;
  const settings = known.get(facts) ?? {
    extglob: options.has("extglob"),
    aliases: options.has("expand_aliases") ? facts.aliases : undefined,
    historyExpansion: options.has("histexpand"),
    histchars: facts.variables.get("histchars"),
    interactiveComments: options.has("interactive_comments"),
    posix: options.has("posix"),
    braceSubstitution: version[0] * 100 + version[1] >= 503,
  };
  known.set(facts, settings);
  return settings;
}
