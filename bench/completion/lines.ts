import { readFileSync } from "node:fs";

/** A command line, and the word that completion should offer at its end. */
export interface Line {
  /** The heading that it is under, such as `options`. */
  readonly kind: string;
  readonly typed: string;
  readonly wanted: string;
}

/** A word that a shell has offered. */
export interface Offer {
  readonly word: string;
  readonly description: string;
}

/** The lines of `file`. A wanted `$PID` stands for `pid`. */
export function readLines(file: string, pid: number): Line[] {
  let kind = "";
  return readFileSync(file, "utf8")
    .split("\n")
    .flatMap((text, index) => {
      kind = /^\[(.+)\]$/.exec(text)?.[1] ?? kind;
      if (/^(?:[#[]|\s*$)/.test(text)) return [];
      const [, typed, wanted] = /^(\S+ .*)\| (\S+)$/.exec(text) ?? [];
      if (!typed || !wanted) throw new Error(`${file}:${index + 1}: expected COMMAND TYPED| WANTED`);
      return { kind, typed, wanted: wanted.replace("$PID", String(pid)) };
    });
}

/**
 * The best of `offers` for the word that `line` wants. Shells differ in how much of a word they list: fish
 * repeats `--option=`, and Bash leaves out what stands before a colon.
 */
export function wantedAmong(offers: readonly Offer[], { typed, wanted }: Line): Offer | undefined {
  const current = typed.slice(typed.lastIndexOf(" ") + 1);
  const leads = ["", /^.*=/.exec(current)?.[0] ?? ""];
  const cut = /^.*:/.exec(current)?.[0] ?? "";
  const fitting = offers.filter(({ word }) => {
    const bare = word.replaceAll("\\", "").replace(/[=:/*]$/, "");
    return cut + bare === wanted || leads.some((lead) => bare === lead + wanted);
  });
  return fitting.find(({ description }) => description) ?? fitting[0];
}
