import { nextGrapheme } from "@keyline/canvas";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { LayerOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { layers } from "../../core/view/parts.ts";
import type { WidgetCall } from "../../core/widgets.ts";
import { innerWidget, moveTo, replace, stepCharacters } from "./editing.ts";
import type { Kills, Take } from "./kill-ring.ts";

/** The mark, the selection, and how they and overwrite mode are shown. */
export function setUpRegion(api: PluginApi, kills: Kills): void {
  const { editor } = api;
  const region = api.face({ name: "region", default: "fg=231,bg=60", description: "The selected text." });
  const overwritten = api.face({
    name: "overwrite_mode",
    default: "fg=black,bg=51",
    description: "The character that typing will overwrite.",
  });
  api.contribute(
    layers,
    (_from, _to, { state: { text, cursor, mark, selecting, overwrite }, result }) => {
      if (result) return [];
      if (selecting)
        return [{ from: Math.min(cursor, mark), to: Math.max(cursor, mark), style: region.style }];
      return overwrite ? [{ from: cursor, to: nextGrapheme(text, cursor), style: overwritten.style }] : [];
    },
    LayerOrder.selection,
  );

  /** The text in which the user set the mark. Until that changes, the region counts as chosen. */
  let markedText: string | undefined;
  api.keep("mark", {
    save: () => ({ markedText }),
    resume: (saved) => {
      ({ markedText } = saved);
    },
  });
  const forgetLine = (): void => {
    markedText = undefined;
  };
  api.on("prompt", forgetLine);
  api.on("subprompt", forgetLine);
  api.widget(
    "set-mark",
    "Sets the mark at the cursor, or at the position of the numeric argument.",
    (call) => {
      const { text, cursor } = editor.state;
      const { count } = call;
      const mark = count === undefined ? cursor : stepCharacters(text, 0, count);
      if (count !== undefined && (count < 0 || count > text.length)) return;
      editor.dispatch({ mark, selecting: false });
      markedText = text;
    },
  );
  api.widget("exchange-point-and-mark", "Swaps the cursor and the mark.", () =>
    editor.dispatch({ cursor: editor.state.mark, mark: editor.state.cursor }),
  );

  const callInner = ({ args, keys, count }: WidgetCall): Promise<boolean> => {
    const inner = innerWidget(args);
    return editor.call(inner.name, { args: inner.args, keys, count });
  };
  api.widget("@marked", "Runs the widget in its arguments, and selects what it moves over.", async (call) => {
    const { text, cursor, mark, selecting } = editor.state;
    const anchor = selecting ? mark : cursor;
    const handled = await callInner(call);
    if (editor.state.text === text)
      editor.dispatch({ mark: anchor, selecting: editor.state.cursor !== anchor });
    return handled;
  });
  api.widget("@nomarked", "Ends the selection, and runs the widget in its arguments.", (call) => {
    if (editor.state.selecting && editor.mode === DEFAULT_MODE) moveTo(editor, editor.state.cursor);
    return callInner(call);
  });

  const operators: readonly (readonly [name: string, verb: string, take: Take])[] = [
    ["kill", "Kills", kills.cut],
    ["copy", "Copies", kills.copy],
    ["delete", "Deletes", (start, end) => replace(editor, start, end)],
  ];
  for (const [name, verb, take] of operators) {
    const run = (): void => {
      take(editor.state.cursor, editor.state.mark);
      editor.dispatch({ selecting: false });
      markedText = undefined;
    };
    // Backspace after C-SP must not take the region: nothing on the screen says that it would.
    const chosen = (): boolean =>
      editor.state.selecting || (name !== "delete" && markedText === editor.state.text);
    api.widget(`${name}-region`, `${verb} the text between the cursor and the mark.`, run);
    api.widget(
      `${name}-region-or`,
      `${verb} the region if one is chosen, else runs the widget in its arguments.`,
      (call) => (chosen() ? run() : callInner(call)),
    );
    if (name === "copy") continue;
    api.widget(
      `selection/${name}`,
      `${verb} the selection; without one, leaves the key to its next binding.`,
      () => (editor.state.selecting ? run() : false),
    );
  }
}
