import { type ColorSupport, detectColors } from "@keyline/canvas";
import { LineOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { environmentOf } from "../../system/process.ts";
import { terminalMessages } from "./messages.ts";

/** The options for the terminal's colours. They follow `TERM`, `COLORTERM` and `NO_COLOR` at each prompt. */
export function setUpColors(api: PluginApi): void {
  const { editor, shell } = api;
  const say = api.messages(terminalMessages);
  const indexed = api.option({
    name: "term_index_colors",
    type: "text",
    default: "auto",
    description:
      "The size of the terminal's palette, such as 256 or 88. With 0 or empty, only basic colours are used.",
    check: (value) =>
      /^\d*$/.test(value) ? undefined : say("needsCount", { name: "term_index_colors", value }),
  });
  const trueColor = api.option({
    name: "term_true_colors",
    type: "text",
    default: "auto",
    description:
      "How 24-bit colours are sent: `semicolon`, `colon`, or `auto` to go by `COLORTERM`. Any other value reduces them to the palette.",
  });

  // What the terminal sets about itself is in the environment from the start, and need not be watched.
  const variable = (name: string): string | undefined => shell.facts.variables.get(name);
  const inherited = (name: string): string | undefined =>
    variable(name) ?? (/^(TERM|COLORTERM|NO_COLOR)$/.test(name) ? undefined : environmentOf(shell)[name]);

  const choose = (): ColorSupport => {
    const detected = detectColors(inherited);
    if (detected.dumb || variable("NO_COLOR")) return detected;
    const form = trueColor.value === "auto" ? detected.trueColor : trueColor.value;
    return {
      indexed:
        indexed.value === "auto" ? detected.indexed : Number(indexed.value) || Math.min(16, detected.indexed),
      trueColor: form === "colon" || form === "semicolon" ? form : undefined,
    };
  };
  let applied = "";
  const apply = (): void => {
    const inputs = `${variable("TERM")} ${variable("COLORTERM")} ${variable("NO_COLOR")} ${indexed.value} ${trueColor.value}`;
    if (inputs === applied) return;
    applied = inputs;
    editor.display.configure({ colors: choose() });
  };
  api.on("prompt", apply, LineOrder.settings);
  api.on("option", apply);
}
