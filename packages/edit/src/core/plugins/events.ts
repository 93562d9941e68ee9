import type { FocusEvent, ReplyEvent } from "@keyline/decoder";
import type { LineRequest, LineResult } from "../host/line.ts";
import type { TerminalSize } from "../host/terminal.ts";
import type { Keystroke } from "../input/keystroke.ts";
import type { Action } from "../keys/keymaps.ts";
import type { Change } from "../state/change.ts";
import type { EditorState } from "../state/state.ts";
import type { ExtensionPoint } from "./points.ts";

/** One step of the editor's state. */
export interface StateUpdate {
  /** The state that was replaced. */
  readonly before: EditorState;
  /** The state from now on. */
  readonly after: EditorState;
  /** How the text changed; empty when only the cursor, mark or selection did. */
  readonly changes: readonly Change[];
}

/** A widget that a key sequence runs. */
export interface WidgetRun {
  /** The widget and its arguments. */
  readonly action: Action;
  /** The keystrokes of the sequence. */
  readonly keys: readonly Keystroke[];
}

/** What happens in an editor, and what its listeners are given. */
export interface EditorEvents {
  /** A command begins, and nothing is drawn yet. The editor waits for a promise, so be quick. */
  prompt: LineRequest;
  /** As `prompt`, for a further line of the command at `PS2`, or for the reply to `read -e`. */
  subprompt: LineRequest;
  /** A line of any kind has ended, and is about to be drawn for the last time. The editor waits for a promise. */
  ending: LineResult;
  /** The command is drawn for good, and goes to the shell with all its lines. The editor waits for a promise. */
  ended: LineResult;
  /** The state changed. This is on the path from key to echo: only take note. */
  update: StateUpdate;
  /** A keystroke from the terminal is about to be used. Fed keys are not reported. */
  key: Keystroke;
  /** A key is about to run a widget, which may yet decline. */
  beforeWidget: WidgetRun;
  /** A key has run a widget that did not decline. */
  afterWidget: WidgetRun;
  /** The screen shows the current state. Slower work on the line belongs here. */
  drawn: EditorState;
  /** The mode changed to the keymap with this name. */
  mode: string;
  /** The option with this name was set. */
  option: string;
  /** Something could not be done. `text` says what, if the caller did; `unbound`, which keys nothing took. */
  bell: { readonly text: string | undefined; readonly unbound?: readonly string[] };
  /** The terminal sent this sequence, which is no known key or reply. It is dropped. */
  unknownSequence: string;
  /** The terminal has a new size. */
  resize: TerminalSize;
  /** The terminal answered a query. */
  reply: ReplyEvent;
  /** The terminal gained or lost the focus, while focus reports are on. */
  focus: FocusEvent;
}

/**
 * Listens to the event `E`.
 * @param event What `EditorEvents` lists for `E`.
 * @returns Anything. A promise is awaited only where the event says so.
 */
export type Listener<E extends keyof EditorEvents> = (event: EditorEvents[E]) => unknown;

const points: Partial<Record<keyof EditorEvents, { readonly id: string }>> = {};

/** The point that holds the listeners of `event`. */
export function listenersOf<E extends keyof EditorEvents>(event: E): ExtensionPoint<Listener<E>> {
  points[event] ??= { id: `event:${event}` };
  return points[event];
}
