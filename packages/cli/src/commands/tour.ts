import { t } from "../tour/messages.ts";
import { type Command, CommandError, isInteractive, parseArguments } from "./command.ts";

/** `keyline tour` */
export const tour: Command = {
  name: "tour",
  summary: () => t("summary"),
  async run(args) {
    parseArguments({ args });
    if (!isInteractive()) throw new CommandError(t("noTerminal"));
    await (await import("../tour/run.ts")).runTour();
    return 0;
  },
};
