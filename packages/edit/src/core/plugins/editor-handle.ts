import type { Column, Line, Position, ScreenOptions, Widths } from "@keyline/canvas";
import type { Charset } from "@keyline/decoder";
import type { Disposable } from "../disposable.ts";
import type { Faces } from "../faces.ts";
import type { LineRequest, LineResult } from "../host/line.ts";
import type { Shell } from "../host/shell.ts";
import type { TerminalSize } from "../host/terminal.ts";
import type { ScreenPosition } from "../input/cursor-queries.ts";
import type { Keystroke } from "../input/keystroke.ts";
import type { Keymaps } from "../keys/keymaps.ts";
import type { Options } from "../options/options.ts";
import type { EditorState, Transaction } from "../state/state.ts";
import type { WidgetCall, Widgets } from "../widgets.ts";
import type { Plugin, PluginRegistry } from "./plugin.ts";
import type { ExtensionPoint } from "./points.ts";

/** How text is measured and coloured on this terminal. */
export type ScreenSettings = ScreenOptions;

/** Leads from the cells of the last drawing to the text. Rows count from the top of what is drawn. */
export interface TextLayout {
  /** The cursor's row. */
  readonly cursorRow: number;
  /** The cursor's column. */
  readonly cursorColumn: Column;
  /**
   * @param row From 0 at the top of what is drawn.
   * @param column From 0 at the left edge.
   * @returns The text's offset at or nearest to that cell, if its row shows text.
   */
  offsetAt(row: number, column: Column): number | undefined;
  /**
   * @param row From 0 at the top of what is drawn.
   * @param column From 0 at the left edge.
   * @returns The place that the cell shows within the rows under the text, if any.
   */
  belowAt(row: number, column: Column): Position | undefined;
  /**
   * Finds a place some screen rows away, and moves nothing.
   * @param text The line, which wraps as it would after the last prompt.
   * @param offset Where to start.
   * @param rows How far down; up if negative.
   * @param goalColumn The `column` of the previous move, to keep it over short rows.
   * @returns The new offset and the column aimed for, or undefined when the text has no such row.
   */
  moveVertically(
    text: string,
    offset: number,
    rows: number,
    goalColumn?: Column,
  ): { offset: number; column: Column } | undefined;
  /**
   * Tells, or changes, which rows of a tall text are in view.
   * @param text The line.
   * @param offset The cursor, which always stays in view.
   * @param first The row to show first from now on, as far as that can be.
   * @returns The cursor's row in the text, the first row in view, and how many are.
   */
  scroll(text: string, offset: number, first?: number): { row: number; first: number; count: number };
  /**
   * @param text The line.
   * @returns How many rows fit under it.
   */
  roomBelow(text: string): number;
}

/** Facts about what is on the screen, and ways to write to it. */
export interface Display {
  /** The terminal's size. */
  readonly size: TerminalSize;
  /** Whether the line is on the screen and the terminal is ours. */
  readonly shown: boolean;
  /** Whether the terminal takes no escape sequences. */
  readonly dumb: boolean;
  /** Whether anything but ASCII has been written, so that the terminal's idea of widths matters. */
  readonly wroteBeyondAscii: boolean;
  /** Measures text as this terminal draws it. */
  readonly widths: Widths;
  /** Maps between the text and the rows of the last drawing. */
  readonly layout: TextLayout;
  /** Trusted ANSI text that marks output which lacked a final newline. */
  eolMark: string;
  /**
   * Has the trusted `ansi` written once, after the last output and before the next prompt. Call it during
   * the `prompt` event. It starts in the first column, and must end there.
   * @param ansi Text and escape sequences, sent as they are.
   */
  beforePrompt(ansi: string): void;
  /**
   * Changes the `settings` that are given.
   * @param settings How to measure and colour text; what is left out stays.
   */
  configure(settings: ScreenSettings): void;
  /**
   * Turns `line` into escape sequences for this terminal, with its control characters escaped.
   * @param line Styled text, which need not be trusted.
   * @returns ANSI text, such as a prompt may hold.
   */
  toAnsi(line: Line): string;
  /**
   * Sends the trusted sequence `ansi` as it is. It must leave the screen and the cursor as they are.
   * @param ansi Such as a sequence that sets the window's title.
   */
  write(ansi: string): void;
  /**
   * Puts off drawing, for the moment that it takes to learn something from the terminal. Keys still act.
   * @returns What ends the pause.
   */
  pause(): Disposable;
  /** Clears the screen, and draws the line at its top. */
  clear(): void;
  /**
   * Passes a click to the panel that shows the cell, if any. Rows count as in `layout`.
   * @param row From 0 at the top of what is drawn.
   * @param column From 0 at the left edge.
   */
  click(row: number, column: number): Promise<void>;
  /** Draws everything anew, for when something else wrote over the line. */
  repaint(): void;
  /**
   * Leaves what was drawn where it is, and draws the line anew under what another program has printed.
   * @param overwrite Whether the cursor's row holds nothing that must stay.
   */
  restart(overwrite: boolean): void;
}

