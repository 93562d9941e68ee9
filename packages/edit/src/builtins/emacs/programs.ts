import { shellTokens } from "@keyline/syntax";
import { charsetOf } from "../../core/host/charset.ts";
import { readlineVariable } from "../../core/host/readline-variables.ts";
import { UserError } from "../../core/messages/user-error.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { readClipboard } from "../../system/clipboard.ts";
import { absolutePath } from "../../system/files/access.ts";
import { fileSystem } from "../../system/platform.ts";
import { replace } from "./editing.ts";
import { emacsMessages } from "./messages.ts";

// Each takes a command as $1, empty for the user's usual one, and reports its status in READLINE_LINE.
const EDIT = `builtin eval "\${1:-\${VISUAL:-\${EDITOR:-$(builtin type -P editor emacs nano vi | command head -n 1)}}}"' "$2"' &&
  READLINE_LINE=0 || READLINE_LINE=$?`;
// `read` is a function of ours around the builtin.
const HELP = `READLINE_LINE=0
case $([[ $2 == read ]] && builtin printf builtin || builtin type -t -- "$2") in
  builtin | keyword) builtin help -- "$2" | builtin eval "\${1:-\${PAGER:-less}}" ;;
  alias | function) builtin type -- "$2" | builtin eval "\${1:-\${PAGER:-less}}" ;;
  *) MANPAGER=\${1:-\${MANPAGER:-\${PAGER:-less}}} command man -- "\${2##*/}" 2>/dev/null ;;
esac || READLINE_LINE=$?`;

/** The widgets that hand the line, or the terminal, to another program. */
export function setUpPrograms(api: PluginApi): void {
  const { editor, shell } = api;
  const say = api.messages(emacsMessages);
  const editorCommand = api.option({
    name: "editor",
    type: "text",
    default: "",
    description: "The command that `C-x C-e` edits the line with. Empty means `$VISUAL`, then `$EDITOR`.",
  });
  const pager = api.option({
    name: "pager",
    type: "text",
    default: "",
    description: "The command that `command-help` shows help with. Empty means `$PAGER`, then `less`.",
  });
  const statusOf = async (code: string, args: readonly string[]): Promise<string> =>
    (await editor.borrowTerminal(() => shell.runBinding(code, { text: "", cursor: 0, mark: 0 }, args))).text;

  const editInFile = async (text: string): Promise<string> => {
    const fail = (error: Error): never => {
      throw new UserError(say("noFile", { reason: error.message }));
    };
    const [temporary] = await shell.variables(["TMPDIR"]);
    const folder = await fileSystem.mkdtemp(absolutePath(temporary?.value || "/tmp", "keyline-")).catch(fail);
    try {
      // Editors know Bash's own name for this file, and colour it as a script.
      const file = absolutePath(folder, "bash-fc.sh");
      await fileSystem.writeFile(file, charsetOf(shell).encode(`${text}\n`)).catch(fail);
      const status = await statusOf(EDIT, [editorCommand.value, file]);
      if (status !== "0") throw new UserError(say("editorFailed", { status }));
      return charsetOf(shell)
        .decode(await fileSystem.readFile(file).catch(fail))
        .replaceAll("\0", "")
        .trimEnd();
    } finally {
      await fileSystem.rm(folder, { recursive: true, force: true });
    }
  };
  const editLine = async (): Promise<void> => {
    const edited = await editInFile(editor.state.text);
    if (edited !== editor.state.text) replace(editor, 0, editor.state.text.length, edited);
  };
  api.widget(
    "edit-command-line",
    "Opens the line in an editor, and puts the result back without running it.",
    editLine,
  );
  api.widget(
    "edit-and-execute-command",
    "Opens the line in an editor, and runs the result.",
    async ({ count }) => {
      if (count !== undefined) await editor.call("history-goto", { count });
      await editLine();
      await editor.call("accept-line");
    },
  );

  api.widget("command-help", "Shows the help or manual page of the command at the cursor.", async () => {
    const { text, cursor } = editor.state;
    let name: string | undefined;
    for (const { from, to } of shellTokens(text)) {
      const word = text.slice(from, to);
      if (!/^[;&|(]+$/.test(word)) name ??= /^\w+=/.test(word) ? undefined : word;
      else if (from < cursor) name = undefined;
      else break;
    }
    if (name === undefined) return editor.bell();
    if ((await statusOf(HELP, [pager.value, name])) !== "0") editor.message(say("noHelp", { name }));
  });

  api.widget("paste-from-clipboard", "Inserts the text of the system's clipboard.", async () => {
    const text = await readClipboard(editor);
    if (text === undefined) throw new UserError(say("noClipboard"));
    editor.insert(text);
  });

  api.widget(
    "insert-comment",
    "Comments out every line, and enters the result. With a numeric argument, takes such a comment away.",
    ({ count }) => {
      const begin = readlineVariable(editor, "comment-begin") ?? "#";
      const { text } = editor.state;
      const removes = count !== undefined && text.startsWith(begin);
      const strip = (line: string): string => (line.startsWith(begin) ? line.slice(begin.length) : line);
      const lines = text.split("\n").map((line) => (removes ? strip(line) : begin + line));
      replace(editor, 0, text.length, lines.join("\n"));
      return editor.call("accept-line");
    },
  );
}
