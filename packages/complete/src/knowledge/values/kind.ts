import type { Inquiry } from "../inquiry.ts";
import type { Position } from "../position.ts";

/** A word that comes from the state of the machine or of a project. */
export interface Value {
  readonly text: string;
  /** A function for one that takes work to find. It is called only once the value is in a menu. */
  readonly description?: string | (() => Promise<string | undefined>);
  /** What follows it in place of a space. */
  readonly suffix?: string;
}

/** One kind of live value, such as branches. */
export interface ValueKind {
  /**
   * What it is good for at `position`: to be the only candidates, to be offered beside files, or only to
   * describe what another source offers.
   */
  use(position: Position): "alone" | "beside" | "describe" | false;
  /** The values. `wanted` has the words to be described, and is undefined when they are to be offered. */
  list(inquiry: Inquiry, position: Position, wanted?: readonly string[]): Promise<readonly Value[]>;
}

/** Whether the cursor is in an operand of one of the `commands`. */
export function inOperand({ command, option, inOption }: Position, commands: RegExp): boolean {
  return option === undefined && !inOption && commands.test(command);
}

/** Whether the cursor is in the value of an option that `options` matches, written as `command option`. */
export function inValue({ command, option }: Position, options: RegExp): boolean {
  return option !== undefined && options.test(`${command} ${option}`);
}

/** The value that the line gives to one of the options `names`. */
export function givenValue({ given }: Position, ...names: string[]): string | undefined {
  return names.map((name) => given.get(name)).find(Boolean);
}

/** The lines of `text`, each split at `separator`. */
export function records(text: string, separator: string | RegExp): string[][] {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split(separator));
}
