import { definePoint } from "../core/plugins/points.ts";

/** One way to write an option, as a manual page lists it. */
export interface ManualOption {
  /** With its dashes, such as `-a` or `--color`. */
  readonly name: string;
  /** What follows the name in the page, such as `=SIZE`, `[=WHEN]` or ` FILE`; empty for a plain flag. */
  readonly argument: string;
  /** The first sentence about it, as plain text on one line. */
  readonly description: string;
  /** The other ways to write it. */
  readonly synonyms?: readonly string[];
  /** The names of the entry in whose text it is listed, such as a subcommand's. */
  readonly under?: readonly string[];
}

/** A word other than an option that a manual page explains: a subcommand, a setting or an option's value. */
export interface ManualTerm {
  /** Such as `restart` or `pipefail`. */
  readonly name: string;
  /** What follows the name in the page, such as ` PATTERN...` or `=BYTES`. */
  readonly usage: string;
  /** The first sentence about it, as plain text on one line. */
  readonly description: string;
  /** Whether the page lists it as a subcommand. */
  readonly command?: boolean;
  /** The names of the entry in whose text it is listed, such as `-type` for find's `d`. */
  readonly under?: readonly string[];
}

/** What a manual page says in brief. */
export interface Manual {
  /** The page's name, such as `ls` or `git-commit`. */
  readonly name: string;
  /** The one-line summary under NAME, as plain text. */
  readonly summary: string | undefined;
  /** The options that the page lists. */
  readonly options: readonly ManualOption[];
  /** The other words that it lists, in its order. A name may come more than once. */
  readonly terms?: readonly ManualTerm[];
}

/** Reads manual pages. It never runs the command that is asked about. */
export interface ManualSource {
  /**
   * The page of a command, given its name and then any arguments. The most specific page wins, so
   * `["git", "commit", "-a"]` gives `git-commit`. A name such as `ssh_config.5` asks for that section.
   * @param words The command's words, unquoted.
   * @param signal Aborts when the answer is no longer wanted.
   * @returns The page, or undefined when there is none.
   */
  lookUp(words: readonly string[], signal?: AbortSignal): Promise<Manual | undefined>;
  /**
   * Only the summaries of pages, which cost much less than {@link ManualSource.lookUp}.
   * @param names Names of pages in any section, such as `git-commit`.
   * @param signal Aborts when the answer is no longer wanted.
   * @returns One answer for each name, in order.
   */
  summaries?(names: readonly string[], signal?: AbortSignal): Promise<(string | undefined)[]>;
}

/** Who reads manual pages; the last one counts. */
export const manuals = definePoint<ManualSource>("manuals");

/**
 * @param manual The command's page.
 * @param word One argument of the command, unquoted.
 * @returns The options that `word` gives: one for `-a` or `--color=auto`, several for `-la`, none when
 * unknown.
 */
export function optionsIn({ options }: Manual, word: string): ManualOption[] {
  const named = (name: string): ManualOption | undefined => options.find((option) => option.name === name);
  const whole = named(word.replace(/=.*/s, ""));
  if (whole) return [whole];
  const found: ManualOption[] = [];
  for (const letter of /^-[^-]/.test(word) ? word.slice(1) : "") {
    const option = named(`-${letter}`);
    if (!option) return [];
    found.push(option);
    // The rest of the word is its argument.
    if (option.argument) break;
  }
  return found;
}
