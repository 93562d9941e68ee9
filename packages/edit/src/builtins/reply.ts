import { keysOf } from "@keyline/decoder";
import type { Disposable } from "../core/disposable.ts";
import type { Reply } from "../core/host/line.ts";
import type { Plugin } from "../core/plugins/plugin.ts";
import { Order } from "../core/plugins/points.ts";
import { sceneFilters } from "../core/view/parts.ts";

const KEYMAP = "read";

/** Edits the reply to `read -e`: its keymap, its delimiter, its length, and its secrecy. */
export const replyPlugin: Plugin = {
  name: "reply",
  // Without it a password would be shown.
  essential: true,
  setup(api) {
    const { editor } = api;
    const reply = (): Reply | undefined => editor.request?.reply;
    api.keymap({
      name: KEYMAP,
      description: "Lies over the mode while `read -e` waits for a reply.",
      active: () => reply() !== undefined,
      order: Order.last,
    });
    api.widget("read/accept", "Gives the line to `read`.", ({ keys }) =>
      editor.call("accept-line", { keys }),
    );
    api.widget("read/cancel", "Interrupts `read`, as Ctrl-C does in Bash.", ({ keys }) =>
      editor.call("discard-line", { keys }),
    );
    api.widget(
      "read/delete-forward-char-or-cancel",
      "Deletes the character at the cursor, or on an empty line gives `read` the end of the input.",
      ({ count }) => editor.call(editor.state.text === "" ? "exit" : "delete-forward-char", { count }),
    );
    api.widget("read/complete", "Completes a file name, as Readline does for `read -e`.", ({ keys }) =>
      editor.widgets.spec("complete") ? editor.call("complete", { args: ["context=filename"], keys }) : false,
    );
    api.bind(KEYMAP, {
      RET: "read/accept",
      "C-j": "read/accept",
      "C-c": "read/cancel",
      "C-\\": "read/cancel",
      "C-d": { widget: "delete-region-or", args: ["read/delete-forward-char-or-cancel"] },
      TAB: "read/complete",
    });

    let delimiterKeys: Disposable[] = [];
    api.on("subprompt", () => {
      for (const binding of delimiterKeys.splice(0)) binding.dispose();
      const delimiter = reply()?.delimiter ?? "\n";
      if (delimiter === "\n" || delimiter === "\r") return;
      const keymap = editor.keymaps.get(KEYMAP);
      // As in Bash, Enter types a carriage return once another key ends the reply.
      delimiterKeys = [
        keymap.bindDefault(["RET"], { widget: "insert-string", args: ["\r"] }),
        ...keysOf(delimiter).map(({ key }) => keymap.bindDefault([key], { widget: "read/accept" })),
      ];
    });
    api.on("afterWidget", () => {
      const length = reply()?.length;
      const { text } = editor.state;
      if (length !== undefined && [...text].length >= length) editor.end({ kind: "line", text });
    });
    api.contribute(
      sceneFilters,
      (scene) => (reply()?.secret ? { prompt: scene.prompt, text: "", cursor: 0 } : scene),
      Order.last + 1,
    );
  },
};
