import { encodeText } from "@keyline/decoder";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import { latin1 } from "./latin1.ts";

/** The system's clipboard, or the selection that X11 and Wayland paste with the middle button. */
export type ClipboardName = "clipboard" | "primary";

// The dot keeps final newlines, and tells an empty clipboard from a missing tool.
const READ = `reply=("$({
  command pbpaste ||
    { [[ $1 == primary ]] && command wl-paste -n -p; } || command wl-paste -n ||
    command xclip -o -selection "$1" || command xsel -o "--$1" || command tmux save-buffer -
} 2>/dev/null </dev/null && builtin printf .)")`;

// The tools stay behind to serve the selection, so they must not hold the shell's output open.
const WRITE = `(
  send() { builtin type -P "$2" && builtin printf %s "$1" | command "\${@:2}"; }
  send "$2" pbcopy ||
    { [[ \${WAYLAND_DISPLAY-} ]] && if [[ $1 == primary ]]; then send "$2" wl-copy -p; else send "$2" wl-copy; fi; } ||
    { [[ \${DISPLAY-} ]] && { send "$2" xclip -selection "$1" || send "$2" xsel -i "--$1"; }; } ||
    { [[ \${TMUX-} ]] && { send "$2" tmux load-buffer -w - || send "$2" tmux load-buffer -; }; }
) >/dev/null 2>&1`;

/**
 * @param editor The editor, as `api.editor` gives it.
 * @param name Which of the two to read.
 * @returns The text of the clipboard, from a local tool; undefined when no tool can tell, or a key calls it
 * off.
 */
export async function readClipboard(
  editor: EditorHandle,
  name: ClipboardName = "clipboard",
): Promise<string | undefined> {
  const result = await editor.interruptible((signal) => editor.shell.evaluate(READ, [name], signal));
  const text = result?.reply[0] ?? "";
  return text.endsWith(".") ? text.slice(0, -1).replace(/\r\n?/g, "\n") : undefined;
}

/**
 * Puts `text` on the clipboard: with a local tool where one works, since many terminals ignore OSC 52, and
 * with OSC 52 otherwise. Over SSH the terminal is always asked too, as the user sits at its machine.
 * @param editor The editor, as `api.editor` gives it.
 * @param text What the clipboard is to hold.
 * @param name Which of the two to write.
 */
export async function writeClipboard(
  editor: EditorHandle,
  text: string,
  name: ClipboardName = "clipboard",
): Promise<void> {
  const { shell, display } = editor;
  const [remote] = await shell.variables(["SSH_CONNECTION"]);
  const copied = await shell.evaluate(WRITE, [name, text]).then(
    ({ status }) => status === 0,
    () => false,
  );
  if (display.dumb || (copied && !remote?.value)) return;
  const payload = btoa(latin1(encodeText(text)));
  display.write(`\x1b]52;${name === "primary" ? "p" : "c"};${payload}\x07`);
}
