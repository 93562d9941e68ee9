import {
  DEFAULT_MODE,
  KeymapOrder,
  keymapFor,
  lineEnd,
  lineStart,
  modeRole,
  type Offset,
  type Plugin,
  previousGrapheme,
  type TerminalMode,
  terminalModes,
  typingModes,
} from "@keyline/edit";

/** Presses and releases in the SGR format. Without motion reports, a drag sends nothing in between. */
const CLICKS: TerminalMode = { on: "\x1b[?1000h\x1b[?1006h", off: "\x1b[?1006l\x1b[?1000l" };

/** Clicks that move the cursor or pick from a panel. */
export const mousePlugin: Plugin = {
  name: "mouse",
  setup(api) {
    const { editor } = api;
    const { display } = editor;
    const enabled = api.option({
      name: "edit_mouse",
      type: "flag",
      default: "",
      description:
        "Lets a click move the cursor or pick from the menu. Most terminals then select text only with Shift held down.",
    });
    /** The wheel was turned: until the next key the mouse is the terminal's, so that it can scroll. */
    let lent = false;
    let target: Offset | undefined;
    api.contribute(terminalModes, () => (enabled.value && !lent && !display.dumb ? CLICKS : undefined));
    api.on("key", ({ mouse }) => {
      lent &&= mouse !== undefined;
      target = undefined;
    });

    api.widget(
      "mouse/click",
      "Picks what was clicked under the line. A click in the text goes to the next binding.",
      async ({ keys }) => {
        const mouse = keys.at(-1)?.mouse;
        lent ||= mouse?.button.startsWith("wheel") === true;
        if (mouse?.action !== "press" || mouse.button !== "left") return true;
        const top = await editor.locateTop();
        if (top === undefined) return true;
        target = display.layout.offsetAt(mouse.row - top, mouse.column);
        if (target === undefined) await display.click(mouse.row - top, mouse.column);
        // Declining ends a search or a selection in the menu, as any key that moves the cursor does.
        return target === undefined;
      },
      { transparent: true },
    );
    api.widget("mouse/move", "Moves the cursor to where the text was clicked.", () => {
      if (target === undefined) return;
      const { text, selecting } = editor.state;
      const at = Math.min(target, text.length);
      const pastLast = modeRole(editor) === "normal" && at === lineEnd(text, at) && at > lineStart(text, at);
      editor.dispatch({
        cursor: pastLast ? previousGrapheme(text, at) : at,
        selecting: selecting && editor.mode !== DEFAULT_MODE,
      });
    });
    api.keymap({
      name: "mouse",
      description: "While `edit_mouse` is on.",
      active: () => enabled.value,
      order: KeymapOrder.reports,
      passive: true,
    });
    api.bind("mouse", { mouse: "mouse/click" });
    for (const mode of [...typingModes(editor), keymapFor(editor, "normal"), keymapFor(editor, "visual")])
      api.bind(mode, { mouse: "mouse/move" });
  },
};
