import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { Offset } from "../../core/state/change.ts";
import { lineEnd, lineStart } from "../../core/state/lines.ts";
import type { HistoryDirection } from "./browser.ts";

const LINE_KINDS = ["", "graphical-", "logical-"];

/** The values of `history_default_point`. */
export const LANDINGS: readonly string[] = [
  ...["auto", "preserve", "begin", "end", "near", "far"],
  ...LINE_KINDS.flatMap((kind) => [
    `beginning-of-${kind}line`,
    `end-of-${kind}line`,
    `preserve-${kind}column`,
  ]),
];

/** Where the cursor lands in `text`, an entry reached by going in `direction`, under the rule `landing`. */
export function land(
  editor: EditorHandle,
  landing: string,
  text: string,
  direction: HistoryDirection,
): Offset {
  const before = editor.state;
  const near = direction === 1 ? text.length : 0;
  if (landing === "preserve") return before.cursor === before.text.length ? text.length : before.cursor;
  if (landing === "begin") return 0;
  if (landing === "near") return near;
  if (landing === "far") return text.length - near;
  if (!landing.includes("-")) return text.length;

  const kind = /graphical|logical/.exec(landing)?.[0] ?? editor.options.get("edit_line_type");
  const edge = landing.startsWith("beginning") ? 0 : landing.startsWith("end") ? Infinity : undefined;
  if (kind === "graphical") {
    const { layout } = editor.display;
    const column = edge ?? layout.moveVertically(before.text, before.cursor, 0)?.column;
    return layout.moveVertically(text, near, 0, column)?.offset ?? near;
  }
  const column = edge ?? before.cursor - lineStart(before.text, before.cursor);
  return Math.min(lineStart(text, near) + column, lineEnd(text, near));
}
