import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";

const KEYMAP = "end_of_file";

/**
 * Readline looks for the end-of-file key before it looks at its keymap. `rebound` says whether an inputrc or `bind`
 * has changed `C-d` in the current mode.
 */
export function setUpEndOfFile(api: PluginApi, rebound: () => boolean): void {
  const { editor } = api;
  api.widget(
    "readline/end-of-file",
    "Sends the shell an end of file, unless `stty` has given that job to another key.",
    ({ keys }) => (keys.at(-1)?.demoted ? false : editor.call("exit")),
  );
  api.keymap({
    name: KEYMAP,
    description: "On an empty line, when an inputrc has bound `C-d` to something else.",
    active: () => editor.state.text === "" && rebound(),
    order: KeymapOrder.selection + 1,
  });
  api.bind(KEYMAP, { "C-d": "readline/end-of-file" });
}
