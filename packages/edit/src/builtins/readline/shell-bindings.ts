import type { BoundLine } from "../../core/host/shell.ts";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { EditorState } from "../../core/state/state.ts";
import { replace } from "../emacs/editing.ts";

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
      const run = (): Promise<BoundLine> => shell.runBinding(code, line);
      const { text, cursor, mark } = await editor.borrowTerminal(run, "erase", { raw: true });
      // The code may have edited through widgets instead, and left the variables alone.
      if (text !== before.text) replace(editor, 0, editor.state.text.length, text);
      if (text !== before.text || cursor !== before.cursor || mark !== before.mark) {
        editor.dispatch({ cursor, mark, selecting: false });
      }
      await settle();
    },
  );
  /** The line under which a command runs. If Ctrl-C ends that command, Bash starts a new prompt. */
  let parked: EditorState | undefined;
  api.on("prompt", () => {
    if (parked && editor.state.text === "") editor.setState(parked);
    parked = undefined;
  });
  api.widget(
    "shell-command",
    "Runs its arguments as a command under the line, and carries on with the line afterwards.",
    async ({ args }) => {
      const { text, cursor, mark } = editor.state;
      parked = editor.state;
      await editor.borrowTerminal(() => shell.runBinding(args.join(" "), { text, cursor, mark }), "below");
      parked = undefined;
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
