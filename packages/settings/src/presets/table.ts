import { bleshPreset } from "./blesh.ts";
import { fishPreset } from "./fish.ts";
import type { Preset } from "./preset.ts";
import { readlinePreset } from "./readline.ts";

/** The presets that `edit_preset` can pick. */
export const presets: readonly Preset[] = [bleshPreset, readlinePreset, fishPreset];
