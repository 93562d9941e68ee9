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
  Style,
  StyledRange,
  WidthOptions,
  Widths,
} from "@keyline/canvas";
export {
  createWidths,
  graphemes,
  lineWidth,
  nextGrapheme,
  previousGrapheme,
  traceAnsi,
  truncateLine,
  wrapText,
} from "@keyline/canvas";
export type {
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
export * from "./builtins/core-plugins.ts";
export { type KillRing, killListeners, killRings } from "./builtins/emacs/kill-ring.ts";
export { type HistoryBrowser, type HistoryDirection, historyBrowsers } from "./builtins/history/browser.ts";
export { loadHistory } from "./builtins/history/load.ts";
export * from "./contracts/completion.ts";
export * from "./contracts/language.ts";
export * from "./contracts/manuals.ts";
export * from "./contracts/prompt-segments.ts";
export * from "./contracts/readline-variables.ts";
export * from "./contracts/structure.ts";
export * from "./contracts/suggestions.ts";
export * from "./contracts/syntax-options.ts";
export * from "./contracts/vim-grammar.ts";
export * from "./contracts/vim-mode.ts";
export type { Disposable } from "./core/disposable.ts";
export * from "./core/editor.ts";
export type * from "./core/faces.ts";
export type * from "./core/host/line.ts";
export type * from "./core/host/shell.ts";
export type * from "./core/host/terminal.ts";
export * from "./core/input/bursts.ts";
export type { ScreenPosition } from "./core/input/cursor-queries.ts";
export type * from "./core/input/keystroke.ts";
export type { Action, Binding, Keymap, KeymapSpec, Keymaps } from "./core/keys/keymaps.ts";
export { DEFAULT_MODE, GLOBAL_KEYMAP } from "./core/keys/keymaps.ts";
export * from "./core/messages/catalogue.ts";
export * from "./core/messages/distance.ts";
export * from "./core/messages/user-error.ts";
export * from "./core/options/arithmetic.ts";
export type * from "./core/options/options.ts";
export type * from "./core/plugins/editor-handle.ts";
export type { EditorEvents, Listener, StateUpdate, WidgetRun } from "./core/plugins/events.ts";
export * from "./core/plugins/imports.ts";
export * from "./core/plugins/plugin.ts";
export { definePoint, type ExtensionPoint } from "./core/plugins/points.ts";
export * from "./core/state/change.ts";
export * from "./core/state/lines.ts";
export * from "./core/state/state.ts";
export type * from "./core/state/undo.ts";
export * from "./core/view/parts.ts";
export * from "./core/view/question.ts";
export type * from "./core/widgets.ts";
export * from "./standalone/read-line.ts";
export * from "./standalone/standalone-shell.ts";
export * from "./system/clipboard.ts";
export * from "./system/files/index.ts";
export * from "./system/programs/background.ts";
export * from "./system/programs/foreground.ts";
export * from "./system/programs/words.ts";
