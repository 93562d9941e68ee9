import { createState, DEFAULT_MODE, LineOrder, type PluginApi, typingModes } from "@keyline/edit";
import { habitMessages } from "./messages.ts";

/** zsh's `push-line`: parks the line until the next prompt. */
export function setUpParking(api: PluginApi): void {
  const { editor } = api;
  let parked: { readonly text: string; readonly cursor: number }[] = [];
  api.keep("parked", {
    save: () => parked,
    restore: (saved) => {
      parked = saved;
    },
  });

  const bringBack = (): boolean => {
    const line = parked.pop();
    if (!line) return false;
    const at = editor.state.cursor;
    editor.dispatch({ changes: { from: at, to: at, insert: line.text }, cursor: at + line.cursor });
    return true;
  };
  api.widget("push-line", "Parks the line, and brings it back at the next prompt.", async () => {
    const { text, cursor } = editor.state;
    if (text === "" || editor.request?.reply) return editor.bell();
    parked.push({ text, cursor });
    await editor.call("history-end");
    editor.setState(createState(""));
  });
  api.widget("get-line", "Inserts the line that was parked last.", () => {
    if (editor.request?.reply || !bringBack()) editor.bell(api.messages(habitMessages)("nothingParked"));
  });
  // Whatever else fills the new line, such as `C-o`, goes first.
  api.on("prompt", ({ resumed }) => !resumed && editor.state.text === "" && bringBack(), LineOrder.mode - 1);

  api.bind(DEFAULT_MODE, { "M-q": "push-line" });
  for (const mode of typingModes(editor)) api.bind(mode, { "C-x q": "push-line" });
}
