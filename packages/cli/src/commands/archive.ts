import { t } from "../standalone/messages.ts";
import { type Command, parseArguments } from "./command.ts";

/** `keyline archive` */
export const archive: Command = {
  name: "archive",
  usage: "[--output FILE] [--node PROGRAM] [--licence FILE]",
  summary: () => t("summary"),
  async run(args) {
    const text = { type: "string" } as const;
    const { values } = parseArguments({ args, options: { output: text, node: text, licence: text } });
    (await import("../standalone/archive.ts")).pack(values);
    return 0;
  },
};
