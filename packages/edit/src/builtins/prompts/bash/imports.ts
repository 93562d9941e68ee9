import { modeRole } from "../../../contracts/keymap-roles.ts";
import { promptSegments } from "../../../contracts/prompt-segments.ts";
import type { KeymapRole } from "../../../core/keys/keymaps.ts";
import type { Plugin } from "../../../core/plugins/plugin.ts";
import { type Cost, formatDuration, type Stopwatch } from "./stopwatch.ts";

const MODE_NAMES: Readonly<Record<KeymapRole, string>> = {
  insert: "(ins)",
  normal: "(cmd)",
  "operator-pending": "(cmd)",
  "command-line": "(cmd)",
  visual: "(vis)",
  select: "(sel)",
};

/** `ble-import prompt-vim-mode`. */
export const vimModePlugin: Plugin = {
  name: "prompt-vim-mode",
  setup(api) {
    api.contribute(promptSegments, {
      name: "contrib/vim-mode",
      description: "The Vim mode: `(ins)`, `(cmd)`, `(vis)` or `(sel)`.",
      render: () => {
        const role = modeRole(api.editor);
        return role && MODE_NAMES[role];
      },
    });
  },
};

/** `ble-import prompt-elapsed`, which shows what `stopwatch` measures. */
export function elapsedPlugin(stopwatch: Stopwatch): Plugin {
  return {
    name: "prompt-elapsed",
    setup(api) {
      const always = (): boolean => true;
      stopwatch.wanted.add(always);
      api.onDispose(() => stopwatch.wanted.delete(always));
      const segment = (suffix: string, description: string, show: (cost: Cost) => string): void =>
        void api.contribute(promptSegments, {
          name: `contrib/elapsed${suffix}`,
          description,
          render: () => stopwatch.cost && show(stopwatch.cost),
        });
      const time = (milliseconds: number): string => formatDuration(milliseconds, "sec");
      segment("", "How long the last command took.", ({ real }) => time(real));
      segment("-real", "The same as `contrib/elapsed`.", ({ real }) => time(real));
      segment("-user", "The CPU time that the last command spent in its own code.", ({ usr }) => time(usr));
      segment("-sys", "The CPU time that the last command spent in the kernel.", ({ sys }) => time(sys));
      segment("-cpu", "The last command's share of one CPU.", ({ cpu }) => `${cpu.toFixed(1)}%`);
    },
  };
}
