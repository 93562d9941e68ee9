import type { Plugin } from "@keyline/edit";
import { exitDespiteStuckFiles } from "../stuck-exit.ts";
import { launcher } from "./launcher.ts";

/** Tells the launcher of the end of each line. After the first, the code that its cache should hold has run. */
export const launchPlugin: Plugin = {
  name: "launch",
  setup(api) {
    if (launcher) exitDespiteStuckFiles();
    api.on("ended", () => launcher?.lineEnded());
  },
};
