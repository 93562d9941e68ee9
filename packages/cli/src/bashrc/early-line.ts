// The line at the top of an rc file that lets Node start while Bash reads the rest. The text is "binary", as in
// source-line.ts.
import { lineLoading, pathAndNode } from "./source-line.ts";

const MARK = "# added by keyline install, for a quicker start";
const EARLY_LINE = /^[ \t]*if \[ .*; fi # added by keyline install, for a quicker start[ \t\r]*(?:\n|$)/gm;
/** Lines that mean something only at the top: an interpreter, an editor's mode, or a directive of shellcheck. */
const HEAD = /^(?:#(?:!|.*-\*-| *shellcheck | *vim?:)[^\n]*\n)*/;

/**
 * The line that sources `script`. It stands above the file's own tests for an interactive Bash, so any shell may
 * read it.
 */
export function earlyLine(script: string, node: string, home: string): string {
  const { file, assignment } = pathAndNode(script, node, home);
  return `if [ -n "\${BASH_VERSION-}" ] && [ -r ${file} ]; then ${assignment} source ${file}; fi ${MARK}`;
}

/** `text` with `line` in place of an earlier one, or else at the top, if commands stand before keyline's own line. */
export function withEarlyLine(text: string, line: string): string {
  const binary = `${Buffer.from(line).toString("latin1")}\n`;
  if (text.search(EARLY_LINE) >= 0) return text.replace(EARLY_LINE, () => binary);
  const lines = text.split("\n");
  const at = (lineLoading(text) ?? 1) - 1;
  const worthwhile = lines.slice(0, at).some((each) => /^\s*[^\s#]/.test(each));
  // The user has put a condition around an indented line. After a byte-order mark, `if` would be no keyword.
  if (!worthwhile || /^\s/.test(lines[at] ?? "") || text.startsWith("\xef\xbb\xbf")) return text;
  return text.replace(HEAD, (head) => head + binary);
}

/** `text` without that line. */
export function withoutEarlyLine(text: string): string {
  return text.replace(EARLY_LINE, "");
}
