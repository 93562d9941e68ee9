import { graphemes } from "@keyline/canvas";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import type { Offset } from "../../core/state/change.ts";
import { lineEnd, lineStart } from "../../core/state/lines.ts";
import type { EditorState } from "../../core/state/state.ts";
import { historyBrowsers } from "../history/browser.ts";
import { moveTo, stepCharacters } from "./editing.ts";
import type { Kills } from "./kill-ring.ts";

/** One way to divide the text into lines. */
interface Lines {
  start(text: string, offset: Offset): Offset;
  end(text: string, offset: Offset): Offset;
  /** The place one line down (`sign` 1) or up, at the column `goal` or that of `offset`, if there is one. */
  step(
    text: string,
    offset: Offset,
    sign: number,
    goal?: number,
  ): { offset: Offset; column: number } | undefined;
}

const LOGICAL: Lines = {
  start: lineStart,
  end: lineEnd,
  step(text, offset, sign, goal) {
    const start = lineStart(text, offset);
    const neighbour = sign < 0 ? start - 1 : lineEnd(text, offset) + 1;
    if (neighbour < 0 || neighbour > text.length) return undefined;
    const column = goal ?? graphemes(text.slice(start, offset)).length;
    const reached = stepCharacters(text, lineStart(text, neighbour), column);
    return { offset: Math.min(reached, lineEnd(text, neighbour)), column };
  },
};

/** The widgets that move over and kill lines. */
export function setUpLines(api: PluginApi, kills: Kills): void {
  const { editor } = api;
  const lineType = api.option({
    name: "edit_line_type",
    type: ["logical", "graphical"],
    default: "logical",
    description: "What the line widgets take for a line: the text between newlines, or a row of the screen.",
  });
  const graphical: Lines = {
    start: (text, at) => editor.display.layout.moveVertically(text, at, 0, 0)?.offset ?? lineStart(text, at),
    end: (text, at) =>
      editor.display.layout.moveVertically(text, at, 0, Infinity)?.offset ?? lineEnd(text, at),
    step: (text, at, sign, goal) => editor.display.layout.moveVertically(text, at, sign, goal),
  };

  /** The column that vertical motion keeps over shorter lines, for as long as `state` is current. */
  let goal: { readonly state: EditorState; readonly column: number | undefined } | undefined;
  api.keep("goal-column", {
    save: () => ({ goal }),
    resume: (saved) => {
      ({ goal } = saved);
    },
  });
  /** Moves `count` lines down, and gives the part of `count` for which there were no lines. */
  const moveVertically = (lines: Lines, count: number): number => {
    const { state } = editor;
    let column = goal?.state === state ? goal.column : undefined;
    let { cursor } = state;
    let left = count;
    for (; left !== 0; left -= Math.sign(count)) {
      const next = lines.step(state.text, cursor, Math.sign(count), column);
      if (!next) break;
      ({ offset: cursor, column } = next);
    }
    moveTo(editor, cursor);
    goal = { state: editor.state, column };
    return left;
  };

  const killForward = (lines: Lines): void => {
    const { text, cursor } = editor.state;
    const end = lines.end(text, cursor);
    kills.kill(cursor, end > cursor ? end : stepCharacters(text, cursor, 1));
  };
  const killBackward = (lines: Lines): void => {
    const { text, cursor } = editor.state;
    const start = lines.start(text, cursor);
    if (cursor === 0) editor.bell();
    else kills.kill(cursor, start < cursor ? start : stepCharacters(text, cursor, -1));
  };

  const kinds: readonly (readonly [name: string, noun: string, lines: () => Lines])[] = [
    ["line", "line", () => (lineType.value === "graphical" ? graphical : LOGICAL)],
    ["logical-line", "logical line", () => LOGICAL],
    ["graphical-line", "screen row", () => graphical],
  ];
  for (const [kind, noun, lines] of kinds) {
    const start = (): Offset => lines().start(editor.state.text, editor.state.cursor);
    const end = (): Offset => lines().end(editor.state.text, editor.state.cursor);
    api.widget(`beginning-of-${kind}`, `Moves to the start of the ${noun}.`, () => moveTo(editor, start()));
    api.widget(`end-of-${kind}`, `Moves to the end of the ${noun}.`, () => moveTo(editor, end()));
    api.widget(`kill-forward-${kind}`, `Kills to the end of the ${noun}.`, ({ count = 1 }) =>
      (count < 0 ? killBackward : killForward)(lines()),
    );
    api.widget(`kill-backward-${kind}`, `Kills to the start of the ${noun}.`, ({ count = 1 }) =>
      (count < 0 ? killForward : killBackward)(lines()),
    );
    api.widget(`kill-${kind}`, `Kills the whole ${noun}.`, () => {
      kills.cut(start(), end());
      editor.dispatch({ mark: editor.state.cursor });
    });
    for (const [way, sign, direction] of [
      ["forward", 1, "down"],
      ["backward", -1, "up"],
    ] as const) {
      api.widget(
        `${way}-${kind}`,
        `Moves one ${noun} ${direction}; with \`history\`, on into the history at the edge of the text, and past an entry that you have not moved in.`,
        ({ args, count = 1 }) => {
          const browses = args.join(":").split(":").includes("history");
          const passes = browses && winner(editor, historyBrowsers)?.passing;
          const left = passes ? sign * count : moveVertically(lines(), sign * count);
          if (left === 0) return undefined;
          if (!browses) return editor.bell();
          return editor.call(left < 0 ? "history-prev" : "history-next", { count: Math.abs(left) });
        },
      );
    }
  }

  api.widget("unix-line-discard", "Kills to the start of the line, whatever the numeric argument.", () =>
    editor.call("kill-backward-line"),
  );
  api.widget("non-space-beginning-of-line", "Moves to the line's first character that is not blank.", () => {
    const { text, cursor } = editor.state;
    const start = lineStart(text, cursor);
    moveTo(editor, start + text.slice(start).search(/[^ \t]|$/));
  });
  api.widget("beginning-of-text", "Moves to the start of the whole text.", () => moveTo(editor, 0));
  api.widget("end-of-text", "Moves to the end of the whole text.", () =>
    moveTo(editor, editor.state.text.length),
  );
  api.widget("kill-forward-text", "Kills to the end of the whole text.", () =>
    kills.kill(editor.state.cursor, editor.state.text.length),
  );
  api.widget("kill-backward-text", "Kills to the start of the whole text.", () =>
    kills.kill(editor.state.cursor, 0),
  );
}
