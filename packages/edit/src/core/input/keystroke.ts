import type { Key, MouseEvent } from "@keyline/decoder";

/** A key, or something that is bound like one. */
export interface Keystroke {
  /** Its name in a keymap. A paste is `paste_begin`, and a mouse event is `mouse`. */
  readonly key: Key;
  /** What it types, when it is printable. */
  readonly text: string | undefined;
  /** What the terminal sent for it. */
  readonly raw: string;
  /** The text of a paste. */
  readonly paste?: string;
  /** The details of a mouse event. */
  readonly mouse?: MouseEvent;
  /** Set when `stty` has given this key the job of `key`. It then does what `key` does by default. */
  readonly standIn?: boolean;
  /** Set for a `C-d` on an empty line that `stty` has made an ordinary key. */
  readonly demoted?: boolean;
  /** Through how many macros of key bindings it came, one inside the other. */
  readonly macroLevel?: number;
}