/** How bytes from the terminal are read. */
export interface InputSettings {
  /** The encoding of typed text. */
  encoding: "UTF-8" | "C";
  /** The character set that the terminal sends in place of UTF-8. The encoding `C` ignores it. */
  charset?: Charset;
  /** Milliseconds to wait before a lone Escape counts as a key. */
  escapeWait: number;
}

/** How the terminal is lent. */
export interface BorrowOptions {
  /**
   * Leaves it raw, as Readline does for `bind -x`: Ctrl-C interrupts, and other keys wait unchanged and unseen for
   * whoever reads next. Choose this unless the borrower reads whole lines, as `read` and `cat` do.
   */
  readonly raw?: boolean;
}

/** What happens to the line on the screen while something else has the terminal. */
export type BorrowMode =
  /** The text and the prompt's last line are erased, as Readline does for `bind -x`. */
  | "erase"
  /** The line stays, the borrower starts on the row under it, and a new prompt follows. */
  | "below"
  /** The line and the cursor stay. The borrower must put the cursor back on that row. */
  | "keep";

/** The editor, as widgets and plug-ins see it. */
export interface EditorHandle {
  /** The line as it is now. Read it again after each change or `await`. */
  readonly state: EditorState;
  /** The shell whose line this is. */
  readonly shell: Shell;
  /** The options of all plug-ins. */
  readonly options: Options;
  /** The faces of all plug-ins. */
  readonly faces: Faces;
  /** The keymaps and their bindings. */
  readonly keymaps: Keymaps;
  /** The widgets of all plug-ins. */
  readonly widgets: Widgets;
  /** The plug-ins that are loaded. */
  readonly plugins: PluginRegistry;
  /** The screen. */
  readonly display: Display;
  /** How the terminal's bytes are read. */
  readonly inputSettings: InputSettings;
  /** The request being served, or undefined between lines. */
  readonly request: LineRequest | undefined;
  /** Aborts when the current line ends. */
  readonly signal: AbortSignal;
  /** The name of the keymap under all overlays. It stays from line to line. */
  mode: string;
  /** The numeric argument that the next widget will get. */
  argument: number | undefined;
  /** The widget that the previous key ran on this line. */
  readonly lastWidget: string | undefined;

  /**
   * Applies `transaction`. Throws a `RangeError`, and changes nothing, when it does not fit the text.
   * @param transaction Changes of the text, cursor, mark or selection.
   */
  dispatch(transaction: Transaction): void;
  /**
   * Replaces the whole state, undo history included, by `state`.
   * @param state Such as an earlier `state`, or one from `createState`.
   */
  setState(state: EditorState): void;
  /**
   * Inserts `text` at the cursor, in place of the selection if there is one.
   * @param text Inserted as it is, without quoting. The cursor lands after it.
   */
  insert(text: string): void;
  /**
   * Makes all changes one undo step until the result is disposed or the line ends.
   * @returns What ends the step.
   */
  groupUndo(): Disposable;

