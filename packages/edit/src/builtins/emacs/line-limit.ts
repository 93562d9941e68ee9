import { previousGrapheme } from "@keyline/canvas";
import { GLOBAL_KEYMAP } from "../../core/keys/keymaps.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { changesBetween } from "../../core/state/change.ts";
import { replace } from "./editing.ts";
import { emacsMessages } from "./messages.ts";

/** The options that bound the length of the line. */
export function setUpLineLimit(api: PluginApi): void {
  const { editor } = api;
  const say = api.messages(emacsMessages);
  const type = api.option({
    name: "line_limit_type",
    type: ["none", "discard", "truncate", "editor"],
    default: "none",
    description:
      "What happens when a key makes the line longer than `line_limit_length`: `discard` drops the excess of the new text, `truncate` cuts the end of the line, `editor` opens it as `C-x C-e` does.",
  });
  const length = api.option({
    name: "line_limit_length",
    type: "integer",
    default: "10000",
    description: "The length at which `line_limit_type` applies. 0 or less means no limit.",
  });

  let before = "";
  api.on("beforeWidget", () => {
    before = editor.state.text;
  });
  api.on("afterWidget", ({ action }) => {
    const limit = type.value === "none" ? 0 : (length.value ?? 0);
    const { text, cursor } = editor.state;
    if (limit <= 0 || text.length <= Math.max(limit, before.length)) return;
    editor.message(say("lineTooLong", { limit }));
    if (type.value === "editor") {
      if (action.widget !== "edit-and-execute-command")
        editor.feed([{ key: "__line_limit__", text: undefined, raw: "" }]);
      return;
    }
    const [change] = type.value === "discard" ? changesBetween(before, text) : [];
    const to = change ? change.from + change.insert.length : text.length;
    const from = Math.max(change?.from ?? 0, previousGrapheme(text, to - (text.length - limit) + 1));
    replace(editor, from, to);
    if (cursor < from) editor.dispatch({ cursor });
  });
  api.bind(GLOBAL_KEYMAP, { __line_limit__: "edit-and-execute-command" });
}
