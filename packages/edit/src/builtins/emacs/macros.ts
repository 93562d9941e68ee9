import { formatReadlineKeys } from "@keyline/decoder";
import type { Keystroke } from "../../core/input/keystroke.ts";
import { UserError } from "../../core/messages/user-error.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { emacsMessages } from "./messages.ts";

/** The most keys that one replay may type. */
const REPLAY_LIMIT = 100_000;

/** Keyboard macros. */
export function setUpMacros(api: PluginApi): void {
  const { editor } = api;
  const say = api.messages(emacsMessages);
  let macro: readonly Keystroke[] = [];
  let recording: Keystroke[] | undefined;
  api.keep("macro", {
    save: () => ({ macro, recording }),
    restore: (saved) => {
      ({ macro, recording } = saved);
    },
  });
  api.on("key", (keystroke) => recording?.push(keystroke));

  /** Takes the keys of the running widget out of the recording. ESC and a key may have become one. */
  const unrecord = (keys: readonly Keystroke[]): void => {
    let left = keys.reduce((sum, { raw }) => sum + raw.length, 0);
    while (left > 0 && recording?.length) left -= recording.pop()?.raw.length ?? 0;
  };
  const replay = (count: number): void => {
    if (macro.length * count > REPLAY_LIMIT)
      throw new UserError(say("replayTooLong", { limit: REPLAY_LIMIT }));
    if (macro.length > 0) editor.feed(Array.from({ length: Math.max(0, count) }, () => macro).flat());
  };

  api.widget(
    "start-keyboard-macro",
    "Starts recording keys. With a numeric argument, replays the last macro and adds to it.",
    ({ count }) => {
      if (recording) return editor.call("abort");
      recording = count === undefined ? [] : [...macro];
      return count === undefined ? undefined : replay(1);
    },
  );
  api.widget("end-keyboard-macro", "Stops recording keys.", ({ keys, count = 1 }) => {
    if (!recording) return editor.call("abort");
    unrecord(keys);
    macro = recording;
    recording = undefined;
    return replay(count - 1);
  });
  api.widget("call-keyboard-macro", "Types the recorded keys again.", ({ keys, count = 1 }) => {
    if (!recording) return replay(count);
    unrecord(keys);
    return editor.bell();
  });
  api.widget("print-keyboard-macro", "Prints the recorded keys as an inputrc would have them.", () =>
    editor.printAbove(formatReadlineKeys(macro.map(({ key }) => key))),
  );
  api.widget(
    "abort",
    "Rings the bell, and gives up the selection and any macro being recorded or typed.",
    () => {
      if (recording) macro = [];
      recording = undefined;
      editor.dropFedKeys();
      editor.dispatch({ selecting: false });
      editor.bell();
    },
  );
}