  /**
   * Runs the widget `name` with `call`. False means that it declined; a `UserError`, that there is none.
   * @param name A widget's name.
   * @param call Its arguments, keys and count; none by default.
   * @returns Whether the widget took the call.
   */
  call(name: string, call?: Partial<Omit<WidgetCall, "editor">>): Promise<boolean>;
  /**
   * Ends the line with `result` once the current widget returns.
   * @param result A line to run, an interrupt, or the end of input. The first one given counts.
   */
  end(result: LineResult): void;

  /**
   * Takes the next key for a widget. Rejects with an `AbortError` when the line ends first.
   * @returns The key, for which no binding runs.
   */
  readKey(): Promise<Keystroke>;
  /**
   * Takes the next key for a widget, or gives undefined after `timeout` milliseconds.
   * @param timeout How long to wait.
   * @returns The key, or undefined when none came.
   */
  readKeyWithin(timeout: number): Promise<Keystroke | undefined>;
  /**
   * Puts back `keys` that a widget read and does not want.
   * @param keys In the order in which they are to be read again.
   */
  unreadKeys(keys: readonly Keystroke[]): void;
  /**
   * Queues `keys` ahead of all others, as a macro does. What is left of them goes to the next line.
   * @param keys Such as those that `keysOf` gives.
   */
  feed(keys: readonly Keystroke[]): void;
  /** Forgets the fed keys that have not been used. */
  dropFedKeys(): void;
  /**
   * Runs slow work from a widget. Keys that are typed meanwhile wait for its end, so that they do the same at any
   * speed. After a moment they are shown, and `C-g` or `C-c` calls the task off: its signal aborts, the result is
   * undefined, and that key stays queued. `C-g` keeps the keys before it, and `C-c` drops them.
   * @param task The slow work, which should stop when its signal aborts.
   * @param grace Milliseconds until that moment: 1500, or less if given.
   * @returns The task's result, or undefined when it was called off.
   */
  interruptible<T>(task: (signal: AbortSignal) => Promise<T>, grace?: number): Promise<T | undefined>;
  /**
   * Runs `task` with the terminal as a command would find it, then draws the line again.
   * @param task Has the terminal until its promise settles.
   * @param mode What happens to the line meanwhile; `erase` by default.
   * @param options Whether the terminal stays raw.
   * @returns The task's result.
   */
  borrowTerminal<T>(task: () => Promise<T>, mode?: BorrowMode, options?: BorrowOptions): Promise<T>;
  /**
   * Sends the trusted sequence `probe`, `CSI 6 n` by default, and gives the cursor's place at each `CSI 6 n`
   * in it. Keys go on meanwhile. The list is empty when the line ends without an answer.
   * @param probe Escape sequences that leave the screen and the cursor as they were.
   * @returns One place for each query, in order.
   */
  queryCursor(probe?: string): Promise<ScreenPosition[]>;
  /**
   * The screen row of the top of what is drawn, from which `display.layout` counts; undefined when the
   * terminal does not say. It is for widgets: keys that come meanwhile stay queued.
   * @returns A row, counted from 0, or undefined.
   */
  locateTop(): Promise<number | undefined>;

  /** Draws soon, because something that a layer, panel or filter shows has changed. */
  redraw(): void;
  /**
   * Shows `content` under the line until the next key. Control characters in it are escaped.
   * @param content Plain text or styled lines. An empty one removes the message.
   */
  message(content: string | readonly Line[]): void;
  /**
   * Prints `content` where the prompt is, and the prompt under it. Control characters are escaped.
   * @param content Plain text or styled lines, which stay in the scrollback.
   */
  printAbove(content: string | readonly Line[]): void;
  /**
   * Signals that something could not be done, with `text` for a visible bell.
   * @param text What went wrong, in a few words.
   */
  bell(text?: string): void;

  /**
   * @param point An extension point, keyline's or a plug-in's.
   * @returns The values contributed to `point`, in order.
   */
  contributions<T>(point: ExtensionPoint<T>): readonly T[];
  /**
   * Sets up `plugin`, unless one of that name is loaded. Disposing the result takes back all it added.
   * @param plugin Its `setup` is called at once.
   * @returns What unloads it.
   */
  use(plugin: Plugin): Disposable;
}
