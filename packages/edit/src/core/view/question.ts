import { lineWidth, previousGrapheme } from "@keyline/canvas";
import { PanelOrder } from "../plugins/orders.ts";
import type { PluginApi } from "../plugins/plugin.ts";
import { panels } from "./parts.ts";

/**
 * From a widget of the plug-in `api`, reads a short answer under the line, after `label`. Undefined when the
 * user gives up with `C-g`, `C-c`, Escape, or Backspace on an empty answer.
 * @param api The API of the calling plug-in.
 * @param label The question, with its final space.
 * @returns What was typed before Enter, or undefined.
 */
export async function ask(api: PluginApi, label: string): Promise<string | undefined> {
  const { editor } = api;
  let answer = "";
  const panel = api.contribute(
    panels,
    () => {
      const line = [{ text: label + answer }];
      return { lines: [line], cursor: { row: 0, column: lineWidth(line, editor.display.widths) } };
    },
    PanelOrder.question,
  );
  try {
    for (;;) {
      editor.redraw();
      const { key, text, paste } = await editor.readKey();
      const erases = key === "DEL" || key === "C-h";
      if (key === "RET" || key === "C-j") return answer;
      if (key === "C-g" || key === "C-c" || key === "ESC" || (erases && answer === "")) return undefined;
      if (erases) answer = answer.slice(0, previousGrapheme(answer, answer.length));
      else if (key === "C-u") answer = "";
      else if (key === "C-w") answer = answer.replace(/\S*\s*$/, "");
      else if (text !== undefined || paste !== undefined) answer += text ?? paste;
      else editor.bell();
    }
  } finally {
    panel.dispose();
  }
}
