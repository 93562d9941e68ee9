import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";

/** An insertion that further keys exchange for others, as those of `yank-pop` are. */
export interface Cycle {
  /** The name of its keymap, and the start of its widgets' names. */
  readonly name: string;
  /** The widget that begins it. */
  readonly opener: string;
  /** Whether the last key made the insertion, and it still stands. */
  active(): boolean;
  /** Takes the insertion out. */
  remove(): void;
  /** Leaves the insertion, and makes `active` false. */
  end(): void;
}

/** Declares the keymap that applies during `cycle`, and the widgets that end it. It binds no key itself. */
export function setUpCycle(api: PluginApi, { name, opener, active, remove, end }: Cycle): void {
  api.keymap({ name, description: `Right after \`${opener}\`.`, active, order: KeymapOrder.followUp });
  api.widget(`${name}/exit`, `Keeps what \`${opener}\` inserted, and leaves its keymap.`, end);
  api.widget(`${name}/exit-default`, `Does \`${name}/exit\`, and then what the key usually does.`, () => {
    end();
    return false;
  });
  api.widget(`${name}/cancel`, `Takes out what \`${opener}\` inserted.`, () => {
    if (active()) remove();
    end();
  });
}
