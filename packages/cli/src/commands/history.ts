import { encodeText } from "@keyline/edit";
import { historyProgram } from "@keyline/recall";
import type { Command } from "./command.ts";

/** `keyline history`, outside a shell that has loaded the editor. Inside one, the helper answers it. */
export const history: Command = {
  name: "history",
  usage: "import [zsh|fish] [FILE] | forget [--dry-run] PATTERN",
  summary: () => historyProgram(process.env, "/").summary,
  async run(args) {
    const {
      status = 0,
      stdout = "",
      stderr = "",
    } = await historyProgram(process.env, process.cwd()).run(args);
    process.stdout.write(encodeText(stdout));
    process.stderr.write(encodeText(stderr));
    return status;
  },
};
