import type { Keystroke, PluginApi } from "@keyline/edit";

/** Milliseconds without a key after which a paste has ended. */
const PAUSE = 5;

/** The option `accept_line_threshold`, for terminals that do not mark a paste. */
export function setUpEnterThreshold(api: PluginApi): void {
  const { editor } = api;
  const threshold = api.option({
    name: "accept_line_threshold",
    type: "integer",
    default: "-1",
    description:
      "For a terminal that does not mark pastes: Enter inserts a newline when at least this many keys wait behind it. A negative number turns this off, so that speed never changes what a key does.",
  });
  const pasted = new WeakSet<Keystroke>();
  const beginsPaste = async (least: number): Promise<boolean> => {
    const waiting: Keystroke[] = [];
    for (let key = await editor.readKeyWithin(PAUSE); key; key = await editor.readKeyWithin(PAUSE))
      waiting.push({ ...key });
    editor.unreadKeys(waiting);
    if (waiting.length < least) return false;
    for (const key of waiting) pasted.add(key);
    return true;
  };
  api.advise("accept-single-line-or-newline", (call, proceed) => {
    const least = threshold.value ?? -1;
    if (least < 0 || editor.state.text === "") return proceed();
    if (call.keys.some((key) => pasted.has(key))) return editor.insert("\n");
    return beginsPaste(Math.max(1, least)).then((is) => (is ? editor.insert("\n") : proceed()));
  });
}
