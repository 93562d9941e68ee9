import { escapeReadline, formatReadlineKeys } from "@keyline/decoder";
import { readlineVariables } from "../../core/host/readline-variables.ts";
import type { Action } from "../../core/keys/keymaps.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";

/** The widgets that print the settings. */
export function setUpDumps(api: PluginApi): void {
  const { editor } = api;
  const dump = (macros: boolean, show: (action: Action) => string): void => {
    const lines = editor.keymaps
      .get(editor.mode)
      .bindings()
      .flatMap(({ keys, actions: [action] }) => {
        const sequence = formatReadlineKeys(keys);
        return action && sequence && (action.widget === "macro") === macros
          ? [`"${sequence}": ${show(action)}`]
          : [];
      });
    if (lines.length > 0) editor.printAbove(lines.sort().join("\n"));
  };
  api.widget("readline-dump-functions", "Prints the keys of the current mode, with their widgets.", () =>
    dump(false, ({ widget, args = [] }) => [widget, ...args].join(" ")),
  );
  api.widget("readline-dump-macros", "Prints the macros of the current mode.", () =>
    dump(true, ({ args = [] }) => `"${escapeReadline(args.join(" "))}"`),
  );
  api.widget("readline-dump-variables", "Prints Readline's variables.", () => {
    const variables = [...(winner(editor, readlineVariables) ?? [])];
    editor.printAbove(variables.map(([name, value]) => `set ${name} ${value}`).join("\n"));
  });
}
