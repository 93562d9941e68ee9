import { detectReflow, type Reflow } from "@keyline/canvas";
import { charsetNamed } from "@keyline/decoder";
import { charsetOf } from "../../core/host/charset.ts";
import { LineOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { environmentOf } from "../../system/process.ts";

/** Asks what the terminal is. The cursor query after it makes the end of a line wait for the answer. */
const IDENTITY_QUERY = "\x1b[>c\x1b[6n";
/** Milliseconds for which the first resize waits for the answer. */
const PATIENCE = 250;
/** The first number of tmux's answer. */
const TMUX_MODEL = 84;

/**
 * Tells the display whether the terminal wraps its lines anew on a resize. Where the environment
 * does not say, as over ssh, the terminal is asked once, at the first resize, which waits for the answer.
 */
export function setUpReflow(api: PluginApi): void {
  const { editor, shell } = api;
  let reflow: Reflow = "unknown";
  let attributes: readonly number[] = [];
  let tmux = false;
  let asked = false;
  api.keep("reflow", {
    save: () => ({ attributes, asked }),
    restore: (saved) => {
      ({ attributes, asked } = saved);
    },
  });
  const variable = (name: string): string | undefined =>
    name === "TERM" ? shell.facts.variables.get(name) : environmentOf(shell)[name];
  const apply = (): void => {
    const detected = detectReflow(variable, attributes);
    const term = variable("TERM") ?? "";
    // A terminal that was started from tmux inherits `TMUX`, but has a `TERM` of its own.
    const named =
      term.startsWith("tmux") || (term.startsWith("screen") && !!variable("TMUX") && !variable("STY"));
    const isTmux = (named || attributes[0] === TMUX_MODEL) && charsetOf(shell) === charsetNamed("UTF-8");
    if (detected === reflow && isTmux === tmux) return;
    [reflow, tmux] = [detected, isTmux];
    editor.display.configure({ reflow, tmux });
  };
  api.on("prompt", apply, LineOrder.settings);
  api.on("reply", ({ kind, params }) => {
    if (kind !== "secondary-device-attributes") return;
    attributes = params;
    apply();
  });
  const action = api.option({
    name: "canvas_winch_action",
    type: ["redraw-here", "redraw-safe", "redraw-prev", "clear"],
    default: "redraw-here",
    description:
      "What happens when the window is resized. `clear` clears the screen. The other values all draw the line again in place.",
  });
  api.on("resize", () => {
    if (action.value === "clear" && editor.display.shown) editor.display.clear();
    if (asked || reflow !== "unknown" || !editor.display.shown) return;
    asked = true;
    const pause = editor.display.pause();
    const limit = api.after(PATIENCE, () => pause.dispose());
    api.background(async () => {
      try {
        await editor.queryCursor(IDENTITY_QUERY);
      } finally {
        limit.dispose();
        pause.dispose();
      }
    });
  });
}
