import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { replace } from "../emacs/editing.ts";

/**
 * Midnight Commander's questions about the line. It sends more keys as soon as it has an answer, and a terminal
 * in its normal modes would echo them and swallow those that erase.
 */
const ONLY_REPORTS = /^(mc_print_command_buffer|echo \$BASH_VERSINFO:\$READLINE_POINT >&\d+)$/;

/** The widgets that run the user's shell code. `settle` takes in what that code did with `bind`. */
export function setUpShellBindings(api: PluginApi, settle: () => Promise<unknown>): void {
  const { editor, shell } = api;
  api.widget(
    "shell-binding",
    "Runs its arguments as `bind -x` does: as shell code that may change `READLINE_LINE`, `READLINE_POINT` and `READLINE_MARK`.",
    async ({ args, count }) => {
      const before = editor.state;
      const code =
        (count === undefined ? "" : `builtin local -x READLINE_ARGUMENT=${count}\n`) + args.join(" ");
      const line = { text: before.text, cursor: before.cursor, mark: before.mark };
      const { text, cursor, mark } = await (ONLY_REPORTS.test(code)
        ? shell.runBinding(code, line)
        : editor.borrowTerminal(() => shell.runBinding(code, line, [], { echo: false })));
      // The code may have edited through widgets instead, and left the variables alone.
      if (text !== before.text) replace(editor, 0, editor.state.text.length, text);
      if (text !== before.text || cursor !== before.cursor || mark !== before.mark) {
        editor.dispatch({ cursor, mark, selecting: false });
      }
      await settle();
    },
  );
  api.widget(
    "shell-command",
    "Runs its arguments as a command under the line, and carries on with the line afterwards.",
    async ({ args }) => {
      const { text, cursor, mark } = editor.state;
      await editor.borrowTerminal(() => shell.runBinding(args.join(" "), { text, cursor, mark }), "below");
      await settle();
    },
  );
  for (const name of ["execute-command", "external-command", "internal-command"]) {
    api.widget(name, "The same as `shell-command`.", (call) => editor.call("shell-command", call));
  }
  api.widget("fg", "Brings the current job to the foreground.", async () =>
    (await shell.jobs()).length > 0 ? editor.call("shell-command", { args: ["fg"] }) : editor.bell(),
  );
  api.bind(DEFAULT_MODE, { "C-z": "fg" });
}
