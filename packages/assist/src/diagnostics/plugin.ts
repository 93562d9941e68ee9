import { DEFAULT_MODE, hints, type Plugin } from "@keyline/edit";
import { messages } from "../messages.ts";

const FIX = "fix-command-line";

/** After syntax errors: until they are mended, the commands may not be what they seem. */
const HINT_ORDER = 10;

/** Hints about likely mistakes, a key that fixes them, and a key that explains the word at the cursor. */
export const diagnosticsPlugin: Plugin = {
  name: "diagnostics",
  setup(api) {
    const { editor } = api;
    const say = api.messages(messages);
    const enabled = api.option({
      name: "edit_diagnostics",
      type: "flag",
      default: "1",
      description:
        "Points out a mistyped command, `x = 1` and a redirection that empties the command's input, once typing pauses.",
    });
    const explains = api.option({
      name: "edit_explain",
      type: "flag",
      default: "1",
      description: "Lets `explain-word` read manual pages.",
    });
    const fixKey = (): string | undefined =>
      editor.keymaps
        .get(editor.mode)
        .bindings()
        .toSorted((a, b) => Number(b.custom) - Number(a.custom))
        .find(({ actions }) => actions[0]?.widget === FIX)
        ?.keys.join(" ");

    api.contribute(
      hints,
      async (state, signal) => {
        if (!enabled.value) return undefined;
        const finding = await (await import("./diagnose.ts")).diagnose(editor, say, state, signal, false);
        const key = finding?.fix && fixKey();
        return (
          finding && {
            ...finding.hint,
            ...(key && { text: say("fixKey", { hint: finding.hint.text, key }) }),
          }
        );
      },
      HINT_ORDER,
    );
    api.widget(FIX, "Corrects a mistyped command name, or the spaces in `x = 1`.", async () => {
      const { diagnose } = await import("./diagnose.ts");
      const found = await editor.interruptible(async (signal) => ({
        finding: await diagnose(editor, say, editor.state, signal, true),
      }));
      if (found?.finding?.fix) editor.dispatch({ changes: found.finding.fix });
      else if (found) editor.bell(say("nothingToFix"));
    });
    api.widget(
      "explain-word",
      "Shows what the manual page says about the option or command at the cursor.",
      async () => {
        if (!explains.value) return false;
        const { explain } = await import("./explain.ts");
        const lines = await editor.interruptible((signal) => explain(editor, say, signal));
        return lines && editor.message(lines);
      },
    );
    for (const mode of [DEFAULT_MODE, "vi_imap"]) api.bind(mode, { "C-x f": FIX, "C-x h": "explain-word" });
    api.bind("vi_nmap", { "z =": FIX, "g K": "explain-word" });
  },
};
