import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import { KeymapOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { WidgetCall } from "../../core/widgets.ts";
import { innerWidget } from "./editing.ts";
import { emacsMessages } from "./messages.ts";

/** Readline drops an argument that is larger. */
const LARGEST = 1_000_000;

/** A numeric argument while it is typed. */
interface Typed {
  readonly sign: number;
  readonly size: number;
  /** Whether `size` comes from digits, so that another digit adds to it. */
  readonly digits: boolean;
}

/** The numeric argument. */
export function setUpArgument(api: PluginApi): void {
  const { editor } = api;
  const say = api.messages(emacsMessages);
  let typed: Typed | undefined;
  const open = (): Typed | undefined => (editor.argument === undefined ? undefined : typed);

  const set = (next: Typed): void => {
    const fits = next.size <= LARGEST;
    typed = next;
    editor.argument = fits ? next.sign * next.size || 0 : undefined;
    if (fits) editor.message(say("argument", { count: next.sign * next.size }));
    else editor.bell();
  };

  /** False when the key is neither a digit nor a leading minus. */
  const append = ({ keys }: WidgetCall): boolean => {
    const character = keys.at(-1)?.key.at(-1) ?? "";
    const { sign, size, digits } = open() ?? { sign: 1, size: 1, digits: false };
    if (/\d/.test(character)) set({ sign, size: (digits ? size * 10 : 0) + Number(character), digits: true });
    else if (character === "-" && !digits) set({ sign: -1, size: 1, digits });
    else if (keys.at(-1)?.key === "M--") editor.unreadKeys([{ key: "-", text: "-", raw: "-" }]);
    else return false;
    return true;
  };

  const transparent = { transparent: true };
  api.widget(
    "append-arg",
    "Adds the key's digit or minus sign to the numeric argument.",
    append,
    transparent,
  );
  api.widget(
    "append-arg-or",
    "Adds to a numeric argument that has been begun, else runs the widget in its arguments.",
    (call) => {
      if ((open() || call.keys.at(-1)?.text === undefined) && append(call)) return true;
      const { name, args } = innerWidget(call.args);
      editor.argument = undefined;
      return editor.call(name, { ...call, args });
    },
    transparent,
  );
  api.widget(
    "universal-arg",
    "Multiplies the numeric argument by four; after digits, ends it, so that a digit can be repeated.",
    () => {
      const ended = editor.argument ?? 1;
      const { sign, size, digits } = open() ?? {
        sign: Math.sign(ended),
        size: Math.abs(ended),
        digits: false,
      };
      if (digits) typed = undefined;
      else set({ sign, size: size * 4, digits });
    },
    transparent,
  );

  api.on("afterWidget", () => {
    if (editor.argument === undefined) typed = undefined;
  });
  api.keymap({
    name: "argument",
    description: "While a numeric argument is typed.",
    active: () => open() !== undefined,
    order: KeymapOrder.choice,
  });
  for (const character of "-0123456789") {
    api.bind("argument", { [character]: "append-arg" });
    api.bind(DEFAULT_MODE, { [`M-${character}`]: "append-arg" });
  }
}
