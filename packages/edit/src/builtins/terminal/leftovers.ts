import type { PluginApi } from "../../core/plugins/plugin.ts";
import { hasKittyKeys } from "./keyboard.ts";

/** Shows the cursor, ends the reports of the mouse, and selects ASCII in place of line drawing. */
const NEVER_MEANT = "\x1b[?25h\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?1006l\x1b(B";
const FOCUS_OFF = "\x1b[?1004l";
/**
 * What a user may have chosen with `tput`, and a killed program has not: attributes, application keys, no
 * wrapping, insertion, held-back output, the other character set and a scrolling region.
 */
const AFTER_KILL = "\x1b[m\x1b[?1l\x1b>\x1b[?7h\x1b[4l\x1b[?2026l\x0f\x1b7\x1b[r\x1b8";
/** With kitty's flags on, Ctrl-C would no longer interrupt a command. */
const KITTY_KEYS_OFF = "\x1b[=0u";

/** HUP, QUIT, ILL, ABRT, BUS, FPE, KILL, SEGV and TERM, and what `ssh` gives when its connection is lost. */
const KILLED: ReadonlySet<number> = new Set([129, 131, 132, 134, 135, 136, 137, 139, 143, 255]);

/** Before each prompt, takes the terminal out of the modes that a command has left it in. */
export function setUpLeftovers(api: PluginApi): void {
  const { editor, shell } = api;
  api.on("prompt", ({ promptShown }) => {
    const { version, pipeStatus, variables } = shell.facts;
    // Without Bash no command has run, and the modes are those of the program around us.
    if (promptShown || version[0] === 0 || editor.display.dumb) return;
    const keymap = editor.keymaps.get(editor.mode);
    let resets = NEVER_MEANT + (keymap.get(["focus"]) || keymap.get(["blur"]) ? "" : FOCUS_OFF);
    if (pipeStatus.some((status) => KILLED.has(status))) {
      resets += AFTER_KILL + (hasKittyKeys(variables.get("TERM") ?? "") ? KITTY_KEYS_OFF : "");
    }
    editor.display.beforePrompt(resets);
  });
}
