import { lineWidth, traceAnsi, truncateLine } from "@keyline/canvas";
import { LineOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";

/** What stands between a command's output and the next prompt: the end-of-line mark and the ruler. */
export function setUpSeparators(api: PluginApi): void {
  const { display } = api.editor;
  const eolMark = api.option({
    name: "prompt_eol_mark",
    type: "text",
    default: "\x1b[94m[EOF]\x1b[m",
    description: "ANSI text that is put after output which lacks a final newline.",
  });
  const ruler = api.option({
    name: "prompt_ruler",
    type: "text",
    default: "",
    description:
      "A row before each prompt but the first: `empty-line`, or ANSI text that is repeated to fill it.",
  });

  const row = (): string => {
    if (ruler.value === "empty-line") return "";
    const unit = traceAnsi(ruler.value)[0] ?? [];
    const { columns } = display.size;
    const count = Math.ceil(columns / Math.max(1, lineWidth(unit, display.widths)));
    return display.toAnsi(truncateLine(Array(count).fill(unit).flat(), columns, display.widths));
  };
  let previous: string | undefined;
  api.keep("ruler", {
    save: () => ({ previous }),
    restore: (saved) => {
      ({ previous } = saved);
    },
  });
  api.on("ended", (result) => {
    previous = result.kind === "line" ? result.text.trim() : "";
  });
  api.on(
    "prompt",
    () => {
      display.eolMark = eolMark.value;
      if (!ruler.value || previous === undefined) return;
      const cleared = ruler.value === "empty-line" && /^(tput\s+)?(clear|reset)$/.test(previous);
      if (!cleared) display.beforePrompt(`${row()}\r\n`);
    },
    LineOrder.separators,
  );
}
