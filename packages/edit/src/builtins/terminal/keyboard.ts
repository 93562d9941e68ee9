import { charsetNamed, modes } from "@keyline/decoder";
import { charsetOf } from "../../core/host/charset.ts";
import { readlineVariable } from "../../core/host/readline-variables.ts";
import type { Environment } from "../../core/host/shell.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { Order } from "../../core/plugins/points.ts";
import { type TerminalMode, terminalModes } from "../../core/view/parts.ts";
import { environmentOf } from "../../system/process.ts";

const LEVELS = ["auto", "0", "1", "2", ""] as const;

const KEYPAD: TerminalMode = { on: "\x1b[?1h\x1b=", off: "\x1b[?1l\x1b>" };

/** Whether the terminal called `term` has kitty's protocol. kitty itself has no other. */
export function hasKittyKeys(term: string): boolean {
  return /kitty|ghostty|^alacritty/.test(term);
}

/** Whether the terminal can be sent `CSI > 4 ; 1 m`. Terminal.app and VTE before 0.54 take it for an underline. */
function takesModifyOtherKeys(term: string, environment: Environment): boolean {
  const { TERM_PROGRAM, VTE_VERSION, MC_SID } = environment;
  const unfit = TERM_PROGRAM === "Apple_Terminal" || Number(VTE_VERSION) < 5400 || MC_SID !== undefined;
  return /^(xterm|tmux|foot|wezterm|contour|mintty)/.test(term) && !unfit;
}

/** The options for how keys reach us. */
export function setUpKeyboard(api: PluginApi): void {
  const { editor, shell } = api;
  const encoding = api.option({
    name: "input_encoding",
    type: ["auto", "UTF-8", "C"],
    default: "auto",
    description:
      "The encoding of typed text. `auto` is that of the shell's locale, and UTF-8 in the C locale. In `C`, each byte is a character.",
  });
  const escapeWait = api.option({
    name: "decode_escape_timeout",
    type: "integer",
    default: "10",
    description:
      "Milliseconds to wait before a lone Escape counts as a key. Raise it if a slow link splits the sequences of arrow keys.",
  });
  const followEncoding = (): void => {
    const locale = charsetOf(shell);
    const bytewise = encoding.value === "C" && locale.longest > 1;
    editor.inputSettings.encoding = bytewise ? "C" : "UTF-8";
    editor.inputSettings.charset = encoding.value === "UTF-8" ? charsetNamed("UTF-8") : locale;
  };
  api.on("prompt", followEncoding, Order.first);
  api.on("option", () => {
    followEncoding();
    editor.inputSettings.escapeWait = Math.max(0, escapeWait.value ?? 0);
  });

  const internal = api.option({
    name: "term_modifyOtherKeys_internal",
    type: LEVELS,
    default: "auto",
    description:
      "The modifyOtherKeys level while editing, which tells keys such as `S-RET` from plain ones. `auto` uses level 1 or kitty's protocol where the terminal takes it; empty leaves the terminal alone.",
  });
  const external = api.option({
    name: "term_modifyOtherKeys_external",
    type: LEVELS,
    default: "auto",
    description: "The modifyOtherKeys level that is set for commands. `auto` and empty mean 0.",
  });
  let cached: { readonly inputs: string; readonly mode: TerminalMode | undefined } | undefined;
  const choose = (term: string): TerminalMode | undefined => {
    if (internal.value === "" || editor.display.dumb) return undefined;
    if (internal.value !== "0" && hasKittyKeys(term)) return modes.kittyKeys;
    if (internal.value === "auto" && !takesModifyOtherKeys(term, environmentOf(shell))) return undefined;
    const level = internal.value === "auto" ? 1 : internal.value;
    return { on: `\x1b[>4;${level}m`, off: `\x1b[>4;${Number(external.value) || 0}m` };
  };
  api.contribute(terminalModes, () => {
    const term = shell.facts.variables.get("TERM") ?? "";
    const inputs = `${term} ${internal.value} ${external.value}`;
    if (cached?.inputs !== inputs) cached = { inputs, mode: choose(term) };
    return cached.mode;
  });

  api.contribute(terminalModes, () => {
    if (readlineVariable(editor, "enable-keypad") !== "on" || editor.display.dumb) return undefined;
    // The Linux console's description has no such mode, so Readline leaves it alone.
    return shell.facts.variables.get("TERM")?.startsWith("linux") ? undefined : KEYPAD;
  });

  const externalCursor = api.option({
    name: "term_cursor_external",
    type: "integer",
    default: "0",
    description: "The cursor shape (a DECSCUSR number) that is set for commands after a keymap changed it.",
  });
  api.contribute(terminalModes, () => {
    const shape = editor.keymaps.active(editor.mode).find(({ cursor }) => cursor !== undefined)?.cursor;
    if (shape === undefined || editor.display.dumb) return undefined;
    return { on: `\x1b[${shape} q`, off: `\x1b[${externalCursor.value ?? 0} q` };
  });

  const paste = api.option({
    name: "term_bracketed_paste_mode",
    type: "flag",
    default: "on",
    description: "Asks the terminal to mark pastes, so that a pasted line does not run by itself.",
  });
  api.contribute(terminalModes, () => (paste.value && !editor.display.dumb ? modes.paste : undefined));
}
