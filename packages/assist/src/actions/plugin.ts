import {
  DEFAULT_MODE,
  keymapFor,
  PanelOrder,
  type Plugin,
  panels,
  previousGrapheme,
  typingModes,
  type WidgetCall,
  type WidgetResult,
} from "@keyline/edit";
import { messages } from "../messages.ts";
import type { ActionList } from "./list.ts";

const OPEN = "list-actions";
const KEYMAP = "action_list";
/** Code units of a query. */
const LONGEST_QUERY = 2000;

/** The searchable list of all that the editor can do, with the keys that do it. */
export const actionListPlugin: Plugin = {
  name: "action-list",
  setup(api) {
    const { editor } = api;
    const say = api.messages(messages);
    const face = (name: string, style: string, description: string) =>
      api.face({ name: `action_list_${name}`, default: style, description });
    const faces = {
      keys: face("keys", "fg=32,bold", "The keys in the list of actions."),
      note: face("note", "fg=244", "Labels in the list of actions."),
      selected: face("selected", "reverse", "The chosen row in the list of actions."),
    };
    let list: ActionList | undefined;
    /** The numeric argument, which is meant for the chosen action. */
    let count: number | undefined;
    const close = (): void => {
      list = undefined;
    };
    api.on("ending", close);
    api.keep("action-list", { busy: () => list !== undefined });

    api.widget(
      OPEN,
      "Lists every action with its keys. Type to search, and Enter runs the chosen one.",
      async (call) => {
        if (editor.display.dumb) return editor.call("execute-named-command", call);
        count = call.count;
        list = new (await import("./list.ts")).ActionList(editor);
        return true;
      },
    );
    for (const mode of [...typingModes(editor), keymapFor(editor, "normal")]) api.bind(mode, { f2: OPEN });
    api.bind(DEFAULT_MODE, { "M-x": OPEN });

    api.keymap({
      name: KEYMAP,
      description: "While the list of actions is open.",
      active: () => list !== undefined,
      order: -100,
    });
    api.bind(KEYMAP, { __default__: "nop" });
    const during = (
      name: string,
      keys: string,
      description: string,
      run: (list: ActionList, call: WidgetCall) => WidgetResult,
    ): void => {
      const widget = `action-list/${name}`;
      api.widget(widget, description, (call) => (list ? run(list, call) : false));
      api.bind(KEYMAP, Object.fromEntries(keys.split(" ").map((key) => [key, widget])));
    };
    during(
      "self-insert",
      "__defchar__ paste_begin",
      "Adds the typed or pasted text to the query.",
      (open, { keys }) => {
        const key = keys.at(-1);
        open.search(
          (open.query + (key?.paste ?? key?.text ?? "").replace(/\s/g, " ")).slice(0, LONGEST_QUERY),
        );
      },
    );
    during("delete-char", "DEL C-h", "Removes the last character of the query.", (open) =>
      open.search(open.query.slice(0, previousGrapheme(open.query, open.query.length))),
    );
    during("delete-word", "C-w M-DEL", "Removes the last word of the query.", (open) =>
      open.search(open.query.replace(/\S*\s*$/, "")),
    );
    during("delete-all", "C-u", "Empties the query.", (open) => open.search(""));
    during("next", "down C-n TAB", "Chooses the next action.", (open) => open.move(1));
    during("previous", "up C-p S-TAB", "Chooses the previous action.", (open) => open.move(-1));
    during("next-page", "next", "Goes down a page.", (open) => open.move(open.page));
    during("previous-page", "prior", "Goes up a page.", (open) => open.move(-open.page));
    during("cancel", "ESC C-g C-c C-d f2", "Closes the list.", close);
    during("accept", "RET C-j", "Closes the list, and runs the chosen action.", async ({ choice }) => {
      close();
      if (choice && !(await choice.run(count))) editor.bell(say("notHere", { name: choice.name }));
    });
    api.contribute(panels, (rows) => list?.draw(say, faces, rows), PanelOrder.question);
  },
};
