import {
  historyBrowsers,
  historyOf,
  isTyping,
  modeRole,
  Order,
  type Plugin,
  type PluginApi,
  type SuggestedLines,
  type SuggestionRequest,
  type SuggestionSource,
  sceneFilters,
  suggestionFilters,
  suggestionFlag,
  suggestionSources,
  watchHistory,
  winner,
} from "@keyline/edit";
import { borrowedLines, setUpBorrowing } from "./borrowing.ts";
import { HistoryIndex } from "./history-index.ts";
import { holdsSecret } from "./secrets.ts";
import { Suggester, shownPart, suggesters } from "./suggester.ts";
import { setUpSuggestionKeys } from "./widgets.ts";

/** The names of the widgets that complete. */
const COMPLETING = /(^|[-/])complete$/;

/** Milliseconds of typing on one line after which the commands of other shells are looked for again. */
const LOOK_AGAIN = 1000;

/** The array in which tools such as Atuin name their `ble/complete/auto-complete/source:NAME` functions. */
const SOURCES = "_ble_complete_auto_source";

/** Asks the Bash sources that stand before `history`, in a copy of the shell that the next key ends. */
function setUpBashSuggestions(api: PluginApi): void {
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

/** Keeps tokens and passwords off the screen, whichever source remembers them. */
function setUpDiscretion(api: PluginApi): void {
  const shown = api.option({
    name: "complete_auto_secrets",
    type: "flag",
    default: "",
    description: "Whether a line that seems to hold a token or a password may be suggested.",
  });
  api.contribute(
    suggestionFilters,
    (line, source) => {
      if (shown.value || source === "syntax") return true;
      const entry = winner(api.editor, borrowedLines)?.get(line)?.entry;
      return !holdsSecret(line) && !(entry !== undefined && holdsSecret(entry));
    },
    Order.early,
  );
}

/** Shows how the line may go on, in grey after the cursor, and offers the history for that. */
export const suggestionsPlugin: Plugin = {
  name: "suggestions",
  setup(api) {
    const { editor } = api;
    const enabled = api.option({
      name: "complete_auto_complete",
      type: "flag",
      default: "1",
      description: "Whether a suggestion is shown while typing.",
    });
    const delay = api.option({
      name: "complete_auto_delay",
      type: "integer",
      default: "1",
      description:
        "Milliseconds without a key before a new suggestion appears. With 0 or 1, it appears together with the typed character.",
    });
    api.option({
      name: "complete_auto_complete_opts",
      type: "text",
      default: "suppress-inside-word",
      description:
        "Limits on suggestions, separated by colons. `history-disabled` takes none from the history, and `syntax-disabled` none from commands and files. `syntax-unique` suggests a command or file only if it is the only match. `suppress-after-complete` shows none right after Tab. `suppress-inside-line` and `suppress-inside-word` show none while the cursor is inside a line or a word.",
    });
    const face = api.face({ name: "auto_complete", default: "fg=244", description: "The suggestion." });

    const index = new HistoryIndex({
      get entries() {
        return historyOf(editor).entries;
      },
    });
    const suggester = new Suggester(api, index, delay);
    watchHistory(api, ({ kind }) => kind === "reset" && index.changed());
    api.onDispose(() => {
      index.dispose();
      suggester.clear();
    });
    api.contribute(suggestionSources, historySource(api));
    api.contribute(suggesters, suggester);
    setUpBorrowing(api, index);
    setUpBashSuggestions(api);
    setUpDiscretion(api);
    setUpSuggestionKeys(api, suggester);

    const isWanted = (widget: string): boolean => {
      const { text, cursor } = editor.state;
      const next = text[cursor] ?? "\n";
      if (editor.request?.reply) return false;
      if (!enabled.value || editor.display.dumb || text.trim() === "" || !isTyping(api.editor)) return false;
      if (suggestionFlag(api.editor, "suppress-inside-line") && next !== "\n") return false;
      if (suggestionFlag(api.editor, "suppress-inside-word") && !/[\s"'@><=;|&(:)]/.test(next)) return false;
      return !(suggestionFlag(api.editor, "suppress-after-complete") && COMPLETING.test(widget));
    };
    const observe = () => ({
      state: editor.state,
      normalMode: modeRole(editor) === "normal",
      position: winner(editor, historyBrowsers)?.position,
    });
    let before: ReturnType<typeof observe> | undefined;
    api.on("beforeWidget", () => {
      before = observe();
    });
    api.on("afterWidget", ({ action }) => {
      const now = observe();
      if (!before) return;
      // ble.sh shows one only after a key that types or completes.
      const adds = editor.widgets.spec(action.widget)?.types || /complete|insert/.test(action.widget);
      if (!adds && editor.options.get("edit_dialect") === "blesh") suggester.clear();
      else if (now.normalMode) {
        if (before.normalMode || !suggester.expected) suggester.clear();
      } else if (now.state.text !== before.state.text) {
        if (now.position === before.position && isWanted(action.widget)) suggester.renew();
        else suggester.clear();
      } else if (now.state.cursor !== before.state.cursor || !isTyping(api.editor)) suggester.clear();
      // A guess at the word would look like Tab's answer, right above the list that says there is a choice.
      else if (COMPLETING.test(action.widget) && suggester.expected) {
        suggester.clear();
        if (isWanted(action.widget)) suggester.renew();
      }
    });
    api.on("ending", () => suggester.clear());
    api.contribute(sceneFilters, (scene, { result, size }) => {
      if (result) return scene;
      suggester.update();
      const shown = suggester.current;
      if (!shown) return scene;
      const { text, cut } = shownPart(shown.addition, size.columns);
      return { ...scene, ghost: { at: shown.at, text: cut ? `${text} ...` : text, style: face.style } };
    });
  },
};

function historySource(api: PluginApi): SuggestionSource {
  const { editor } = api;
  const enabled = api.option({
    name: "complete_auto_history",
    type: "flag",
    default: "1",
    description: "Whether the history gives suggestions.",
  });
  /** When other shells' commands were last looked for, and that look while it lasts. */
  let lookedAt = -Infinity;
  let looking: Promise<void> | undefined;
  api.on("update", ({ before }) => {
    if (before.text === "") lookedAt = -Infinity;
  });
  const matches = (request: SuggestionRequest): SuggestedLines | Promise<SuggestedLines> => {
    const history = historyOf(editor);
    if (history.loaded || !request.history()[Symbol.iterator]().next().done) return request.history();
    return history.load().then(() => (request.signal.aborted ? undefined : request.history()));
  };
  return {
    name: "history",
    suggest(request) {
      const off = !enabled.value || suggestionFlag(api.editor, "history-disabled");
      if (off || request.cursor < request.text.length) return undefined;
      if (!looking && performance.now() - lookedAt > LOOK_AGAIN) {
        lookedAt = performance.now();
        looking = historyOf(editor)
          .refresh()
          ?.finally(() => {
            looking = undefined;
          });
      }
      return looking ? looking.then(() => matches(request)) : matches(request);
    },
  };
}
