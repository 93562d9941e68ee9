import { isatty } from "node:tty";
import { type ParseArgsConfig, parseArgs } from "node:util";
import { detectColors } from "@keyline/canvas";
import { type Catalogue, defineMessages, type Translate, translator } from "@keyline/edit";

/** One subcommand of `keyline`. */
export interface Command {
  readonly name: string;
  /** Its arguments as the help shows them, such as `[--rcfile FILE]`. */
  readonly usage?: string;
  /** One line for the help, in the user's language. */
  summary(): string;
  /** Does the work and returns the exit status. To stop with a message, it throws a `CommandError`. */
  run(args: string[]): number | Promise<number>;
}

/** A failure that the user can mend. It is shown as one message, without a stack. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number = 1,
  ) {
    super(message);
  }
}

/** Node's "EACCES: permission denied, open '…'" without the code and the call. */
export const reasonOf = (error: unknown): string =>
  (error as Error).message.replace(/^[A-Z]+: ([^,]*),.*/s, "$1");

/** The exit status for wrong arguments. */
export const USAGE_STATUS = 2;

/** Whether there is a terminal to draw on and to read keys from. */
export function isInteractive(): boolean {
  return isatty(0) && isatty(1) && !detectColors((name) => process.env[name]).dumb;
}

/** The translator for the locale that the command was started in. */
export function localise<K extends string>(catalogue: Catalogue<K>): Translate<K> {
  return translator(catalogue, (name) => process.env[name]);
}

const t = localise(
  defineMessages("cli.arguments", {
    en: { wrong: "cannot use the arguments `{args}`" },
    ja: { wrong: "引数 `{args}` は使えません" },
  }),
);

/** Node's `parseArgs`, throwing a `CommandError` with `USAGE_STATUS` for arguments that do not fit. */
export function parseArguments<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch {
    throw new CommandError(t("wrong", { args: config.args?.join(" ") ?? "" }), USAGE_STATUS);
  }
}
