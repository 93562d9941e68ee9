import type { KeymapRole, PluginApi } from "@keyline/edit";

/** The keymaps, with when each applies. */
export const KEYMAP_DESCRIPTIONS = {
  vi_imap: "Insert and Replace mode",
  vi_nmap: "Normal mode",
  vi_omap: "Operator-pending mode",
  vi_xmap: "Visual mode",
  vi_smap: "Select mode",
  vi_cmap: "command line",
} as const;

/** What other plug-ins know each keymap by. */
export const KEYMAP_ROLES: Readonly<Record<string, KeymapRole>> = {
  vi_imap: "insert",
  vi_nmap: "normal",
  vi_omap: "operator-pending",
  vi_xmap: "visual",
  vi_smap: "select",
  vi_cmap: "command-line",
};

/** What the indicator calls each mode and shape by default. */
const MODE_NAMES = {
  insert: "INSERT",
  replace: "REPLACE",
  vreplace: "VREPLACE",
  visual: "VISUAL",
  select: "SELECT",
  linewise: "LINE",
  blockwise: "BLOCK",
} as const;

/** The prompt segment that shows the mode. */
const INDICATOR_SEGMENT = "\\q{keymap:vi/mode-indicator}";

/** Declares the options of the Vim mode. They are read by name, where they are used. */
export function declareOptions(api: PluginApi): void {
  const text = (name: string, usual: string, description: string): unknown =>
    api.option({ name, type: "text", default: usual, description });
  const flag = (name: string, usual: string, description: string): unknown =>
    api.option({ name, type: "flag", default: usual, description });
  api.option({
    name: "default_keymap",
    type: ["auto", "emacs", "vi", "safe"],
    default: "auto",
    description:
      "The editing mode. `auto` follows `set -o vi` and Readline's `editing-mode`; `safe` is `emacs` with the keymap `safe` over it.",
  });
  flag("keymap_vi_mode_show", "1", "Whether the Vim mode is shown under the line.");
  flag(
    "keymap_vi_mode_update_prompt",
    "",
    "Runs `PROMPT_COMMAND` and expands the prompts again at each change of the Vim mode. They find the mode in `$_ble_decode_keymap`.",
  );
  text("keymap_vi_mode_string_nmap", "\x1b[1m~\x1b[m", "What the indicator shows in Normal mode.");
  for (const [name, usual] of Object.entries(MODE_NAMES)) {
    text(`keymap_vi_mode_name_${name}`, usual, `What the indicator shows in place of \`${usual}\`.`);
  }
  text(
    "prompt_vi_mode_indicator",
    INDICATOR_SEGMENT,
    "The prompt string of the row that shows the Vim mode.",
  );
  for (const [name, description] of Object.entries(KEYMAP_DESCRIPTIONS)) {
    text(`term_${name}`, "", `An escape sequence that is sent on entering Vim's ${description}.`);
  }
  api.option({
    name: "keymap_vi_imap_undo",
    type: ["", "more"],
    default: "",
    description: "With `more`, undo takes back a word of an insertion at a time, not all of it.",
  });
  api.option({
    name: "keymap_vi_macro_depth",
    type: "integer",
    default: "64",
    description: "How deeply macros may play macros.",
  });
  flag(
    "keymap_vi_autoindent",
    "",
    "Has `o`, `O`, `cc` and a typed newline keep the indent of the cursor's line.",
  );
  api.face({
    name: "region_target",
    default: "fg=16,bg=153",
    description: "The text that `:s` asks whether to replace.",
  });
  text("keymap_vi_operatorfunc", "", "The name of the operator that `g@` runs.");
  text("keymap_vi_keymodel", "", "With `stopsel`, a cursor key without Shift ends Select mode.");
  flag("keymap_vi_search_match_current", "", "Lets `/` and `?` stay on a match at the cursor.");
}
