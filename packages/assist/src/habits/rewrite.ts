// Edits that change a command as a whole.

import {
  type Change,
  type EditorHandle,
  historyBrowsers,
  readlineVariable,
  syntaxOptions,
  winner,
} from "@keyline/edit";
import { contextAt, scanStatus, shellTokens } from "@keyline/syntax";

/** Lines of a paste that are checked for a copied prompt. Each costs a scan of its command. */
const MOST_LINES = 200;

/** The text to work on: the line, or in place of an empty one the previous command. */
async function lineOrPrevious(editor: EditorHandle): Promise<string> {
  if (editor.state.text.trim() !== "") return editor.state.text;
  const browser = winner(editor, historyBrowsers);
  const position = await browser?.find(1, 1, () => true, true);
  const insert = position === undefined ? "" : (browser?.textAt(position) ?? "");
  // A leading space keeps the new line out of the history.
  if (insert)
    editor.dispatch({
      changes: { from: editor.state.text.length, to: editor.state.text.length, insert },
      cursor: editor.state.text.length + insert.length,
    });
  return editor.state.text;
}

/** Applies `changes`, and keeps the cursor on its character. */
function edit(editor: EditorHandle, changes: readonly Change[]): void {
  const { cursor } = editor.state;
  const moved = changes.reduce(
    (at, { from, to, insert }) => (from > cursor ? at : at + insert.length - (Math.min(to, cursor) - from)),
    cursor,
  );
  editor.dispatch({ changes, cursor: moved, selecting: false, undo: "step" });
}

/** Puts `prefix` and a space before the command, or takes them away. */
export async function togglePrefix(editor: EditorHandle, prefix: string): Promise<void> {
  const recalled = editor.state.text.trim() === "";
  const text = await lineOrPrevious(editor);
  const from = text.length - text.trimStart().length;
  const blanks = text.startsWith(prefix, from)
    ? /^(?:[ \t]+|$)/.exec(text.slice(from + prefix.length))?.[0]
    : undefined;
  if (blanks === undefined) edit(editor, [{ from, to: from, insert: `${prefix} ` }]);
  else if (!recalled) edit(editor, [{ from, to: from + prefix.length + blanks.length, insert: "" }]);
}

/** Pipes the output of the pipeline at the cursor into `pager`, or stops doing so. */
export async function togglePager(editor: EditorHandle, pager: string): Promise<void> {
  const text = await lineOrPrevious(editor);
  const { cursor } = editor.state;
  let [to, depth] = [0, 0];
  for (const token of shellTokens(text)) {
    const word = text.slice(token.from, token.to);
    const parted = /^(?:;;?|&&|\|\|)$/.test(word) || (word === "&" && text[token.from - 1] !== "|");
    const behind = token.from >= cursor && depth === 0 && to > 0;
    if (behind && text.slice(to, token.from).includes("\n") && !/[|\\]$/.test(text.slice(0, to))) break;
    if (word.startsWith("#") && !text.includes("\n", token.from)) break;
    if (parted && depth === 0 && (behind || /^\s*$/.test(text.slice(token.to)))) break;
    depth += Number(word === "(") - Number(word === ")" && depth > 0);
    to = token.to;
  }
  const suffix = ` |& ${pager}`;
  if (to === 0) editor.bell();
  else if (text.endsWith(suffix, to)) edit(editor, [{ from: to - suffix.length, to, insert: "" }]);
  else edit(editor, [{ from: to, to, insert: suffix }]);
}

/** Comments out every line, or takes those comments away. */
export async function toggleComment(editor: EditorHandle): Promise<void> {
  const text = await lineOrPrevious(editor);
  const mark = readlineVariable(editor, "comment-begin") ?? "#";
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const commented = starts.every((from) => text.startsWith(mark, from));
  edit(
    editor,
    starts.map((from) =>
      commented ? { from, to: from + mark.length, insert: "" } : { from, to: from, insert: mark },
    ),
  );
}

/** `pasted` as it should stand at the cursor: without the `$ ` of a copied prompt, or quoted within `'…'`. */
export function adaptPaste({ state, shell, request }: EditorHandle, pasted: string): string {
  const options = syntaxOptions(shell.facts);
  const before = (request?.continues ?? "") + state.text.slice(0, state.cursor);
  if (pasted.includes("'") && contextAt(before, before.length, options).quote === "'")
    return pasted.replaceAll("'", "'\\''");
  const atStart = /(?:^|\n)[ \t]*$/.test(before) && scanStatus(before, options) === "complete";
  if (!atStart || !/^\s*\$ /.test(pasted)) return pasted;
  let open = "";
  const lines = pasted.split(/\r\n?|\n/).map((line, index) => {
    if (index > MOST_LINES) return line;
    const bare = open === "" ? line.replace(/^[ \t]*\$ +/, "") : line;
    open = scanStatus(open + bare, options) === "incomplete" ? `${open}${bare}\n` : "";
    return bare;
  });
  return lines.join("\n");
}
