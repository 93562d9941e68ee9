import {
  type EditorHandle,
  isSubprompt,
  Order,
  PanelOrder,
  type Plugin,
  type PluginApi,
  panels,
  sceneFilters,
  syntaxOptions,
  wrapText,
} from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";
import { messages } from "../messages.ts";
import { whatIsOpen } from "./what-is-open.ts";

/** The longest text, in code units, that is scanned at each key for its hint. */
const LONGEST_SCANNED = 20_000;
const MOST_ROWS = 3;

function isIncomplete(editor: EditorHandle, text: string): boolean {
  return scanStatus(text, syntaxOptions(editor.shell.facts)) === "incomplete";
}

/** Takes the final newline off a pasted command. It comes back if the next key is another paste. */
function trimPastes(api: PluginApi): void {
  const { editor } = api;
  /** What the last paste lost, while nothing has happened since. */
  let lost = "";
  let before = "";
  api.keep("pasted-newline", {
    save: () => lost,
    resume: (saved) => {
      lost = saved;
    },
  });
  api.on("ending", () => {
    lost = "";
  });
  api.on("beforeWidget", ({ action, keys }) => {
    const { text } = editor.state;
    if (lost && keys.at(-1)?.paste && action.widget.includes("paste")) {
      editor.dispatch({
        changes: { from: text.length, to: text.length, insert: lost },
        cursor: text.length + lost.length,
      });
    }
    lost = "";
    before = editor.state.text;
  });
  api.on(
    "afterWidget",
    ({ keys }) => {
      const { text, mark } = editor.state;
      if (!/[\r\n]/.test(keys.at(-1)?.paste?.at(-1) ?? "") || isSubprompt(editor.request)) return;
      if (text === before || !text.startsWith(before)) return;
      let end = text.length;
      while (end > before.length && text[end - 1] === "\n") end--;
      // In an unfinished command the next line is still to be written.
      if (end === text.length || end === before.length || isIncomplete(editor, text.slice(0, end))) return;
      lost = text.slice(end);
      editor.dispatch({ changes: { from: end, to: text.length, insert: "" }, mark: Math.min(mark, end) });
    },
    Order.early,
  );
}

/** Makes a command of several lines plain to see: a mark before each further line, and what is still open. */
export const linesPlugin: Plugin = {
  name: "lines",
  setup(api) {
    const { editor } = api;
    const say = api.messages(messages);
    const mark = api.option({
      name: "prompt_continuation",
      type: "text",
      default: "> ",
      description: "The plain text before each further line of the command that you edit. Empty for none.",
    });
    const hinted = api.option({
      name: "edit_continuation_hint",
      type: "flag",
      default: "1",
      description: "Says under a command of several lines what is still open, and how to run or cancel it.",
    });
    const face = api.face({
      name: "prompt_continuation",
      default: "fg=244",
      description: "The mark before each further line of a command, and the hint of what is still open.",
    });
    // It is there before the second line is, so that Up and Down land alike whether or not that was drawn.
    api.contribute(sceneFilters, (scene) =>
      mark.value ? { ...scene, margin: [{ text: mark.value, style: face.style }] } : scene,
    );
    api.contribute(
      panels,
      (_rows, { state, size }) => {
        const text = (editor.request?.continues ?? "") + state.text;
        if (!hinted.value || editor.request?.reply || text.length > LONGEST_SCANNED || !text.includes("\n"))
          return;
        const hint = whatIsOpen(editor, say, text);
        const rows = hint && wrapText(hint, size.columns, editor.display.widths).slice(0, MOST_ROWS);
        return rows ? { lines: rows.map((row) => [{ text: row, style: face.style }]) } : undefined;
      },
      PanelOrder.status + 1,
    );
    trimPastes(api);
  },
};
