import { type EditorHandle, escapeText, wrapText } from "@keyline/edit";

/** One item of a report. Its face is `syntax_hint` by default. */
export interface Paragraph {
  readonly text: string;
  readonly face?: string;
}

/** Shows `paragraphs` under the line until the next key, or above the prompt if they do not fit there. */
export function showReport(editor: EditorHandle, paragraphs: readonly Paragraph[]): void {
  const { size, widths, layout } = editor.display;
  const indent = size.columns > 20 ? "  " : "";
  const lines = paragraphs.flatMap(({ text, face = "syntax_hint" }) => {
    const style = editor.faces.style(face);
    const rows = wrapText(escapeText(text), size.columns - indent.length, widths);
    return rows.map((row, at) => [{ text: at > 0 ? indent + row : row, style }]);
  });
  if (lines.length > layout.roomBelow(editor.state.text)) editor.printAbove(lines);
  else editor.message(lines);
}
