import type { Candidate, CompletionRequest, Offset } from "@keyline/edit";
import { commandAt, contextAt } from "@keyline/syntax";
import type { Place } from "../completion/place.ts";
import { cdableVariables, cdPathDirectories, files } from "./files.ts";
import { commandNames, functions, jobs, names, signals } from "./names.ts";

/** What an argument may be. Files are tried after it unless it is `alone`. */
export interface ArgumentKind {
  candidates(): Promise<readonly Candidate[]>;
  readonly alone?: boolean;
  /** Whether the candidates are directories. */
  readonly directories?: boolean;
}

/** The words before the cursor's, from the command that will get it: aliases expanded, wrappers left out. */
export function commandWords({ context, editor }: Pick<CompletionRequest, "context" | "editor">): string[] {
  const { aliases } = editor.shell.facts;
  const { start } = commandAt(context.words, context.index, { aliases });
  let words = context.words.slice(start, context.index).map(({ text }) => text);
  const seen = new Set<string>();
  for (let [name] = words; name !== undefined && !seen.has(name); [name] = words) {
    const alias = aliases.get(name);
    if (alias === undefined) break;
    seen.add(name);
    const inner = contextAt(`${alias} `, alias.length + 1);
    const own = inner.words.slice(commandAt(inner.words, inner.index).start, inner.index);
    words = [...own.map(({ text }) => text), ...words.slice(1)];
  }
  return words;
}

/** Whether the command of `words` takes nothing but directories. */
export function takesDirectories([name = ""]: readonly string[]): boolean {
  return /^\\?(cd|pushd|rmdir)$/.test(name);
}

/** What the builtins, and a few commands that every system has, take after `words`. */
export function argumentKind(place: Place, from: Offset, words: readonly string[]): ArgumentKind | undefined {
  const { name: typed } = place.typed(from);
  const previous = words.at(-1) ?? "";
  const has = (letter: string): boolean => words.some((word) => /^-\w/.test(word) && word.includes(letter));
  const listed = (action: string, extra?: Partial<Candidate>): ArgumentKind => ({
    candidates: () => names(place, action, extra),
  });
  if (typed.startsWith("%") && /^(kill|fg|bg|wait|disown|jobs)$/.test(words[0] ?? "")) {
    return { candidates: () => jobs(place, from), alone: true };
  }
  switch (words[0]?.replace(/^\\/, "")) {
    case "cd":
    case "pushd":
      return {
        candidates: async () => [
          ...(await files(place, from, "directories")),
          ...(await cdPathDirectories(place, from)),
          ...(await cdableVariables(place, from)),
        ],
        directories: true,
        alone: true,
      };
    case "rmdir":
      return { candidates: () => files(place, from, "directories"), directories: true, alone: true };
    case "declare":
    case "export":
    case "local":
    case "readonly":
    case "typeset":
    case "unset":
      if (typed.includes("=")) return undefined;
      if (has("f") || has("F")) return { candidates: () => functions(place, from), alone: true };
      return { ...listed("variable", words[0] === "unset" ? {} : { suffix: "" }), alone: true };
    case "read":
    case "mapfile":
    case "readarray":
      return listed("variable");
    case "alias":
    case "unalias":
      return listed("alias", words[0] === "alias" ? { suffix: "" } : {});
    case "type":
    case "which":
    case "hash":
    case "command":
      return { candidates: () => commandNames(place, from) };
    case "help":
      return listed("helptopic");
    case "shopt":
      return listed(has("o") ? "setopt" : "shopt");
    case "set":
      return /^[-+]o$/.test(previous) ? listed("setopt") : undefined;
    case "kill":
      if (previous === "-s" || previous === "-l")
        return { candidates: () => signals(place, from), alone: true };
      return {
        candidates: () => (typed.startsWith("-") ? signals(place, from, "-") : jobs(place, from)),
        alone: true,
      };
    case "fg":
    case "bg":
    case "wait":
    case "disown":
      return { candidates: () => jobs(place, from), alone: true };
    case "trap":
      return words.length > 1 ? { candidates: () => signals(place, from), alone: true } : undefined;
    case "su":
    case "id":
    case "groups":
    case "passwd":
      return listed("user");
    case "ping":
    case "ssh":
      return previous.startsWith("-") || typed.includes("/") ? undefined : listed("hostname");
    default:
      return undefined;
  }
}
