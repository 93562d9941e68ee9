import { type Plugin, typingModes, writeClipboard } from "@keyline/edit";
import { messages } from "../messages.ts";

/** Keys that copy the region or the line to the system's clipboard. */
export const clipboardPlugin: Plugin = {
  name: "clipboard",
  setup(api) {
    const { editor } = api;
    const say = api.messages(messages);
    const enabled = api.option({
      name: "edit_clipboard",
      type: "flag",
      default: "1",
      description: "Lets `clipboard-copy` and `clipboard-copy-line` write to the system's clipboard.",
    });
    let copies = 0;
    const copy = async (text: string): Promise<void> => {
      copies++;
      if (text === "") return editor.bell(say("nothingToCopy"));
      await writeClipboard(editor, text);
      editor.message([[{ text: say("copied"), style: editor.faces.style("syntax_hint") }]]);
    };
    api.widget(
      "clipboard-copy-line",
      "Copies the whole command to the system's clipboard.",
      () => enabled.value && copy(editor.state.text),
    );
    api.widget(
      "clipboard-copy",
      "Copies the region to the system's clipboard, or the whole command when no region is chosen.",
      async () => {
        if (!enabled.value) return false;
        const { text, cursor, mark } = editor.state;
        const before = copies;
        // Only that widget knows whether a mark that does not show counts as a region.
        await editor.call("copy-region-or", { args: ["clipboard-copy-line"] });
        return copies > before || copy(text.slice(Math.min(cursor, mark), Math.max(cursor, mark)));
      },
    );
    for (const mode of typingModes(api.editor)) api.bind(mode, { "C-x w": "clipboard-copy" });
  },
};
