import { type OptionType, type PluginApi, readlineVariable } from "@keyline/edit";

/** Readline's completion variables, with Readline's defaults. */
const READLINE_DEFAULTS = {
  "colored-completion-prefix": "off",
  "colored-stats": "off",
  "completion-display-width": "-1",
  "completion-ignore-case": "off",
  "completion-map-case": "off",
  "completion-prefix-display-length": "0",
  "completion-query-items": "100",
  "disable-completion": "off",
  "expand-tilde": "off",
  "mark-directories": "on",
  "mark-symlinked-directories": "off",
  "match-hidden-files": "on",
  "menu-complete-display-prefix": "off",
  "page-completions": "on",
  "print-completions-horizontally": "off",
  "show-all-if-ambiguous": "off",
  "show-all-if-unmodified": "off",
  "skip-completed-text": "off",
  "visible-stats": "off",
} as const;

type ReadlineVariable = keyof typeof READLINE_DEFAULTS;

/** Declares an option in one line. */
export function optionsOf(api: PluginApi) {
  return <const T extends OptionType>(name: string, type: T, text: string, description: string) =>
    api.option({ name, type, default: text, description });
}

/** Declares the options of completion, and gives access to them and to the shell's own settings. */
export function declareSettings(api: PluginApi) {
  const { shell } = api;
  const option = optionsOf(api);
  const readline = (name: ReadlineVariable): string =>
    readlineVariable(api.editor, name) ?? READLINE_DEFAULTS[name];
  shell.watch(["FIGNORE", "EXECIGNORE", "LS_COLORS", "LC_COLLATE"]);
  return {
    ambiguous: option(
      "complete_ambiguous",
      "flag",
      "1",
      "When nothing starts with the typed text, tries the other case, then a substring, then its letters in order.",
    ),
    insertsLoose: option(
      "complete_ambiguous_insert",
      "flag",
      "",
      "Lets Tab put in a name that only contains the typed text or its letters. Otherwise such a name waits in the menu until you pick it.",
    ),
    contractFunctions: option(
      "complete_contract_function_names",
      "flag",
      "1",
      "Completes functions with slashes in their names one component at a time.",
    ),
    allowReduction: option(
      "complete_allow_reduction",
      "flag",
      "",
      "Replaces the typed text by the candidates' common start even when that loses some of it.",
    ),
    requoteThreshold: option(
      "complete_requote_threshold",
      "integer",
      "-1",
      "Puts a completed name in single quotes when that saves this many characters. Negative keeps the typed quoting.",
    ),
    skipMatched: option(
      "complete_skip_matched",
      "flag",
      "on",
      "In the middle of a word, does not repeat the part of a completion that is already after the cursor.",
    ),
    limit: option(
      "complete_limit",
      "integer",
      "",
      "Tab gives up with a message when there are more candidates than this. Empty for no limit.",
    ),
    autoLimit: option(
      "complete_limit_auto",
      "integer",
      "2000",
      "No command or file is suggested when the word has more candidates than this. When it is empty, `complete_limit` applies.",
    ),
    autoTimeout: option(
      "complete_timeout_auto",
      "integer",
      "5000",
      "Milliseconds after which the search for a suggestion or an automatic menu is given up.",
    ),
    /** Whether the Readline variable `name` is on. */
    isOn: (name: ReadlineVariable): boolean => readline(name) === "on",
    /** The number in the Readline variable `name`. */
    number: (name: ReadlineVariable): number => Number.parseInt(readline(name), 10) || 0,
    /** Whether the `shopt` or `set -o` option `name` is on. */
    shopt: (name: string): boolean => shell.facts.options.has(name),
    /** A watched variable of the shell. */
    variable: (name: string): string | undefined => shell.facts.variables.get(name),
  };
}

/** What {@link declareSettings} gives. */
export type Settings = ReturnType<typeof declareSettings>;
