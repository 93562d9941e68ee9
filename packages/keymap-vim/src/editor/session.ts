import { definePoint, type PluginApi, type VimStatus } from "@keyline/edit";
import type { Commands } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import { KEYMAP_DESCRIPTIONS } from "./options.ts";

/** The loaded Vim mode, as the rest of this package uses it. */
export interface Session {
  readonly vim: Vim;
  /** Starts Insert mode on the line as it is. */
  enter(): void;
  status(): VimStatus;
  /** Makes widgets of `commands`, which belong to the plug-in of `api`. */
  register(api: PluginApi, commands: Commands): void;
}

/** Holds the {@link Session} once the plug-in `keymap_vi` is loaded. */
export const sessions = definePoint<Session>("keymap-vim/sessions", { fixed: true });

/** Whether `keymap` is one of Vim's. */
export function isVimKeymap(keymap: string): boolean {
  return Object.hasOwn(KEYMAP_DESCRIPTIONS, keymap);
}
