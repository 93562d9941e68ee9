import { measurePrompt } from "@keyline/canvas";
import { charsetOf, type Editor, type LineRequest, type LineResult } from "@keyline/edit";
import type { ControllingTerminal } from "./terminal.ts";
import { columnOfOutput, type Echoed, takeBackEcho } from "./typed-ahead.ts";

/** Milliseconds before `TMOUT` at which the terminal is given back, and for how long. */
const LOGOUT = { lead: 200, wait: 2500 };

/** Bash leaves at `TMOUT` without a word to us, and the terminal has to be in its normal modes by then. */
async function readUntilLogout(editor: Editor, request: LineRequest): Promise<LineResult> {
  const delay = Number(editor.shell.facts.variables.get("TMOUT")) * 1000 - LOGOUT.lead;
  if (!(delay > 0 && delay < 2 ** 31)) return editor.readLine(request);
  const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, LOGOUT.wait));
  const timer = setTimeout(() => editor.borrowTerminal(pause, "keep"), delay);
  try {
    return await editor.readLine(request);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Edits one line, after printing `notices`. Bash writes the first prompt before the helper is up, so with notices
 * that one is erased and written again below them.
 */
export async function promptFor(
  editor: Editor,
  terminal: ControllingTerminal,
  request: LineRequest,
  notices: string,
  echoed: Echoed,
): Promise<LineResult> {
  const write = (text: string): void => terminal.write(charsetOf(editor.shell).encode(text));
  const report = notices && !notices.endsWith("\n") ? `${notices}\n` : notices;
  const afterEcho = await takeBackEcho(terminal, echoed, charsetOf(editor.shell));
  if (report && request.promptShown) {
    const prompt = request.prompt.replaceAll("\x01", "").replaceAll("\x02", "");
    // A prompt that just fills a row keeps the cursor on that row.
    const { row, column, rows } = measurePrompt(prompt, terminal.size().columns);
    const up = row - (column === 0 && rows[row - 1]?.wraps ? 1 : 0);
    write((process.env.TERM === "dumb" ? "\n" : `\r${up > 0 ? `\x1b[${up}A` : ""}\x1b[J`) + report + prompt);
  } else if (report) write(report);
  const column = request.followsOutput ? await columnOfOutput(terminal) : undefined;
  return readUntilLogout(editor, { ...request, afterEcho, column });
}

/** Has `request` go on in the row of what was printed before it, as after `printf 'Name: '`. */
export async function placeAfterOutput(
  editor: Editor,
  terminal: ControllingTerminal,
  request: LineRequest,
): Promise<LineRequest> {
  await takeBackEcho(terminal, "all", charsetOf(editor.shell));
  return { ...request, afterEcho: true, column: await columnOfOutput(terminal) };
}
