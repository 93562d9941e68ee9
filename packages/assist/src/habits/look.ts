// Looks at the file or folder at the cursor, and leaves the line as it is.

import { absolutePath, type EditorHandle, files, type PluginApi, syntaxOptions } from "@keyline/edit";
import { contextAt, literalValue, parseWord } from "@keyline/syntax";
import { habitMessages } from "./messages.ts";

// `eval` lets the user's alias for `ls`, and the options in `PAGER`, count.
const LIST = `builtin eval 'ls \${1:+-- "$1"}'`;
const PAGE = `builtin eval "$1"' "$2"'`;

/** The user's pager, as shell code. */
export async function pagerOf({ options, shell }: EditorHandle): Promise<string> {
  return options.get("pager") || (await shell.variables(["PAGER"]))[0]?.value || "less";
}

/** The path that the word at or before the cursor names, if it needs no expansion but that of `~`. */
function pathAtCursor({ state: { text, cursor }, shell: { facts } }: EditorHandle): string | undefined {
  const wordAt = (at: number): string => contextAt(text, at, syntaxOptions(facts)).word?.text ?? "";
  const word = wordAt(cursor) || wordAt(text.slice(0, cursor).trimEnd().length);
  const home = /^~(?:\/|$)/.test(word) ? facts.variables.get("HOME") : undefined;
  const rest =
    home !== undefined && word === "~" ? "" : literalValue(parseWord(word.slice(home === undefined ? 0 : 1)));
  return word === "" || rest === undefined ? undefined : absolutePath(facts.directory, (home ?? "") + rest);
}

function statOf(editor: EditorHandle, path: string) {
  return editor.interruptible((signal) =>
    files
      .seenBy(editor.shell.facts)
      .stat(path, { signal })
      .catch(() => undefined),
  );
}

async function run(
  editor: EditorHandle,
  mode: "below" | "erase",
  code: string,
  args: readonly string[],
): Promise<void> {
  await editor.borrowTerminal(
    () => editor.shell.runBinding(code, { text: "", cursor: 0, mark: 0 }, args),
    mode,
  );
}

/** Runs `ls` on the folder at the cursor, or on that of a path being typed, or on the current one. */
export async function listDirectory({ editor }: PluginApi): Promise<void> {
  const path = pathAtCursor(editor);
  for (const folder of path === undefined ? [] : [path, path.replace(/[^/]*$/, "")]) {
    if ((await statOf(editor, folder))?.isDirectory()) return run(editor, "below", LIST, [folder]);
  }
  return run(editor, "below", LIST, []);
}

/** Opens the file at the cursor in the pager. */
export async function pageFile(api: PluginApi): Promise<void> {
  const { editor } = api;
  const path = pathAtCursor(editor);
  if (path === undefined || !(await statOf(editor, path))?.isFile())
    return editor.bell(api.messages(habitMessages)("noFile"));
  return run(editor, "erase", PAGE, [await pagerOf(editor), path]);
}
