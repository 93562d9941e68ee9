import { traceAnsi } from "@keyline/canvas";
import { promptSegments } from "../../contracts/prompt-segments.ts";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { PanelOrder, SceneOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { panels, sceneFilters } from "../../core/view/parts.ts";
import type { Expansions } from "./expansions.ts";

/** The row that tells, in the Emacs mode, that Enter will not run the command. */
export function setUpEmacsIndicator(api: PluginApi, expansions: Expansions): void {
  const { editor } = api;
  const indicator = expansions.option(
    "prompt_emacs_mode_indicator",
    "A prompt string for a row under the line in the Emacs mode.",
    "prompt",
    "\\q{keymap:emacs/mode-indicator}",
  );
  const multiline = api.option({
    name: "keymap_emacs_mode_string_multiline",
    type: "text",
    default: "\x1b[1m-- MULTILINE --\x1b[m",
    description:
      "ANSI text that is shown while Enter inserts a newline because of `edit_multiline_enter=insert`.",
  });
  api.contribute(promptSegments, {
    name: "keymap:emacs/mode-indicator",
    description: "`keymap_emacs_mode_string_multiline`, while that applies.",
    render: (_, { state }) =>
      editor.options.get("edit_multiline_enter") === "insert" && state.text.includes("\n")
        ? { ansi: multiline.value }
        : undefined,
  });
  api.contribute(
    panels,
    (_rows, drawing) => {
      const ansi = editor.mode === DEFAULT_MODE ? indicator.render(drawing) : undefined;
      return ansi ? { lines: traceAnsi(ansi) } : undefined;
    },
    PanelOrder.status,
  );
}

/** Moves all that is shown under the line to the bottom of the screen, when `info_display` says so. */
export function setUpInfoPlace(api: PluginApi): void {
  const { editor } = api;
  const { layout } = editor.display;
  const place = api.option({
    name: "info_display",
    type: ["top", "bottom"],
    default: "top",
    description:
      "Where menus, messages and the mode's name are shown: right under the line, or at the bottom of the screen if the terminal reports the cursor's place.",
  });
  /** The screen's rows over the prompt, once the terminal has told. */
  let above: number | undefined;
  let asked = false;
  const forget = (): void => {
    above = undefined;
    asked = false;
  };
  api.on("prompt", forget);
  api.on("subprompt", forget);
  api.on("resize", forget);
  api.on("afterWidget", ({ action }) => /^(clear|shell)-/.test(action.widget) && forget());
  api.on("drawn", async () => {
    if (place.value !== "bottom" || asked) return;
    asked = true;
    const { cursorRow } = layout;
    const [position] = await editor.queryCursor();
    above = position && Math.max(0, position.row - cursorRow);
    editor.redraw();
  });
  api.contribute(
    sceneFilters,
    (scene) => {
      const { below = [], belowCursor } = scene;
      if (place.value !== "bottom" || above === undefined) return scene;
      const free = layout.roomBelow(scene.text) - below.length;
      // What does not fit scrolls the prompt up.
      above = Math.max(0, Math.min(above, free));
      const gap = below.length > 0 ? Math.max(0, free - above) : 0;
      return {
        ...scene,
        below: [...Array.from({ length: gap }, () => []), ...below],
        belowCursor: belowCursor && { ...belowCursor, row: belowCursor.row + gap },
      };
    },
    SceneOrder.infoPane,
  );
}
