import { literalValue, parseWord, splitCode } from "@keyline/syntax";

/** What one `complete` command has registered. */
export interface Specification {
  /** The names given to `-o`. */
  readonly options: ReadonlySet<string>;
  /** The arguments for `compgen` that stand for its actions, `-G` and `-W`. */
  readonly generators: readonly string[];
  /** `-F` */
  readonly function: string;
  /** `-C` */
  readonly command: string;
  /** `-X` */
  readonly filter: string | undefined;
  /** `-P` */
  readonly prefix: string;
  /** `-S` */
  readonly suffix: string;
}

/** Whether `specification` is one that bash-completion or fzf has for any command that takes options and files. */
export function listsFiles(specification: Specification): boolean {
  return /^_(?:comp_complete_)?(?:longopt|filedir_xspec|minimal)$|^_fzf_(?:path|file|dir)_/.test(
    specification.function,
  );
}

/** Reads a line of `complete -p`. Undefined for the empty text. */
export function parseSpecification(printed: string): Specification | undefined {
  if (printed === "") return undefined;
  // The last word is the command's name.
  const words = splitCode(printed.trimEnd(), " ").slice(1, -1);
  const options = new Set<string>();
  const generators: string[] = [];
  const values = new Map<string, string>();
  for (let flag = words.shift(); flag !== undefined; flag = words.shift()) {
    const word = /^-[oAGWFCXPS]$/.test(flag) ? (words.shift() ?? "") : undefined;
    const value = word && (literalValue(parseWord(word)) ?? word);
    if (value === undefined) generators.push(...(flag === "--" ? [] : [flag]));
    else if (flag === "-o") options.add(value);
    else if (/[AGW]/.test(flag)) generators.push(flag, value);
    else values.set(flag, value);
  }
  return {
    options,
    generators,
    function: values.get("-F") ?? "",
    command: values.get("-C") ?? "",
    filter: values.get("-X"),
    prefix: values.get("-P") ?? "",
    suffix: values.get("-S") ?? "",
  };
}
