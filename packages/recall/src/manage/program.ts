import { type CommandResult, decodeText, type Environment, encodeText, translator } from "@keyline/edit";
import { manageMessages } from "./messages.ts";

/** `keyline history` as a program of its own, which can reach the history file and the record but no shell's list. */
export function historyProgram(environment: Environment, directory: string) {
  const say = translator(manageMessages, (name) => environment[name]);
  return {
    summary: say("summary"),
    async run(args: readonly string[]): Promise<CommandResult> {
      const [{ manageHistory }, { VARIABLES }] = await Promise.all([
        import("./command.ts"),
        import("./setting.ts"),
      ]);
      const variables = new Map(
        VARIABLES.flatMap((name) => (environment[name] === undefined ? [] : [[name, environment[name]]])),
      );
      const charset = { decode: decodeText, encode: encodeText };
      return manageHistory({ variables, directory, charset, say, records: true, inShell: false }, args);
    },
  };
}
