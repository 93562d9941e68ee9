// Plug-ins

export type { Disposable } from "./core/disposable.ts";
export type { EditorEvents, Listener, StateUpdate, WidgetRun } from "./core/plugins/events.ts";
export { type Importer, importerOf, importers, importName, importPlugin } from "./core/plugins/imports.ts";
export {
  CompletionOrder,
  KeymapOrder,
  LayerOrder,
  LineOrder,
  PanelOrder,
  SceneOrder,
} from "./core/plugins/orders.ts";
export {
  type Bindings,
  type Plugin,
  type PluginApi,
  type PluginRegistry,
  translations,
} from "./core/plugins/plugin.ts";
export { definePoint, type ExtensionPoint, Order, winner, winnersByName } from "./core/plugins/points.ts";

// The editor, its history and the clipboard

export { type KillRing, killListeners, killRings } from "./builtins/emacs/kill-ring.ts";
export { type HistoryBrowser, type HistoryDirection, historyBrowsers } from "./builtins/history/browser.ts";
export { loadHistory, loadNewest, refreshHistory } from "./builtins/history/load.ts";
export { type HistoryView, historyOf, historyViews, watchHistory } from "./contracts/history.ts";
export type {
  BorrowMode,
  BorrowOptions,
  Display,
  EditorHandle,
  InputSettings,
  ScreenSettings,
  TextLayout,
} from "./core/plugins/editor-handle.ts";
export { type ClipboardName, readClipboard, writeClipboard } from "./system/clipboard.ts";

// The line

export {
  applyChanges,
  type Change,
  changesBetween,
  invertChanges,
  mapOffset,
  type Offset,
  type Range,
} from "./core/state/change.ts";
export { lineEnd, lineStart } from "./core/state/lines.ts";
export {
  applyTransaction,
  changesOf,
  createState,
  type EditorState,
  redoStep,
  type Transaction,
  undoStep,
} from "./core/state/state.ts";
export type { NO_UNDO, UndoEntry, UndoHistory } from "./core/state/undo.ts";

// Widgets and keys

export { keymapFor, modeRole, typingModes } from "./contracts/keymap-roles.ts";
export { watchBursts } from "./core/input/bursts.ts";
export type { ScreenPosition } from "./core/input/cursor-queries.ts";
export type { Keystroke } from "./core/input/keystroke.ts";
export type { Action, Binding, Keymap, KeymapRole, KeymapSpec, Keymaps } from "./core/keys/keymaps.ts";
export { DEFAULT_MODE, GLOBAL_KEYMAP } from "./core/keys/keymaps.ts";
export type {
  WidgetAdvice,
  WidgetCall,
  WidgetFunction,
  WidgetResult,
  WidgetSpec,
  Widgets,
} from "./core/widgets.ts";

// Options and faces

export type { Face, FaceSpec, Faces, FaceValue } from "./core/faces.ts";
export { readlineVariable, readlineVariables } from "./core/host/readline-variables.ts";
export { type ArithmeticNames, evaluateArithmetic } from "./core/options/arithmetic.ts";
export type { Option, OptionSpec, Options, OptionType, OptionValue } from "./core/options/options.ts";

// Completion and suggestions

export {
  type Candidate,
  type CompletionContext,
  type CompletionDecorator,
  type CompletionMenu,
  type CompletionRequest,
  type CompletionResult,
  type CompletionSource,
  type CompletionWord,
  completionDecorators,
  completionMenus,
  completionSources,
  type StandardCompletion,
} from "./contracts/completion.ts";
export {
  type Manual,
  type ManualOption,
  type ManualSource,
  type ManualTerm,
  manuals,
  optionsIn,
} from "./contracts/manuals.ts";
export {
  isTyping,
  type SuggestedLines,
  type SuggestionFilter,
  type SuggestionRequest,
  type SuggestionSource,
  suggestionFilters,
  suggestionFlag,
  suggestionSources,
} from "./contracts/suggestions.ts";

// Prompts

export { jobsPlugin } from "./builtins/jobs.ts";
export { bashPromptsPlugin } from "./builtins/prompts/bash/plugin.ts";
export { replyPlugin } from "./builtins/reply.ts";
export {
  type PromptOption,
  type PromptSegment,
  promptExpanders,
  promptSegments,
  type SegmentExpansion,
  type SegmentOutput,
  type SegmentSource,
  segmentSources,
} from "./contracts/prompt-segments.ts";

// Layers and panels

export {
  type Drawing,
  type Layer,
  layers,
  type Panel,
  type PanelContent,
  panels,
  type SceneFilter,
  sceneFilters,
  type TerminalMode,
  terminalModes,
} from "./core/view/parts.ts";
export { ask } from "./core/view/question.ts";

// Shell syntax

export {
  type CheckedLine,
  type FileKind,
  type Finding,
  type HintRule,
  hintRules,
} from "./contracts/hint-rules.ts";
export { type Language, languages } from "./contracts/language.ts";
export {
  commandSuffixes,
  type Hint,
  type HintSource,
  hints,
  type Quoting,
  type StructureSource,
  type StructureWord,
  structure,
  type TextStructure,
  type TextStyler,
  textStylers,
} from "./contracts/structure.ts";
export { type ShellSyntax, syntaxOptions } from "./contracts/syntax-options.ts";

