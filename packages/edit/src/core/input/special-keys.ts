import { type Key, keyEvent } from "@keyline/decoder";
import type { SpecialKeys, Terminal } from "../host/terminal.ts";
import type { Keymaps } from "../keys/keymaps.ts";
import type { Keystroke } from "./keystroke.ts";

const CONTROL = /^(C-.|RET|TAB|DEL)$/;

/** The name of `C-c` while it does not interrupt. Only then does Readline see the key, so an inputrc binds this. */
export const ORDINARY_C_C: Key = "\\C-c";

/** Keymaps and widgets know the terminal's special keys as `C-c` and `C-d`. This gives those names to the right keys. */
export class SpecialKeyNames {
  /** How the key that last interrupted is shown. */
  interruptMark = "^C";
  readonly #terminal: Terminal;
  readonly #keymaps: Keymaps;

  constructor(terminal: Terminal, keymaps: Keymaps) {
    this.#terminal = terminal;
    this.#keymaps = keymaps;
  }

  /** `keystroke` as it counts wherever it is typed. */
  anywhere(keystroke: Keystroke): Keystroke {
    const { key } = keystroke;
    const special = this.#special(key);
    if (!special || (key === "C-c") === (key === special.interrupt)) {
      if (key === "C-c") this.interruptMark = "^C";
      return keystroke;
    }
    if (key === special.interrupt) {
      this.interruptMark = `^${String.fromCharCode(keyEvent(key).raw.charCodeAt(0) ^ 0x40)}`;
      return { ...keystroke, key: "C-c", standIn: true };
    }
    return this.#isCustom(key) ? keystroke : { ...keystroke, key: ORDINARY_C_C };
  }

  /** `keystroke` as it counts at the start of a key sequence, on an empty line. */
  onEmptyLine(keystroke: Keystroke): Keystroke {
    const { key } = keystroke;
    const special = keystroke.standIn ? undefined : this.#special(key);
    if (!special || (key === "C-d") === (key === special.eof)) return keystroke;
    if (key === special.eof) return { ...keystroke, key: "C-d", standIn: true };
    return this.#isCustom(key) ? { ...keystroke, demoted: true } : { ...keystroke, key: "delete" };
  }

  #isCustom(key: Key): boolean {
    return this.#keymaps.names().some((name) => this.#keymaps.get(name).get([key])?.custom);
  }

  #special(key: Key): SpecialKeys | undefined {
    return CONTROL.test(key) ? this.#terminal.specialKeys?.(key) : undefined;
  }
}
