import { languages, lineStart, modeRole, type PluginApi, type WidgetCall, winner } from "@keyline/edit";
import type { Vim } from "../engine/vim.ts";

/** ble.sh's names for what another widget does here. */
const ALIASES: Readonly<Record<string, string>> = {
  "vi-command/cancel": "discard-line",
  "vi-command/accept-line": "accept-line",
  "vi-command/decompose-meta": "vi-command/bell",
  "vi-command/edit-and-execute-command": "edit-and-execute-command",
  "vi-command/execute-named-command": "execute-named-command",
  "vi-command/history-prev": "history-prev",
  "vi-command/history-next": "history-next",
  "vi-rlfunc/insert-comment": "insert-comment",
  "vi_imap/bracketed-paste": "bracketed-paste",
  "vi_imap/delete-backward-word": "vi_imap/kill-backward-word",
  "vi_imap/delete-region-or": "delete-region-or",
  "vi_imap/accept-single-line-or": "accept-single-line-or",
  "vi-command/accept-single-line-or": "accept-single-line-or",
  "vi_nmap/command-help": "command-help",
  "vi_xmap/command-help": "command-help",
  "vi_nmap/accept-line": "accept-line",
  "vi_imap/newline": "newline",
  "vi_imap/undo": "undo",
  "vi_imap/redo": "redo",
  "vi_imap/revert": "revert",
  "vi_imap/quoted-insert-char": "vi_imap/quoted-insert",
  "vi_imap/copy-backward-word": "copy-backward-cword",
  "vi-command/forward-byte": "forward-byte",
  "vi-command/backward-byte": "backward-byte",
  "vi-command/history-goto": "history-goto",
};

/** The widgets of the Vim mode that need the editor, not the engine. */
export function setUpEditorWidgets(api: PluginApi, vim: Vim): void {
  const { editor } = api;
  const inner = ({ args: [name = "bell", ...args], keys, count }: WidgetCall): Promise<boolean> =>
    editor.call(name, { args, keys, count });

  for (const [alias, name] of Object.entries(ALIASES)) {
    api.widget(alias, `The same as \`${name}\`.`, (call) => editor.call(name, call));
  }
  for (const name of [
    "vi_nmap/@edit",
    "vi_nmap/@motion",
    "vi_nmap/@adjust",
    "vi_imap/delete-backward-indent-or",
  ]) {
    api.widget(
      name,
      "Runs the widget in its arguments. It exists so that bindings written for ble.sh work.",
      inner,
    );
  }
  if (!editor.widgets.spec("accept-single-line-or")) {
    api.widget(
      "accept-single-line-or",
      "Runs the line where Enter would, and otherwise the widget in its arguments.",
      async (call) => {
        const { text } = editor.state;
        const inserts = editor.options.get("edit_multiline_enter") === "insert" && text.includes("\n");
        const open = inserts || (await winner(editor, languages)?.isIncomplete(text));
        return open ? inner(call) : editor.call("accept-line");
      },
    );
  }
  api.widget(
    "vi-command/exit-on-empty-line",
    "Ends the input on an empty line, and otherwise moves half a page down.",
    (call) =>
      editor.call(
        vim.text === "" ? "exit" : vim.host.settings.blesh ? "bell" : "vi_nmap/forward-line-scroll",
        call,
      ),
  );
  for (const name of ["complete", "menu-complete", "complete-insert"]) {
    api.widget(`vi_nmap/${name}`, `Runs \`${name}\` after the character at the cursor.`, async (call) => {
      const keepsMode = !call.args.some((arg) => arg.split(":").includes("vi_nmap/insert-mode"));
      const onBlank = /\s/.test(vim.text.charAt(vim.cursor));
      await editor.call(onBlank ? "vi_nmap/insert-mode" : "vi_nmap/append-mode");
      await editor.call(name, call);
      // A menu is used in Insert mode, which Escape then leaves.
      const choosing = editor.keymaps.active(editor.mode).some((keymap) => keymap.name.startsWith("menu"));
      if (keepsMode && !choosing) await editor.call("vi_imap/normal-mode");
    });
  }
  api.advise("newline", async (_, proceed) => {
    const keeps = vim.insertion && !vim.prompt && vim.host.settings.autoIndent && modeRole(editor);
    if (!keeps || editor.options.get("edit_auto_indent")) return proceed();
    const { text, cursor } = editor.state;
    return editor.insert(`\n${/^[ \t]*/.exec(text.slice(lineStart(text, cursor), cursor))?.[0]}`);
  });
  api.widget("vi_digraph/defchar", "Takes the key as one of a digraph's two characters.", () => false);
  api.widget("vi_digraph/default", "Calls the digraph off.", () => editor.bell());
  // Readline completes the word that the cursor is on, and goes on in Insert mode.
  api.advise("vi-complete", async (call, proceed) => {
    if (vim.mode === "normal") {
      const { text, cursor } = editor.state;
      editor.dispatch({ cursor: cursor + Math.max(0, text.slice(cursor).search(/\s|$/) - 1) });
      await editor.call("vi_nmap/append-mode");
    }
    return proceed(call);
  });
}
