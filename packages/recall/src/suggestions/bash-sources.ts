import { Order, type PluginApi, suggestionSources } from "@keyline/edit";

/** The array in which tools such as Atuin name their `ble/complete/auto-complete/source:NAME` functions. */
const SOURCES = "_ble_complete_auto_source";

/** Asks the Bash sources that stand before `history`, in a copy of the shell that the next key ends. */
export function setUpBashSuggestions(api: PluginApi): void {
  const { shell } = api;
  shell.watch([SOURCES]);
  const ask = async (text: string, signal: AbortSignal): Promise<string[]> => {
    const rest = await shell.bash?.suggest(text, signal);
    return rest ? [text + rest] : [];
  };
  api.contribute(
    suggestionSources,
    {
      name: "bash",
      suggest: ({ text, cursor, signal }) => {
        const first = shell.facts.variables.get(SOURCES) ?? "history";
        return first === "history" || first === "syntax" || cursor < text.length
          ? undefined
          : ask(text, signal);
      },
    },
    Order.normal - 10,
  );
}
