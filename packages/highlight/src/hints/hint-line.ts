import { escapeText } from "@keyline/canvas";
import {
  type Disposable,
  type Hint,
  hints,
  isSubprompt,
  layers,
  Order,
  PanelOrder,
  type PluginApi,
  panels,
  wrapText,
} from "@keyline/edit";

/** A narrow terminal must still show the key and the name at a hint's end. */
const MOST_ROWS = 4;

/** Shows the first hint that a plug-in has for the line, once typing pauses. */
export function setUpHintLine(api: PluginApi): void {
  const { editor } = api;
  const delay = api.option({
    name: "highlight_hint_delay",
    type: "integer",
    default: "700",
    description: "Milliseconds without typing before a mistake is explained under the line. Empty for never.",
  });
  let shown: Hint | undefined;
  let pause: Disposable | undefined;
  let asking: AbortController | undefined;

  const clear = (): void => {
    pause?.dispose();
    asking?.abort();
    shown = pause = asking = undefined;
  };
  const ask = async (): Promise<void> => {
    asking = new AbortController();
    const { signal } = asking;
    for (const source of editor.contributions(hints)) {
      const hint = await source(editor.state, signal);
      if (signal.aborted) return;
      if (!hint) continue;
      shown = hint;
      return editor.redraw();
    }
  };
  // A word that the cursor leaves is finished, and may deserve a hint now.
  api.on("update", ({ before, after, changes }) => {
    if (changes.length > 0 || (!shown && before.cursor !== after.cursor)) clear();
  });
  // A hint may name a key of the mode.
  api.on("mode", clear);
  api.on("ending", clear);
  api.onDispose(clear);
  api.on("drawn", ({ text }) => {
    if (isSubprompt(editor.request)) return;
    if (text !== "" && delay.value !== undefined) pause ??= api.after(delay.value, ask);
  });
  api.contribute(
    panels,
    () => {
      if (!shown) return undefined;
      const { size, widths } = editor.display;
      const style = editor.faces.style(shown.face ?? "syntax_hint");
      const rows = wrapText(escapeText(shown.text), size.columns, widths).slice(0, MOST_ROWS);
      return { lines: rows.map((text) => [{ text, style }]) };
    },
    PanelOrder.status,
  );
  api.contribute(
    layers,
    () => {
      const range = shown?.range;
      return range
        ? [{ from: range.from, to: range.to, style: editor.faces.style("syntax_hint_place") }]
        : [];
    },
    Order.normal + 1,
  );
}
