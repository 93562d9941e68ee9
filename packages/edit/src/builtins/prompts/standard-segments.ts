import { escapeText, lineWidth, measurePrompt } from "@keyline/canvas";
import { historyOf } from "../../contracts/history.ts";
import { type PromptSegment, promptSegments } from "../../contracts/prompt-segments.ts";
import { vimStatus } from "../../contracts/vim-mode.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import type { Drawing } from "../../core/view/parts.ts";
import { historyBrowsers } from "../history/browser.ts";

/** The segments that tell where the cursor is, in the line and in the history. */
export function setUpStandardSegments(api: PluginApi, promptShown: () => string): void {
  const { editor } = api;
  const place = ({ state, size }: Drawing): number[] => {
    const { widths } = editor.display;
    const columns = Math.max(1, size.columns);
    let { row, column } = measurePrompt(promptShown(), columns, widths);
    for (const [n, text] of state.text.slice(0, state.cursor).split("\n").entries()) {
      const width = (n === 0 ? column : 0) + lineWidth([{ text: escapeText(text) }], widths);
      row += Math.min(n, 1) + Math.floor(width / columns);
      column = width % columns;
    }
    return [row + 1, column + 1];
  };
  const historyIndex = (): number =>
    historyOf(editor).entries.length - (winner(editor, historyBrowsers)?.position ?? 0);
  const characters = (text: string, end: number): string => String([...text.slice(0, end)].length);

  const segments: readonly PromptSegment[] = [
    { name: "row", description: "The cursor's row, from 1.", render: (_, at) => String(place(at)[0]) },
    { name: "column", description: "The cursor's column, from 1.", render: (_, at) => String(place(at)[1]) },
    {
      name: "position",
      description: "The cursor's row and column, in the format of the argument: `(%s,%s)` by default.",
      render([format = "(%s,%s)"], drawing) {
        const values = place(drawing);
        return format.replace(/%(\d*)[sd]/g, (_, width: string) =>
          String(values.shift() ?? "").padStart(Math.min(+width, 99), width.startsWith("0") ? "0" : " "),
        );
      },
    },
    {
      name: "point",
      description: "How many characters stand before the cursor.",
      render: (_, { state }) => characters(state.text, state.cursor),
    },
    {
      name: "mark",
      description: "How many characters stand before the mark.",
      render: (_, { state }) => characters(state.text, state.mark),
    },
    {
      name: "history-index",
      description: "The position in the history of the line that you are editing, counted from 1.",
      render: () => String(historyIndex() + 1),
    },
    {
      name: "history-percentile",
      description: "How far down the history list the line that is shown lies, in percent.",
      render: () => `${Math.floor((historyIndex() * 100) / (historyOf(editor).entries.length || 1))}%`,
    },
    {
      name: "keymap:vi/mode-indicator",
      description: "The Vim mode as it is shown under the line, such as `-- INSERT --`.",
      render: () => ({ ansi: vimStatus(editor)?.indicator ?? "" }),
    },
  ];
  for (const segment of segments) api.contribute(promptSegments, segment);
}
