import { shellTokens } from "@keyline/syntax";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { changesBetween, mapOffset } from "../../core/state/change.ts";
import type { WidgetCall } from "../../core/widgets.ts";
import { moveTo } from "./editing.ts";

/** Whether widgets follow ble.sh's rules, where those differ from Readline's. */
export function followsBlesh({ options }: EditorHandle): boolean {
  return options.get("edit_dialect") === "blesh";
}

/** The option `edit_dialect`, and what it makes of the widgets that need no other rule of their own. */
export function setUpDialect(api: PluginApi): void {
  const { editor } = api;
  api.option({
    name: "edit_dialect",
    type: ["", "blesh"],
    default: "",
    description:
      "With `blesh`, widgets follow ble.sh where it differs from Readline and Vim: in what a word is, where the cursor lands, and which way a Vim search goes.",
  });
  const differently = (
    name: string,
    run: (call: WidgetCall, usual: () => unknown) => Promise<unknown>,
  ): void =>
    void api.advise(name, (call, proceed) =>
      followsBlesh(editor) ? run(call, proceed).then(() => true) : proceed(),
    );

  for (const way of ["forward", "backward"]) {
    differently(`${way}-line`, async (call) => {
      const { text, cursor } = editor.state;
      await editor.call(`${way}-graphical-line`, call);
      const stuck = editor.state.text === text && editor.state.cursor === cursor;
      if (stuck) moveTo(editor, way === "forward" ? text.length : 0);
    });
  }

  /** Runs `change`, after which the cursor stands by the same text as before. */
  const inPlace = async (change: () => unknown): Promise<void> => {
    const { text, cursor } = editor.state;
    await change();
    const now = editor.state.text;
    const [first] = changesBetween(text, now);
    moveTo(editor, first && cursor > first.from ? mapOffset(cursor, [first], "after") : cursor);
  };
  for (const name of ["history-expand-line", "shell-expand-line", "alias-expand-line"])
    differently(name, (_, usual) => inPlace(usual));
  differently("tilde-expand", (_, usual) =>
    inPlace(async () => {
      const { text } = editor.state;
      for (const { from } of shellTokens(text).toReversed()) {
        if (text[from] !== "~") continue;
        moveTo(editor, from);
        await usual();
      }
    }),
  );
}
