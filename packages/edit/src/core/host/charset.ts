import { lineWidth, type Widths } from "@keyline/canvas";
import { type Charset, charsetNamed } from "@keyline/decoder";
import type { Shell } from "./shell.ts";

/**
 * The character set of the shell's locale: that of the terminal, of file names and of what commands print.
 * @param shell The shell, as `api.shell` gives it.
 * @returns What turns text into the bytes that the shell would use, and back.
 */
export function charsetOf(shell: Pick<Shell, "facts">): Charset {
  return shell.facts.charset ?? UTF_8;
}

const UTF_8 = charsetNamed("UTF-8");

/** ASCII for the marks that the editor itself draws. */
const STAND_INS: Readonly<Record<string, string>> = { "…": "~", "─": "-", "│": "|", "↑": "^", "↓": "v" };

/** `ansi` with ASCII of the same width in place of what a terminal with `charset` cannot show. */
export function showable(ansi: string, charset: Charset, widths: Widths): string {
  if (charset === UTF_8) return ansi;
  const standIn = (text: string): string =>
    (STAND_INS[text[0] ?? ""] ?? "?").repeat(lineWidth([{ text }], widths));
  return ansi.replace(/[^\0-\x7f\udc80-\udcff]+/gu, (run) => {
    let shown = "";
    // Measured together, since a cluster is narrower than its parts.
    let lacking = "";
    for (const character of run) {
      if (charset.has(character)) {
        shown += (lacking && standIn(lacking)) + character;
        lacking = "";
      } else lacking += character;
    }
    return shown + (lacking && standIn(lacking));
  });
}
