import type { Preset } from "./preset.ts";

/** Bash's own keys, wherever keyline's defaults differ. */
export const readlinePreset: Preset = {
  name: "readline",
  description: "Bash's own keys, wherever keyline's differ.",
  options: {},
  keys: {
    vi_nmap: { v: "edit-and-execute-command" },
  },
};
