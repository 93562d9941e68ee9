import type { ShellFacts } from "@keyline/edit";

/**
 * Why a word's value is not given. It is unknown when it needs `code` to run, when the line has `changed` what it
 * depends on, when a disk is `slow`, or when it is `unread` here. Bash itself fails at `unset` and `unmatched`.
 */
export type Obstacle = "code" | "changed" | "slow" | "unread" | "unset" | "unmatched";

/** Ends the expansion of a word. */
export class Unexpandable extends Error {
  readonly obstacle: Obstacle;

  constructor(obstacle: Obstacle) {
    super(obstacle);
    this.obstacle = obstacle;
  }
}

/** Gives up on the word that is being expanded. */
export function giveUp(obstacle: Obstacle): never {
  throw new Unexpandable(obstacle);
}

/** `fallback` in place of an {@link Unexpandable}. */
export async function orElse<T, F>(work: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Unexpandable) return fallback;
    throw error;
  }
}

/** The files that a pattern matches, in Bash's order. */
export interface Matches {
  readonly paths: readonly string[];
  /** Whether there may be more. */
  readonly truncated: boolean;
}

/** What the expansion of a word depends on. Each method rejects with {@link Unexpandable} when it cannot tell. */
export interface Surroundings {
  readonly facts: ShellFacts;
  /** The value of a variable or of a special parameter such as `?`; undefined when it is not set. */
  value(name: string): Promise<string | undefined>;
  /** The elements of an array by their subscripts. A plain variable has the one element `0`. */
  elements(name: string): Promise<{ readonly keyed: boolean; readonly values: ReadonlyMap<string, string> }>;
  /** What `~user` stands for; undefined when there is no such user. */
  home(user: string): Promise<string | undefined>;
  /** In `pattern`, a backslash quotes. */
  glob(pattern: string): Promise<Matches>;
}
