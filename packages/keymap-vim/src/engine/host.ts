import type {
  EditorState,
  Keystroke,
  TextStructure,
  Transaction,
  VimMotion,
  VimOperator,
  VimTextObject,
  Widths,
} from "@keyline/edit";
import type { Say } from "../messages.ts";

/** The settings that Vim would call `shiftwidth`, `expandtab`, `textwidth` and so on. */
export interface VimSettings {
  readonly shiftWidth: number;
  readonly indentWithTabs: boolean;
  /** Whether a line that is opened or changed as a whole keeps the indent. */
  readonly autoIndent?: boolean;
  /** Whether ble.sh's rules count, where they differ from Vim's. */
  readonly blesh?: boolean;
  /** Where `gq` breaks lines. */
  readonly textWidth: number;
  /** The operator that `g@` runs. */
  readonly operatorFunction: string;
  /** Whether a motion without Shift ends Select mode. */
  readonly stopSelect: boolean;
  /** Whether `/` and `?` accept a match at the cursor. */
  readonly matchAtCursor: boolean;
  /** How deeply macros may play macros. */
  readonly macroDepth: number;
}

/** Older and newer texts that motions and searches go on into. */
export interface VimHistory {
  /** Whether the text is an entry that was just stepped to, which the next step leaves from any of its lines. */
  readonly passing?: boolean;
  /** Shows the text `steps` older (newer, if negative), or the last one that way. False when there is none. */
  step(steps: number): Promise<boolean>;
  /** Shows the nearest older (1) or newer (-1) text that passes `test`. False when there is none. */
  find(direction: 1 | -1, test: (text: string) => boolean): Promise<boolean>;
}

/** Everything outside the engine. The optional parts are those that only a shell has. */
export interface Host {
  readonly state: EditorState;
  readonly widths: Widths;
  readonly settings: VimSettings;
  readonly say: Say;
  readonly operators: readonly VimOperator[];
  readonly motions: readonly VimMotion[];
  readonly textObjects: readonly VimTextObject[];
  readonly history?: VimHistory;
  dispatch(transaction: Transaction): void;
  setState(state: EditorState): void;
  /** The next key, outside all keymaps. */
  readKey(): Promise<Keystroke>;
  /** Queues `keys` ahead of all others. */
  feed(keys: readonly Keystroke[]): void;
  /** A command failed, perhaps with a `message`: fed keys must be dropped. */
  failed(message: string | undefined): void;
  show(message: string): void;
  /** Text was yanked or deleted. */
  killed?(text: string): void;
  readClipboard?(register: string): Promise<string | undefined>;
  writeClipboard?(register: string, text: string): void;
  /** The parse of the text. */
  structure?(): Promise<TextStructure> | undefined;
  /** What the shell command `command` makes of `input`. */
  filter?(command: string, input: string): Promise<string>;
  /** Carries out `:w` and `:q`. */
  file?(action: { write: boolean; quit: boolean; force: boolean; name: string }): Promise<void>;
  /** The row of `offset` and the rows in view, after making `first` the first of those if it is given. */
  scroll?(offset: number, first?: number): { row: number; first: number; count: number };
  /** Has what the user has bound to `key` for the middle of a digraph run after this command. False when there is nothing. */
  digraphKey?(key: Keystroke): boolean;
  /** Runs that. */
  afterCommand?(): Promise<unknown> | undefined;
  /** Shows `question` with `range` marked, until it is called with nothing. */
  point?(range?: { from: number; to: number }, question?: string): void;
  /** The place `rows` screen rows below the cursor, at the row's start, middle or end if `side` says so. */
  screenPlace?(rows: number, side?: "start" | "middle" | "end"): number | undefined;
}
