// Where keyline's own contributions stand, for the points at which `Order` is too coarse. Plug-ins may have
// placed themselves between these numbers, so they must not change.

/** Places among the keymaps that lie over the mode. The lowest is asked first. */
export const KeymapOrder = {
  /** Catches what the terminal reports, such as a click, before a search could take it for a key. */
  reports: -1000,
  /** A search or a list that has the keyboard until it ends. */
  search: -100,
  /** A choice or an argument that the next few keys continue. */
  choice: -50,
  /** An open menu in which nothing is selected. */
  openMenu: 5,
  /** Keys that accept a suggestion. */
  suggestion: 10,
  /** Keys that have a meaning only right after some widget. */
  followUp: 40,
  /** Keys that act on selected text. */
  selection: 50,
} as const;

/** Places among the `layers`. A higher one paints over a lower one. */
export const LayerOrder = {
  /** The colours of the syntax. */
  syntax: 0,
  /** Text that a completion has inserted. */
  completion: 50,
  /** What a search has found. */
  match: 90,
  /** Selected text. */
  selection: 100,
} as const;

/** Places among the `panels`. The lowest is nearest to the line. */
export const PanelOrder = {
  /** A second line to type in, such as Vim's `:`. */
  commandLine: -20,
  /** A question, or the state of a search. */
  question: -10,
  /** The completion menu. */
  menu: 10,
  /** Hints and the mode's name. They stand under menus and questions, which then do not jump when one comes. */
  status: 90,
  /** The visible bell. */
  bell: 100,
} as const;

/** Places among the `sceneFilters`. Each sees what the lower ones made. */
export const SceneOrder = {
  /** Sets the prompts. */
  prompts: -100,
  /** Marks the prompt of a history entry that was changed. */
  modifiedMark: 50,
  /** Adds the editing mode to the prompt. */
  modeName: 60,
  /** Arranges what stands under the line. */
  infoPane: 900,
  /** Sees the scene as it is drawn. */
  finished: 1000,
} as const;

/** Places among the `completionSources`. The lowest is asked first. */
export const CompletionOrder = {
  /** Words that ask for a certain tool, as `**` does for fzf. */
  trigger: -200,
  /** Variables and array keys. */
  expansions: -100,
  /** Arguments of a command that a plug-in knows better than Bash's completers do. */
  command: -50,
  /** Bash's programmable completion, which may answer for every command. */
  programmable: 10,
  /** Options from manual pages. */
  manuals: 50,
  /** Names of abbreviations. */
  abbreviations: 90,
  /** Commands and files. */
  fallback: 100,
} as const;

/** Places among the listeners of the `prompt`, `ending` and `ended` events. The lowest is called first. */
export const LineOrder = {
  /** Stops the clock of the command that has run. */
  stopClock: -900,
  /** Exchanges history with other shells. */
  history: -200,
  /** Follows the terminal's and Readline's settings. */
  settings: -100,
  /** Tells the terminal where prompts and commands begin. */
  terminalMarks: -50,
  /** Enters the editing mode. */
  mode: 10,
  /** Expands the prompt strings. */
  expandPrompts: 500,
  /** Prints what stands above the prompt. */
  separators: 600,
  /** Starts the clock of the command that is about to run. */
  startClock: 900,
} as const;
