import { keysOf, unescapeReadline } from "@keyline/decoder";
import { readlineVariable } from "../../core/host/readline-variables.ts";
import { SceneOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import { sceneFilters } from "../../core/view/parts.ts";
import { historyBrowsers } from "../history/browser.ts";

/** Is told the new value of a Readline variable; `first` at start-up, when it may well be the default. */
export type VariableEffect = (name: string, value: string, first: boolean) => void;

/** Switches that stand for an option: its name, the switch's usual value, and the option's text for the other. */
const SWITCHES: Readonly<Record<string, readonly [option: string, usual: string, text: string]>> = {
  "enable-bracketed-paste": ["term_bracketed_paste_mode", "on", ""],
  "history-preserve-point": ["history_default_point", "off", "preserve"],
};

/** Makes the variables take effect that no widget reads for itself. */
export function setUpEffects(api: PluginApi): VariableEffect {
  const { editor } = api;
  api.contribute(
    sceneFilters,
    (scene, { state }) => {
      if (readlineVariable(editor, "mark-modified-lines") !== "on" || !state.undo.done) return scene;
      if (!winner(editor, historyBrowsers)?.position) return scene;
      const start = scene.prompt.lastIndexOf("\n") + 1;
      return { ...scene, prompt: `${scene.prompt.slice(0, start)}*${scene.prompt.slice(start)}` };
    },
    SceneOrder.modifiedMark,
  );

  let terminators: readonly string[] = [];
  return (name, value, first) => {
    // Before Bash 5.1 it is off unless set, which is nobody's wish to have a paste run as it arrives.
    const [major, minor] = editor.shell.facts.version;
    if (first && name === "enable-bracketed-paste" && major > 0 && major * 100 + minor < 501) return;
    const [option, usual, text = ""] = SWITCHES[name] ?? [];
    // At start-up, what the settings file chose counts for more.
    if (option !== undefined && editor.options.spec(option) && !(first && editor.options.isSet(option))) {
      if (value === usual) editor.options.reset(option);
      else editor.options.set(option, text);
    } else if (name === "keyseq-timeout") {
      editor.keymaps.sequenceTimeout = Number(value) > 0 ? Number(value) : -1;
    } else if (name === "isearch-terminators") {
      const keymap = editor.keymaps.get("isearch");
      for (const key of terminators) keymap.reset([key]);
      // They take the place of the usual ones. Escape ends the search anyway.
      keymap.bind(["C-j"], { widget: "isearch/exit-default" });
      terminators = [...unescapeReadline(value)].flatMap(keysOf).map(({ key }) => key);
      for (const key of terminators) keymap.bind([key], { widget: "isearch/exit" });
    }
  };
}
