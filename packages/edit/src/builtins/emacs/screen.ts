import { keyEvent } from "@keyline/decoder";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { ask } from "../../core/view/question.ts";
import type { WidgetFunction } from "../../core/widgets.ts";
import { innerWidget } from "./editing.ts";
import { emacsMessages } from "./messages.ts";

const CLEAR_SCROLLBACK = "\x1b[3J";

/** The widgets that change no text: they redraw, print, or run another widget. */
export function setUpScreen(api: PluginApi): void {
  const { editor, shell } = api;
  const say = api.messages(emacsMessages);
  const builtIn = (name: string): WidgetFunction => editor.widgets.resolve(name) ?? (() => false);
  api.widget("redraw-line", "Draws the line again.", () => editor.display.repaint());
  api.widget(
    "clear-screen",
    "Clears the screen; with a numeric argument, only redraws the line.",
    ({ count }) => (count === undefined ? editor.display.clear() : editor.display.repaint()),
  );
  api.widget("clear-display", "Clears the screen and the scrollback.", () => {
    editor.display.clear();
    if (!editor.display.dumb) editor.display.write(CLEAR_SCROLLBACK);
  });
  api.widget("print", "Prints its arguments above the line.", ({ args }) =>
    editor.printAbove(args.join(" ")),
  );
  api.widget("display-shell-version", "Prints the version of Bash.", () =>
    editor.printAbove(say("version", { version: shell.facts.version.join(".") })),
  );
  api.widget(
    "do-lowercase-version",
    "Does what the same keys do with the last one in lower case.",
    ({ keys }) => {
      const last = keys.at(-1)?.key ?? "";
      const lower = last.replace(/(?<=^|-)[A-Z]$/, (letter) => letter.toLowerCase());
      if (lower === last) return false;
      return editor.unreadKeys([...keys.slice(0, -1), keyEvent(lower)]);
    },
    { transparent: true },
  );
  api.widget("execute-named-command", "Asks for the name of a widget, and runs it.", async ({ count }) => {
    const answer = await ask(api, say("widgetName"));
    if (!answer?.trim()) return;
    const { name, args } = innerWidget([answer]);
    await editor.call(name, { args, count });
  });

  api.widget(
    "accept-single-line-or",
    "In a text of one line does what Enter does, else runs the widget in its arguments.",
    (call) => {
      const { name, args } = innerWidget(call.args);
      if (editor.state.text.includes("\n")) return editor.call(name, { ...call, args });
      return editor.call("accept-single-line-or-newline", { keys: call.keys });
    },
  );

  for (const name of ["accept-line", "accept-single-line-or", "newline"]) {
    api.widget(
      `default/${name}`,
      `The built-in \`${name}\`, even if you have redefined that widget.`,
      builtIn(name),
    );
  }
  for (const name of [
    "undo",
    "redo",
    "revert",
    "quoted-insert",
    "quoted-insert-char",
    "bracketed-paste",
    "execute-named-command",
  ]) {
    api.widget(`emacs/${name}`, `The same as \`${name}\`.`, (call) => editor.call(name, call));
  }
}
