import type { Session } from "./session.ts";
import type { ShellName } from "./shells.ts";

/** A measured figure of this run: by default, the one in the same row. */
export type Lookup = (shell: ShellName, label?: string) => number | undefined;

/** The bound that keyline has to stay within. */
export interface Target {
  readonly text: string;
  /** How keyline's figure stands to it; undefined when the figure it refers to was not measured. */
  judge(value: number, lookup: Lookup): { text: string; met: boolean } | undefined;
}

/** One row of the table. */
export interface Figure {
  readonly label: string;
  /** None for a figure that only gives scale. */
  readonly target?: Target;
  /** Reduces the samples of all rounds. The median by default. */
  readonly statistic?: (samples: readonly number[]) => number;
}

/** One piece of work, done in a newly started shell in each round. */
export interface Scenario {
  /** Its name for `--only`. */
  readonly id: string;
  readonly figures: readonly Figure[];
  /** 3 by default; `--quick` takes a third. */
  readonly rounds?: number;
  /** All by default. */
  readonly shells?: readonly ShellName[];
  /** How many entries the history has: 1,000 by default. */
  readonly history?: number;
  /** How many files the folder `many/` has. */
  readonly files?: number;
  /** More set-up for the shells that are Bash. */
  readonly bashrc?: string;
  /** Settings commands for keyline. */
  readonly settings?: string;
  /** Left out by `--quick`. */
  readonly slow?: boolean;
  /** Starts when the first prompt shows, and returns one or more samples. */
  measure(session: Session): Promise<number | number[]>;
}

/** The statistic that gives the sample at or below which `percent` of them lie. */
export const percentile =
  (percent: number) =>
  (samples: readonly number[]): number =>
    samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1] ?? Number.NaN;

/** At most `factor` times a peer's figure, or with `label`, that shell's figure in another row. */
export function times(factor: number, shell: ShellName, label?: string): Target {
  return {
    text: `${factor}× ${label ? "the smaller size" : shell}`,
    judge(value, lookup) {
      const base = lookup(shell, label);
      return base === undefined
        ? base
        : { text: `${(value / base).toFixed(2)}×`, met: value <= factor * base };
    },
  };
}

/** At most `factor` times the better of the two versions of fish. */
export function timesFish(factor: number): Target {
  const ratio = times(factor, "fish");
  return {
    text: ratio.text,
    judge(value, lookup) {
      const found = [lookup("fish"), lookup("fish 4")].filter((figure) => figure !== undefined);
      return found.length > 0 ? ratio.judge(value, () => Math.min(...found)) : undefined;
    },
  };
}

/** The row that other start-up times are compared with. */
export const EMPTY_NODE = "an empty Node program";

/** At most `factor` times what an empty Node program takes. */
export function timesNode(factor: number): Target {
  return { ...times(factor, "Readline", EMPTY_NODE), text: `${factor}× Node` };
}

/** At most a peer's figure plus `margin`. */
export function plus(margin: number, shell: ShellName): Target {
  return {
    text: `${shell} + ${margin}`,
    judge(value, lookup) {
      const base = lookup(shell);
      if (base === undefined) return base;
      return { text: `${value < base ? "" : "+"}${(value - base).toFixed(1)}`, met: value <= base + margin };
    },
  };
}

/** At most `limit`, in the row's unit. */
export function atMost(limit: number): Target {
  return { text: String(limit), judge: (value) => ({ text: "", met: value <= limit }) };
}
