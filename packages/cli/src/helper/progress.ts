import type { Bridge } from "@keyline/bash";
import type { Plugin } from "@keyline/edit";

/** For so many characters in the line, any one step of work gets the usual time once more. */
const CHARACTERS_PER_ALLOWANCE = 250_000;

/** Keeps Bash from taking long work for a hang: many keys in a row, as from a macro, or one key in a huge line. */
export function progressPlugin(bridge: Bridge): Plugin {
  return {
    name: "progress",
    essential: true,
    setup(api) {
      api.on("afterWidget", () => bridge.progressed());
      api.on("update", ({ before, after }) => {
        const longest = Math.max(before.text.length, after.text.length);
        bridge.allow(1 + Math.floor(longest / CHARACTERS_PER_ALLOWANCE));
      });
    },
  };
}
