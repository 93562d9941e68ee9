import { escapeText } from "@keyline/canvas";
import {
  type CommandCall,
  type CommandResult,
  isUserError,
  type MessageParams,
  type PluginApi,
  type Translate,
  UserError,
} from "@keyline/edit";
import { quoteWord } from "@keyline/syntax";
import type { SettingsMessage } from "../messages.ts";
import { ourNameFor } from "./foreign-names.ts";
import { nearestName } from "./names.ts";

/** One call of a settings command, and what it has to say. A mistake costs one line, and the rest goes on. */
export class Report {
  readonly api: PluginApi;
  readonly call: CommandCall;
  readonly say: Translate<SettingsMessage>;
  /** Shell code for the caller to run next. */
  run: CommandResult["run"];
  readonly #command: string;
  #stdout = "";
  #stderr = "";
  #status = 0;

  constructor(api: PluginApi, say: Translate<SettingsMessage>, command: string, call: CommandCall) {
    this.api = api;
    this.say = say;
    this.#command = command;
    this.call = call;
  }

  get result(): CommandResult {
    return { status: this.#status, stdout: this.#stdout, stderr: this.#stderr, run: this.run };
  }

  /** Adds `text` to the output, and ends its line. */
  print(text: string): void {
    this.#stdout += text.endsWith("\n") ? text : `${text}\n`;
  }

  /** Tells of a mistake. The status is 1, or 2 when the command line itself is wrong. */
  complain(text: string, status: 1 | 2 = 1): void {
    const { origin } = this.call;
    const where = origin ? `${origin.file}:${origin.line}: ` : "";
    this.#stderr += `${escapeText(`${where}${this.#command}: ${text}`)}\n`;
    this.#status = Math.max(this.#status, status);
  }

  /** Tells that `flag` is none of `known`. */
  unknownFlag(flag: string, known: readonly string[]): void {
    const alike = known.filter((name) => name.startsWith("--"));
    const guess = flag.length > 2 ? nearestName(flag, alike) : "--help";
    this.complain(this.meant(this.say("unknownFlag", { name: flag }), guess).message, 2);
  }

  /** The error that `name` is none of `known`, with what it is called here or the nearest that is known. */
  unknown(key: SettingsMessage, name: string, known: Iterable<string>, more?: MessageParams): UserError {
    return this.meant(this.say(key, { ...more, name }), ourNameFor(key, name) ?? nearestName(name, known));
  }

  /** The error `problem`, with a guess at what was meant. One of several words is quoted, as it has to be typed. */
  meant(problem: string, guess: string | undefined): UserError {
    const name = guess?.includes(" ") ? quoteWord(guess) : guess;
    return new UserError(name ? this.say("nearest", { problem, name }) : problem);
  }

  /** Runs `step`, and tells of the user's mistake if it throws one. */
  async attempt(step: () => unknown): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!isUserError(error)) throw error;
      this.complain(error.message);
    }
  }
}

/** The flags that `bleopt` and `ble-face` share. */
export interface ListingFlags {
  help: boolean;
  reset: boolean;
  changed: boolean;
  colour: boolean;
}

/** The spellings of {@link ListingFlags}. */
export const LISTING_FLAGS: readonly string[] = ["-r", "-u", "--reset", "--changed", "--color", "--help"];

/** Flags before any is read. */
export function noFlags({ toTerminal }: CommandCall): ListingFlags {
  return { help: false, reset: false, changed: false, colour: toTerminal };
}

/** Notes `word` in `flags`, or tells that it is no flag. */
export function readFlag(report: Report, flags: ListingFlags, word: string): void {
  for (const flag of /^-[ruI]+$/.test(word) ? [...word.slice(1)].map((letter) => `-${letter}`) : [word]) {
    if (flag === "--help") flags.help = true;
    else if (flag === "-r" || flag === "--reset") flags.reset = true;
    else if (flag === "-u" || flag === "--changed") flags.changed = true;
    else if (flag === "--color" || flag === "--color=always") flags.colour = true;
    else if (flag === "--color=never") flags.colour = false;
    // `-I` has ble.sh apply a value again; here a value is always in effect.
    else if (!["--color=auto", "-I", "--initialize", "--"].includes(flag))
      report.unknownFlag(flag, LISTING_FLAGS);
  }
}
