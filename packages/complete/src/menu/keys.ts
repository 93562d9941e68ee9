import {
  type Action,
  type EditorHandle,
  KeymapOrder,
  modeRole,
  type PluginApi,
  type WidgetCall,
  type WidgetResult,
} from "@keyline/edit";
import type { AutoMenu } from "../completion/auto-menu.ts";
import type { Completer } from "../completion/completer.ts";
import type { Move } from "./moves.ts";
import type { Selection } from "./selection.ts";

const MOVES: Readonly<Record<Move, string>> = {
  forward: "the next candidate; with `cyclic`, the first after the last",
  backward: "the previous candidate; with `cyclic`, the last before the first",
  "forward-column": "the candidate to the right",
  "backward-column": "the candidate to the left",
  "forward-line": "the candidate below",
  "backward-line": "the candidate above",
  "forward-page": "the first candidate of the next page",
  "backward-page": "the first candidate of the previous page",
  "beginning-of-page": "the first candidate of the page",
  "end-of-page": "the last candidate of the page",
};

const withArgs = (widget: string, ...args: string[]): Action => ({ widget, args });

/** Whether `key` is bound to `menu-complete`, and so goes on through the menu. */
function isMenuComplete({ keymaps, mode }: EditorHandle, key: string | undefined): boolean {
  return (
    key !== undefined && (keymaps.get(mode).get([key])?.actions[0]?.widget.endsWith("menu-complete") ?? false)
  );
}

/** The widgets and keymaps of the menu. `loaded` gives the completer once something has been completed. */
export function setUpMenuKeys(api: PluginApi, loaded: () => Completer | undefined, autoMenu: AutoMenu): void {
  const { editor } = api;
  type Run = (selection: Selection, completer: Completer, call: WidgetCall) => WidgetResult;
  const selecting = (name: string, description: string, run: Run): unknown =>
    api.widget(name, description, (call) => {
      const completer = loaded();
      return completer?.selection ? run(completer.selection, completer, call) : false;
    });
  const accept: Run = async (selection, completer) => {
    await selection.insert();
    completer.close();
  };
  const cancel: Run = (selection, completer) => {
    selection.restore();
    completer.close();
  };

  for (const [move, target] of Object.entries(MOVES)) {
    selecting(`menu/${move}`, `Selects ${target}.`, (selection, _, { args, count = 1 }) =>
      selection.move(move as Move, count, args.includes("cyclic")),
    );
  }
  for (const keymap of ["menu", "menu_complete"]) {
    selecting(`${keymap}/accept`, "Takes the selected candidate and closes the menu.", accept);
    selecting(`${keymap}/cancel`, "Closes the menu, and puts back what was typed.", cancel);
  }
  selecting("menu_complete/exit", "Takes the selected candidate and closes the menu.", accept);
  selecting(
    "menu_complete/exit-default",
    "Takes the selected candidate, and then does what the key usually does. A space or slash that the candidate ends in is not typed again.",
    async (selection, completer, call) => {
      if (isMenuComplete(editor, call.keys[0]?.key)) return false;
      await selection.insert(true);
      completer.close();
      const typed = call.keys[0]?.text;
      return (typed === " " || typed === "/") && editor.state.text[editor.state.cursor - 1] === typed;
    },
  );
  selecting(
    "menu/append-arg",
    "Selects a candidate by its number, one digit a key.",
    (selection, _, { keys }) => selection.appendDigit(/\d$/.exec(keys.at(-1)?.key ?? "")?.[0] ?? ""),
  );
  selecting(
    "menu_complete/switch-style",
    "Shows the menu in the style that its argument names, or the next or previous one for `+` or `-`.",
    (_, completer, { args }) => completer.switchStyle(args[0] ?? "+"),
  );
  selecting(
    "menu_complete/toggle-hidden",
    "Hides or shows the menu while selecting goes on.",
    (_, { menu }) => {
      if (menu) menu.hidden = !menu.hidden;
    },
  );
  api.widget("menu_filter/enter", "Starts selecting in the open menu.", () => loaded()?.enter() ?? false);
  api.widget(
    "menu_filter/forward-page",
    "Starts selecting on the next page of the open menu.",
    async () => (await loaded()?.enter()) === true && editor.call("menu/forward-page"),
  );
  api.widget("menu_filter/close", "Closes the menu.", () => loaded()?.close());
  api.widget(
    "menu/escape",
    "Closes the menu, and puts back what was typed. In Vim's modes, Escape keeps its usual meaning.",
    () => {
      if (modeRole(editor) !== undefined) return false;
      loaded()?.selection?.restore();
      return loaded()?.close();
    },
  );

  const active = (): boolean => loaded()?.selection !== undefined;
  api.keymap({
    name: "menu_complete",
    description: "While a candidate is selected.",
    active,
    order: KeymapOrder.choice - 1,
  });
  api.keymap({
    name: "menu",
    description: "The keys that move the selection in a menu. `menu_complete` is asked first.",
    active,
    order: KeymapOrder.choice,
  });
  api.keymap({
    name: "menu_filter",
    description: "While the menu is open and no candidate is selected.",
    active: () => loaded()?.menu !== undefined && !active(),
    prepare: () => autoMenu.settle(),
    order: KeymapOrder.openMenu,
  });
  const style = (name: string): Action => withArgs("menu_complete/switch-style", name);
  api.bind("menu_complete", {
    RET: "menu_complete/accept",
    ESC: "menu/escape",
    ...{ "C-g": "menu_complete/cancel", "M-C-g": "menu_complete/cancel", "C-x C-g": "menu_complete/cancel" },
    ...{ "C-x right": style("+"), "C-x C-n": style("+"), "C-x left": style("-"), "C-x C-p": style("-") },
    ...{ "C-x a": style("align-nowrap"), "C-x c": style("dense-nowrap") },
    ...{ "C-x d": style("desc"), "C-x l": style("linewise"), "C-x SP": "menu_complete/toggle-hidden" },
    ...Object.fromEntries(Array.from("0123456789", (digit) => [`M-${digit}`, "menu/append-arg"])),
  });
  api.bind("menu", {
    __default__: "menu_complete/exit-default",
    ...{ TAB: withArgs("menu/forward", "cyclic"), "S-TAB": withArgs("menu/backward", "cyclic") },
    ...{ right: "menu/forward-column", "C-f": "menu/forward-column" },
    ...{ left: "menu/backward-column", "C-b": "menu/backward-column" },
    ...{ down: "menu/forward-line", "C-n": "menu/forward-line" },
    ...{ up: "menu/backward-line", "C-p": "menu/backward-line" },
    ...{ next: "menu/forward-page", prior: "menu/backward-page" },
    ...{ home: "menu/beginning-of-page", end: "menu/end-of-page" },
  });
  api.bind("menu_filter", {
    down: "menu_filter/enter",
    "C-n": "menu_filter/enter",
    next: "menu_filter/forward-page",
    "C-g": "menu_filter/close",
    ESC: "menu/escape",
  });
}