// Vim modes, operators, motions and objects

export {
  type VimAnswer,
  type VimContext,
  type VimMotion,
  type VimOperator,
  type VimRange,
  type VimRangeKind,
  type VimTextObject,
  vimMotions,
  vimOperators,
  vimTextObjects,
} from "./contracts/vim-grammar.ts";
export {
  loadVim,
  type VimMode,
  type VimModeName,
  type VimStatus,
  vimModes,
  vimStatus,
} from "./contracts/vim-mode.ts";

// The shell and programs

export {
  type AbbreviationChoice,
  type BashDefinitions,
  type BashFunctions,
  type BashWidgetContext,
  type CallerCode,
  type CompleterCall,
  type CompleterChanges,
  type CompleterResult,
  type CompleterState,
  requireBash,
} from "./core/host/bash.ts";
export { charsetOf } from "./core/host/charset.ts";
export type {
  BoundLine,
  CapturedOutput,
  CaptureOptions,
  CommandCall,
  CommandHandler,
  CommandKind,
  CommandResult,
  Environment,
  HistoryChange,
  Job,
  ReadlineKeymap,
  ReadlineSettings,
  Shell,
  ShellFacts,
  ShellHistory,
  ShellResult,
  Variable,
} from "./core/host/shell.ts";
export {
  exportedVariables,
  type ProgramOptions,
  type ProgramResult,
  runProgram,
} from "./system/programs/background.ts";
export { runLine, runOnTerminal, type TerminalRunOptions } from "./system/programs/foreground.ts";
export { shellWord } from "./system/programs/words.ts";

// Files and commands

export {
  absolutePath,
  FileAccess,
  type FileRequest,
  type FileSystem,
  type FolderEntry,
  files,
} from "./system/files/access.ts";
export { SlowFileError } from "./system/files/call-queue.ts";
export { operandPath } from "./system/files/cd.ts";
export { CommandIndex, pathCommands, type SearchFacts, withSystemPath } from "./system/files/commands.ts";
export { expandGlob, type GlobRequest } from "./system/files/glob.ts";
export { compileGlob, escapeGlob } from "./system/files/pattern.ts";
export { correctPath } from "./system/files/spelling.ts";
export { type XdgKind, xdgFolder } from "./system/xdg.ts";

// Messages

export {
  type Catalogue,
  defineMessages,
  type MessageParams,
  type MessageTexts,
  type Translate,
  type Translation,
  translator,
} from "./core/messages/catalogue.ts";
export { editDistance } from "./core/messages/distance.ts";
export { isAbort, isUserError, UserError } from "./core/messages/user-error.ts";

// An editor without Bash

export { languagePlugin } from "./builtins/bash-language.ts";
export { corePlugins } from "./builtins/core-plugins.ts";
export { widgetForReadline } from "./builtins/readline/functions.ts";
export { CoreEditor, type EditorConfig } from "./core/editor.ts";
export { isSubprompt, type LineRequest, type LineResult, type Reply } from "./core/host/line.ts";
export type { Runtime } from "./core/host/runtime.ts";
export type { SpecialKeys, Terminal, TerminalListener, TerminalSize } from "./core/host/terminal.ts";
export {
  createLineReader,
  type LineOptions,
  type LineReader,
  type ReaderOptions,
  readLine,
} from "./standalone/read-line.ts";
export { MemoryHistory, type StandaloneOptions, StandaloneShell } from "./standalone/standalone-shell.ts";
export { Editor } from "./system/editor.ts";
export { environmentOf, temporaryFolder } from "./system/process.ts";

// Text and styles, from @keyline/canvas

export type {
  Color,
  ColorSupport,
  Column,
  EmojiSupport,
  Line,
  Position,
  Reflow,
  Run,
  Scene,
  ScreenOptions,
  ScreenSnapshot,
  Style,
  StyledRange,
  WidthOptions,
  Widths,
} from "@keyline/canvas";
export {
  createWidths,
  escapeText,
  graphemes,
  isGspec,
  lineWidth,
  nextGrapheme,
  previousGrapheme,
  traceAnsi,
  truncateLine,
  wrapText,
} from "@keyline/canvas";

// Key events and bytes, from @keyline/decoder

export type {
  Charset,
  FocusEvent,
  Key,
  KeyEvent,
  MetaForm,
  MouseAction,
  MouseButton,
  MouseEvent,
  ReplyEvent,
  ReplyKind,
} from "@keyline/decoder";
export {
  decodeText,
  encodeText,
  keyEvent,
  keysOf,
  parseKeys,
  unescapeReadline,
  withMeta,
  withoutMeta,
} from "@keyline/decoder";
export type { SavedEditor, SavedLine, SavedView } from "./core/host/saved.ts";
export type { Keeper } from "./core/plugins/keepers.ts";
