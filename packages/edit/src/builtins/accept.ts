import { keysOf } from "@keyline/decoder";
import { languages } from "../contracts/language.ts";
import { DEFAULT_MODE, GLOBAL_KEYMAP } from "../core/keys/keymaps.ts";
import { UserError } from "../core/messages/user-error.ts";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import type { Plugin } from "../core/plugins/plugin.ts";
import { winner } from "../core/plugins/points.ts";
import { emacsMessages } from "./emacs/messages.ts";

/** How deep macros may call macros, as in Readline. */
const MACRO_LEVELS = 16;

/** A failing check of the language must not keep a line from running. */
async function isIncomplete(editor: EditorHandle): Promise<boolean> {
  try {
    return (await winner(editor, languages)?.isIncomplete(editor.state.text)) ?? false;
  } catch {
    return false;
  }
}

/** How a line ends, and what every mode needs: pastes, macros and the base keymaps. */
export const acceptPlugin: Plugin = {
  name: "accept",
  essential: true,
  setup(api) {
    api.keymap({ name: DEFAULT_MODE, description: "The Emacs editing mode." });
    api.keymap({
      name: GLOBAL_KEYMAP,
      description: "Applies in every mode, after the mode's own keys. It handles pastes and the mouse.",
    });

    const multiline = api.option({
      name: "edit_multiline_enter",
      type: ["run", "insert"],
      default: "run",
      description:
        "What Enter does in a complete command of several lines. With `insert`, ble.sh's MULTILINE behaviour, it inserts a newline and `C-j` runs the command.",
    });

    api.widget(
      "accept-line",
      "Runs the line. With the argument `syntax`, opens a new line instead when the command is incomplete.",
      async ({ editor, args }) => {
        if (args[0]?.split(":").includes("syntax") && (await isIncomplete(editor)))
          return void (await editor.call("newline"));
        const { text } = editor.state;
        editor.end({ kind: "line", text: winner(editor, languages)?.unindent?.(text) ?? text });
      },
    );
    api.widget(
      "accept-single-line-or-newline",
      "Runs a complete command, and opens a new line in an incomplete one.",
      async ({ editor, keys }) => {
        const inserts = multiline.value === "insert" && editor.state.text.includes("\n");
        const newline = inserts || (await isIncomplete(editor));
        await editor.call(newline ? "newline" : "accept-line", { keys });
      },
    );
    api.widget("newline", "Inserts a newline, indented inside an open construct.", ({ editor }) => {
      const changes = editor.state.selecting ? undefined : winner(editor, languages)?.newline?.(editor.state);
      if (changes) editor.dispatch({ changes });
      else editor.insert("\n");
    });
    api.widget("discard-line", "Abandons the line, as Ctrl-C does in Bash.", ({ editor }) => {
      editor.dropFedKeys();
      editor.end({ kind: "interrupt" });
    });
    api.widget("exit", "Sends the shell an end of file.", ({ editor }) => editor.end({ kind: "eof" }));
    api.widget("nop", "Does nothing.", () => {});
    api.widget("insert-string", "Inserts its arguments.", ({ editor, args, count = 1 }) =>
      editor.insert(args.join(" ").repeat(Math.max(0, count))),
    );
    api.widget(
      "macro",
      "Types its argument, the raw characters of some keys.",
      ({ editor, args, keys }) => {
        const level = keys.at(-1)?.macroLevel ?? 0;
        if (level > MACRO_LEVELS) {
          editor.dropFedKeys();
          throw new UserError(api.messages(emacsMessages)("macroTooDeep", { limit: MACRO_LEVELS }));
        }
        // As in Readline, a numeric argument ends here, and does not reach the first key.
        editor.argument = undefined;
        editor.feed(keysOf(args.join(" ")).map((key) => ({ ...key, macroLevel: level + 1 })));
      },
      { transparent: true },
    );
    api.widget("bracketed-paste", "Inserts pasted text, without running it.", ({ editor, keys }) => {
      const text = keys.at(-1)?.paste;
      if (text === undefined) return false;
      const { cursor, mark, selecting } = editor.state;
      editor.insert(text.replace(/\r\n?/g, "\n"));
      return editor.dispatch({ mark: selecting ? Math.min(cursor, mark) : cursor });
    });

    api.bind(GLOBAL_KEYMAP, { paste_begin: "bracketed-paste", mouse: "nop", "C-c": "discard-line" });
    api.bind(DEFAULT_MODE, {
      RET: "accept-single-line-or-newline",
      "C-j": "accept-line",
      "M-RET": "newline",
      "C-c": "discard-line",
    });
  },
};
