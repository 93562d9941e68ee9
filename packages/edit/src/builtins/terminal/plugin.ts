import type { Plugin } from "../../core/plugins/plugin.ts";
import { setUpColors } from "./colors.ts";
import { setUpKeyboard } from "./keyboard.ts";
import { setUpLeftovers } from "./leftovers.ts";
import { setUpReflow } from "./reflow.ts";
import { setUpWidths } from "./widths.ts";

/** Fits the editor to the terminal: its colours, its character widths and its keyboard. */
export const terminalPlugin: Plugin = {
  name: "terminal",
  essential: true,
  setup(api) {
    setUpColors(api);
    setUpWidths(api);
    setUpReflow(api);
    setUpKeyboard(api);
    setUpLeftovers(api);
  },
};
