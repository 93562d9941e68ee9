import { isUserError } from "@keyline/edit";
import { messages } from "../extensions/messages.ts";
import { type Command, CommandError, localise } from "./command.ts";

/** `keyline plugin` */
export const plugin: Command = {
  name: "plugin",
  usage: "add|remove|list|new [NAME]",
  summary: () => localise(messages)("summary"),
  async run(args) {
    const { manage } = await import("../extensions/manage.ts");
    try {
      manage(args);
    } catch (error) {
      const mendable = isUserError(error) || (error instanceof Error && "syscall" in error);
      throw mendable ? new CommandError(error.message) : error;
    }
    return 0;
  },
};
