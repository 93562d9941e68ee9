import { type Key, keysOf } from "@keyline/decoder";
import type { SpecialKeys } from "@keyline/edit";
import { stty } from "./modes.ts";

/** Keys that are pressed too often to wait for `stty`, and that hardly anybody makes special. */
const EVERYDAY = /^(RET|TAB|ESC|DEL|C-[abefhijlmnpruw[?])$/;
/** What `stty -g` prints on Linux and on the BSDs while Ctrl-C interrupts. */
const USUAL_MODES = /:3:1c:|intr=3:/;

function keyIn(report: string, name: string): Key | undefined {
  const caret = new RegExp(String.raw`\b${name} = \^(.);`).exec(report)?.[1];
  return caret && keysOf(String.fromCharCode(caret.charCodeAt(0) ^ 0x40))[0]?.key;
}

/**
 * The keys that `stty intr` and `stty eof` have chosen. Only a program can tell, and any command may change them.
 * So `stty` is run at most once a line, when a key comes that may be one of them.
 */
export class DriverKeys {
  #keys: SpecialKeys = { interrupt: "C-c", eof: "C-d" };
  #trust: "checked" | "likely" | "doubtful" = "likely";

  /** Takes note of the modes that the first line has found, as `stty -g` prints them. */
  found(modes: string): void {
    if (!USUAL_MODES.test(modes)) this.#trust = "doubtful";
  }

  /** Takes note of a command that is about to run. */
  beforeCommand(text: string): void {
    if (text.includes("stty")) this.#trust = "doubtful";
    else if (this.#trust === "checked") this.#trust = "likely";
  }

  /** The special keys, up to date as far as the control key `pressed` is concerned. */
  for(pressed: Key): SpecialKeys {
    if (this.#trust === "doubtful" || (this.#trust === "likely" && !EVERYDAY.test(pressed))) {
      this.#trust = "checked";
      const report = stty("-a");
      // Readline keeps its last key for the end of file when the driver has none.
      const eof = keyIn(report, "eof") ?? this.#keys.eof;
      if (report.includes("intr = ")) this.#keys = { interrupt: keyIn(report, "intr"), eof };
    }
    return this.#keys;
  }
}
