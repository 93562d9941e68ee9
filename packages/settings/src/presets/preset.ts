/**
 * One editor's habits: keys and option values that lie over keyline's defaults, and under the user's own. A preset
 * holds no code, so whatever it does can also be had one key or one option at a time.
 */
export interface Preset {
  /** The value of `edit_preset` that picks it. */
  readonly name: string;
  /** One sentence, for a list to choose from. */
  readonly description: string;
  /** Texts as `bleopt` takes them, by the options' names. */
  readonly options: Readonly<Record<string, string>>;
  /**
   * By keymap, and then by key sequence: a widget with its arguments, separated by blanks. The key's defaults run
   * when the widget declines. A list is tried in order, and an empty one leaves the key unbound.
   */
  readonly keys: Readonly<Record<string, PresetKeys>>;
}

/** What a preset binds in one keymap. */
export type PresetKeys = Readonly<Record<string, string | readonly string[]>>;
