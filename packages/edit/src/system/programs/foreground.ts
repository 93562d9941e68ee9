import { charsetOf } from "../../core/host/charset.ts";
import { UserError } from "../../core/messages/user-error.ts";
import type { BorrowMode, EditorHandle } from "../../core/plugins/editor-handle.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { createState } from "../../core/state/state.ts";
import { absolutePath } from "../files/access.ts";
import { fileSystem } from "../platform.ts";
import { temporaryFolder } from "../process.ts";
import type { ProgramResult } from "./background.ts";

/** How {@link runOnTerminal} runs code. */
export interface TerminalRunOptions {
  /** Its standard input; the terminal by default. */
  readonly input?: string;
  /** What happens to the line meanwhile; `erase` by default. */
  readonly mode?: BorrowMode;
  /** For a program that reads single keys, as fzf does: those typed while it starts reach it unedited. */
  readonly raw?: boolean;
}

// Files carry what a variable cannot: NUL bytes, and a whole history list.
const REDIRECTED = `READLINE_LINE=$(
  builtin set +eu +o pipefail
  _kl_code=$1 _kl_input=$2 _kl_output=$3
  builtin shift 3
  [[ -z $_kl_input ]] || exec <"$_kl_input"
  (builtin eval -- "$_kl_code") >|"$_kl_output"
  builtin echo "$?"
)`;

/**
 * Lends the terminal of `editor` to the shell code `code`, such as a picker, and gives what it printed. It
 * runs in a subshell with `args` as `"$@"`, so it sees the user's functions and unexported variables.
 * @param editor The editor, as `api.editor` gives it.
 * @param code Trusted Bash code.
 * @param args The code's `"$@"`.
 * @param options Its standard input, and what happens to the line.
 * @returns Its exit status and standard output.
 */
export async function runOnTerminal(
  editor: EditorHandle,
  code: string,
  args: readonly string[] = [],
  { input, mode = "erase", raw }: TerminalRunOptions = {},
): Promise<ProgramResult> {
  const charset = charsetOf(editor.shell);
  const refuse = (error: Error): never => {
    throw new UserError(error.message);
  };
  const folder = await fileSystem
    .mkdtemp(absolutePath(temporaryFolder(editor.shell), "keyline-"))
    .catch(refuse);
  try {
    const [from, to] = [
      input === undefined ? "" : absolutePath(folder, "input"),
      absolutePath(folder, "output"),
    ];
    if (input !== undefined) await fileSystem.writeFile(from, charset.encode(input)).catch(refuse);
    const line = { text: "", cursor: 0, mark: 0 };
    const { text } = await editor.borrowTerminal(
      () => editor.shell.runBinding(REDIRECTED, line, [code, from, to, ...args]),
      mode,
      { raw },
    );
    const output = await fileSystem.readFile(to).then(
      (bytes) => charset.decode(bytes),
      () => "",
    );
    return { status: /^\d+$/.test(text) ? Number(text) : 128, output };
  } finally {
    await fileSystem.rm(folder, { recursive: true, force: true });
  }
}

/**
 * Has the shell run `line` as if the user had entered it: with hooks, history and a new prompt. What was
 * being typed is back at that prompt. Call it from a widget of the plug-in that `api` belongs to.
 * @param api The API of the calling plug-in.
 * @param line Shell code. Quote foreign text in it with `shellWord`.
 */
export function runLine(api: PluginApi, line: string): void {
  const { editor } = api;
  const typed = editor.state;
  const restoring = api.on("prompt", () => {
    restoring.dispose();
    if (editor.state.text === "") editor.setState(typed);
  });
  editor.setState(createState(line));
  editor.end({ kind: "line", text: line });
}
