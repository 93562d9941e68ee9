import type { InputEvent } from "@keyline/decoder";
import { coreMessages } from "../messages/core.ts";
import { UserError } from "../messages/user-error.ts";
import type { EditorHandle } from "../plugins/editor-handle.ts";
import type { PluginHost } from "../plugins/host.ts";
import type { CursorQueries } from "./cursor-queries.ts";
import type { Keystroke } from "./keystroke.ts";

/** The keystroke that `event` is. Any other event is passed to those who wait for it. */
export function interpret(
  event: InputEvent,
  editor: EditorHandle,
  host: PluginHost,
  cursorQueries: CursorQueries,
): Keystroke | undefined {
  switch (event.type) {
    case "key":
      return event;
    case "paste":
      return { key: "paste_begin", text: undefined, raw: event.text, paste: event.text };
    case "mouse":
      return { key: "mouse", text: undefined, raw: "", mouse: event };
    case "focus":
      host.emit("focus", event);
      return undefined;
    case "overflow": {
      const message = event.what === "paste" ? "pasteTooLong" : "sequenceTooLong";
      host.absorb(new UserError(host.translator(coreMessages)(message, { limit: event.limit })));
      return undefined;
    }
    case "reply":
      if (event.kind === "cursor-position") cursorQueries.answer(event.params);
      host.emit("reply", event);
  }
  // A reply or an unknown sequence is a key only for somebody who has bound it.
  const { key, raw } = event;
  const bound = [editor.mode, ...editor.keymaps.names()].some((name) => editor.keymaps.get(name).get([key]));
  if (!bound && event.type === "unknown") host.emit("unknownSequence", raw);
  return bound ? { key, text: undefined, raw } : undefined;
}
