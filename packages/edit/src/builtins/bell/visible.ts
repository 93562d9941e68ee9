import { lineWidth } from "@keyline/canvas";
import type { Disposable } from "../../core/disposable.ts";
import type { Face } from "../../core/faces.ts";
import { PanelOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { panels, terminalModes } from "../../core/view/parts.ts";

/** Milliseconds that a flash lasts. */
const FLASH = 80;
const REVERSE_SCREEN = { on: "\x1b[?5h", off: "\x1b[?5l" };

/** The bells that are seen. */
export interface VisibleBells {
  /** Shows `text`, or the default message, under the line for a while. */
  message(text: string | undefined): void;
  /** Reverses the screen's colours for a moment. */
  flash(): void;
}

/** Declares the options and faces of the visible bells. `checkAlign` checks the text of `vbell_align`. */
export function setUpVisibleBells(
  api: PluginApi,
  checkAlign: (text: string) => string | undefined,
): VisibleBells {
  const { editor } = api;
  const standard = api.option({
    name: "vbell_default_message",
    type: "text",
    default: " Wuff, -- Wuff!! ",
    description: "What the visible bell shows when there is nothing more exact to say.",
  });
  const duration = api.option({
    name: "vbell_duration",
    type: "integer",
    default: "2000",
    description: "Milliseconds for which the visible bell stays.",
  });
  const align = api.option({
    name: "vbell_align",
    type: "text",
    default: "right",
    description:
      "Where the visible bell stands in its row under the line: `left`, `center` or `right`. ble.sh's `:panel` may follow, and changes nothing.",
    check: checkAlign,
  });
  const steady = api.face({ name: "vbell", default: "reverse", description: "The visible bell." });
  const coming = api.face({
    name: "vbell_flash",
    default: "fg=green,reverse",
    description: "The visible bell in its first moment.",
  });
  const going = api.face({
    name: "vbell_erase",
    default: "bg=252",
    description: "The visible bell just before it disappears.",
  });

  let shown: { readonly text: string; readonly face: Face } | undefined;
  let timer: Disposable | undefined;
  let flashing: Disposable | undefined;
  const play = (text: string, [phase, ...later]: readonly (readonly [Face, number])[]): void => {
    timer?.dispose();
    shown = phase && { text, face: phase[0] };
    timer = phase && api.after(phase[1], () => play(text, later));
    editor.redraw();
  };
  api.on("ending", () => play("", []));
  api.contribute(terminalModes, () => flashing && REVERSE_SCREEN);
  api.contribute(
    panels,
    (_rows, { size }) => {
      if (!shown) return undefined;
      const run = { text: shown.text, style: shown.face.style };
      const room = Math.max(0, size.columns - 1 - lineWidth([run], editor.display.widths));
      const fields = align.value.split(":");
      const indent = fields.includes("left") ? 0 : fields.includes("center") ? room >> 1 : room;
      return { lines: [[{ text: " ".repeat(indent) }, run]] };
    },
    PanelOrder.bell,
  );

  return {
    message: (text) =>
      play(text || standard.value, [
        [coming, FLASH],
        [steady, Math.min(Math.max(0, (duration.value ?? 0) - FLASH), 2 ** 31 - 1)],
        [going, FLASH],
      ]),
    flash() {
      flashing ??= api.after(FLASH, () => {
        flashing = undefined;
        editor.redraw();
      });
      editor.redraw();
    },
  };
}
